/** Code that looks at names as text: listings of methods and of instance variables, and `method_missing`. */

import type { MethodFact, NameScan } from './facts.js';
import { Flag } from './mentions.js';
import { writtenName } from './method-names.js';
import { filtersIn, methodOf, testsIn } from './name-tests.js';
import { wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import type { Send } from './send.js';
import { SELF, type ValueId } from './values.js';
import type { Walk } from './walk.js';

const OBJECT_LISTINGS = wordSet('methods public_methods private_methods protected_methods singleton_methods');
const CLASS_LISTINGS = wordSet(
  'instance_methods public_instance_methods private_instance_methods protected_instance_methods',
);
const BODIES = wordSet('method singleton_method program class module singleton_class');
const MEMBERSHIP = wordSet('include? member? must_include wont_include');
const EXPECTATIONS = wordSet('should should_not to to_not not_to');
const ASSERTIONS = wordSet('assert_includes refute_includes assert_include assert_not_include assert_not_includes');
const SENDS_ON = wordSet('send __send__ public_send method');
const COUNTS = wordSet('size length count empty? any?');
const LOOKUPS = wordSet('include? member? key? has_key? fetch super const_defined? const_get');

function isInErrorMessage(walk: Walk, read: SyntaxNode): boolean {
  for (let node = read.parent; node && !BODIES.has(node.type); node = node.parent) {
    if (node.type === 'call' && /^(raise|fail)$/.test(methodOf(walk, node))) return true;
  }
  return false;
}

/** Whether the name in a parameter is only compared, looked up or handed to reflection, and so is never shown. */
function staysInReflection(walk: Walk, parameter: SyntaxNode, body: SyntaxNode | undefined, isCopy = false): boolean {
  const name = walk.textOf(parameter);
  return (body?.descendants() ?? []).every((node) => {
    if (node.type !== 'identifier' || node.field === 'method' || node.start < parameter.end) return true;
    if (walk.textOf(node) !== name || isInErrorMessage(walk, node)) return true;
    const { parent } = node.field === 'receiver' && node.parent ? node.parent : node;
    if (parent?.type === 'binary') return !/^(<<|\+|%)$/.test(parent.child('operator')?.type ?? '');
    const copy = parent?.type === 'assignment' ? parent.child('left') : undefined;
    // `key = name.to_s`
    if (copy?.type === 'identifier')
      return walk.textOf(copy) === name || (!isCopy && staysInReflection(walk, copy, body, true));
    if (parent?.type === 'element_reference') return parent.field !== 'left';
    const taker = parent?.type === 'argument_list' ? methodOf(walk, parent.parent) : '';
    return (
      parent?.type === 'case' || walk.options.forms.has(taker) || LOOKUPS.has(taker) || taker.includes('method_missing')
    );
  });
}

/** A `method_missing` with no filters is noted only if it makes data of every name, as a builder of XML does. */
export function noteMissingHook(walk: Walk, method: SyntaxNode, name: MethodFact): void {
  if (method.descendants().some((node) => node.type === 'call' && SENDS_ON.has(methodOf(walk, node))))
    name.forwards = true;
  const isMissing = /missing/.test(name.name);
  const filters = isMissing ? testsIn(walk, method).map(({ source }) => source) : filtersIn(walk, method);
  const parameter = walk.textOf(name) === 'method_missing' ? method.child('parameters')?.children[0] : undefined;
  const holder = parameter?.type === 'splat_parameter' ? parameter.child('name') : parameter;
  const showsName =
    holder?.type === 'identifier' &&
    !(holder !== parameter && name.forwards) &&
    !staysInReflection(walk, holder, method.child('body'));
  // The `self` of `method_added` is the class, and it is told of its instances' methods.
  const subject = name.name === 'method_added' ? walk.values.instance(SELF) : SELF;
  const scan = { ...walk.locate(name), of: 'missing', subject, filters, hook: name.name } as const;
  if (filters.length > 0 || showsName) walk.facts.nameScans.push(scan);
  else if (holder && method.descendants().some((node) => node.type === 'call' && methodOf(walk, node) === 'const_get'))
    walk.facts.nameScans.push({ ...scan, servesConstants: true });
}

/** The expression that works on a listing: the chain of calls after it, or the whole body if a variable keeps it. */
function consumerOf(walk: Walk, listing: SyntaxNode): SyntaxNode {
  let node = listing;
  while (
    node.parent &&
    !MEMBERSHIP.has(methodOf(walk, node)) &&
    (node.field === 'receiver' || /^(binary|parenthesized_statements|in)$/.test(node.parent.type))
  ) {
    node = node.parent;
  }
  if (MEMBERSHIP.has(methodOf(walk, node))) return node;
  if (node.type === 'in') return node.parent ?? node;
  if (node.field === 'right') while (node.parent && !BODIES.has(node.type)) node = node.parent;
  return node;
}

/** `instance_variables.each { |name| copy.instance_variable_set(name, …) }` works whatever the names are. */
function isNameless(walk: Walk, consumer: SyntaxNode): boolean {
  const method = methodOf(walk, consumer);
  const block = consumer.child('block');
  if (!block) return COUNTS.has(method);
  const parameter = block.child('parameters')?.children[0];
  const keepsNames = !/^(each|all\?|none\?|any\?|count)$/.test(method);
  return parameter !== undefined && !keepsNames && staysInReflection(walk, parameter, block.child('body'));
}

/** What a listing is searched for: by `include?`, by `assert_includes`, or by RSpec's `include`. */
function soughtIn(walk: Walk, listing: SyntaxNode): readonly SyntaxNode[] | undefined {
  const argumentsOf = (call: SyntaxNode | undefined): readonly SyntaxNode[] => call?.child('arguments')?.children ?? [];
  const taker = listing.parent?.type === 'argument_list' ? listing.parent.parent : undefined;
  const subject = methodOf(walk, taker) === 'expect' ? (taker as SyntaxNode) : listing;
  const next = subject.field === 'receiver' ? subject.parent : undefined;
  if (subject === listing && MEMBERSHIP.has(methodOf(walk, next))) return argumentsOf(next).slice(0, 1);
  const [matcher] = EXPECTATIONS.has(methodOf(walk, next)) ? argumentsOf(next) : [];
  const isAsserted = ASSERTIONS.has(methodOf(walk, taker)) && argumentsOf(taker)[0] === listing;
  const isMatched = methodOf(walk, matcher) === 'include' && !matcher?.child('receiver');
  const sought = isAsserted ? argumentsOf(taker).slice(1, 2) : isMatched ? argumentsOf(matcher) : [];
  return sought.length > 0 && sought.every((name) => writtenName(walk, name)) ? sought : undefined;
}

/** The same, also where a local keeps the listing and is only ever searched. */
function soughtThrough(walk: Walk, listing: SyntaxNode): readonly SyntaxNode[] | undefined {
  const local = listing.parent?.type === 'assignment' ? listing.parent.child('left') : undefined;
  const block = listing.parent?.parent;
  if (local?.type !== 'identifier' || block?.children.at(-1) === listing.parent) return soughtIn(walk, listing);
  const isRead = (node: SyntaxNode): boolean =>
    node.type === 'identifier' && node !== local && node.field !== 'method' && walk.textOf(node) === walk.textOf(local);
  const reads = consumerOf(walk, listing).descendants().filter(isRead);
  const sought = reads.map((read) => (read.start > listing.end ? soughtIn(walk, read) : undefined));
  return reads.length > 0 && sought.every((names) => names?.every((name) => writtenName(walk, name)))
    ? sought.flatMap((names) => names ?? [])
    : undefined;
}

/** `methods.include?(:name)` is how old code spells `respond_to?`. */
function noteMembership(walk: Walk, argument: SyntaxNode, subject: ValueId): void {
  const written = writtenName(walk, argument);
  if (!written) return;
  walk.claimed.add(argument);
  if (written.variable) walk.mention('variable', written, 0, subject, 'instance_variables');
  else walk.mention('asked', written, written.writer ? Flag.Writer : 0, subject, 'respond_to?');
}

/** YAML writes the names of an object's instance variables. */
function noteDump(walk: Walk, send: Send, values: readonly ValueId[]): void {
  const isDump = send.name === 'dump' && /^(::)?(YAML|Psych)$/.test(walk.values.pathOf(send.receiver) ?? '');
  const subject = isDump ? values[0] : send.name === 'to_yaml' ? send.receiver || SELF : undefined;
  if (subject) walk.facts.nameScans.push({ ...walk.locate(send.node), of: 'variables', subject, filters: [] });
}

/** `values` are those of the arguments. */
export function noteListing(walk: Walk, send: Send, values: readonly ValueId[]): NameScan | undefined {
  noteDump(walk, send, values);
  const ofClass = CLASS_LISTINGS.has(send.name);
  if (!ofClass && !OBJECT_LISTINGS.has(send.name) && send.name !== 'instance_variables') return undefined;
  const of: NameScan['of'] = send.name === 'instance_variables' ? 'variables' : 'methods';
  const subject: ValueId = ofClass ? walk.values.instance(send.receiver || SELF) : send.receiver || SELF;
  const sought = soughtThrough(walk, send.node);
  for (const name of sought ?? []) noteMembership(walk, name, subject);
  if (sought) return undefined;
  const consumer = consumerOf(walk, send.node);
  const filters = of === 'methods' ? filtersIn(walk, consumer) : [];
  if (filters.length === 0 && MEMBERSHIP.has(methodOf(walk, consumer))) return undefined;
  const nameless = filters.length === 0 && isNameless(walk, consumer);
  const scan: NameScan = {
    ...walk.locate(send.node),
    of,
    subject,
    filters,
    isNameless: nameless,
    isOwnOnly: ofClass && send.arguments[0]?.type === 'false',
    isPublicOnly: !/^private/.test(send.name),
  };
  walk.facts.nameScans.push(scan);
  return scan;
}
