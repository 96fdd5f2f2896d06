/** Calls of every form, and the bare names that are either a call or a local. */

import { linkComputed, noteIfComputed } from './computed-names.js';
import { applyCoreCall, claimConstantNames, noteEvaluation } from './core-calls.js';
import type { ClassBuilder } from './facts.js';
import { Flag } from './mentions.js';
import { defineMethod, isStored, nameReturnedBy, writtenName } from './method-names.js';
import { respellOperand, respellOperatorAfter } from './misreads.js';
import { noteListing } from './name-scans.js';
import { SENDERS, startsUppercase, wordSet } from './names.js';
import { NO_CHILDREN, type SyntaxNode } from './node.js';
import { visitReceiver } from './receivers.js';
import type { Send } from './send.js';
import { Row } from './value-rows.js';
import { IMPLICIT, type ScopeId, SELF, STRING, TOP_LEVEL, UNKNOWN, type ValueId } from './values.js';
import { implicitParameter, noteKeptBlock, notePassedBlock, visitBlock, visitSymbolBlock } from './visit-blocks.js';
import { visitArguments } from './visit-collections.js';
import { isLogical, visitLogical } from './visit-conditions.js';
import { constantParts, visitConstantAs } from './visit-constants.js';
import { applyVisibility, visitForms } from './visit-forms.js';
import { bindNamedCaptures } from './visit-variables.js';
import type { Visitors, Walk } from './walk.js';

const TAKE_CLASSES = wordSet('include prepend extend raise fail is_a? kind_of? instance_of? refine using');
/** Keywords that tree-sitter calls identifiers. */
const SOURCE_KEYWORDS = wordSet('__FILE__ __LINE__ __ENCODING__');
const EXPECTATIONS = wordSet('to not_to to_not should should_not');
const JOINERS = wordSet('join format sprintf concat');
const BUILDERS = new Map(Object.entries({ Class: 'new', Module: 'new', Struct: 'new', Data: 'define' }));

/** What every call does, whatever its syntax, once its arguments have been walked. */
function finishSend(walk: Walk, send: Send, values: readonly ValueId[], block = IMPLICIT): ValueId {
  applyVisibility(walk, send);
  applyCoreCall(walk, send, values);
  const listing = noteListing(walk, send, values);
  const value = walk.values.call(send.name, send.receiver, values, block);
  if (listing) listing.value = value;
  return value;
}

function visitBareName(walk: Walk, node: SyntaxNode, shorthand: boolean): ValueId {
  const name = walk.textOf(node);
  const flags = shorthand ? Flag.Shorthand : 0;
  if (startsUppercase(name)) {
    if (!shorthand) return visitConstantAs(walk, node, 0);
    walk.mention('constant', node, flags);
    return walk.values.add(Row.Constant, name, [IMPLICIT]);
  }
  let local = walk.locals.find(name);
  if (!local && walk.implicitParameters && /^(_[1-9]|it)$/.test(name)) {
    local = walk.locals.implicitParameter(name, node.start, implicitParameter(walk, walk.implicitParameters, name));
  }
  if (!local) {
    if (SOURCE_KEYWORDS.has(name)) return name === '__FILE__' ? STRING : UNKNOWN;
    walk.mention('call', node, flags);
    return finishSend(walk, { node, name, receiver: IMPLICIT, arguments: NO_CHILDREN }, []);
  }
  if (walk.hasErrors) respellOperatorAfter(walk, node);
  if (
    local.role === 'parameter' &&
    walk.method &&
    walk.facts.scopes[walk.scope]?.kind === 'method' &&
    isStored(walk, node)
  )
    walk.method.storesArgument = true;
  if (local.role === 'block') {
    walk.noteBlockUse();
    noteKeptBlock(walk, node);
  }
  walk.locals.read(local, node, walk.scope, shorthand ? 'shorthand' : 'bare');
  return walk.locals.valueOf(local);
}

/** What a bare `super` passes on. Any but the plain parameters go where they cannot be followed. */
function ownArguments({ locals, values }: Walk): ValueId[] {
  const passed: ValueId[] = [];
  let isPlain = true;
  for (const { local, value } of locals.parameters) {
    const parameter = values.get(value);
    if (parameter.kind !== 'parameter' || parameter.role === 'block') continue;
    const current = local ? locals.valueOf(local) : value;
    isPlain &&= parameter.role === 'required' || parameter.role === 'optional';
    if (isPlain) passed.push(current);
    else values.escape(current);
  }
  return isPlain ? passed : [...passed, values.add(Row.Splat, 0, [UNKNOWN])];
}

function noteSuper(walk: Walk, node: SyntaxNode): void {
  if (walk.method) walk.method.callsSuper = 'also';
  const call = node.field === 'method' ? node.parent : undefined;
  if (!call?.child('arguments')) walk.locals.readParameters();
  if (!call?.child('block'))
    walk.facts.blockPasses.push({
      scope: walk.scope,
      source: '&',
      to: { kind: 'call', call: 'super', receiver: SELF },
    });
}

function visitSuper(walk: Walk, node: SyntaxNode): ValueId {
  noteSuper(walk, node);
  return walk.values.call('super', IMPLICIT, ownArguments(walk));
}

function visitYield(walk: Walk, node: SyntaxNode): ValueId {
  walk.noteBlockUse();
  return walk.values.call('yield', IMPLICIT, visitArguments(walk, node.children[0]?.children ?? NO_CHILDREN));
}

/** Reads `Foo.send(:include, Bar)` as the call that it makes. */
function unwrapped(walk: Walk, send: Send): Send {
  const written = SENDERS.has(send.name) && send.arguments[0] ? writtenName(walk, send.arguments[0]) : undefined;
  return written
    ? { node: send.node, name: written.name, receiver: send.receiver, arguments: send.arguments.slice(1) }
    : send;
}

function builderOf(walk: Walk, { name, receiver }: Send): ClassBuilder | undefined {
  const named = name === 'new' || name === 'define' ? walk.values.get(receiver) : undefined;
  if (named?.kind !== 'constant' || (named.qualifier !== IMPLICIT && named.qualifier !== TOP_LEVEL)) return undefined;
  return BUILDERS.get(named.name) === name ? (named.name as ClassBuilder) : undefined;
}

function addBuiltClass(walk: Walk, send: Send, builder: ClassBuilder, first: ValueId | undefined): ScopeId {
  const superclass =
    builder === 'Class'
      ? first
      : builder === 'Module'
        ? undefined
        : walk.values.add(Row.Constant, builder, [TOP_LEVEL]);
  const scope = walk.addScope({ kind: 'anonymous', builder, superclass }, send.node.start);
  if (builder === 'Class') return scope;
  walk.within(scope, () => {
    for (const member of send.arguments) {
      const written = member.type.endsWith('symbol') ? writtenName(walk, member) : undefined;
      if (!written) continue;
      defineMethod(walk, written, 'member', SELF, member);
      if (builder === 'Struct')
        defineMethod(walk, { ...written, name: `${written.name}=`, writer: true }, 'member', SELF, member);
    }
  });
  return scope;
}

function mentionCall(walk: Walk, node: SyntaxNode, method: SyntaxNode, receiver: ValueId): void {
  const list = node.child('arguments');
  const last = list?.children.at(-1);
  const parenthesized = list !== undefined && list.start !== list.children[0]?.start;
  const dot = node.child('operator');
  const flags =
    (dot?.type === '.' && dot.end === method.start ? Flag.Joined : 0) |
    (dot && dot.start !== node.child('receiver')?.end ? Flag.Spaced : 0) |
    (parenthesized ? Flag.Parentheses : 0) |
    (last ? Flag.Arguments : 0) |
    (node.child('block') ? Flag.Block : 0) |
    (list?.children[0]?.type === 'block_argument' ? Flag.OnlyBlock : 0);
  walk.mention('call', method, flags, receiver, last?.end ?? 0);
}

/** `&block`, `&:name`, or the `&` and `...` that pass on the method's own. */
function visitPassedBlock(walk: Walk, send: Send, passed: SyntaxNode): ValueId {
  const [value] = passed.children;
  const written = value?.type === 'simple_symbol' ? writtenName(walk, value) : undefined;
  return written ? visitSymbolBlock(walk, send, written) : walk.visit(value);
}

/** The arguments of a call, and the block that it passes with `&`. */
function visitGiven(
  walk: Walk,
  send: Send,
  passed: SyntaxNode | undefined,
  flags: number,
  flagged: number,
): { readonly values: readonly ValueId[]; readonly block: ValueId } {
  const values = visitArguments(walk, send.arguments, flags, flagged);
  if (passed?.type === 'forward_argument') values.push(walk.values.add(Row.Splat, 0, [UNKNOWN]));
  return { values, block: passed ? visitPassedBlock(walk, send, passed) : IMPLICIT };
}

/** `nil&.call(x = 1)` skips its arguments. */
const visitGivenUnlessNil: typeof visitGiven = (walk, ...rest) =>
  walk.locals.flow.optional(() => visitGiven(walk, ...rest));

/** The `object` of `expect(object)`, `allow(object)` or `allow_any_instance_of(Class)`. */
function expectedBy({ values }: Walk, receiver: ValueId): ValueId {
  const call = values.get(receiver);
  if (call.kind === 'call' && call.name === 'is_expected') return values.call('subject', IMPLICIT);
  if (call.kind !== 'call' || call.receiver !== IMPLICIT || !/^(expect|allow)/.test(call.name))
    return receiver || UNKNOWN;
  const [object = UNKNOWN] = call.arguments;
  return call.name.endsWith('_of') ? values.instance(object) : object;
}

function visitCall(walk: Walk, node: SyntaxNode): ValueId {
  if (constantParts(walk, node)) return visitConstantAs(walk, node, 0);
  const receiver = visitReceiver(walk, node);
  const method = node.child('method');
  const name = method ? walk.textOf(method) : 'call';
  if (method?.type === 'super' && receiver === IMPLICIT) noteSuper(walk, method);
  else if (method && !respellOperand(walk, node, method)) mentionCall(walk, node, method, receiver);

  const all = node.child('arguments')?.children ?? NO_CHILDREN;
  const last = all.at(-1);
  const passed = last?.type === 'block_argument' || last?.type === 'forward_argument' ? last : undefined;
  const written: Send = { node, name, receiver, arguments: passed ? all.slice(0, -1) : all };
  const send = unwrapped(walk, written);
  if (send !== written) visitForms(walk, written);
  const defines = visitForms(walk, send);
  noteEvaluation(walk, send);
  claimConstantNames(walk, send);
  if (JOINERS.has(name)) noteIfComputed(walk, node);

  const builder = builderOf(walk, send);
  const flags = builder === 'Class' || TAKE_CLASSES.has(send.name) ? Flag.ClassLike : 0;
  const { expected } = walk;
  if (EXPECTATIONS.has(name)) walk.expected = expectedBy(walk, receiver);
  const visit = node.children[1]?.type === '&.' && all.length > 0 ? visitGivenUnlessNil : visitGiven;
  const given = visit(walk, send, passed, flags, name === 'include' ? all.length : 1);
  walk.expected = expected;
  const values = method?.type === 'super' && !node.child('arguments') ? ownArguments(walk) : given.values;
  if (walk.hasErrors) for (const child of node.children) if (child.type === 'ERROR') walk.visit(child);

  const built = builder && addBuiltClass(walk, send, builder, values[0]);
  const module = built ? walk.values.add(Row.Module, built) : undefined;
  if (passed) notePassedBlock(walk, passed, module ? 'class_eval' : send.name, module ?? receiver);
  const block = node.child('block');
  const scope =
    block &&
    (built ?? walk.addScope({ kind: 'block', call: send.name, receiver, defines: defines?.name }, block.start));
  const walked = block && scope ? visitBlock(walk, send, block, scope, defines) : undefined;
  const value = linkComputed(walk, node, finishSend(walk, send, values, walked?.body ?? given.block));
  if (module) return module;
  if (defines) return nameReturnedBy(walk, defines);
  return walked?.breaksWithValue ? walk.values.either([value, UNKNOWN]) : value;
}

function visitBinary(walk: Walk, node: SyntaxNode): ValueId {
  const { flow } = walk.locals;
  const left = node.child('left');
  const right = node.child('right');
  const operator = node.child('operator')?.type;
  if (isLogical(operator)) {
    const [whenTrue, whenFalse, value] = visitLogical(walk, node);
    flow.here = flow.point(whenTrue, whenFalse);
    return value;
  }
  if (operator === '+' || operator === '<<' || operator === '%') noteIfComputed(walk, node);
  if (operator === '<<' && left?.type === 'identifier' && right) walk.locals.find(walk.textOf(left))?.addSource(right);
  if (!operator || node.children.length !== 3) return walk.visitChildren(node);
  const receiver = walk.visit(left);
  const value = walk.values.call(operator, receiver, [walk.visit(right)]);
  if (operator === '=~' && left) bindNamedCaptures(walk, left);
  return linkComputed(walk, node, value);
}

/** Gives the pair's value. The hash that it is in has walked the key. */
function visitPair(walk: Walk, node: SyntaxNode): ValueId {
  const [key, value] = node.children;
  if (node.parent?.type === 'ERROR') walk.visit(key);
  for (const stray of node.children.slice(2)) walk.visit(stray);
  return key?.type === 'hash_key_symbol' && !value ? visitBareName(walk, key, true) : walk.visit(value);
}

export const CALL_VISITORS: Visitors = {
  call: visitCall,
  identifier: (walk, node) => visitBareName(walk, node, false),
  super: visitSuper,
  yield: visitYield,
  binary: visitBinary,
  pair: visitPair,
};
