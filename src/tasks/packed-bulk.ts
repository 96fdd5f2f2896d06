/**
 * A file's scopes and methods as rows of integers. They are most of its facts, and Node makes objects of rows several
 * times faster than of JSON. Each comes back with every field that its type may have, for code that meets objects of
 * one shape runs faster too.
 */
import type { Range } from '../finding.js';
import type { FileFacts, MethodFact, Scope } from '../syntax/facts.js';

export type Bulk = Pick<FileFacts, 'scopes' | 'methods' | 'strings'>;

export interface BulkRows {
  readonly rows: ArrayLike<number>;
  /** The file's strings, and after them the other texts that the rows refer to. */
  readonly texts: readonly string[];
}

/** The top level's parent is -1. */
const MISSING = -2;
/** What the reader is given, and does not look at. */
const BLANK = {};

/** Writing takes a field and gives it back. Reading gives the one that was written, so one function serves for both. */
interface Coder {
  number<Field extends number | undefined>(field: Field): Field;
  text<Field extends string | undefined>(field: Field): Field;
}

class Writer implements Coder, BulkRows {
  readonly rows: number[] = [];
  readonly texts: string[];
  private readonly ids = new Map<string, number>();

  constructor(strings: readonly string[]) {
    this.texts = [...strings];
  }

  number<Field extends number | undefined>(field: Field): Field {
    this.rows.push(field ?? MISSING);
    return field;
  }

  text<Field extends string | undefined>(field: Field): Field {
    if (field !== undefined && !this.ids.has(field)) this.ids.set(field, this.texts.push(field) - 1);
    this.number(field === undefined ? undefined : this.ids.get(field));
    return field;
  }
}

class Reader implements Coder {
  private at = 0;

  constructor(private readonly from: BulkRows) {}

  number<Field extends number | undefined>(): Field {
    const cell = this.from.rows[this.at++];
    return (cell === MISSING ? undefined : cell) as Field;
  }

  text<Field extends string | undefined>(): Field {
    const id = this.number<number | undefined>();
    return (id === undefined ? undefined : this.from.texts[id]) as Field;
  }
}

type KeysOf<Union> = Union extends unknown ? keyof Union : never;
type FieldOf<Union, Key> = Union extends unknown ? (Key extends keyof Union ? Union[Key] : undefined) : never;
/** Has every field of every member, so that the compiler notices one that is not packed. */
type Whole<Union> = { readonly [Key in KeysOf<Union>]: FieldOf<Union, Key> };

function flag(coder: Coder, field: true | undefined): true | undefined {
  return coder.number(field && 1) === undefined ? undefined : true;
}

function range(coder: Coder, field: Range | undefined): Range | undefined {
  const start = coder.number(field?.start);
  return start === undefined ? undefined : { start, end: coder.number(field?.end) as number };
}

function original(coder: Coder, field: MethodFact['original']): MethodFact['original'] {
  const place = range(coder, field);
  return place && { start: place.start, end: place.end, name: coder.text(field?.name) as string };
}

function scope(coder: Coder, given: Whole<Scope>): Whole<Scope> {
  return {
    kind: coder.text(given.kind),
    parent: coder.number(given.parent),
    start: coder.number(given.start),
    body: coder.number(given.body),
    name: coder.text(given.name),
    owner: coder.number(given.owner),
    call: coder.text(given.call),
    receiver: coder.number(given.receiver),
    defines: coder.text(given.defines),
    qualifier: coder.number(given.qualifier),
    superclass: coder.number(given.superclass),
    superclassEnd: coder.number(given.superclassEnd),
    of: coder.number(given.of),
    empty: range(coder, given.empty),
    builder: coder.text(given.builder),
  };
}

function method(coder: Coder, given: Whole<MethodFact>): Whole<MethodFact> {
  return {
    name: coder.text(given.name),
    how: coder.text(given.how),
    start: coder.number(given.start),
    end: coder.number(given.end),
    scope: coder.number(given.scope),
    owner: coder.number(given.owner),
    body: coder.number(given.body),
    visibility: coder.text(given.visibility),
    statement: range(coder, given.statement),
    needsArguments: flag(coder, given.needsArguments),
    isConditional: flag(coder, given.isConditional),
    callsSuper: coder.text(given.callsSuper),
    readsOwnName: range(coder, given.readsOwnName),
    givenTo: coder.text(given.givenTo),
    storesArgument: flag(coder, given.storesArgument),
    original: original(coder, given.original),
    extent: range(coder, given.extent),
    result: coder.number(given.result),
    object: range(coder, given.object),
    stretch: coder.number(given.stretch),
    wrapper: range(coder, given.wrapper),
    target: coder.number(given.target),
    forwards: flag(coder, given.forwards),
  };
}

function list<Item>(
  coder: Coder,
  items: readonly Item[],
  code: (coder: Coder, item: Whole<Item>) => Whole<Item>,
): Item[] {
  const coded: Item[] = [];
  for (let left = coder.number(items.length); left > 0; left--)
    coded.push(code(coder, (items[coded.length] ?? BLANK) as Whole<Item>) as Item);
  return coded;
}

export function packBulk({ scopes, methods, strings }: Bulk): BulkRows {
  const writer = new Writer(strings);
  writer.number(strings.length);
  list(writer, scopes, scope);
  list(writer, methods, method);
  return writer;
}

export function unpackBulk(packed: BulkRows): Bulk {
  const reader = new Reader(packed);
  const strings = packed.texts.slice(0, reader.number<number>());
  return { strings, scopes: list<Scope>(reader, [], scope), methods: list<MethodFact>(reader, [], method) };
}
