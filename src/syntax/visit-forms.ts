/** Finds the names in a call that the table of forms knows. */

import { markComputedUse } from './computed-names.js';
import type { MethodFact, Visibility } from './facts.js';
import { fitsSlot } from './form-fit.js';
import { DECLARERS, type Form, type Slot } from './forms.js';
import { Flag } from './mentions.js';
import { defineMethod, plainContent, statementOf, type WrittenName, writtenName } from './method-names.js';
import { startsUppercase, wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import type { Send } from './send.js';
import { listedRange } from './statements.js';
import { Row } from './value-rows.js';
import { IMPLICIT, SELF, UNKNOWN, type ValueId } from './values.js';
import type { Walk } from './walk.js';

const VISIBILITIES = wordSet('public private protected module_function');
const NAME_READERS = wordSet('name original_name inspect to_s');
const CONVERSIONS = wordSet('to_sym intern to_s freeze');

function keyOf(walk: Walk, pair: SyntaxNode): string {
  const content = plainContent(pair.children[0] as SyntaxNode);
  return content ? `${walk.textOf(content)}:` : '';
}

function pairsOf(send: Send): SyntaxNode[] {
  return send.arguments
    .flatMap((node) => (node.type === 'hash' ? node.children : node))
    .filter((node) => node.type === 'pair');
}

function inSlot(walk: Walk, send: Send, slot: Slot): readonly (SyntaxNode | undefined)[] {
  const positional = send.arguments.filter((node) => node.type !== 'pair' && node.type !== 'hash');
  if (typeof slot === 'number') return [positional[slot - 1]];
  if (slot === '*') return positional;
  if (slot.endsWith('..')) return positional.slice(Number.parseInt(slot, 10) - 1);
  // With a block, the argument of `inject` is the first value.
  if (slot === 'last') return hasBlock(send) ? [] : positional.slice(-1);
  const pairs = pairsOf(send);
  if (slot.endsWith(':')) return pairs.filter((pair) => keyOf(walk, pair) === slot).map((pair) => pair.child('value'));
  // Beside Rails' `to:`, the keys are options.
  if (pairs.some((pair) => keyOf(walk, pair) === 'to:')) return [];
  // `stub(name:)` also reads `name`, so its key stays data.
  return pairs.filter((pair) => pair.child('value')).map((pair) => pair.children.at(slot === 'keys' ? 0 : -1));
}

function hasBlock({ node }: Send): boolean {
  return node.child('block') !== undefined || node.child('arguments')?.children.at(-1)?.type === 'block_argument';
}

/** The expressions that arguments may turn out to be: `ok ? :a : :b`, `*%i[a b]`, `"a".to_sym`. */
function alternatives(
  walk: Walk,
  nodes: readonly (SyntaxNode | undefined)[],
  lists: boolean,
  found: SyntaxNode[] = [],
): SyntaxNode[] {
  for (const node of nodes) {
    const inner = node && standsFor(walk, node, lists);
    if (inner) alternatives(walk, inner, lists, found);
    else if (node) found.push(node);
  }
  return found;
}

function standsFor(walk: Walk, node: SyntaxNode, lists: boolean): readonly (SyntaxNode | undefined)[] | undefined {
  if (node.type === 'conditional') return [node.child('consequence'), node.child('alternative')];
  if (node.type === 'parenthesized_statements') return node.children.slice(-1);
  if (lists && (node.type === 'splat_argument' || node.type.endsWith('array'))) return node.children;
  const method = node.type === 'call' ? node.child('method') : undefined;
  return method && node.child('receiver') && CONVERSIONS.has(walk.textOf(method))
    ? [node.child('receiver')]
    : undefined;
}

/** Calls that only look like the form. */
function isLookalike(walk: Walk, send: Send): boolean {
  const [, second] = send.arguments;
  switch (send.name) {
    // With a prefix, it builds names of its own.
    case 'delegate':
      return pairsOf(send).some((pair) => keyOf(walk, pair) === 'prefix:' && pair.child('value')?.type !== 'false');
    // RSpec's `expect(value)`, unlike Minitest's `mock.expect(:name, result)`
    case 'expect':
      return send.receiver === IMPLICIT || second === undefined;
    default:
      return false;
  }
}

/** `method(:name).name` gives the name back as data. */
function givesNameBack(walk: Walk, { node, name }: Send): boolean {
  const next = node.field === 'receiver' && name.endsWith('method') ? node.parent?.child('method') : undefined;
  return next !== undefined && NAME_READERS.has(walk.textOf(next));
}

function objectOf(walk: Walk, { receiver, name }: Send, { subject, role }: Form): ValueId {
  if (subject === 'expected') return walk.expected;
  // A bare `stub(name: value)` makes a new object.
  if (subject === 'other' || (role === 'declared' && !receiver && !DECLARERS.has(name))) return UNKNOWN;
  return subject === 'receiver' ? receiver || SELF : walk.values.instance(receiver || SELF);
}

/** A socket's `send("text", 0)` */
function isBeforeFlags(walk: Walk, { arguments: [, second] }: Send): boolean {
  return second !== undefined && second.end - second.start < 40 && /^(0|Socket::\w+)$/.test(walk.textOf(second));
}

function useOf({ role }: Form): 'send' | 'ask' | 'define' | 'variable' {
  if (role === 'variable') return role;
  if (role === 'asked') return 'ask';
  return role === 'sent' || role === 'declared' ? 'send' : 'define';
}

export function noteDeclaration(walk: Walk, name: WrittenName, node: SyntaxNode): void {
  const statement = statementOf(node);
  if (statement) walk.facts.declarations.push({ start: name.start, statement, listed: listedRange(node, name.start) });
}

/** The object that a delegator names: first for Forwardable's macros, and as a value for `delegate`. */
function targetOf(walk: Walk, send: Send, holder: ValueId): ValueId {
  const pairs = pairsOf(send);
  const pair = pairs.find((one) => keyOf(walk, one) === 'to:') ?? (pairs.length === 1 ? pairs[0] : undefined);
  const node = send.name.endsWith('delegate') ? pair?.child('value') : send.arguments[0];
  const written = node && writtenName(walk, node);
  if (!written || startsUppercase(written.name)) return UNKNOWN;
  return written.variable
    ? walk.values.add(Row.Variable, written.name, [holder])
    : walk.values.call(written.name, holder);
}

function noteName(walk: Walk, send: Send, form: Form, written: WrittenName, node: SyntaxNode): MethodFact | undefined {
  const { role, subject } = form;
  const receiver = send.receiver || SELF;
  const object = objectOf(walk, send, form);
  const owner = subject === 'receiver' ? walk.values.singleton(receiver) : receiver;
  const flags =
    (written.writer ? Flag.Writer : 0) |
    (node.type === 'string' ? Flag.Quoted : 0) |
    (isBeforeFlags(walk, send) ? Flag.BeforeFlags : 0);
  const define = (how: MethodFact['how'], name = written, original?: WrittenName): MethodFact =>
    defineMethod(walk, name, how, owner, send.node, original);

  if (written.variable) {
    const assigns = send.name === 'instance_variable_set';
    walk.mention('variable', written, assigns ? Flag.Writer : 0, object, send.name);
  } else if (role === 'sent' || role === 'asked' || role === 'declared') {
    walk.mention(role, written, flags, object, send.name);
    if (role === 'declared' && DECLARERS.has(send.name) && send.receiver === IMPLICIT)
      noteDeclaration(walk, written, send.node);
  } else if (role === 'define_method') {
    return define('define_method');
  } else if (role === 'alias') {
    define('alias', written, send.arguments[1] && writtenName(walk, send.arguments[1]));
  } else if (role === 'delegate') {
    // `def_delegator :@engine, :start, :go` defines `go` alone.
    if (send.name.endsWith('delegator') && send.arguments.length > 2)
      walk.mention('sent', written, flags, targetOf(walk, send, object), send.name);
    else define('delegate').target = targetOf(walk, send, object);
  } else if (role !== 'variable') {
    if (role !== 'writer') define('attr');
    const oldWriter = send.name === 'attr' && send.arguments[1]?.type === 'true';
    if (role !== 'reader' || oldWriter) define('attr', { ...written, name: `${written.name}=`, writer: true });
  }
  return undefined;
}

/** Notes the names in a known form, before its arguments are walked. Returns the method that its block defines. */
export function visitForms(walk: Walk, send: Send): MethodFact | undefined {
  const forms = walk.options.forms.get(send.name);
  return forms && noteForms(walk, send, forms);
}

function noteForms(walk: Walk, send: Send, forms: readonly Form[]): MethodFact | undefined {
  if (isLookalike(walk, send) || givesNameBack(walk, send)) return undefined;
  let defined: MethodFact | undefined;
  for (const form of forms) {
    if (form.macro && send.receiver !== IMPLICIT && send.receiver !== SELF) continue;
    for (const slot of form.slots.filter((one) => form.isConfigured || fitsSlot(walk, send, one))) {
      const lists = typeof slot === 'string' && slot !== 'last';
      for (const node of alternatives(walk, inSlot(walk, send, slot), lists)) {
        if (walk.claimed.has(node)) continue;
        const written = writtenName(walk, node);
        if (written) {
          walk.claimed.add(node);
          defined = noteName(walk, send, form, written, node) ?? defined;
        } else if (!plainContent(node) && slot !== 'last') {
          markComputedUse(walk, node, useOf(form), objectOf(walk, send, form));
        }
      }
    }
  }
  return defined;
}

/** Applies `private` and its kin, once the definitions among their arguments have been walked. */
export function applyVisibility(walk: Walk, send: Send): void {
  const classSide = send.name === 'private_class_method';
  if ((send.receiver || SELF) === SELF && (classSide || VISIBILITIES.has(send.name)))
    setVisibility(walk, send, classSide);
}

function setVisibility(walk: Walk, send: Send, classSide: boolean): void {
  const visibility = classSide ? 'private' : (send.name as Visibility);
  if (send.arguments.length === 0 && !classSide) walk.body.visibility = visibility;
  const { methods } = walk.body;
  const apply = (method: MethodFact): void => {
    method.visibility = visibility === 'public' ? undefined : visibility;
  };
  for (const node of alternatives(walk, send.arguments, true)) {
    const name = writtenName(walk, node)?.name;
    if (name === undefined) {
      for (let i = methods.length - 1; (methods[i]?.start ?? -1) >= node.start; i--) apply(methods[i] as MethodFact);
    } else {
      const method = methods.findLast(
        (other) => other.name === name && (walk.values.get(other.owner).kind === 'singleton') === classSide,
      );
      if (method) apply(method);
    }
  }
}
