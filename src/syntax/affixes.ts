/**
 * The words with which the code around a `send` may cut its name out of a longer one.
 *
 *     send(name.to_s.delete_suffix("_twice"))
 */
import { plainContent } from './method-names.js';
import { NAME_PART, wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import { regexSource, wordsOfRegexp } from './regexp-words.js';
import type { Walk } from './walk.js';

const CUTTERS = wordSet(`sub sub! gsub gsub! chomp chomp! chop chop! delete delete_prefix delete_prefix! delete_suffix
  delete_suffix! remove slice slice! split partition rpartition match scan last_match captures`);
const TESTS = wordSet('start_with? starts_with? end_with? ends_with?');
const METHODS = wordSet('method singleton_method');
const BLOCKS = wordSet('block do_block');
const BODIES = wordSet('program class module singleton_class');
const MATCH_VARIABLE = /^\$[1-9~'`+]$/;
const SIGNS = /(?<=\\)\?|(?<!\(\?<?)!|(?<=\[[!=]*)\?/g;
/** What stands for any run of letters. */
const WILDCARD = /(?:(?<!\\)\.|\\[wS]|\[(?:\\.|[^\]\\])*\])[*+]\??/g;
/** A letter to `wordsOfRegexp`, which no name has. */
const HOLE = '\uffff';
/** Letters, anchors, groups and signs: nothing that a name cannot have. */
const FOR_NAMES = /^(?:[\w\uffff^$|()?!]|(?<=\?)(?::|<\w+>)|\\[?b]|\[[!?=]+\])+$/;
const ONE_END = /^\^[^$]+$|^[^^]+\$$/;

function isJoined(word: string): boolean {
  return word[0] === '_' || word.endsWith('_');
}

/** `/^quick(\w+)/` and `/^quick/` may take `quick` off a name. `/quick start (\d+)/` does not. */
export function affixesOfRegexp(source: string): string[] {
  const shape = source.replace(WILDCARD, HOLE);
  const isForNames = FOR_NAMES.test(shape);
  return [...wordsOfRegexp(shape)].flatMap((word) => {
    const isGlued = isForNames && (word.includes(HOLE) || ONE_END.test(shape));
    return word.split(HOLE).filter((part) => part !== '' && (isGlued || isJoined(part)));
  });
}

function isCutAt(walk: Walk, string: SyntaxNode): boolean {
  const method = string.parent?.type === 'argument_list' ? string.parent.parent?.child('method') : undefined;
  const name = method ? walk.textOf(method) : '';
  return CUTTERS.has(name) || TESTS.has(name);
}

/** The method, or else the nearest block, or else the statement. */
function codeAround(node: SyntaxNode): SyntaxNode {
  let [top, block]: [SyntaxNode, SyntaxNode | undefined] = [node, undefined];
  for (; top.parent && !BODIES.has(top.parent.type); top = top.parent) {
    if (METHODS.has(top.type)) return top;
    if (BLOCKS.has(top.type)) block ??= top.parent;
  }
  return METHODS.has(top.type) ? top : (block ?? top);
}

function cuts(walk: Walk, node: SyntaxNode): boolean {
  const { type, field, parent } = node;
  if (type === 'range') return parent?.type === 'element_reference';
  if (type === 'global_variable') return MATCH_VARIABLE.test(walk.textOf(node));
  return type === 'regex' || (field === 'method' && CUTTERS.has(walk.textOf(node)));
}

/** Undefined where nothing is cut. */
export function affixesAround(walk: Walk, send: SyntaxNode): string[] | undefined {
  const nodes = codeAround(send).descendants();
  // It may leave the cutting to another method.
  if (walk.method?.name !== 'method_missing' && !nodes.some((node) => cuts(walk, node))) return undefined;
  const affixes = nodes.flatMap((node) => {
    if (node.type === 'regex')
      return [...affixesOfRegexp(regexSource(walk, node)), ...(walk.textOf(node).match(SIGNS) ?? [])];
    const content = node.type === 'string' ? plainContent(node) : undefined;
    const text = content ? walk.textOf(content) : '';
    return text && NAME_PART.test(text) && (isJoined(text) || isCutAt(walk, node)) ? text : [];
  });
  return [...new Set(affixes)];
}
