/**
 * A file's values are rows of integers, for a project has millions: a header with the kind, the flags and the
 * number of operands, then the scope, one detail, and the operands. A value's id is where its row starts.
 * Operands are complemented, so that a plain search of the table finds them. An index of the names follows the rows.
 */
import { TOP_LEVEL, type ValueId } from './values.js';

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

export const KIND_MASK = 0x1f;
/** It is used in a way that no other value records. */
export const ESCAPES = 0x20;
export const VARIANT_SHIFT = 6;
export const VARIANT_MASK = 7;
export const COUNT_SHIFT = 9;
export const DETAIL = 2;
export const OPERANDS = 3;
export const NAMED_ROWS = (1 << Row.Constant) | (1 << Row.Variable) | (1 << Row.Store) | (1 << Row.Call);
export const NUMBERED_ROWS = 1 << Row.Module;

export const NO_OPERANDS: readonly ValueId[] = new Array(0);

/** The cells in front of the rows, where the ids of the fixed values would point. */
export enum Head {
  /** Of the rows. */
  End,
  /** How many the index of names has. */
  Buckets,
}

/** The top level's row comes first, so that it has the same id in every file. */
export const FIRST_ROW: number = TOP_LEVEL;
