/**
 * A project has millions of names, so each is a row of integers and not an object. A name is kept as its hash and
 * its range, without the `@` of an instance variable or the `=` of a writer.
 */
import { SpareRows } from './spare-rows.js';
import type { ScopeId, ValueId } from './values.js';

export const MENTION_KINDS = [
  'call',
  /** The name in a `def`, an `attr_*`, a `define_method`, or the new name of an alias. */
  'definition',
  /** A symbol or string that is sent: `send(:name)`, `&:name`, a callback. */
  'sent',
  /** `respond_to?(:name)` and its kin. */
  'asked',
  /** A method that is spoken of, not called: `private :name`, `undef name`, a stub. */
  'declared',
  'variable',
  'constant',
  /** The name in `const_get(:Name)`. */
  'const_get',
  /** The binder that makes a name a local. */
  'local',
  /** A symbol, a hash key or a whole string, in no known form. */
  'data',
  /** A word in a string that is evaluated. */
  'code',
  /** A word that looks like a call, in a string that is not seen to be evaluated. */
  'text',
  /** A word in code that could not be parsed. */
  'unparsed',
  /** A class variable or a global, with its sigil. */
  'shared',
] as const;

export type MentionKind = (typeof MENTION_KINDS)[number];

export const Flag = {
  Parentheses: 1,
  Arguments: 2,
  /** `name=`, or an assignment to an instance variable. */
  Writer: 4,
  /** `a.name += 1` calls the reader and the writer. */
  Update: 8,
  /** `f(name:)` */
  Shorthand: 16,
  /** Under `defined?`, or where a NameError is expected. */
  Probed: 32,
  /** Under a `rescue` that would catch a NameError among others. */
  Rescued: 64,
  /** Used as a namespace, superclass, mixin, rescue class or receiver of `new`. */
  ClassLike: 128,
  /** A direct argument of a call on self, such as a macro of a gem that defines a method. */
  MacroArgument: 256,
  Block: 512,
  /** A word of a string, in a placeholder or on a line that reads like a command or like an entry of YAML. */
  Command: 2048,
  /** A constant in a pattern, where a path cannot start with `self`. */
  Pattern: 1024,
  /** Directly before a `rescue`, so that it is expected to fail. */
  Attempted: 1 << 12,
  /** A call whose only argument is a block, passed with `&`. */
  OnlyBlock: 1 << 13,
  /** A word or a literal with an `@` before it. */
  Variable: 1 << 14,
  /** A name that is written as a string, not as a symbol. */
  Quoted: 1 << 15,
  /** A word of a string of code that follows `def` or `alias`, or a word of any string that follows a `def`. */
  Defined: 1 << 16,
  /** In a form whose next argument could be a socket's flags. */
  BeforeFlags: 1 << 17,
  /** A word of a string that is spelt as on a command line. Its name keeps the dashes within it. */
  Dashed: 1 << 18,
  /** A call directly after its `.`, or a constant directly after its `::`. */
  Joined: 1 << 24,
  /** A call with white space between its receiver and its `.`. */
  Spaced: 1 << 25,
  /** A bare constant with a colon directly before it, as in `{kind:File}`. */
  AfterColon: 1 << 26,
  /** The `Item` of `def Item.find`, where Ruby takes no path. */
  DefinedOn: 1 << 27,
  /** A constant that a `rescue` lists. */
  Caught: 1 << 28,
  /** A constant whose method is given an argument that is no splat: `File.new(path)`. */
  SentArgument: 1 << 29,
  /** A capitalised word of code that has no tree, and that is assigned or opened as a class there. */
  Assigned: 1 << 30,
} as const;

export const Column = { Hash: 0, Start: 1, Packed: 2, Flags: 3, Scope: 4, Receiver: 5, Detail: 6 } as const;
export const ROW_SIZE = 7;
export const LENGTH_MASK = 0xffff;
export const KIND_SHIFT = 16;

const KIND_NUMBERS = Object.fromEntries(MENTION_KINDS.map((kind, index) => [kind, index]));

/** FNV-1a. */
export function hashName(text: string, start = 0, end = text.length): number {
  let hash = 0x811c9dc5 | 0;
  for (let i = start; i < end; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

const spare = new SpareRows();

export class MentionWriter {
  private rows: Int32Array;
  private size = 0;

  constructor(private readonly text: string) {
    this.rows = spare.take(ROW_SIZE * (16 + (text.length >>> 4)));
  }

  /**
   * `receiver` is what a name is sent to, a constant's qualifier, or the owner of an instance variable.
   * `detail` is where a call's arguments end, or the value of a literal that is data. For other kinds it numbers a
   * string: the method sent to a constant (`::NAME` for one read from it), or the form that holds a symbol.
   */
  add(
    kind: MentionKind,
    start: number,
    end: number,
    scope: ScopeId,
    flags: number,
    receiver: ValueId,
    detail: number,
  ): void {
    if (end - start > LENGTH_MASK) return;
    if (this.size === this.rows.length) {
      const grown = new Int32Array(this.size * 2);
      grown.set(this.rows);
      this.rows = grown;
    }
    const { rows, size } = this;
    rows[size + Column.Hash] = hashName(this.text, start, end);
    rows[size + Column.Start] = start;
    rows[size + Column.Packed] = (end - start) | ((KIND_NUMBERS[kind] as number) << KIND_SHIFT);
    rows[size + Column.Flags] = flags;
    rows[size + Column.Scope] = scope;
    rows[size + Column.Receiver] = receiver;
    rows[size + Column.Detail] = detail;
    this.size += ROW_SIZE;
  }

  finish(): Int32Array {
    spare.giveBack(this.rows);
    return this.rows.slice(0, this.size);
  }
}
