/** What frameworks do with the names of methods, as tables. docs/frameworks.md describes every field. */
import { readdirSync, readFileSync } from 'node:fs';
import { lazily } from '../collections.js';
import { shippedFile } from '../installation.js';

/** Names, patterns or globs, which spaces part. */
export type Words = string;

/**
 * Where a call has its names: a positional argument counted from 1, `*` for all of them, `2..` for the second and
 * those after it, `last`, `keys` or `values` for those of a hash, or `name:` for a keyword's value.
 */
export type Slot = number | string;

export const FORM_ROLES = ['sent', 'asked', 'stubbed', 'declared', 'delegate'] as const;
export const FORM_SUBJECTS = ['other', 'receiver', 'instances', 'expected'] as const;
export const OUTCOMES = ['held', 'bridged'] as const;

/** A call whose symbols are only names of methods, and so are renamed with them. */
interface FormEntry {
  readonly calls: Words;
  readonly in: readonly Slot[];
  readonly role?: (typeof FORM_ROLES)[number];
  readonly of?: (typeof FORM_SUBJECTS)[number];
  /** Only with no receiver. */
  readonly bare?: boolean;
  /** The hooks that the framework calls with such a name for their first argument. */
  readonly toldTo?: Words;
  /** The calls, with `*`, that give the names back. */
  readonly listedBy?: Words;
}

/** Picks classes and modules: any that one of the fields fits. */
export interface Selector {
  /** The names of ancestors. */
  readonly below?: Words;
  /** The same, with `*`, of ancestors that are not the project's. */
  readonly unread?: Words;
  /** The files that declare them. */
  readonly paths?: Words;
}

/** A call that makes methods of its arguments, or finds methods by them. In a pattern, `%` is the argument. */
export interface MacroEntry extends Selector {
  readonly calls: Words;
  readonly in: readonly Slot[];
  readonly defines?: Words;
  readonly classDefines?: Words;
  /** The names that it calls, or calls if they are there. */
  readonly sends?: Words;
  /** The classes that get those methods, or are sent those names, if not that of the call. `Object` is any. */
  readonly on?: Words;
  /** The calls whose blocks put their own name on each name inside, as nested routes do. */
  readonly within?: Words;
  /** What it defines is there in the block around it, as in a group of examples. */
  readonly lexical?: boolean;
  /** The keyword, and the one for the other end, that put a word on each name. */
  readonly prefix?: Words;
  readonly suffix?: Words;
  /** The names are the keys or the elements of those arguments, as an enum's values are. */
  readonly listed?: boolean;
  /** The names are those of the calls with no receiver in its block, as a factory's attributes are. */
  readonly inner?: boolean;
  /** The name is that of the function which a C declaration has. */
  readonly signature?: boolean;
  /** Only a call that has this keyword. */
  readonly with?: string;
  /** It makes a class whose methods' names cannot be read, as the members of a C struct cannot. */
  readonly dynamic?: boolean;
}

/** Methods that the framework finds by their names. */
export interface Exposure {
  /** With `*` and `[A-Z]`. */
  readonly names: Words;
  /** Follows "it is". */
  readonly as: string;
  readonly outcome?: (typeof OUTCOMES)[number];
  readonly public?: boolean;
  readonly onClass?: boolean;
  /** Only those that are a word of such a file, or all if there is none or it holds the text of `wildcard`. */
  readonly namedIn?: Words;
  readonly wildcard?: string;
}

export interface ClassEntry extends Selector {
  /** Methods that need no argument, and writers. */
  readonly gives?: Words;
  /** Those that need one. */
  readonly takes?: Words;
  readonly classGives?: Words;
  /** The patterns of what each column of its table makes. */
  readonly columns?: Words;
  readonly classColumns?: Words;
  /** Its objects have columns or fields that no file lists. */
  readonly dynamic?: boolean;
  /** Such a class calls no name with capitals on its heirs, but for those that it exposes. */
  readonly snakeCase?: boolean;
  readonly exposes?: readonly Exposure[];
}

/** A class that the framework builds out of the project's modules. */
interface HostEntry {
  readonly name: string;
  readonly paths?: Words;
  /** The calls that are given such modules. */
  readonly calls?: Words;
  /** The classes whose instance variables are copied to it. */
  readonly shares?: Words;
}

/** Calls whose blocks share their methods with each other, as groups of examples do. */
export interface GroupEntry {
  readonly calls: Words;
  /** The calls in such a block that are given modules. */
  readonly mixins?: Words;
  /** The methods that every group has. */
  readonly gives?: Words;
  /** Those of `calls` whose blocks are run inside other groups. */
  readonly shared?: Words;
  /** The calls that define a method which gives the value of their block. */
  readonly memos?: Words;
  /** The method that gives the class which a group is about. */
  readonly described?: string;
  /** The method that gives a new object of that class, unless a memo defines it. */
  readonly subject?: string;
}

/** A call whose block is the body of a module inside the one around it. */
interface BodyEntry {
  readonly calls: Words;
  readonly module: string;
}

/** A call that makes keys of the instance variables of its receiver, or of some arguments. */
interface DumpEntry {
  readonly calls: Words;
  readonly in?: readonly Slot[];
  /** A class that has one of these methods picks its own keys. */
  readonly unless?: Words;
}

/** A call that gives a recorder, on which any call stubs that method of the argument: `mock(bank).pay(5)`. */
interface RecorderEntry {
  readonly calls: Words;
}

export interface FrameworkTable {
  readonly forms?: readonly FormEntry[];
  readonly macros?: readonly MacroEntry[];
  readonly classes?: readonly ClassEntry[];
  readonly hosts?: readonly HostEntry[];
  readonly groups?: readonly GroupEntry[];
  readonly bodies?: readonly BodyEntry[];
  readonly dumps?: readonly DumpEntry[];
  readonly recorders?: readonly RecorderEntry[];
}

/** By the framework's name. */
export type FrameworkTables = Readonly<Record<string, FrameworkTable>>;

export function wordsOf(words: Words | undefined): string[] {
  return words?.match(/\S+/g) ?? [];
}

export const shippedTables = lazily((): FrameworkTables => {
  const folder = shippedFile('data/frameworks');
  const files = readdirSync(folder).sort();
  return Object.assign({}, ...files.map((name) => JSON.parse(readFileSync(`${folder}/${name}`, 'utf8')).frameworks));
});

/** The entries of one section in the shipped tables and the configured ones. */
export function entriesOf<Section extends keyof FrameworkTable>(
  section: Section,
  configured: FrameworkTables = {},
): (NonNullable<FrameworkTable[Section]>[number] & { readonly framework: string })[] {
  return [shippedTables(), configured].flatMap((tables) =>
    Object.entries(tables).flatMap(([framework, table]) =>
      (table[section] ?? []).map((entry) => ({ ...entry, framework })),
    ),
  );
}
