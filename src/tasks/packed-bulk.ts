/**
 * A file's scopes and methods as rows of integers. They are most of its facts, and Node makes objects of rows several
 * times faster than of JSON. Each comes back with its fields in the order that the walk gives them, and so in one shape.
 */
import type { Range } from '../finding.js';
import type { FileFacts, MethodFact, Scope, Whole } from '../syntax/facts.js';
import type { ValueId } from '../syntax/values.js';

export type Bulk = Pick<FileFacts, 'scopes' | 'methods' | 'strings'>;

export interface BulkRows {
  /** How many strings, scopes and methods there are, and then a row for each scope and each method. */
  readonly rows: Int32Array;
  /** The file's strings, and after them the other texts that the rows refer to. */
  readonly texts: readonly string[];
}

const HEADER_SIZE = 3;
const SCOPE_SIZE = 16;
const METHOD_SIZE = 27;
/** The top level's parent is -1. */
const MISSING = -2;

const KINDS = ['top', 'class', 'module', 'singleton', 'method', 'anonymous', 'block'] as const;
const BUILDERS = [undefined, 'Class', 'Module', 'Struct', 'Data'] as const;
const HOWS = ['def', 'attr', 'define_method', 'alias', 'member', 'delegate'] as const;
const VISIBILITIES = [undefined, 'public', 'protected', 'private', 'module_function'] as const;
const SUPERS = [undefined, 'only', 'also'] as const;

enum Bit {
  NeedsArguments = 1,
  IsConditional = 2,
  StoresArgument = 4,
  Forwards = 8,
}

class Texts {
  readonly all: string[];
  private readonly ids = new Map<string, number>();

  constructor(strings: readonly string[]) {
    this.all = [...strings];
  }

  idOf(text: string | undefined): number {
    if (text === undefined) return MISSING;
    let id = this.ids.get(text);
    if (id === undefined) {
      id = this.all.push(text) - 1;
      this.ids.set(text, id);
    }
    return id;
  }
}

function numberIn<Field extends number = ValueId>(cell: number | undefined): Field | undefined {
  return cell === MISSING ? undefined : (cell as Field);
}

function textIn(texts: readonly string[], cell: number | undefined): string | undefined {
  return cell === MISSING ? undefined : texts[cell as number];
}

function writeRange(rows: Int32Array, at: number, range: Range | undefined): void {
  rows[at] = range ? range.start : MISSING;
  rows[at + 1] = range ? range.end : MISSING;
}

function rangeAt(rows: Int32Array, at: number): Range | undefined {
  return rows[at] === MISSING ? undefined : { start: rows[at] as number, end: rows[at + 1] as number };
}

function writeScope(rows: Int32Array, at: number, texts: Texts, scope: Whole<Scope>): void {
  rows[at] = KINDS.indexOf(scope.kind);
  rows[at + 1] = scope.parent;
  rows[at + 2] = scope.start;
  rows[at + 3] = scope.body ?? MISSING;
  rows[at + 4] = texts.idOf(scope.name);
  rows[at + 5] = scope.owner ?? MISSING;
  rows[at + 6] = texts.idOf(scope.call);
  rows[at + 7] = scope.receiver ?? MISSING;
  rows[at + 8] = texts.idOf(scope.defines);
  rows[at + 9] = scope.qualifier ?? MISSING;
  rows[at + 10] = scope.superclass ?? MISSING;
  rows[at + 11] = scope.superclassEnd ?? MISSING;
  rows[at + 12] = scope.of ?? MISSING;
  writeRange(rows, at + 13, scope.empty);
  rows[at + 15] = BUILDERS.indexOf(scope.builder);
}

function scopeAt({ rows, texts }: BulkRows, at: number): Whole<Scope> {
  return {
    kind: KINDS[rows[at] as number] as Scope['kind'],
    parent: rows[at + 1] as number,
    start: rows[at + 2] as number,
    body: numberIn(rows[at + 3]),
    name: textIn(texts, rows[at + 4]),
    owner: numberIn(rows[at + 5]),
    call: textIn(texts, rows[at + 6]),
    receiver: numberIn(rows[at + 7]),
    defines: textIn(texts, rows[at + 8]),
    qualifier: numberIn(rows[at + 9]),
    superclass: numberIn(rows[at + 10]),
    superclassEnd: numberIn<number>(rows[at + 11]),
    of: numberIn(rows[at + 12]),
    empty: rangeAt(rows, at + 13),
    builder: BUILDERS[rows[at + 15] as number],
  };
}

function writeMethod(rows: Int32Array, at: number, texts: Texts, method: MethodFact): void {
  rows[at] = texts.idOf(method.name);
  rows[at + 1] = HOWS.indexOf(method.how);
  writeRange(rows, at + 2, method);
  rows[at + 4] = method.scope;
  rows[at + 5] = method.owner;
  rows[at + 6] = method.body ?? MISSING;
  rows[at + 7] = VISIBILITIES.indexOf(method.visibility);
  writeRange(rows, at + 8, method.statement);
  rows[at + 10] =
    (method.needsArguments ? Bit.NeedsArguments : 0) |
    (method.isConditional ? Bit.IsConditional : 0) |
    (method.storesArgument ? Bit.StoresArgument : 0) |
    (method.forwards ? Bit.Forwards : 0);
  rows[at + 11] = SUPERS.indexOf(method.callsSuper);
  writeRange(rows, at + 12, method.readsOwnName);
  rows[at + 14] = texts.idOf(method.givenTo);
  writeRange(rows, at + 15, method.original);
  rows[at + 17] = texts.idOf(method.original?.name);
  writeRange(rows, at + 18, method.extent);
  rows[at + 20] = method.result ?? MISSING;
  writeRange(rows, at + 21, method.object);
  rows[at + 23] = method.stretch ?? MISSING;
  writeRange(rows, at + 24, method.wrapper);
  rows[at + 26] = method.target ?? MISSING;
}

function methodAt({ rows, texts }: BulkRows, at: number): Whole<MethodFact> {
  const bits = rows[at + 10] as number;
  const original = rangeAt(rows, at + 15);
  return {
    name: texts[rows[at] as number] as string,
    how: HOWS[rows[at + 1] as number] as MethodFact['how'],
    start: rows[at + 2] as number,
    end: rows[at + 3] as number,
    scope: rows[at + 4] as number,
    owner: rows[at + 5] as ValueId,
    body: numberIn(rows[at + 6]),
    visibility: VISIBILITIES[rows[at + 7] as number],
    statement: rangeAt(rows, at + 8),
    needsArguments: bits & Bit.NeedsArguments ? true : undefined,
    isConditional: bits & Bit.IsConditional ? true : undefined,
    callsSuper: SUPERS[rows[at + 11] as number],
    readsOwnName: rangeAt(rows, at + 12),
    givenTo: textIn(texts, rows[at + 14]),
    storesArgument: bits & Bit.StoresArgument ? true : undefined,
    original: original && { start: original.start, end: original.end, name: texts[rows[at + 17] as number] as string },
    extent: rangeAt(rows, at + 18),
    result: numberIn(rows[at + 20]),
    object: rangeAt(rows, at + 21),
    stretch: numberIn<number>(rows[at + 23]),
    wrapper: rangeAt(rows, at + 24),
    target: numberIn(rows[at + 26]),
    forwards: bits & Bit.Forwards ? true : undefined,
  };
}

export function packBulk({ scopes, methods, strings }: Bulk): BulkRows {
  const rows = new Int32Array(HEADER_SIZE + SCOPE_SIZE * scopes.length + METHOD_SIZE * methods.length);
  const texts = new Texts(strings);
  [rows[0], rows[1], rows[2]] = [strings.length, scopes.length, methods.length];
  let at = HEADER_SIZE;
  for (let id = 0; id < scopes.length; id++, at += SCOPE_SIZE) writeScope(rows, at, texts, scopes[id] as Whole<Scope>);
  for (let id = 0; id < methods.length; id++, at += METHOD_SIZE)
    writeMethod(rows, at, texts, methods[id] as MethodFact);
  return { rows, texts: texts.all };
}

export function unpackBulk(packed: BulkRows): Bulk {
  const { rows, texts } = packed;
  const scopes: Scope[] = [];
  const methods: MethodFact[] = [];
  let at = HEADER_SIZE;
  for (let left = rows[1] as number; left > 0; left--, at += SCOPE_SIZE) scopes.push(scopeAt(packed, at) as Scope);
  for (let left = rows[2] as number; left > 0; left--, at += METHOD_SIZE) methods.push(methodAt(packed, at));
  return { strings: texts.slice(0, rows[0]), scopes, methods };
}
