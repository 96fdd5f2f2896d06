/** Searches a file's finished rows of values. Only a table that is searched again and again gets an index of uses. */
import { rowsNamed } from './name-index.js';
import { ValueReader } from './value-reader.js';
import { ESCAPES, FIRST_ROW, Head, KIND_MASK, NAMED_ROWS, NUMBERED_ROWS, OPERANDS, Row } from './value-rows.js';
import type { ScopeId, ValueId } from './values.js';

/** Building an index costs about as much as this many searches. */
const SEARCHES_BEFORE_INDEX = 12;

/** For each value, a chain through the cells that refer to it. Zero ends a chain. */
interface Index {
  readonly firstUse: Int32Array;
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

export class ValueTable extends ValueReader {
  private searches = 0;
  private index: Index | undefined = undefined;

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
    for (let row = FIRST_ROW; row < this.end; row = this.endOf(row)) {
      if (((this.rows[row] as number) & KIND_MASK) !== Row.Call) continue;
      let at = this.endOf(row) - 1;
      while (at >= row + OPERANDS + 2 && this.rows[at] !== ~fixed) at--;
      if (at >= row + OPERANDS + 2) calls.push(row as ValueId);
    }
    return calls;
  }

  /** The calls, the reads and the assignments of that name. */
  named(name: string): ValueId[] {
    return rowsNamed(this.rows, this.strings, name);
  }

  /** Those that values and mentions refer to, in the order of the source. */
  namesStarting(prefix: string): string[] {
    return this.strings.filter((name) => name.startsWith(prefix));
  }

  listRows(renumber = (scope: ScopeId): ScopeId => scope): TableRow[] {
    const list: TableRow[] = [];
    for (let id = FIRST_ROW; id < this.end; id = this.endOf(id)) {
      const [header = 0, scope = 0, detail = 0] = this.rows.subarray(id, id + OPERANDS);
      const isNumber = (1 << (header & KIND_MASK)) & NUMBERED_ROWS;
      const text = isNumber ? String(renumber(detail)) : (this.strings[detail] as string);
      list.push({
        id,
        shape: `${header & ~ESCAPES} ${renumber(scope)} ${text}`,
        operands: this.operands(id, 0),
        escapes: (header & ESCAPES) !== 0,
        name: (1 << (header & KIND_MASK)) & NAMED_ROWS ? text : undefined,
      });
    }
    return list;
  }

  private get end(): number {
    return this.rows[Head.End] as number;
  }

  private indexIfWorthwhile(): Index | undefined {
    if (this.index || ++this.searches <= SEARCHES_BEFORE_INDEX) return this.index;
    const { rows, end } = this;
    const firstUse = new Int32Array(end);
    const next = new Int32Array(end);
    for (let at = end - 1, first = this.endOf(FIRST_ROW); at >= first; at--) {
      const cell = rows[at] as number;
      if (cell >= 0) continue;
      next[at] = firstUse[~cell] as number;
      firstUse[~cell] = at;
    }
    this.index = { firstUse, next };
    return this.index;
  }
}
