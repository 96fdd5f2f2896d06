/** Symbols and strings: as data, as code, and as text that may be either. */

import { ANYTHING, linkComputed, markComputedUse, noteIfComputed, patternOf, sourcesOf } from './computed-names.js';
import { generatesMethods, mayDefine, noteNamesInCode } from './generated-names.js';
import { Flag } from './mentions.js';
import { plainContent, type WrittenName, writtenName } from './method-names.js';
import { respellAppend, respellCommentsInHeredoc, respellInnerHeredoc } from './misreads.js';
import { wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import { isSpoken, mentionDefinitions, mentionPlainText } from './plain-text.js';
import { noteRegexp } from './regexp-words.js';
import { piecesOfCode } from './spliced-code.js';
import { isTrusted } from './trust.js';
import { Row } from './value-rows.js';
import {
  BOOLEAN,
  FLOAT,
  IMPLICIT,
  INTEGER,
  NIL,
  REGEXP,
  SELF,
  STRING,
  SYMBOL,
  UNKNOWN,
  type ValueId,
} from './values.js';
import type { Visitors, Walk } from './walk.js';

const TEXTS = wordSet('string heredoc_body');
/** Code that is read from one of these is not a string of the project's. */
const FROM_OUTSIDE = /^(File|IO|ARGV|ARGF|ENV|STDIN|\$stdin|gets|Readline)\b/;

/** `README.md` and `docs/*.{md,rdoc}` */
const DOCUMENT_PATH = /^\S*\.(?:\{[\w,]*)?(?:md|markdown|mkd|rdoc)(?:[\w,]*\})?$/;
/** Their last characters, which spare most strings that test. */
const DOCUMENT_ENDS = 'dnc}';

function contentsOf(node: SyntaxNode): SyntaxNode[] {
  return node.children.filter((part) => part.type.endsWith('_content'));
}

/** `class_eval "#{name} = 1"` and `eval "class #{name}; end"` */
function noteGeneratedConstant(walk: Walk, { start, end }: SyntaxNode): void {
  const before = walk.text.slice(Math.max(0, start - 80), start);
  const [, keyword, opening, head] = /(?:(\bclass |\bmodule )|(["\n;(]))[ \t]*([A-Z]\w*)?$/.exec(before) ?? [];
  const [, tail = '', assigns] = /^(\w*)([ \t]*(?:\|\|)?=(?![=~>]))?/.exec(walk.text.slice(end, end + 80)) ?? [];
  if (!keyword && !(assigns && opening)) return;
  walk.facts.computedConstants.push({
    scope: walk.scope,
    owner: SELF,
    pattern: patternOf([head ?? '', ANYTHING, tail]),
  });
}

/** Each word of an evaluated string may be a call, and each word that touches an interpolation is a computed name. */
function visitCode(walk: Walk, node: SyntaxNode): void {
  for (const part of node.children) {
    if (part.type === 'interpolation') noteGeneratedConstant(walk, part);
    else if (part.type.endsWith('_content')) walk.mentionWords('code', part);
  }
  noteNamesInCode(walk, node);
}

/** `File.read(path)[/…/]`, where more is done with the text than to read it. */
function isExcerpt(read: SyntaxNode): boolean {
  return (read.child('receiver') ?? read.child('object'))?.type === 'call';
}

/** `node` is handed to `eval` or to a template engine. */
export function markEvaluated(
  walk: Walk,
  node: SyntaxNode,
  unseen: 'dynamicEval' | 'possibleEval' = 'dynamicEval',
): void {
  if (isTrusted(walk.facts, node)) return;
  for (const source of sourcesOf(walk, node)) {
    const isRead = FROM_OUTSIDE.test(walk.text.slice(source.start, source.start + 10));
    const place = { start: node.start, end: node.end };
    if (isRead && isExcerpt(source)) walk.facts.excerptEval ??= place;
    if (isRead) continue;
    const { pieces, isSpliced } = piecesOfCode(walk, source);
    const written = source.descendants().filter((inner) => TEXTS.has(inner.type));
    if (written.length === 0) walk.facts[unseen] ??= place;
    else if (isSpliced && unseen === 'dynamicEval') walk.facts.splicedEval ??= place;
    for (const text of [...written, ...pieces.filter(({ type }) => TEXTS.has(type))]) {
      if (!walk.claimed.has(text)) visitCode(walk, text);
      walk.claimed.add(text);
    }
  }
}

/** Of `"#{root}/examples/*.md"` only the end is known. */
function noteDocumentPath(walk: Walk, node: SyntaxNode): void {
  const last = node.children.at(-1);
  const tail = last?.type === 'string_content' ? walk.textOf(last) : '';
  if (!DOCUMENT_PATH.test(tail)) return;
  const glob = node.children.length > 1 && tail[0] !== '/' ? `*${tail}` : tail.replace(/^(?:\.{0,2}\/)+/, '');
  walk.facts.documentPaths ??= [];
  walk.facts.documentPaths.push(`**/${glob[0] === '.' ? '*' : ''}${glob}`);
}

function isMacroArgument(node: SyntaxNode): boolean {
  const call = node.parent?.type === 'argument_list' ? node.parent.parent : undefined;
  return call?.type === 'call' && !call.child('receiver');
}

/** `&:name`, `&"name".to_sym` and `:name.to_proc` */
function becomesBlock(walk: Walk, node: SyntaxNode): boolean {
  const { parent } = node;
  const method = node.field === 'receiver' ? parent?.child('method') : undefined;
  if (!parent || !method) return parent?.type === 'block_argument';
  const name = walk.textOf(method);
  return name === 'to_proc' || (/^(to_sym|intern)$/.test(name) && becomesBlock(walk, parent));
}

function visitPlainText(walk: Walk, node: SyntaxNode): void {
  const contents = contentsOf(node);
  let whole = '';
  for (const content of contents) whole += walk.textOf(content);
  if (DOCUMENT_ENDS.includes(whole[whole.length - 1] as string)) noteDocumentPath(walk, node);
  const tag = node.type === 'heredoc_body' && node.parent ? walk.textOf(node.parent) : '';
  const isCode = /RUBY|EVAL/.test(tag) || whole.includes('#{');
  const mayHaveDefinitions = !isCode && mayDefine(walk.textOf(node)) && !isSpoken(walk, node);
  if (isCode || (mayHaveDefinitions && generatesMethods(walk, node))) {
    visitCode(walk, node);
  } else {
    mentionPlainText(walk, node, contents, whole);
    if (mayHaveDefinitions) for (const content of contents) mentionDefinitions(walk, content);
  }
}

function mentionLiteral(walk: Walk, node: SyntaxNode, written: WrittenName, value: ValueId): void {
  const flags = (written.writer ? Flag.Writer : 0) | (written.variable ? Flag.Variable : 0);
  if (becomesBlock(walk, node)) walk.mention('sent', written, flags, UNKNOWN, 'to_proc');
  else if (isMacroArgument(node)) walk.mention('data', written, flags | Flag.MacroArgument, SELF, value);
  else walk.mention('data', written, flags, IMPLICIT, value);
}

function visitText(walk: Walk, node: SyntaxNode): ValueId {
  if (node.type === 'heredoc_body') respellCommentsInHeredoc(walk, node);
  const interpolated = !plainContent(node) && node.children.some((part) => part.type === 'interpolation');
  const isSymbol = node.type.endsWith('symbol');
  const written = writtenName(walk, node);
  let value = isSymbol ? SYMBOL : STRING;
  if (written) value = walk.values.add(Row.Name, written.name, [], Number(isSymbol));
  if (!walk.claimed.has(node)) {
    if (written) mentionLiteral(walk, node, written, value);
    else visitPlainText(walk, node);
    if (interpolated && becomesBlock(walk, node)) markComputedUse(walk, node, 'send');
    else if (interpolated) noteIfComputed(walk, node);
  }
  if (!interpolated) return value;
  const parts: ValueId[] = [];
  for (const part of node.children) if (part.type === 'interpolation') parts.push(walk.visitSequence(part.children));
  return linkComputed(walk, node, walk.values.add(Row.Text, 0, parts, Number(isSymbol)));
}

function visitRegex(walk: Walk, node: SyntaxNode): ValueId {
  for (const part of node.children) if (part.type === 'interpolation') walk.visitChildren(part);
  noteRegexp(walk, node);
  return REGEXP;
}

function visitHeredoc(walk: Walk, node: SyntaxNode): ValueId {
  const isRead = !respellAppend(walk, node) && !respellInnerHeredoc(walk, node) && node.children.length > 0;
  return isRead ? walk.visitSequence(node.children) : STRING;
}

export const LITERAL_VISITORS: Visitors = {
  string: visitText,
  subshell: visitText,
  heredoc_body: visitText,
  bare_string: visitText,
  bare_symbol: visitText,
  simple_symbol: visitText,
  delimited_symbol: visitText,
  hash_key_symbol: visitText,
  heredoc_beginning: visitHeredoc,
  regex: visitRegex,
  chained_string: (walk, node) =>
    walk.values.add(
      Row.Text,
      0,
      node.children.map((part) => walk.visit(part)),
    ),
  character: () => STRING,
  integer: () => INTEGER,
  float: () => FLOAT,
  true: () => BOOLEAN,
  false: () => BOOLEAN,
  nil: () => NIL,
};
