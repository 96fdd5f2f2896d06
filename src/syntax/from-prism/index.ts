/**
 * Prism parses four times as fast as tree-sitter, and reads as Ruby does. This gives its tree the types, fields and
 * ranges of tree-sitter's, so that one walk serves both. `scripts/compare-readers.js` holds the two to each other.
 */

import type { Range } from '../../finding.js';
import { NODE_LAYOUTS, type NodeType } from '../../prism/node-layouts.js';
import { type ParsedFile, parseInFittingGrammar } from '../../prism/parsed-file.js';
import { PrismFailure } from '../../prism/serialize.js';
import { unitTable } from '../../text/units.js';
import { withoutMagicEncoding } from '../ascii.js';
import type { SyntaxTree } from '../node.js';
import { keepSpecimen } from '../specimens.js';
import { CALL_SHAPES } from './calls.js';
import { CONTROL_SHAPES } from './control.js';
import { DEFINITION_SHAPES } from './definitions.js';
import { LITERAL_SHAPES } from './literals.js';
import { span } from './parts.js';
import { PATTERN_SHAPES } from './patterns.js';
import { Declined, PrismNode, type Shape } from './prism-node.js';
import { TEXT_SHAPES } from './texts.js';
import { VARIABLE_SHAPES } from './variables.js';

export interface PrismTree extends SyntaxTree {
  /** It has a spelling, such as `n -1`, that tree-sitter may misread without an error. */
  readonly mayBeMisread: boolean;
}

const SHAPES_BY_TYPE: Record<NodeType, Shape> = {
  ...CALL_SHAPES,
  ...CONTROL_SHAPES,
  ...DEFINITION_SHAPES,
  ...LITERAL_SHAPES,
  ...PATTERN_SHAPES,
  ...TEXT_SHAPES,
  ...VARIABLE_SHAPES,
};
const SHAPES = NODE_LAYOUTS.map(({ type }) => SHAPES_BY_TYPE[type]);

// biome-ignore lint/suspicious/noControlCharactersInRegex: Ruby stops reading at NUL, ^D and ^Z
const END_OF_SCRIPT = /[\0\x04\x1a]/;

const LINE_FEED = '\n'.charCodeAt(0);

function commentsOf(file: ParsedFile, node: PrismNode): Range[] {
  const comments: Range[] = [];
  let isSorted = true;
  let previous = 0;
  for (const bytes of file.comments()) {
    const start = node.unitAt(bytes.start);
    const end = node.unitAt(bytes.end);
    // Prism counts the line break after an `=end`.
    comments.push({ start, end: node.text.charCodeAt(end - 1) === LINE_FEED ? end - 1 : end });
    // It reads a heredoc before the rest of the line that opens it.
    isSorted &&= start >= previous;
    previous = start;
  }
  return isSorted ? comments : comments.sort((a, b) => a.start - b.start);
}

function reshape(text: string): PrismTree {
  const size = Buffer.byteLength(text);
  const isAscii = size === text.length;
  const bytes = isAscii ? Buffer.from(text, 'latin1') : Buffer.from(withoutMagicEncoding(text));
  const file = parseInFittingGrammar(bytes);
  if (file.errors.length > 0) throw new Declined('it is not valid Ruby');
  const node = new PrismNode(text, file, isAscii ? undefined : unitTable(text, size));
  keepSpecimen(node, text);
  const root = node.readAll(SHAPES);
  const codeEnd = node.unitAt(size - file.data.length);
  if (END_OF_SCRIPT.test(text.slice(root.children.at(-1)?.end ?? 0, codeEnd))) throw new Declined('it ends early');
  if (codeEnd < text.length) root.adopt(span('uninterpreted', codeEnd + '__END__'.length, text.length));
  return { root, comments: commentsOf(file, node), errors: [], mayBeMisread: node.mayBeMisread };
}

/** Undefined for a text that is left to tree-sitter. */
export function treeFromPrism(text: string): PrismTree | undefined {
  try {
    return reshape(text);
  } catch (error) {
    if (error instanceof Declined || error instanceof PrismFailure) return undefined;
    throw error;
  }
}
