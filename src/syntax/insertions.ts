/** Parses a text with punctuation added, and gives the tree in the offsets of the text without it. */
import { countLeading } from '../collections.js';
import type { Range } from '../finding.js';
import { SyntaxNode, type SyntaxTree } from './node.js';
import type { Parser } from './parser.js';

/** One character, put before the one at an offset. */
export interface Insertion {
  readonly at: number;
  readonly character: string;
}

/** A text with its insertions. */
export class Inserted {
  readonly text: string;
  /** Where they stand in it. */
  readonly added: readonly number[];

  constructor(text: string, insertions: readonly Insertion[]) {
    const sorted = insertions.toSorted((a, b) => a.at - b.at);
    const pieces = sorted.map(({ at, character }, index) => text.slice(sorted[index - 1]?.at ?? 0, at) + character);
    this.text = pieces.join('') + text.slice(sorted.at(-1)?.at);
    this.added = sorted.map(({ at }, index) => at + index);
  }

  /** An offset, in the text without them. */
  readonly back = (offset: number): number => offset - countLeading(this.added, (at) => at < offset);
}

export function parseWith(parser: Parser, text: string, insertions: readonly Insertion[]): SyntaxTree {
  if (insertions.length === 0) return parser.parse(text);
  const { text: whole, added, back } = new Inserted(text, insertions);
  const tree = parser.parse(whole);
  const isAdded = new Set(added);
  const rangeBack = ({ start, end }: Range): Range => ({ start: back(start), end: back(end) });
  const copy = (node: SyntaxNode, field: string): SyntaxNode => {
    const first = isAdded.has(node.start) ? node.children[0] : undefined;
    if (first && node.type === 'parenthesized_statements') return copy(first, field);
    const start = first && node.type === 'argument_list' ? first.start : node.start;
    const result = new SyntaxNode(node.type, field, back(start), back(node.end), undefined);
    for (const child of node.children) result.adopt(copy(child, child.field));
    return result;
  };
  return { root: copy(tree.root, ''), errors: tree.errors.map(rangeBack), comments: tree.comments.map(rangeBack) };
}
