/** The patterns and strings against which code tests the names of methods. */
import { covers } from '../text/ranges.js';
import { sourcesOf } from './computed-names.js';
import { plainContent } from './method-names.js';
import { escapeRegExp, NAME_PART, wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import { regexSource } from './regexp-words.js';
import type { Walk } from './walk.js';

const TEXT_TESTS = wordSet(`start_with? starts_with? end_with? ends_with? delete_prefix delete_suffix include? index
  sub gsub match match? grep grep_v split partition [] slice`);
const REJECTERS = wordSet('reject reject! delete_if grep_v');

/** Whether a string is something that a name is tested against, as in `name[0, 5] == "rule_"`. */
function stringFilter(walk: Walk, node: SyntaxNode): string | undefined {
  const content = node.type === 'string' ? plainContent(node) : undefined;
  const text = content ? walk.textOf(content) : '';
  if (!NAME_PART.test(text) || !/[\p{L}_]/u.test(text)) return undefined;
  const method = node.parent?.type === 'argument_list' ? node.parent.parent?.child('method') : undefined;
  const test = method ? walk.textOf(method) : '';
  if (/^(start|delete_prefix)/.test(test)) return `^${escapeRegExp(text)}`;
  if (/^(end|delete_suffix)/.test(test)) return `${escapeRegExp(text)}$`;
  if (TEXT_TESTS.has(test)) return escapeRegExp(text);
  return method ? undefined : `^${escapeRegExp(text)}|${escapeRegExp(text)}$`;
}

/** Whether the names that pass a test are the ones that the code goes on with, as in `select`, and not in `reject`. */
function keepsMatches(walk: Walk, test: SyntaxNode, top: SyntaxNode): boolean {
  const leaves = (branch: SyntaxNode | undefined): boolean =>
    branch !== undefined &&
    /^(next|return|super|raise|break)\b/.test(
      walk.textOf(branch.children[0] && /^(then|else)$/.test(branch.type) ? branch.children[0] : branch),
    );
  let keeps = true;
  for (let node = test; node !== top && node.parent; node = node.parent) {
    const { parent } = node;
    const operator = parent.child('operator')?.type ?? '';
    if (/^(!|not|!~|!=)$/.test(operator) || (node.field !== 'receiver' && REJECTERS.has(methodOf(walk, parent))))
      keeps = !keeps;
    if (node.field !== 'condition') continue;
    const [taken, other] = [parent.child('consequence') ?? parent.child('body'), parent.child('alternative')];
    if (other && !leaves(other) && !leaves(taken)) return false;
    return (keeps !== parent.type.startsWith('unless')) !== leaves(taken);
  }
  return keeps;
}

export function testsIn(walk: Walk, node: SyntaxNode): { readonly source: string; readonly at: SyntaxNode }[] {
  return node.descendants().flatMap((at) => {
    const [given = at, other] = at.field === 'left' ? [at] : sourcesOf(walk, at);
    const isKeptApart = !other && !covers(node, given);
    const isRegex = given.type === 'regex' && (given === at || isKeptApart);
    const source = isRegex ? regexSource(walk, given) : stringFilter(walk, at);
    return source === undefined ? [] : { source, at };
  });
}

/** Tests that only throw names out leave all the others in sight, and so are no filters. */
export function filtersIn(walk: Walk, node: SyntaxNode): string[] {
  const tests = testsIn(walk, node);
  return tests.some(({ at }) => keepsMatches(walk, at, node)) ? tests.map(({ source }) => source) : [];
}

export function methodOf(walk: Walk, call: SyntaxNode | undefined): string {
  const method = call?.child('method');
  return method ? walk.textOf(method) : '';
}
