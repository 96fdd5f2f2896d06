/** Symbols and strings: as data, as code, and as text that may be either. */

import { ANYTHING, linkComputed, markComputedUse, noteIfComputed, patternOf, sourcesOf } from './computed-names.js';
import { generatesMethods, noteCallsInText, noteNamesInCode } from './generated-names.js';
import { Flag } from './mentions.js';
import { plainContent, type WrittenName, writtenName } from './method-names.js';
import { respellAppend, respellCommentsInHeredoc, respellInnerHeredoc } from './misreads.js';
import { wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import { piecesOfCode } from './spliced-code.js';
import { isTrusted } from './trust.js';
import { Row } from './value-table.js';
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
/** `"user.fullName"`, `"users#showAll"` and `"addPage,dropPage"` name things; a sentence does not. */
const NAME_LIST = /^[:@]?[\p{L}_][\p{L}\p{N}_?!=]*(?:(?:[.#|]|::|, ?)[:@]?[\p{L}_][\p{L}\p{N}_?!=]*)+$/u;
/** Code that is read from one of these is not a string of the project's. */
const FROM_OUTSIDE = /^(File|IO|ARGV|ARGF|ENV|STDIN|\$stdin|gets|Readline)\b/;

/** Calls whose strings are meant for people. */
const SPEAKERS = wordSet(
  'p puts print printf warn raise fail abort it describe context test desc debug info error fatal log trace',
);
/** A line of YAML that holds one word, or a command with a few arguments: `- loadData`, `on: goUp`, `Turn 90`. */
const SCRIPT_LINES = [
  /^[ \t]*(?:- +)?(?:\w+: +)?[:@]?[\p{L}_][\p{L}\p{N}_]*[?!:]?(?:[ \t,]+-?[\d.]+)*[ \t]*$/gmu,
  /^[ \t]*(?:- +)?\p{L}+\p{Lu}[\p{L}\p{N}_]*[?!:]?(?:[ \t]+\S+){1,2}(?<![.!:])[ \t]*$/gmu,
];
/** `{firstName}`, `{{ user.firstName }}`, `$firstName` and `%firstName%` */
const PLACEHOLDERS = /\{ ?[\p{L}_][\p{L}\p{N}_.?]* ?\}|\$[\p{L}_][\p{L}\p{N}_]+|%[\p{L}_][\p{L}\p{N}_]+%/gu;

/** `--dryRun`, `--[no-]dry-run FILE`, and a `dry-run` that is the whole string. */
const DASHED = /(?<=(?:^|[\s,|])--(?:\[no-\])?)[A-Za-z][\w-]*|^[A-Za-z]\w*(?:-\w+)+$/g;

/** A line that only Ruby has: `require "shop"`, `cart = Shop::Cart.new`, `Shop.configure do`. */
const RUBY_LINE =
  /^[ \t]*(?:require(?:_relative)? ["']|(?:[$@]?\w+ = )?(?:::)?[A-Z][\w:]*\.[a-z_]\w*[?!]?(?:$|[.(]| do\b))/m;
/** `File.write("boot.rb", "…")` and `"boot.rb" => "…"` */
const AFTER_RUBY_FILE = /\.rb["']\s*(?:,|=>)\s*$/;

const STATEMENT_OPENERS = '\n;{(=';
/** A word after so many is taken to start a line. */
const MOST_BLANKS = 40;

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

/** `node` is handed to `eval` or to a template engine. */
export function markEvaluated(
  walk: Walk,
  node: SyntaxNode,
  unseen: 'dynamicEval' | 'possibleEval' = 'dynamicEval',
): void {
  if (isTrusted(walk.facts, node)) return;
  for (const source of sourcesOf(walk, node)) {
    const isRead = FROM_OUTSIDE.test(walk.text.slice(source.start, source.start + 10));
    if (isRead) continue;
    const place = { start: node.start, end: node.end };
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

/** Should the string be evaluated, a word is likely code if it starts a line, follows a dot or an `@`, or is made of several. */
function looksLikeCall(walk: Walk, content: SyntaxNode, start: number, end: number): boolean {
  const { text } = walk;
  // The blanked body of an inner heredoc.
  if (text[start] === ' ') return false;
  if (text[start - 1] === '.' || text[end] === '(') return true;
  if (text[start - 1] === '@') return !/\w/.test(text[start - 2] ?? '');
  const limit = Math.max(content.start, start - MOST_BLANKS);
  let at = start - 1;
  while (at >= limit && (text[at] === ' ' || text[at] === '\t')) at--;
  if (at < limit || STATEMENT_OPENERS.includes(text[at] as string)) return true;
  const word = text.slice(start, end);
  const isInPath = text[start - 1] === '/' || text[end] === '/';
  return (
    (at > limit && text.startsWith('\\n', at - 1)) || /.\p{Lu}/u.test(word) || (!isInPath && word.includes('_', 1))
  );
}

function isMacroArgument(node: SyntaxNode): boolean {
  const call = node.parent?.type === 'argument_list' ? node.parent.parent : undefined;
  return call?.type === 'call' && !call.child('receiver');
}

function isSplit(walk: Walk, node: SyntaxNode): boolean {
  const literal = node.type === 'heredoc_body' ? node.parent : node;
  const method = literal?.field === 'receiver' ? literal.parent?.child('method') : undefined;
  return method !== undefined && /^(split|lines|each_line|scan)$/.test(walk.textOf(method));
}

/** The last argument of an assertion, but for one that expects a text. */
function isAssertionMessage(walk: Walk, method: SyntaxNode, node: SyntaxNode): boolean {
  const given = node.parent?.children ?? [];
  return given.length > 1 && given.at(-1) === node && /^(assert|refute)/.test(walk.textOf(method));
}

function isSpoken(walk: Walk, node: SyntaxNode): boolean {
  const list = (node.type === 'heredoc_body' ? node.parent : node)?.parent;
  const method = list?.type === 'argument_list' ? list.parent?.child('method') : undefined;
  return method !== undefined && (SPEAKERS.has(walk.textOf(method)) || isAssertionMessage(walk, method, node));
}

/** Such a text may be written to a file and loaded, or given to another process. */
function readsLikeProgram(walk: Walk, node: SyntaxNode, text: string): boolean {
  if (!text.includes('.')) return false;
  const isHeredoc = node.type === 'heredoc_body';
  const { start } = (isHeredoc && node.parent) || node;
  if (AFTER_RUBY_FILE.test(walk.text.slice(Math.max(0, start - MOST_BLANKS), start)))
    return text.includes(' ') || text.includes('(');
  return isHeredoc && RUBY_LINE.test(text) && !isSpoken(walk, node);
}

/** The program may pick out such parts of a string and send their words. */
function mentionCommands(walk: Walk, content: SyntaxNode, text: string, patterns: readonly RegExp[]): void {
  for (const pattern of patterns) {
    pattern.lastIndex = 0;
    for (let line = pattern.exec(text); line; line = pattern.exec(text)) {
      const range = { start: content.start + line.index, end: content.start + pattern.lastIndex };
      walk.guardedBy(Flag.Command, () => walk.mentionWords('text', range));
    }
  }
}

/** The program may take the dashes off, or make underscores of them, and send what is left. */
function mentionDashed(walk: Walk, content: SyntaxNode, text: string): void {
  for (const { index, 0: word } of text.matchAll(DASHED)) {
    const start = content.start + index;
    if (!isTrusted(walk.facts, { start })) walk.mention('text', { start, end: start + word.length }, Flag.Dashed);
  }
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
  const tag = node.type === 'heredoc_body' && node.parent ? walk.textOf(node.parent) : '';
  if (/RUBY|EVAL/.test(tag) || whole.includes('#{') || (generatesMethods(walk, node) && !isSpoken(walk, node))) {
    visitCode(walk, node);
    return;
  }
  noteCallsInText(walk, node);
  const isData = isSplit(walk, node) || NAME_LIST.test(whole.trim()) || /^(---|\s*[{[]\s*\\?")/.test(whole);
  const mayBeScript = !isData && !isSpoken(walk, node) && !node.children.some(({ type }) => type === 'interpolation');
  const isProgram = !isData && readsLikeProgram(walk, node, whole);
  for (const content of contents) {
    const text = walk.textOf(content);
    if (isProgram) walk.mentionWords('code', content, (start) => walk.text[start - 1] === '.');
    if (mayBeScript && !whole.includes('<%')) mentionCommands(walk, content, text, SCRIPT_LINES);
    if (mayBeScript && text.includes('-')) mentionDashed(walk, content, text);
    if (!isData && /[{$%]/.test(text)) mentionCommands(walk, content, text, [PLACEHOLDERS]);
    if (isData) walk.mentionWords('data', content);
    else if (whole.includes('<%')) mentionTemplateTags(walk, content, text);
    else walk.mentionWords('text', content, (start, end) => looksLikeCall(walk, content, start, end));
  }
}

/** A tag may open or close in another piece of the string. */
function mentionTemplateTags(walk: Walk, content: SyntaxNode, text: string): void {
  for (const { index, 0: tag } of text.matchAll(/^(?:(?!<%).)*?%>|<%.*?(?:%>|$)/gs)) {
    walk.mentionWords('code', { start: content.start + index, end: content.start + index + tag.length });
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
