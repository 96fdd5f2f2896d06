/** What the tables say of this project: which methods its classes are given, and which are found by their names. */
import { append, groupBy, lazily } from '../../collections.js';
import { type ClassEntry, entriesOf, type FrameworkTables, wordsOf } from '../../project/frameworks.js';
import type { SourceFile } from '../../project/source-file.js';
import type { Site } from '../file.js';
import type { Mention } from '../mention.js';
import type { Model } from '../model.js';
import type { Namespace } from '../namespace.js';
import { columnMethods } from './columns.js';
import type { Generated } from './generated.js';
import { Groups } from './groups.js';
import { spelt } from './inflections.js';
import { generatedBy, type MacroUse, macroUses } from './macros.js';
import { readSchema } from './schema.js';
import { Candidates, isForeign, plainName, Selection } from './selection.js';

/** What the model needs of a project beside its Ruby. */
export interface Surroundings {
  readonly config: { readonly frameworks: FrameworkTables };
  readonly files: readonly SourceFile[];
}

export const NO_SURROUNDINGS: Surroundings = { config: { frameworks: {} }, files: [] };

/** An entry, and the ancestors through which the project's classes fall under it. */
export interface Applied {
  readonly entry: ClassEntry & { readonly framework: string };
  readonly bases: readonly Namespace[];
}

const NONE: readonly never[] = [];

export class Frameworks {
  /** Every class and module that the files declare, inherit from or mix in. */
  readonly ancestors = lazily(() => {
    const all = new Set<Namespace>();
    const passed = new Set<Namespace>();
    for (const namespace of this.namespaces) {
      for (const ancestor of this.model.ancestorsOf(namespace)) {
        // What follows a class are its own ancestors, and those were added with it.
        if (passed.has(ancestor)) break;
        if (ancestor.kind === 'class') passed.add(ancestor);
        all.add(ancestor.attached ?? ancestor);
      }
    }
    return new Candidates([...all], this.model.gems);
  });
  readonly applied = lazily(() =>
    entriesOf('classes', this.configured).flatMap((entry): Applied[] => {
      const bases = new Selection(entry, this.model.gems).among(this.ancestors());
      return bases.length > 0 ? [{ entry, bases }] : [];
    }),
  );
  readonly groups = lazily(() => entriesOf('groups', this.configured).map((entry) => new Groups(this.model, entry)));
  /** Says which objects may have a method of any name, if some do. */
  readonly unlisted = lazily((): string | undefined => {
    const open = this.applied().find(({ entry, bases }) => this.hidesColumns(entry) && bases.some(isForeign));
    if (open) return `a column or a field of a model of ${open.entry.framework}, which no schema lists`;
    const use = this.uses().find(({ entry }) => entry.dynamic);
    return use && `a member of what \`${use.word}\` makes`;
  });
  private readonly tables = lazily(() => readSchema(this.model.files, this.surroundings.files));
  private readonly uses = lazily(() => macroUses(this.model, entriesOf('macros', this.configured)));
  private readonly usesByFile = lazily(() => groupBy(this.uses(), ({ call }) => call.file));
  private readonly senders = lazily(() => {
    const byName = new Map<string, MacroUse[]>();
    for (const use of this.uses())
      for (const pattern of wordsOf(use.entry.sends)) append(byName, spelt(pattern, use.word), use);
    return byName;
  });
  private readonly generated = lazily(() =>
    groupBy(
      [...this.uses().flatMap((use) => generatedBy(use, this.subjectsOf(use))), ...this.columns(), ...this.inherited()],
      ({ name }) => name,
    ),
  );

  constructor(
    private readonly model: Model,
    private readonly namespaces: ReadonlySet<Namespace>,
    private readonly surroundings: Surroundings,
  ) {}

  get configured(): FrameworkTables {
    return this.surroundings.config.frameworks;
  }

  /** Undefined if no entry is about that base class. False if its heirs have columns, and no schema tells them. */
  describes(base: Namespace): boolean | undefined {
    const applied = this.applied().filter(({ bases }) => bases.includes(base));
    return applied.length === 0 ? undefined : !applied.some(({ entry }) => this.hidesColumns(entry));
  }

  /** Whether the tables rule out that a base class calls a name which they do not list. */
  neverCalls(base: Namespace, name: string): boolean {
    return /\p{Lu}/u.test(name) && this.applied().some(({ entry, bases }) => entry.snakeCase && bases.includes(base));
  }

  /** The methods of that name that any class or block is given. */
  named(name: string): readonly Generated[] {
    return this.generated().get(name) ?? NONE;
  }

  /** The one that an object of that type has, from the nearest ancestor. */
  methodOn(type: Namespace, name: string): Generated | undefined {
    const all = this.named(name);
    for (const ancestor of all.length > 0 ? this.model.ancestorsOf(type) : NONE) {
      const found = all.find(({ owner }) => owner === ancestor);
      if (found) return found;
    }
    return undefined;
  }

  /** The one that a block around the place has, as a `let`. */
  methodAt({ file, scope }: Site, name: string): Generated | undefined {
    const near = this.named(name).filter(({ block }) => block?.file === file);
    const around = near.length > 0 ? file.scopesAround(scope) : NONE;
    return around.flatMap((id) => near.filter(({ block }) => block?.scope === id))[0];
  }

  /** The macros that call a method of that name, though the name cannot change where they are given it. */
  sendersOf(name: string): readonly MacroUse[] {
    return this.senders().get(name) ?? NONE;
  }

  /** Whether a symbol or a string is given to a macro of the tables, which then say all that becomes of it. */
  accountsFor({ file, literal }: Mention): boolean {
    return (
      this.usesByFile()
        .get(file)
        ?.some((use) => use.literal === literal) ?? false
    );
  }

  /** The classes that a macro gives methods to, or sends names to. Undefined stands for one that is not known. */
  subjectsOf({ entry, host, call }: MacroUse): (Namespace | undefined)[] {
    // `included do` runs in each class that takes the module.
    const isInHook = host?.kind === 'module' && call.file.scope(call.scope).kind !== 'module';
    if (!entry.on) return isInHook ? [...this.model.descendantsOf(host)] : [host];
    const names = wordsOf(entry.on);
    const bases = this.applied().flatMap(({ bases }) => bases.filter((base) => names.includes(plainName(base))));
    return bases.length > 0 ? [...new Set(bases)] : [undefined];
  }

  private hidesColumns({ dynamic, columns }: ClassEntry): boolean {
    return dynamic === true || (columns !== undefined && this.tables().size === 0);
  }

  private columns(): Generated[] {
    const { model } = this;
    const applied = this.applied().filter(({ entry }) => entry.columns && this.tables().size > 0);
    return applied.flatMap(({ entry, bases }) => {
      const records = [...this.namespaces].filter(
        (type) => !type.attached && !bases.includes(type) && model.ancestorsOf(type).some((one) => bases.includes(one)),
      );
      return columnMethods(model, this.tables(), entry, records);
    });
  }

  private inherited(): Generated[] {
    const all = this.applied().flatMap(({ entry, bases }): Generated[] => {
      const origin = `which ${entry.framework} gives it`;
      return bases
        .filter(isForeign)
        .flatMap((owner) => [
          ...wordsOf(entry.gives).map((name) => ({ name, owner, origin })),
          ...wordsOf(entry.takes).map((name) => ({ name, owner, origin, needsArguments: true })),
          ...wordsOf(entry.classGives).map((name) => ({ name, owner: owner.singleton, origin, needsArguments: true })),
        ]);
    });
    // Of two entries with one method, that which knows it to need no argument counts.
    return all.sort((a, b) => Number(a.needsArguments ?? false) - Number(b.needsArguments ?? false));
  }
}
