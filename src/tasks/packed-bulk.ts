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
/** The top level's parent is -1. */
const MISSING = -2;

const KINDS = ['top', 'class', 'module', 'singleton', 'method', 'anonymous', 'block'] as const;
const BUILDERS = [undefined, 'Class', 'Module', 'Struct', 'Data'] as const;
const HOWS = ['def', 'attr', 'define_method', 'alias', 'member', 'delegate'] as const;
const VISIBILITIES = [undefined, 'public', 'protected', 'private', 'module_function'] as const;
const SUPERS = [undefined, 'only', 'also'] as const;

/** The columns of a row. A range takes two. */
enum OfScope {
  Kind,
  Parent,
  Start,
  Body,
  Name,
  Owner,
  Call,
  Receiver,
  Defines,
  Qualifier,
  Superclass,
  SuperclassEnd,
  Of,
  Empty,
  EmptyEnd,
  Builder,
  Size,
}

enum OfMethod {
  Name,
  How,
  Start,
  End,
  Scope,
  Owner,
  Body,
  Visibility,
  Statement,
  StatementEnd,
  Bits,
  CallsSuper,
  ReadsOwnName,
  ReadsOwnNameEnd,
  GivenTo,
  Original,
  OriginalEnd,
  OriginalName,
  Extent,
  ExtentEnd,
  Result,
  Object,
  ObjectEnd,
  Stretch,
  Wrapper,
  WrapperEnd,
  Target,
  Size,
}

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
  rows[at + OfScope.Kind] = KINDS.indexOf(scope.kind);
  rows[at + OfScope.Parent] = scope.parent;
  rows[at + OfScope.Start] = scope.start;
  rows[at + OfScope.Body] = scope.body ?? MISSING;
  rows[at + OfScope.Name] = texts.idOf(scope.name);
  rows[at + OfScope.Owner] = scope.owner ?? MISSING;
  rows[at + OfScope.Call] = texts.idOf(scope.call);
  rows[at + OfScope.Receiver] = scope.receiver ?? MISSING;
  rows[at + OfScope.Defines] = texts.idOf(scope.defines);
  rows[at + OfScope.Qualifier] = scope.qualifier ?? MISSING;
  rows[at + OfScope.Superclass] = scope.superclass ?? MISSING;
  rows[at + OfScope.SuperclassEnd] = scope.superclassEnd ?? MISSING;
  rows[at + OfScope.Of] = scope.of ?? MISSING;
  writeRange(rows, at + OfScope.Empty, scope.empty);
  rows[at + OfScope.Builder] = BUILDERS.indexOf(scope.builder);
}

function scopeAt({ rows, texts }: BulkRows, at: number): Whole<Scope> {
  return {
    kind: KINDS[rows[at + OfScope.Kind] as number] as Scope['kind'],
    parent: rows[at + OfScope.Parent] as number,
    start: rows[at + OfScope.Start] as number,
    body: numberIn(rows[at + OfScope.Body]),
    name: textIn(texts, rows[at + OfScope.Name]),
    owner: numberIn(rows[at + OfScope.Owner]),
    call: textIn(texts, rows[at + OfScope.Call]),
    receiver: numberIn(rows[at + OfScope.Receiver]),
    defines: textIn(texts, rows[at + OfScope.Defines]),
    qualifier: numberIn(rows[at + OfScope.Qualifier]),
    superclass: numberIn(rows[at + OfScope.Superclass]),
    superclassEnd: numberIn<number>(rows[at + OfScope.SuperclassEnd]),
    of: numberIn(rows[at + OfScope.Of]),
    empty: rangeAt(rows, at + OfScope.Empty),
    builder: BUILDERS[rows[at + OfScope.Builder] as number],
  };
}

function writeMethod(rows: Int32Array, at: number, texts: Texts, method: MethodFact): void {
  rows[at + OfMethod.Name] = texts.idOf(method.name);
  rows[at + OfMethod.How] = HOWS.indexOf(method.how);
  writeRange(rows, at + OfMethod.Start, method);
  rows[at + OfMethod.Scope] = method.scope;
  rows[at + OfMethod.Owner] = method.owner;
  rows[at + OfMethod.Body] = method.body ?? MISSING;
  rows[at + OfMethod.Visibility] = VISIBILITIES.indexOf(method.visibility);
  writeRange(rows, at + OfMethod.Statement, method.statement);
  rows[at + OfMethod.Bits] =
    (method.needsArguments ? Bit.NeedsArguments : 0) |
    (method.isConditional ? Bit.IsConditional : 0) |
    (method.storesArgument ? Bit.StoresArgument : 0) |
    (method.forwards ? Bit.Forwards : 0);
  rows[at + OfMethod.CallsSuper] = SUPERS.indexOf(method.callsSuper);
  writeRange(rows, at + OfMethod.ReadsOwnName, method.readsOwnName);
  rows[at + OfMethod.GivenTo] = texts.idOf(method.givenTo);
  writeRange(rows, at + OfMethod.Original, method.original);
  rows[at + OfMethod.OriginalName] = texts.idOf(method.original?.name);
  writeRange(rows, at + OfMethod.Extent, method.extent);
  rows[at + OfMethod.Result] = method.result ?? MISSING;
  writeRange(rows, at + OfMethod.Object, method.object);
  rows[at + OfMethod.Stretch] = method.stretch ?? MISSING;
  writeRange(rows, at + OfMethod.Wrapper, method.wrapper);
  rows[at + OfMethod.Target] = method.target ?? MISSING;
}

function methodAt({ rows, texts }: BulkRows, at: number): Whole<MethodFact> {
  const bits = rows[at + OfMethod.Bits] as number;
  const original = rangeAt(rows, at + OfMethod.Original);
  return {
    name: texts[rows[at + OfMethod.Name] as number] as string,
    how: HOWS[rows[at + OfMethod.How] as number] as MethodFact['how'],
    start: rows[at + OfMethod.Start] as number,
    end: rows[at + OfMethod.End] as number,
    scope: rows[at + OfMethod.Scope] as number,
    owner: rows[at + OfMethod.Owner] as ValueId,
    body: numberIn(rows[at + OfMethod.Body]),
    visibility: VISIBILITIES[rows[at + OfMethod.Visibility] as number],
    statement: rangeAt(rows, at + OfMethod.Statement),
    needsArguments: bits & Bit.NeedsArguments ? true : undefined,
    isConditional: bits & Bit.IsConditional ? true : undefined,
    callsSuper: SUPERS[rows[at + OfMethod.CallsSuper] as number],
    readsOwnName: rangeAt(rows, at + OfMethod.ReadsOwnName),
    givenTo: textIn(texts, rows[at + OfMethod.GivenTo]),
    storesArgument: bits & Bit.StoresArgument ? true : undefined,
    original: original && {
      start: original.start,
      end: original.end,
      name: texts[rows[at + OfMethod.OriginalName] as number] as string,
    },
    extent: rangeAt(rows, at + OfMethod.Extent),
    result: numberIn(rows[at + OfMethod.Result]),
    object: rangeAt(rows, at + OfMethod.Object),
    stretch: numberIn<number>(rows[at + OfMethod.Stretch]),
    wrapper: rangeAt(rows, at + OfMethod.Wrapper),
    target: numberIn(rows[at + OfMethod.Target]),
    forwards: bits & Bit.Forwards ? true : undefined,
  };
}

export function packBulk({ scopes, methods, strings }: Bulk): BulkRows {
  const rows = new Int32Array(HEADER_SIZE + OfScope.Size * scopes.length + OfMethod.Size * methods.length);
  const texts = new Texts(strings);
  [rows[0], rows[1], rows[2]] = [strings.length, scopes.length, methods.length];
  let at = HEADER_SIZE;
  for (let id = 0; id < scopes.length; id++, at += OfScope.Size)
    writeScope(rows, at, texts, scopes[id] as Whole<Scope>);
  for (let id = 0; id < methods.length; id++, at += OfMethod.Size)
    writeMethod(rows, at, texts, methods[id] as MethodFact);
  return { rows, texts: texts.all };
}

export function unpackBulk(packed: BulkRows): Bulk {
  const { rows, texts } = packed;
  const scopes: Scope[] = [];
  const methods: MethodFact[] = [];
  let at = HEADER_SIZE;
  for (let left = rows[1] as number; left > 0; left--, at += OfScope.Size) scopes.push(scopeAt(packed, at) as Scope);
  for (let left = rows[2] as number; left > 0; left--, at += OfMethod.Size) methods.push(methodAt(packed, at));
  return { strings: texts.slice(0, rows[0]), scopes, methods };
}
