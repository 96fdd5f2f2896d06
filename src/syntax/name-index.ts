/**
 * Finds the rows of a name among a file's values. It is a hash table that follows the rows in the same list: where each
 * bucket starts, and then the ids, by bucket and in the order of the rows. The walk builds it, so the threads
 * share the work.
 */
import { hashName } from './mentions.js';
import { DETAIL, Head } from './value-rows.js';
import type { ValueId } from './values.js';

const UNHASHED = -1;

/** `named` are the rows that can be searched for. */
export function withNameIndex(rows: Int32Array, named: readonly ValueId[], strings: readonly string[]): Int32Array {
  const count = 1 << (32 - Math.clz32(strings.length >>> 1));
  const starts = rows.length;
  const ids = starts + count + 1;
  const table = new Int32Array(ids + named.length);
  table.set(rows);
  table[Head.End] = starts;
  table[Head.Buckets] = count;

  const slots = new Array<number>(strings.length).fill(UNHASHED);
  for (let at = 0; at < named.length; at++) {
    const number = rows[(named[at] as ValueId) + DETAIL] as number;
    if (slots[number] === UNHASHED) slots[number] = starts + (hashName(strings[number] as string) & (count - 1));
    (table[slots[number] as number] as number)++;
  }
  // Each slot gets the end of its bucket, and moves to the start as the bucket is filled from behind.
  for (let slot = starts, end = ids; slot < ids; slot++) {
    end += table[slot] as number;
    table[slot] = end;
  }
  for (let at = named.length - 1; at >= 0; at--) {
    const id = named[at] as ValueId;
    table[--(table[slots[rows[id + DETAIL] as number] as number] as number)] = id;
  }
  return table;
}

export function rowsNamed(table: Int32Array, strings: readonly string[], name: string): ValueId[] {
  const slot = (table[Head.End] as number) + (hashName(name) & ((table[Head.Buckets] as number) - 1));
  const found: ValueId[] = [];
  let wanted = -1;
  for (let at = table[slot] as number, end = table[slot + 1] as number; at < end; at++) {
    const id = table[at] as ValueId;
    const number = table[id + DETAIL] as number;
    if (wanted < 0 && strings[number] === name) wanted = number;
    if (number === wanted) found.push(id);
  }
  return found;
}
