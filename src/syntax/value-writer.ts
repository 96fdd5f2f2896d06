/** Writes a file's rows of values during the walk. */
import { withNameIndex } from './name-index.js';
import { SpareRows } from './spare-rows.js';
import { ValueReader } from './value-reader.js';
import {
  COUNT_SHIFT,
  DETAIL,
  ESCAPES,
  FIRST_ROW,
  NAMED_ROWS,
  NO_OPERANDS,
  OPERANDS,
  Row,
  VARIANT_SHIFT,
} from './value-rows.js';
import { IMPLICIT, NIL, type ScopeId, TOP_LEVEL, type ValueId } from './values.js';

const spare = new SpareRows();

function isOption(option: ValueId, index: number, options: readonly ValueId[]): boolean {
  return option !== NIL && (index === 0 || option !== options[index - 1]);
}

/** It also numbers the file's strings, which mentions share. */
export class ValueWriter extends ValueReader {
  /** Where the walk is. */
  scope: ScopeId = 0;
  private size = FIRST_ROW;
  private readonly namedRows: ValueId[] = [];
  private readonly stringIds = new Map<string, number>([['', 0]]);

  constructor(
    sourceLength: number,
    protected override readonly strings: string[],
  ) {
    super(spare.take(64 + (sourceLength >>> 1)), strings);
    this.add(Row.Constant, 'Object', [TOP_LEVEL]);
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

  body(result: ValueId, parameters: readonly ValueId[]): ValueId {
    const id = this.open(Row.Body, 0, 1 + parameters.length, 0);
    this.rows[id + OPERANDS] = ~result;
    this.fill(id + OPERANDS + 1, parameters);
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
    spare.giveBack(this.rows);
    return withNameIndex(this.rows.subarray(0, this.size), this.namedRows, this.strings);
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
    rows[id + DETAIL] = typeof detail === 'number' ? detail : this.idOf(detail);
    if ((1 << kind) & NAMED_ROWS && id > FIRST_ROW) this.namedRows.push(id as ValueId);
    return id as ValueId;
  }

  private fill(first: number, operands: readonly ValueId[]): void {
    for (let i = 0; i < operands.length; i++) this.rows[first + i] = ~(operands[i] as ValueId);
  }
}
