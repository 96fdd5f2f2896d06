/** The text of strings, symbols and regular expressions, for a rename that must find constants and paths in them. */
import type { Range } from '../finding.js';
import { isLoader, loadLoop } from './loads.js';
import { escapeRegExp } from './names.js';
import { plainText, type QueryNode } from './query-node.js';

export type Query = (source: string) => Record<string, QueryNode>[];

/** One run of text, without quotes or interpolations. */
export interface LiteralText extends Range {
  readonly text: string;
  readonly kind: 'string' | 'symbol' | 'regexp';
  /** There is nothing else in the literal. */
  readonly isWhole: boolean;
  /** What follows is not written out: an interpolation, or the last argument of `File.join`. */
  readonly isContinued: boolean;
  /** Something that is not written out stands in front of it: `"#{dir}/basket"`, `File.join(DIR, "basket")`. */
  readonly isTail: boolean;
  /** It is somewhere in the arguments of a `require` or its kin. */
  readonly isLoaded: boolean;
  /** It is one of a list, each of which is joined to `__dir__` and loaded. */
  readonly isFromHere: boolean;
  /** The name of the call that has the literal as an argument. */
  readonly taker?: QueryNode;
  /** The plain strings in front of it in `File.join`. */
  readonly joinedTo: readonly string[];
}

/** A word of a literal, with the path of constants that leads to it. */
export interface ConstantWord extends Range {
  /** `Shop::Basket` of `"Shop::Basket::Item"` */
  readonly path: string;
  /** `whole`: the literal is a path of constants. `tag`: of YAML. `code`: it reads like a reference. */
  readonly shape: 'whole' | 'tag' | 'code' | 'prose';
}

/** A segment of a path in a literal. */
export interface PathWord extends Range {
  /** The path up to the segment. */
  readonly before: string;
  /** The rest of it: nothing, `.rb` or `/item`. */
  readonly after: string;
}

const TEXTS = '[(string_content) (heredoc_content) (simple_symbol) (hash_key_symbol)] @text';
const DEFINITIONS = '[(class name: (_) @name) (module name: (_) @name) (assignment left: (_) @name)] @statement';
const BODIES = new Set(['program', 'body_statement', 'then', 'else', 'begin', 'block_body']);
const WORD = String.raw`[\p{L}\p{N}_]`;
const CONSTANT_PATH = new RegExp(String.raw`^(::)?\p{Lu}${WORD}*(::\p{Lu}${WORD}*)*(::)?$`, 'u');

function isLoaded(node: QueryNode): boolean {
  const list = node.closest('argument_list');
  return list !== undefined && (isLoader(list.parent) || isLoaded(list));
}

/** The arguments of a call, with those of a `*%w[…]` in its place. */
function spread(list: QueryNode): QueryNode[] {
  return list.children.flatMap((one) =>
    one.type === 'splat_argument' && one.children[0]?.type.endsWith('array') ? one.children[0].children : one,
  );
}

function literalOf(node: QueryNode): LiteralText {
  const isSymbol = node.type.endsWith('symbol');
  const literal = isSymbol ? node : (node.parent ?? node);
  const parts = isSymbol ? [node] : literal.children;
  const { parent } = literal;
  const isAdded = parent?.type === 'binary' && /^[+%]$/.test(parent.child('operator')?.text ?? '');
  const isElement = parent?.type.endsWith('array') === true;
  const holder = isAdded ? parent : isElement && parent.parent?.type === 'splat_argument' ? parent.parent : literal;
  const list = holder.parent?.type === 'argument_list' ? holder.parent : undefined;
  const loop = isElement ? loadLoop(parent.parent) : undefined;
  const taker = (loop?.load ?? list?.parent)?.child('method');
  const joined = list && taker?.text === 'join' ? spread(list) : [];
  const front = joined.filter(({ end }) => end <= literal.start);
  const [next, ...rest] = joined.filter(({ start }) => start >= literal.end);
  const sigil = node.type === 'simple_symbol' ? 1 : 0;
  const isContinued =
    parts.some(({ type, start }) => type === 'interpolation' && start === node.end) ||
    (isAdded && literal.field === 'left' && parts.length === 1) ||
    (next !== undefined && rest.length === 0 && plainText(next) === undefined);
  const isOfThisFile = ({ text }: QueryNode): boolean => /__dir__|__FILE__/.test(text);
  const bases = [
    ...parts.filter(({ type, end }) => type === 'interpolation' && end === node.start),
    ...front.filter((one) => plainText(one) === undefined),
    ...(isAdded && literal.field === 'right' ? parent.children.slice(0, 1) : []),
    ...(taker?.text === 'expand_path' ? (list?.children.filter(({ start }) => start >= literal.end) ?? []) : []),
    ...(taker?.text === 'join' && list?.parent?.child('receiver')?.text !== 'File' ? [taker] : []),
  ];
  return {
    start: node.start + sigil,
    end: node.end,
    text: node.text.slice(sigil),
    kind: literal.type === 'regex' ? 'regexp' : literal.type.endsWith('symbol') ? 'symbol' : 'string',
    isWhole: parts.length === 1,
    // The list of such a loop has all that may follow.
    isContinued: isContinued && !loadLoop(literal.closest('block', 'do_block')?.parent),
    isTail: bases.some((base) => !isOfThisFile(base)),
    isLoaded: loop !== undefined || isLoaded(literal),
    isFromHere: loop?.isFromHere === true,
    taker,
    joinedTo: loop ? [loop.folder] : front.flatMap((one) => plainText(one) ?? []),
  };
}

export function literalTexts(query: Query): LiteralText[] {
  return query(TEXTS).map(({ text }) => literalOf(text as QueryNode));
}

export function constantWordsIn({ text, start }: LiteralText, name: string): ConstantWord[] {
  const words = new RegExp(String.raw`(?<!${WORD})(?:::)?(?:\p{Lu}${WORD}*::)*${escapeRegExp(name)}(?!${WORD})`, 'gu');
  return Array.from(text.matchAll(words), ({ 0: path, index }) => {
    const end = index + path.length;
    const [before, after] = [text.slice(Math.max(0, index - 40), index), text.slice(end, end + 2)];
    const isCode = /^(\.[a-z_]|::|\[)/.test(after) || /\b(class \S+ <|include|extend|prepend|rescue) $/.test(before);
    const shape = CONSTANT_PATH.test(text)
      ? 'whole'
      : /!ruby\/\S+ ?'?$/.test(before)
        ? 'tag'
        : isCode
          ? 'code'
          : 'prose';
    return { start: start + end - name.length, end: start + end, path, shape };
  });
}

export function pathWordsIn({ text, start }: Pick<LiteralText, 'text' | 'start'>, segment: string): PathWord[] {
  const words = new RegExp(String.raw`(?<=(?:^|\s)(\S*/)?)${escapeRegExp(segment)}(?=(\.rb|/\S*)?(?:\s|$))`, 'g');
  return Array.from(text.matchAll(words), ({ 1: before = '', 2: after = '', index }) => ({
    start: start + index,
    end: start + index + segment.length,
    before,
    after,
  }));
}

/** The statement that defines the constant whose name ends at an offset, if another can follow it. */
export function definitionEndingAt(query: Query, end: number): { statement: Range; path: string } | undefined {
  const { name, statement } = query(DEFINITIONS).find((match) => match.name?.end === end) ?? {};
  return name && statement && BODIES.has(statement.parent?.type ?? '') ? { statement, path: name.text } : undefined;
}

/** The call that has an offset among its arguments, if it is a statement. */
export function callAround(query: Query, offset: number): Range | undefined {
  return query('(call arguments: (_)) @call')
    .map(({ call }) => call as QueryNode)
    .findLast(({ start, end, parent }) => start < offset && offset < end && BODIES.has(parent?.type ?? ''));
}

/** `File.basename(__FILE__)` and `__FILE__.sub(…)`, which give other text once the file has another name. */
export function ownNameReads(query: Query): Range[] {
  return query('((identifier) @file (#eq? @file "__FILE__"))')
    .map(({ file }) => file as QueryNode)
    .filter(({ parent, field }) => {
      if (field === 'receiver') return /^(g?sub|chomp|delete_suffix)$/.test(parent?.child('method')?.text ?? '');
      const call = parent?.type === 'argument_list' ? parent.parent : undefined;
      // With a second argument the ending is cut off. Without, it is mostly compared with `$0`, or shown.
      return call?.child('method')?.text === 'basename' && parent?.children.length === 2;
    });
}
