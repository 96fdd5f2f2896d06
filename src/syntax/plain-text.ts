/** The words that may yet be names, in a string that is not seen to be a name or to be evaluated. */
import { countLeading } from '../collections.js';
import { noteCallsInText } from './generated-names.js';
import { Flag } from './mentions.js';
import { wordSet } from './names.js';
import { NO_CHILDREN, type SyntaxNode } from './node.js';
import { isTrusted } from './trust.js';
import type { Walk } from './walk.js';

/** `"user.fullName"`, `"users#showAll"` and `"addPage,dropPage"` name things; a sentence does not. */
const NAME_LIST = /^[:@]?[\p{L}_][\p{L}\p{N}_?!=]*(?:(?:[.#|]|::|, ?)[:@]?[\p{L}_][\p{L}\p{N}_?!=]*)+$/u;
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
/** A `def` that starts a statement, up to the end of its name. */
const DEFINITIONS = /(?:^|;|\\n)[ \t]*def +(?:self\.)?([\p{L}_][\p{L}\p{N}_]*[?!]?)(?=$|[ \t\r(;=\\])/gmu;
const LISTS = wordSet('argument_list array pair element_reference right_assignment_list');

const STATEMENT_OPENERS = '\n;{(=';
/** A word after so many is taken to start a line. */
const MOST_BLANKS = 40;

function isPlainlyCall(text: string, start: number, end: number): boolean {
  return text[start - 1] === '.' || text[end] === '(';
}

/** Should the string be evaluated, a word is likely code if it starts a line, follows a dot or an `@`, or is made of several. */
function looksLikeCall(walk: Walk, content: SyntaxNode, start: number, end: number): boolean {
  const { text } = walk;
  // The blanked body of an inner heredoc.
  if (text[start] === ' ') return false;
  if (isPlainlyCall(text, start, end)) return true;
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

export function isSpoken(walk: Walk, node: SyntaxNode): boolean {
  const list = (node.type === 'heredoc_body' ? node.parent : node)?.parent;
  const method = list?.type === 'argument_list' ? list.parent?.child('method') : undefined;
  return method !== undefined && (SPEAKERS.has(walk.textOf(method)) || isAssertionMessage(walk, method, node));
}

/** `File.write("boot.rb", "…")` and `"boot.rb" => "…"`. Either string may be the near end of a longer expression. */
function followsRubyFile(walk: Walk, literal: SyntaxNode): boolean {
  let item = literal;
  while (item.parent?.start === item.start && !LISTS.has(item.parent.type)) item = item.parent;
  const items = item.parent && LISTS.has(item.parent.type) ? item.parent.children : NO_CHILDREN;
  const index = countLeading(items, ({ start }) => start < item.start);
  let path = index > 0 ? items[index - 1] : undefined;
  while (path && path.type !== 'string' && path.children.at(-1)?.end === path.end) path = path.children.at(-1);
  const ending = path?.type === 'string' ? path.children.at(-1) : undefined;
  return ending?.type === 'string_content' && walk.text.endsWith('.rb', ending.end);
}

/** Such a text may be written to a file and loaded, or given to another process. */
function readsLikeProgram(walk: Walk, node: SyntaxNode, text: string): boolean {
  if (!text.includes('.') && !text.includes('(')) return false;
  const isHeredoc = node.type === 'heredoc_body';
  if (followsRubyFile(walk, (isHeredoc && node.parent) || node)) return text.includes(' ') || text.includes('(');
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

/** A generator's `code << "  def setUp\n"` overrides a method, should the text be evaluated. */
export function mentionDefinitions(walk: Walk, content: SyntaxNode): void {
  for (const { index, 0: head, 1: name = '' } of walk.textOf(content).matchAll(DEFINITIONS)) {
    const end = content.start + index + head.length;
    const start = end - name.length;
    if (!isTrusted(walk.facts, { start })) walk.mention('text', { start, end }, Flag.Defined);
  }
}

/** `whole` is the text of the contents, without what is interpolated between them. */
export function mentionPlainText(walk: Walk, node: SyntaxNode, contents: readonly SyntaxNode[], whole: string): void {
  noteCallsInText(walk, node);
  const isData = isSplit(walk, node) || NAME_LIST.test(whole.trim()) || /^(---|\s*[{[]\s*\\?")/.test(whole);
  const mayBeScript = !isData && !isSpoken(walk, node) && !node.children.some(({ type }) => type === 'interpolation');
  const isProgram = !isData && readsLikeProgram(walk, node, whole);
  for (const content of contents) {
    const text = walk.textOf(content);
    if (isProgram) walk.mentionWords('code', content, (start, end) => isPlainlyCall(walk.text, start, end));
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
