/** Makes values of a file's rows, one at a time. The rows may still be growing. */
import { remember } from '../collections.js';
import {
  COUNT_SHIFT,
  DETAIL,
  ESCAPES,
  FIRST_ROW,
  KIND_MASK,
  NO_OPERANDS,
  NUMBERED_ROWS,
  OPERANDS,
  Row,
  VARIANT_MASK,
  VARIANT_SHIFT,
} from './value-rows.js';
import {
  FIXED_VALUES,
  IMPLICIT,
  PARAMETER_ROLES,
  type ScopeId,
  TOP_LEVEL,
  type Value,
  type ValueId,
} from './values.js';

/** A value with more operands is kept once it is unpacked. */
const MANY_OPERANDS = 12;

export class ValueReader {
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
    const detail = rows[id + DETAIL] as number;
    const variant = (header >>> VARIANT_SHIFT) & VARIANT_MASK;
    const count = header >>> COUNT_SHIFT;
    // A read past the end of a list would send V8 down a slow path from then on.
    const first = count > 0 ? (~(rows[id + OPERANDS] as number) as ValueId) : IMPLICIT;
    const second = count > 1 ? (~(rows[id + OPERANDS + 1] as number) as ValueId) : IMPLICIT;
    const name = (1 << (header & KIND_MASK)) & NUMBERED_ROWS ? '' : (this.strings[detail] as string);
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

  protected endOf(row: number): number {
    return row + OPERANDS + ((this.rows[row] as number) >>> COUNT_SHIFT);
  }

  protected operands(row: number, skipped: number): readonly ValueId[] {
    const first = row + OPERANDS + skipped;
    const count = this.endOf(row) - first;
    if (count === 0) return NO_OPERANDS;
    const operands = new Array<ValueId>(count);
    for (let at = 0; at < operands.length; at++) operands[at] = ~(this.rows[first + at] as number) as ValueId;
    return operands;
  }
}
