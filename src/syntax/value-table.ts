/**
 * Keeps a file's values as rows of integers, for a project has millions: a header with the kind, the flags and the
 * number of operands, then the scope, one detail, and the operands. A value's id is where its row starts.
 * Operands are complemented and names are tagged, so that a plain search of the table finds either. Only a table that is
 * searched again and again gets an index.
 */
import { remember } from '../collections.js';
import {
  FIXED_VALUES,
  IMPLICIT,
  NIL,
  PARAMETER_ROLES,
  type ScopeId,
  TOP_LEVEL,
  type Value,
  type ValueId,
} from './values.js';

export enum Row {
  Name,
  Text,
  List,
  Hash,
  Constant,
  Module,
  Instance,
  Singleton,
  Variable,
  Store,
  Local,
  Parameter,
  Body,
  Call,
  Either,
  Splat,
  Part,
}

const KIND_MASK = 0x1f;
/** It is used in a way that no other value records. */
const ESCAPES = 0x20;
const VARIANT_SHIFT = 6;
const VARIANT_MASK = 7;
const COUNT_SHIFT = 9;
const OPERANDS = 3;
const NAME_TAG = 1 << 30;
const NAMED_ROWS = (1 << Row.Constant) | (1 << Row.Variable) | (1 << Row.Store) | (1 << Row.Call);
const NUMBERED_ROWS = 1 << Row.Module;

const NO_OPERANDS: readonly ValueId[] = new Array(0);

/** The top level's row comes first, so that it has the same id in every file. */
const FIRST_ROW: number = TOP_LEVEL;

/** Building an index costs about as much as this many searches. */
const SEARCHES_BEFORE_INDEX = 12;
/** A value with more operands is kept once it is unpacked. */
const MANY_OPERANDS = 12;

/** For each value, and for each string, a chain through the cells that refer to it. Zero ends a chain. */
interface Index {
  readonly firstUse: Int32Array;
  readonly firstNamed: Int32Array;
  readonly next: Int32Array;
}

/** A row as it is compared with one of another table. */
export interface TableRow {
  readonly id: number;
  /** All but the operands, and whether it escapes. */
  readonly shape: string;
  readonly operands: readonly number[];
  readonly escapes: boolean;
  /** Where `named` finds it. */
  readonly name: string | undefined;
}

export class ValueTable {
  private searches = 0;
  private index: Index | undefined = undefined;
  private large: Map<ValueId, Value> | undefined = undefined;

  constructor(
    protected rows: Int32Array,
    protected readonly strings: readonly string[],
  ) {}

  get(id: ValueId): Value {
    if (id < FIRST_ROW) return FIXED_VALUES[id] as Value;
    return (this.rows[id] as number) >>> COUNT_SHIFT <= MANY_OPERANDS ? this.unpack(id) : this.unpackOnce(id);
  }

  private unpackOnce(id: ValueId): Value {
    this.large ??= new Map();
    return remember(this.large, id, () => this.unpack(id));
  }

  private unpack(id: ValueId): Value {
    const { rows } = this;
    const header = rows[id] as number;
    const scope = rows[id + 1] as ScopeId;
    const detail = rows[id + 2] as number;
    const variant = (header >>> VARIANT_SHIFT) & VARIANT_MASK;
    const count = header >>> COUNT_SHIFT;
    // A read past the end of a list would send V8 down a slow path from then on.
    const first = count > 0 ? (~(rows[id + OPERANDS] as number) as ValueId) : IMPLICIT;
    const second = count > 1 ? (~(rows[id + OPERANDS + 1] as number) as ValueId) : IMPLICIT;
    const name = (1 << (header & KIND_MASK)) & NUMBERED_ROWS ? '' : (this.strings[detail & ~NAME_TAG] as string);
    switch ((header & KIND_MASK) as Row) {
      case Row.Name:
        return { kind: 'name', scope, type: variant ? 'Symbol' : 'String', text: name };
      case Row.Text:
        return { kind: 'text', scope, type: variant ? 'Symbol' : 'String', parts: this.operands(id, 0) };
      case Row.List:
        return { kind: 'list', scope, type: variant ? 'Range' : 'Array', elements: this.operands(id, 0) };
      case Row.Hash:
        return { kind: 'hash', scope, isBare: variant === 1, entries: this.operands(id, 0) };
      case Row.Constant:
        return { kind: 'constant', scope, name, qualifier: first };
      case Row.Module:
        return { kind: 'module', scope, body: detail };
      case Row.Instance:
        return { kind: 'instance', scope, of: first };
      case Row.Singleton:
        return { kind: 'singleton', scope, of: first };
      case Row.Variable:
        return { kind: 'variable', scope, name, holder: first };
      case Row.Store:
        return { kind: 'store', scope, name, holder: first, value: second };
      case Row.Local:
        return { kind: 'local', scope, value: first };
      case Row.Parameter:
        return { kind: 'parameter', scope, role: PARAMETER_ROLES[variant] ?? 'required', name, fallback: first };
      case Row.Body:
        return { kind: 'body', scope, result: first, parameters: this.operands(id, 1) };
      case Row.Call:
        return { kind: 'call', scope, name, receiver: first, block: second, arguments: this.operands(id, 2) };
      case Row.Either:
        return { kind: 'either', scope, options: this.operands(id, 0) };
      case Row.Splat:
        return { kind: 'splat', scope, of: first };
      case Row.Part:
        return { kind: 'part', scope, of: first };
    }
  }

  /** The value behind any locals that only pass it on. */
  origin(id: ValueId): Value {
    let value = this.get(id);
    for (let steps = 0; value.kind === 'local' && steps < 20; steps++) value = this.get(value.value);
    return value;
  }

  /** `Shop::Cart` or `::File`, if the value is written as a path of constants and nothing else. */
  pathOf(id: ValueId): string | undefined {
    let path = '';
    for (let at = id; at !== TOP_LEVEL; ) {
      const value = this.get(at);
      if (value.kind !== 'constant') return undefined;
      if (value.qualifier === IMPLICIT) return value.name + path;
      path = `::${value.name}${path}`;
      at = value.qualifier;
    }
    return path || '::Object';
  }

  escapes(id: ValueId): boolean {
    return id > FIRST_ROW && ((this.rows[id] as number) & ESCAPES) !== 0;
  }

  /** The values that have this one as an operand. */
  usersOf(id: ValueId): ValueId[] {
    const users: ValueId[] = [];
    if (id <= FIRST_ROW) return users;
    const { rows } = this;
    const index = this.indexIfWorthwhile();
    let at = index ? (index.firstUse[id] as number) : rows.indexOf(~id);
    for (; at > 0; at = index ? (index.next[at] as number) : rows.indexOf(~id, at + 1)) {
      let detail = at;
      while ((rows[detail] as number) < 0) detail--;
      const user = (detail + 1 - OPERANDS) as ValueId;
      if (users.at(-1) !== user) users.push(user);
    }
    return users;
  }

  /** The calls that have one of the values which mean the same in every file, such as `self`, as an argument. */
  callsGiven(fixed: ValueId): ValueId[] {
    const calls: ValueId[] = [];
    for (let row = FIRST_ROW; row < this.rows.length; row = this.endOf(row)) {
      if (((this.rows[row] as number) & KIND_MASK) !== Row.Call) continue;
      let at = this.endOf(row) - 1;
      while (at >= row + OPERANDS + 2 && this.rows[at] !== ~fixed) at--;
      if (at >= row + OPERANDS + 2) calls.push(row as ValueId);
    }
    return calls;
  }

  /** The calls, the reads and the assignments of that name. */
  named(name: string): ValueId[] {
    const { rows } = this;
    const number = this.strings.indexOf(name);
    const found: ValueId[] = [];
    if (number < 0) return found;
    const index = this.indexIfWorthwhile();
    let at = index ? (index.firstNamed[number] as number) : rows.indexOf(number | NAME_TAG, this.endOf(FIRST_ROW));
    for (; at > 0; at = index ? (index.next[at] as number) : rows.indexOf(number | NAME_TAG, at + 1))
      found.push((at + 1 - OPERANDS) as ValueId);
    return found;
  }

  /** Those that values and mentions refer to, in the order of the source. */
  namesStarting(prefix: string): string[] {
    return this.strings.filter((name) => name.startsWith(prefix));
  }

  listRows(): TableRow[] {
    const list: TableRow[] = [];
    for (let id = FIRST_ROW; id < this.rows.length; id = this.endOf(id)) {
      const [header = 0, scope, detail = 0] = this.rows.subarray(id, id + OPERANDS);
      const isNumber = (1 << (header & KIND_MASK)) & NUMBERED_ROWS;
      const text = isNumber ? String(detail) : (this.strings[detail & ~NAME_TAG] as string);
      list.push({
        id,
        shape: `${header & ~ESCAPES} ${scope} ${text}`,
        operands: this.operands(id, 0),
        escapes: (header & ESCAPES) !== 0,
        name: detail & NAME_TAG ? text : undefined,
      });
    }
    return list;
  }

  protected indexIfWorthwhile(): Index | undefined {
    if (this.index || ++this.searches <= SEARCHES_BEFORE_INDEX) return this.index;
    const { rows } = this;
    const firstUse = new Int32Array(rows.length);
    const firstNamed = new Int32Array(this.strings.length);
    const next = new Int32Array(rows.length);
    for (let at = rows.length - 1, first = this.endOf(FIRST_ROW); at >= first; at--) {
      const cell = rows[at] as number;
      if (cell >= 0 && cell < NAME_TAG) continue;
      const firsts = cell < 0 ? firstUse : firstNamed;
      const key = cell < 0 ? ~cell : cell - NAME_TAG;
      next[at] = firsts[key] as number;
      firsts[key] = at;
    }
    this.index = { firstUse, firstNamed, next };
    return this.index;
  }

  protected endOf(row: number): number {
    return row + OPERANDS + ((this.rows[row] as number) >>> COUNT_SHIFT);
  }

  private operands(row: number, skipped: number): readonly ValueId[] {
    const first = row + OPERANDS + skipped;
    const count = this.endOf(row) - first;
    if (count === 0) return NO_OPERANDS;
    const operands = new Array<ValueId>(count);
    for (let at = 0; at < operands.length; at++) operands[at] = ~(this.rows[first + at] as number) as ValueId;
    return operands;
  }
}

function isOption(option: ValueId, index: number, options: readonly ValueId[]): boolean {
  return option !== NIL && (index === 0 || option !== options[index - 1]);
}

/** Builds the table during the walk. It also numbers the file's strings, which mentions share. */
export class ValueWriter extends ValueTable {
  /** Where the walk is. */
  scope: ScopeId = 0;
  private size = FIRST_ROW;
  private readonly stringIds = new Map<string, number>([['', 0]]);

  constructor(
    sourceLength: number,
    protected override readonly strings: string[],
  ) {
    super(new Int32Array(64 + (sourceLength >>> 1)), strings);
    this.add(Row.Constant, 'Object', [TOP_LEVEL]);
  }

  /** The table is still growing. */
  protected override indexIfWorthwhile(): undefined {
    return undefined;
  }

  idOf(text: string): number {
    let id = this.stringIds.get(text);
    if (id === undefined) {
      id = this.strings.push(text) - 1;
      this.stringIds.set(text, id);
    }
    return id;
  }

  add(kind: Row, detail: string | number, operands: readonly ValueId[] = NO_OPERANDS, variant = 0): ValueId {
    const id = this.open(kind, detail, operands.length, variant);
    this.fill(id + OPERANDS, operands);
    return id;
  }

  call(name: string, receiver: ValueId, values: readonly ValueId[] = NO_OPERANDS, block = IMPLICIT): ValueId {
    const id = this.open(Row.Call, name, 2 + values.length, 0);
    this.rows[id + OPERANDS] = ~receiver;
    this.rows[id + OPERANDS + 1] = ~block;
    this.fill(id + OPERANDS + 2, values);
    return id;
  }

  either(options: readonly ValueId[]): ValueId {
    if (options.length === 1) return options[0] as ValueId;
    const kept = options.filter(isOption);
    return kept.length > 1 ? this.add(Row.Either, 0, kept) : kept.length > 0 ? (kept[0] as ValueId) : NIL;
  }

  instance(of: ValueId): ValueId {
    return this.add(Row.Instance, 0, [of]);
  }

  singleton(of: ValueId): ValueId {
    return this.add(Row.Singleton, 0, [of]);
  }

  /** Another row for the same value of a local, in the same scope. */
  copy(local: ValueId): ValueId {
    const id = this.add(Row.Local, 0, [~(this.rows[local + OPERANDS] as number) as ValueId]);
    this.rows[id + 1] = this.rows[local + 1] as ScopeId;
    return id;
  }

  /** Gives a local's row another value, once all assignments have been seen. */
  redirect(local: ValueId, value: ValueId): void {
    this.rows[local + OPERANDS] = ~value;
  }

  escape(id: ValueId): void {
    if (id > FIRST_ROW) this.rows[id] = (this.rows[id] as number) | ESCAPES;
  }

  finish(): Int32Array {
    return this.rows.slice(0, this.size);
  }

  /** Adds a row, but for its operands. */
  private open(kind: Row, detail: string | number, count: number, variant: number): ValueId {
    const id = this.size;
    this.size += OPERANDS + count;
    if (this.size > this.rows.length) {
      const grown = new Int32Array(this.size * 2);
      grown.set(this.rows);
      this.rows = grown;
    }
    const { rows } = this;
    rows[id] = kind | (variant << VARIANT_SHIFT) | (count << COUNT_SHIFT);
    rows[id + 1] = this.scope;
    rows[id + 2] = typeof detail === 'number' ? detail : this.idOf(detail) | ((1 << kind) & NAMED_ROWS ? NAME_TAG : 0);
    return id as ValueId;
  }

  private fill(first: number, operands: readonly ValueId[]): void {
    for (let i = 0; i < operands.length; i++) this.rows[first + i] = ~(operands[i] as ValueId);
  }
}
