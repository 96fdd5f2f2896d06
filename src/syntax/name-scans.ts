/** Code that looks at names as text: listings of methods and of instance variables, and `method_missing`. */
import type { Range } from '../finding.js';
import { type NameScan, SELF, sent, type Value } from './facts.js';
import { plainContent } from './method-names.js';
import { escapeRegExp, NAME_PART, wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import type { Send } from './send.js';
import type { Walk } from './walk.js';

const OBJECT_LISTINGS = wordSet('methods public_methods private_methods protected_methods singleton_methods');
const CLASS_LISTINGS = wordSet(
  'instance_methods public_instance_methods private_instance_methods protected_instance_methods',
);
const TEXT_TESTS = wordSet(`start_with? starts_with? end_with? ends_with? delete_prefix delete_suffix include? index
  sub gsub match match? grep grep_v split partition [] slice`);
const BODIES = wordSet('method singleton_method program class module singleton_class');
/** What can be asked of a listing without a name leaving it. */
const NAMELESS = wordSet('include? member? size length count empty? any?');

/** Ruby's regular expression as JavaScript's, close enough for names. An interpolation stands for any text. */
function regexSource(walk: Walk, regex: SyntaxNode): string {
  const source = regex.children
    .map((part) => (part.type === 'interpolation' ? '.*' : walk.textOf(part)))
    .join('')
    .replace(/\\A/g, '^')
    .replace(/\\[zZ]/g, '$')
    .replace(/\[:upper:\]/g, 'A-Z')
    .replace(/\[:lower:\]/g, 'a-z')
    .replace(/\[:(alpha|alnum|word):\]/g, '\\w');
  const extended = /x[a-z]*$/.test(walk.text.slice(regex.children.at(-1)?.end ?? regex.end, regex.end));
  return extended ? source.replace(/#.*|\s/g, '') : source;
}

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

function filtersIn(walk: Walk, node: SyntaxNode): string[] {
  return node
    .descendants()
    .flatMap((inner) => (inner.type === 'regex' ? regexSource(walk, inner) : (stringFilter(walk, inner) ?? [])));
}

export function noteMissingFilters(walk: Walk, method: SyntaxNode, name: Range): void {
  const filters = filtersIn(walk, method);
  if (filters.length > 0) walk.facts.nameScans.push({ ...walk.locate(name), of: 'missing', subject: SELF, filters });
}

/** The expression that works on a listing: the chain of calls after it, or the whole body if a variable keeps it. */
function consumerOf(listing: SyntaxNode): SyntaxNode {
  let node = listing;
  while (
    node.parent &&
    (node.field === 'receiver' || /^(binary|parenthesized_statements|in)$/.test(node.parent.type))
  ) {
    node = node.parent;
  }
  if (node.type === 'in') return node.parent ?? node;
  if (node.field === 'right') while (node.parent && !BODIES.has(node.type)) node = node.parent;
  return node;
}

/** `instance_variables.each { |name| copy.instance_variable_set(name, …) }` works whatever the names are. */
function staysInReflection(walk: Walk, consumer: SyntaxNode): boolean {
  const method = consumer.child('method');
  if (method && NAMELESS.has(walk.textOf(method))) return true;
  const block = consumer.child('block');
  const parameter = block?.child('parameters')?.children[0];
  if (!method || !parameter || !/^(each|all\?|none\?)$/.test(walk.textOf(method))) return false;
  const name = walk.textOf(parameter);
  return (block?.child('body')?.descendants() ?? []).every((node) => {
    if (node.type !== 'identifier' || walk.textOf(node) !== name) return true;
    const use = node.field === 'receiver' && node.parent ? node.parent : node;
    if (use.parent?.type === 'binary' || use.parent?.type === 'case') return true;
    const taker = use.parent?.type === 'argument_list' ? use.parent.parent?.child('method') : undefined;
    return taker !== undefined && (walk.options.forms.has(walk.textOf(taker)) || NAMELESS.has(walk.textOf(taker)));
  });
}

export function noteListing(walk: Walk, send: Send): void {
  const ofClass = CLASS_LISTINGS.has(send.name);
  if (!ofClass && !OBJECT_LISTINGS.has(send.name) && send.name !== 'instance_variables') return;
  const of: NameScan['of'] = send.name === 'instance_variables' ? 'variables' : 'methods';
  const subject: Value = ofClass ? sent(send.receiver, 'new') : send.receiver || SELF;
  const consumer = consumerOf(send.node);
  const filters = of === 'methods' ? filtersIn(walk, consumer) : [];
  if (filters.length === 0 && staysInReflection(walk, consumer)) return;
  walk.facts.nameScans.push({ ...walk.locate(send.node), of, subject, filters });
}
