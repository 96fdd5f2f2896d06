/** Strings, symbols, regular expressions and heredocs. Prism gives their values, and the walk wants their spelling. */
import type { Range } from '../../finding.js';
import { NO_CHILDREN, type SyntaxNode } from '../node.js';
import { span, token, withStatements } from './parts.js';
import { Declined, type PrismNode, type Shapes } from './prism-node.js';

const ESCAPE = /\\(?:x[\da-fA-F]{1,2}|[0-7]{1,3}|u[\da-fA-F]{4}|u\{[\da-fA-F ]+\}|[\s\S])/uy;
const BACKSLASH = '\\'.charCodeAt(0);
/** A longer one may trap tree-sitter. That is to happen as the file is read, and not in a later query. */
const LONGEST_TAG = 200;

/** Adds the text between two interpolations, with a node for each escape. */
function addText(text: string, literal: SyntaxNode, type: string, start: number, end: number): void {
  let from = start;
  for (let at = start; at < end; at++) {
    if (text.charCodeAt(at) !== BACKSLASH) continue;
    if (at > from) literal.adopt(span(type, from, at));
    ESCAPE.lastIndex = at;
    if (!ESCAPE.test(text) || ESCAPE.lastIndex > end) throw new Declined('an escape is cut short');
    from = ESCAPE.lastIndex;
    literal.adopt(span('escape_sequence', at, from));
    at = from - 1;
  }
  if (end > from) literal.adopt(span(type, from, end));
}

function filled(
  text: string,
  literal: SyntaxNode,
  { start, end }: Range,
  parts: readonly SyntaxNode[],
  isRaw: boolean,
): SyntaxNode {
  const type = literal.type === 'heredoc_body' ? 'heredoc_content' : 'string_content';
  if (isRaw) return end > start ? literal.holding([span(type, start, end)]) : literal;
  let from = start;
  for (const part of parts) {
    if (part.type !== 'interpolation') continue;
    addText(text, literal, type, from, part.start);
    literal.adopt(part);
    from = part.end;
  }
  addText(text, literal, type, from, end);
  return literal;
}

function requireUnbroken(parts: readonly SyntaxNode[], { start, end }: Range): void {
  let at = start;
  for (const part of parts) at = part.start === at ? part.end : Number.NaN;
  if (parts.length > 0 && at !== end) throw new Declined("a heredoc's body stands inside a literal");
}

/** `'`, `:'`, `%q(` and `%s(` know no escapes to speak of. */
function isRaw(text: string, { start, end }: Range): boolean {
  return text[start] === '%' ? text[start + 1] === 'q' || text[start + 1] === 's' : text[end - 1] === "'";
}

/** The body starts with the line break before it. `first` is in its first line. */
function heredocOf(
  node: PrismNode,
  opening: Range,
  first: number,
  closing: Range,
  parts: readonly SyntaxNode[],
): SyntaxNode {
  const { text } = node;
  const lineEnd = text.lastIndexOf('\n', first - 1);
  const start = text[lineEnd - 1] === '\r' ? lineEnd - 1 : lineEnd;
  // Prism leaves out a line that has nothing but a backslash.
  if (text[start - 1] === '\\') throw new Declined("a heredoc's first line is in doubt");
  if (opening.end - opening.start > LONGEST_TAG) throw new Declined("a heredoc's tag is very long");
  const lastLine = text.slice(closing.start, closing.end);
  const tagStart = closing.end - lastLine.trimStart().length;
  const tag = span('heredoc_end', tagStart, tagStart + lastLine.trim().length);
  const body = filled(
    text,
    span('heredoc_body', start, tag.end),
    { start, end: tagStart },
    parts,
    isRaw(text, opening),
  );
  body.adopt(tag);
  if (text.slice(start, tagStart).includes('#\\')) node.mayBeMisread = true;
  return token('heredoc_beginning', opening).holding([body]);
}

function quotedOf(
  node: PrismNode,
  type: string,
  opening: Range,
  first: number | undefined,
  closing: Range,
  parts: readonly SyntaxNode[],
): SyntaxNode {
  const { text } = node;
  if (text[opening.start] === '<') return heredocOf(node, opening, first ?? closing.start, closing, parts);
  const content = { start: opening.end, end: closing.start };
  requireUnbroken(parts, content);
  // `"key": value`
  const isKey = type === 'delimited_symbol' && text[opening.start] !== ':' && text[opening.start] !== '%';
  const literal = isKey ? span('string', node.start, node.end - ':'.length) : node.as(type);
  return filled(text, literal, content, parts, isRaw(text, opening));
}

function plainOf(node: PrismNode, type: string): SyntaxNode {
  return quotedOf(node, type, node.location(), node.location().start, node.location(), NO_CHILDREN);
}

/** With no quotes, it is a word of a list or a part of another literal, and its parent fills it in. */
function stringOf(node: PrismNode): SyntaxNode {
  const opening = node.optionalLocation();
  if (!opening) return node.as('bare_string');
  const content = node.location();
  const closing = node.optionalLocation();
  return closing ? quotedOf(node, 'string', opening, content.start, closing, NO_CHILDREN) : node.as('character');
}

function symbolOf(node: PrismNode): SyntaxNode {
  const opening = node.optionalLocation();
  node.skipLocation(); // the content
  const closing = node.optionalLocation();
  if (!closing) return node.as(opening ? 'simple_symbol' : 'bare_symbol');
  if (!opening) return span('hash_key_symbol', node.start, closing.start);
  return quotedOf(node, 'delimited_symbol', opening, undefined, closing, NO_CHILDREN);
}

function isUnquoted({ type }: SyntaxNode): boolean {
  return type === 'bare_string' || type === 'interpolation';
}

function interpolatedOf(node: PrismNode, type: string): SyntaxNode {
  const opening = node.optionalLocation();
  const closing = node.optionalLocation();
  const parts = node.list();
  const quoted = parts.some((part) => !isUnquoted(part));
  if (quoted && parts.some(isUnquoted)) throw new Declined('strings are joined in an unknown way');
  if (quoted) return node.as('chained_string').holding(parts);
  if (opening && closing) return quotedOf(node, type, opening, parts[0]?.start, closing, parts);
  return node.as('bare_string').holding(parts);
}

/** `%w[…]`, `%W[…]`, `%i[…]` and `%I[…]` */
export function wordsOf(node: PrismNode, words: SyntaxNode[]): SyntaxNode {
  const { text } = node;
  const letter = text[node.start + 1];
  const areStrings = letter === 'w' || letter === 'W';
  for (const [index, word] of words.entries()) {
    requireUnbroken(word.children, word);
    const literal = token(areStrings ? 'bare_string' : 'bare_symbol', word);
    words[index] = filled(text, literal, word, word.children, letter === 'w' || letter === 'i');
  }
  return node.as(areStrings ? 'string_array' : 'symbol_array').holding(words);
}

export const TEXT_SHAPES = {
  String: stringOf,
  Symbol: symbolOf,
  XString: (node) => plainOf(node, 'subshell'),
  RegularExpression: (node) => plainOf(node, 'regex'),
  MatchLastLine: (node) => plainOf(node, 'regex'),
  InterpolatedString: (node) => interpolatedOf(node, 'string'),
  InterpolatedSymbol: (node) => interpolatedOf(node, 'delimited_symbol'),
  InterpolatedXString: (node) => interpolatedOf(node, 'subshell'),
  InterpolatedRegularExpression: (node) => interpolatedOf(node, 'regex'),
  InterpolatedMatchLastLine: (node) => interpolatedOf(node, 'regex'),
  EmbeddedStatements: (node) => withStatements(node.as('interpolation'), node.optionalChild()),
  EmbeddedVariable: (node) => node.as('interpolation').holding([node.child()]),
} satisfies Shapes;
