/**
 * Copies a tree out of tree-sitter's WebAssembly memory. A cursor would cross into WebAssembly five times a node,
 * which costs as much as the parse. The offsets below are those of the pinned web-tree-sitter, and a test compares
 * this reader with the cursor.
 */
import type { Language, Tree } from 'web-tree-sitter';
import type { Range } from '../finding.js';
import { addressOf, GrammarTables } from './grammar-tables.js';
import { wordSet } from './names.js';
import { NESTING_LIMIT, NestedTooDeeply, SyntaxNode, type SyntaxTree } from './node.js';

/** Byte offsets in `SubtreeHeapData`. */
const HEAP = { padding: 4, size: 16, childCount: 36, symbol: 40, flags: 44, production: 66 };
const HEAP_EXTRA = 1 << 2;
const HEAP_MISSING = 1 << 9;
/** A small leaf is stored in its parent's slot, with these bits in the first byte. */
const INLINE = 1;
const INLINE_EXTRA = 1 << 3;
const INLINE_MISSING = 1 << 5;
const SLOT_SIZE = 8;
const ERROR_SYMBOL = 0xffff;

/** What indents on the page. `a.b.c`, `a + b + c` and `elsif` are deep in the tree, but they do not nest. */
const NESTING_TYPES = wordSet(
  `array hash parenthesized_statements argument_list interpolation block do_block begin if unless case case_match while
   until for class module singleton_class method singleton_method array_pattern hash_pattern`,
);

export class TreeReader {
  private readonly tables: GrammarTables;
  private bytes: Uint8Array = new Uint8Array();
  private halves: Uint16Array = new Uint16Array();
  private words: Int32Array = new Int32Array();
  private comments: Range[] = [];
  private errors: Range[] = [];
  private openHeredocs: SyntaxNode[] = [];

  constructor(
    private readonly memory: WebAssembly.Memory,
    language: Language,
  ) {
    this.tables = new GrammarTables(memory, language);
  }

  read(tree: Tree): SyntaxTree {
    const { buffer } = this.memory;
    this.bytes = new Uint8Array(buffer);
    this.halves = new Uint16Array(buffer);
    this.words = new Int32Array(buffer);
    this.comments = [];
    this.errors = [];
    this.openHeredocs = [];
    const holder = new SyntaxNode('', '', 0, 0, undefined);
    this.readSlot(addressOf(tree), 0, 0, '', holder, 0);
    return { root: holder.children[0] as SyntaxNode, comments: this.comments, errors: this.errors };
  }

  private offset(byte: number): number {
    return byte >> 1;
  }

  private word(address: number): number {
    return this.words[address >>> 2] as number;
  }

  private half(address: number): number {
    return this.halves[address >>> 1] as number;
  }

  /** Reads the subtree in `slot`, whose padding starts at byte `position`, and returns the byte where it ends. */
  private readSlot(
    slot: number,
    position: number,
    alias: number,
    field: string,
    parent: SyntaxNode,
    depth: number,
  ): number {
    const head = this.word(slot);
    const inline = (head & INLINE) !== 0;
    const start = position + (inline ? (this.bytes[slot + 6] as number) : this.word(head + HEAP.padding));
    const end = start + (inline ? (this.bytes[slot + 7] as number) : this.word(head + HEAP.size));
    const symbol = alias || (inline ? (head >>> 8) & 0xff : this.half(head + HEAP.symbol));
    const childCount = inline ? 0 : this.word(head + HEAP.childCount);
    const missing = inline ? head & INLINE_MISSING : this.half(head + HEAP.flags) & HEAP_MISSING;
    if (missing || symbol === ERROR_SYMBOL) this.errors.push({ start: this.offset(start), end: this.offset(end) });

    const kept = field === 'operator' ? this.tables.operators : this.tables.types;
    const type = missing
      ? ''
      : symbol < kept.length
        ? (kept[symbol] as string)
        : symbol === ERROR_SYMBOL
          ? 'ERROR'
          : '';
    if (type === '') {
      if (childCount > 0) this.readChildren(head, childCount, position, field, parent, depth);
    } else if (type === 'comment') {
      this.comments.push({ start: this.offset(start), end: this.offset(end) });
    } else {
      const node = new SyntaxNode(type, field, this.offset(start), this.offset(end), parent);
      // A heredoc's body stands lines later in the tree, but Ruby reads it where the heredoc opens.
      ((type === 'heredoc_body' && this.openHeredocs.shift()) || parent).adopt(node);
      if (type === 'heredoc_beginning') this.openHeredocs.push(node);
      if (childCount > 0) {
        const nesting = NESTING_TYPES.has(type) ? depth + 1 : depth;
        if (nesting > NESTING_LIMIT) throw new NestedTooDeeply();
        this.readChildren(head, childCount, position, '', node, nesting);
      }
    }
    return end;
  }

  private readChildren(
    data: number,
    count: number,
    from: number,
    field: string,
    parent: SyntaxNode,
    depth: number,
  ): void {
    const { aliases, fields } = this.tables.production(this.half(data + HEAP.production));
    let position = from;
    let index = 0;
    for (let slot = data - count * SLOT_SIZE; slot < data; slot += SLOT_SIZE) {
      const head = this.word(slot);
      const extra = head & INLINE ? head & INLINE_EXTRA : this.half(head + HEAP.flags) & HEAP_EXTRA;
      if (extra) {
        position = this.readSlot(slot, position, 0, '', parent, depth);
      } else if (index < fields.length) {
        position = this.readSlot(slot, position, aliases[index] as number, fields[index++] || field, parent, depth);
      } else {
        position = this.readSlot(slot, position, 0, field, parent, depth);
      }
    }
  }
}
