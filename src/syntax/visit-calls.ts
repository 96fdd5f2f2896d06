/** Calls of every form, and the bare names that are either a call or a local. */
import { noteIfComputed } from './computed-names.js';
import { applyCoreCall, claimConstantNames, noteEvaluation } from './core-calls.js';
import { type ClassBuilder, IMPLICIT, type ScopeId, SELF, sent, UNKNOWN, type Value } from './facts.js';
import { Flag } from './mentions.js';
import { defineMethod, isStored, writtenName } from './method-names.js';
import { respellOperand, respellOperatorAfter } from './misreads.js';
import { noteListing } from './name-scans.js';
import { startsUppercase, wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import { visitReceiver } from './receivers.js';
import type { Send } from './send.js';
import { noteKeptBlock, notePassedBlock, visitBlock } from './visit-blocks.js';
import { constantParts, visitConstantAs } from './visit-constants.js';
import { isLogical, visitLogical } from './visit-control.js';
import { applyVisibility, visitForms } from './visit-forms.js';
import { bindNamedCaptures } from './visit-variables.js';
import type { Visitors, Walk } from './walk.js';

const SENDERS = wordSet('send __send__ public_send');
const TAKE_CLASSES = wordSet('include prepend extend raise fail is_a? kind_of? instance_of? refine using');
const KEEP_RECEIVER = wordSet('tap dup clone freeze itself extend');
/** Keywords that tree-sitter calls identifiers. */
const SOURCE_KEYWORDS = wordSet('__FILE__ __LINE__ __ENCODING__');
const JOINERS = wordSet('join format sprintf concat');
const BUILDERS = /^(?:::)?(?:(Class|Module|Struct)\.new|(Data)\.define)$/;
const NO_ARGUMENTS: readonly SyntaxNode[] = [];

/** What every call does, whatever its syntax, once its arguments have been walked. */
function finishSend(walk: Walk, send: Send, values: readonly Value[]): Value {
  applyVisibility(walk, send);
  applyCoreCall(walk, send, values);
  noteListing(walk, send, values);
  const { name, receiver } = send;
  if (name === 'new' || name === 'allocate') return sent(receiver, 'new');
  if (name === 'class' || name === 'singleton_class') return sent(receiver, name);
  return KEEP_RECEIVER.has(name) ? receiver || SELF : UNKNOWN;
}

function visitBareName(walk: Walk, node: SyntaxNode, shorthand: boolean): Value {
  const name = walk.textOf(node);
  const flags = shorthand ? Flag.Shorthand : 0;
  if (startsUppercase(name)) {
    if (!shorthand) return visitConstantAs(walk, node, 0);
    walk.mention('constant', node, flags);
    return name;
  }
  let local = walk.locals.find(name);
  if (!local && walk.implicitParameters && /^(_[1-9]|it)$/.test(name)) {
    local = walk.locals.implicitParameter(name, node.start);
  }
  if (!local) {
    if (SOURCE_KEYWORDS.has(name)) return UNKNOWN;
    walk.mention('call', node, flags);
    return finishSend(walk, { node, name, receiver: IMPLICIT, arguments: NO_ARGUMENTS }, []);
  }
  if (walk.hasErrors) respellOperatorAfter(walk, node);
  if (
    local.role === 'parameter' &&
    walk.method &&
    walk.facts.scopes[walk.scope]?.kind === 'method' &&
    isStored(walk, node)
  )
    walk.method.storesArgument = true;
  if (local.role === 'block') noteKeptBlock(walk, node);
  walk.locals.read(local, node, walk.scope, shorthand ? 'shorthand' : 'bare');
  return local.value;
}

function visitSuper(walk: Walk, node: SyntaxNode): Value {
  if (walk.method) walk.method.callsSuper = 'also';
  const call = node.field === 'method' ? node.parent : undefined;
  if (!call?.child('arguments')) walk.locals.readParameters();
  if (!call?.child('block'))
    walk.facts.blockPasses.push({
      scope: walk.scope,
      source: '&',
      to: { kind: 'call', call: 'super', receiver: SELF },
    });
  return UNKNOWN;
}

/** Reads `Foo.send(:include, Bar)` as the call that it makes. */
function unwrapped(walk: Walk, send: Send): Send {
  const written = SENDERS.has(send.name) && send.arguments[0] ? writtenName(walk, send.arguments[0]) : undefined;
  return written ? { ...send, name: written.name, arguments: send.arguments.slice(1) } : send;
}

function builderOf({ name, receiver }: Send): ClassBuilder | undefined {
  const match = name === 'new' || name === 'define' ? BUILDERS.exec(`${receiver}.${name}`) : null;
  return (match?.[1] ?? match?.[2]) as ClassBuilder | undefined;
}

function addBuiltClass(walk: Walk, send: Send, builder: ClassBuilder, first: Value | undefined): ScopeId {
  const superclass = builder === 'Class' ? first : builder === 'Module' ? undefined : `::${builder}`;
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

function mentionCall(walk: Walk, node: SyntaxNode, method: SyntaxNode, receiver: Value): void {
  const list = node.child('arguments');
  const last = list?.children.at(-1);
  const parenthesized = list !== undefined && list.start !== list.children[0]?.start;
  const flags =
    (parenthesized ? Flag.Parentheses : 0) | (last ? Flag.Arguments : 0) | (node.child('block') ? Flag.Block : 0);
  walk.mention('call', method, flags, receiver, last?.end ?? 0);
}

function visitCall(walk: Walk, node: SyntaxNode): Value {
  if (constantParts(walk, node)) return visitConstantAs(walk, node, 0);
  const receiver = visitReceiver(walk, node);
  const method = node.child('method');
  const name = method ? walk.textOf(method) : 'call';
  if (method?.type === 'super' && receiver === IMPLICIT) visitSuper(walk, method);
  else if (method && !respellOperand(walk, node, method)) mentionCall(walk, node, method, receiver);

  const all = node.child('arguments')?.children ?? NO_ARGUMENTS;
  const last = all[all.length - 1];
  const passed = last?.type === 'block_argument' || last?.type === 'forward_argument' ? last : undefined;
  const written: Send = { node, name, receiver, arguments: passed ? all.slice(0, -1) : all };
  const send = unwrapped(walk, written);
  if (send !== written) visitForms(walk, written);
  const defines = visitForms(walk, send);
  noteEvaluation(walk, send);
  claimConstantNames(walk, send);
  if (JOINERS.has(name)) noteIfComputed(walk, node);

  const { flow } = walk.locals;
  const builder = builderOf(send);
  const flags = builder === 'Class' || TAKE_CLASSES.has(send.name) ? Flag.ClassLike : 0;
  let values: Value[] = [];
  const visitArguments = (): void => {
    values = send.arguments.map((argument, index) =>
      visitConstantAs(walk, argument, index === 0 || name === 'include' ? flags : 0),
    );
    walk.visit(passed);
  };
  // `nil&.call(x = 1)` skips its arguments.
  if (node.children[1]?.type === '&.' && all.length > 0) flow.optional(visitArguments);
  else visitArguments();
  if (walk.hasErrors) for (const child of node.children) if (child.type === 'ERROR') walk.visit(child);

  const built = builder && addBuiltClass(walk, send, builder, values[0]);
  if (passed) notePassedBlock(walk, passed, built ? 'class_eval' : send.name, built ? `#${built}` : receiver);
  const block = node.child('block');
  if (block) {
    const scope =
      built ?? walk.addScope({ kind: 'block', call: send.name, receiver, defines: defines?.name }, block.start);
    visitBlock(walk, send, block, scope, defines);
  }
  const value = finishSend(walk, send, values);
  return built ? `#${built}` : value;
}

function visitBinary(walk: Walk, node: SyntaxNode): Value {
  const { flow } = walk.locals;
  const left = node.child('left');
  const right = node.child('right');
  const operator = node.child('operator')?.type;
  if (isLogical(operator)) {
    flow.here = flow.point(...visitLogical(walk, node));
    return UNKNOWN;
  }
  if (operator === '+' || operator === '<<' || operator === '%') noteIfComputed(walk, node);
  if (operator === '<<' && left?.type === 'identifier' && right)
    walk.locals.find(walk.textOf(left))?.sources.push(right);
  walk.visitChildren(node);
  if (operator === '=~' && left) bindNamedCaptures(walk, left);
  return UNKNOWN;
}

function visitPair(walk: Walk, node: SyntaxNode): Value {
  walk.visitChildren(node);
  const [key, value] = node.children;
  if (key?.type === 'hash_key_symbol' && !value) visitBareName(walk, key, true);
  return UNKNOWN;
}

export const CALL_VISITORS: Visitors = {
  call: visitCall,
  identifier: (walk, node) => visitBareName(walk, node, false),
  super: visitSuper,
  binary: visitBinary,
  pair: visitPair,
};
