/** Blocks and lambdas, and where a method hands its own block. */
import { type BlockPass, type MethodFact, type ScopeId, UNKNOWN, type Value } from './facts.js';
import { Timing } from './locals.js';
import { Flag } from './mentions.js';
import { wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import type { Send } from './send.js';
import { bindParameters } from './visit-variables.js';
import type { Visitors, Walk } from './walk.js';

/** Core methods that are done with their block when they return. */
const IMMEDIATE = wordSet(`each each_with_index each_with_object each_pair each_key each_value each_char each_line map
  flat_map collect select reject find detect any? all? none? sum count inject reduce sort_by group_by min_by max_by
  times upto downto tap then loop`);
const CORE_LITERALS = wordSet('array string_array symbol_array hash range integer string');
const PASS_RECEIVER = wordSet('tap then yield_self instance_eval class_eval module_eval');

interface BlockSetting {
  readonly scope: ScopeId;
  readonly timing: Timing;
  readonly parameters: SyntaxNode | undefined;
  readonly firstParameter?: Value;
  /** The method that the block is the body of. */
  readonly defines?: MethodFact;
}

/** A block may run never or many times, and be left at any moment. */
function visitBlockBody(walk: Walk, body: SyntaxNode | undefined, setting: BlockSetting): void {
  const { locals, method } = walk;
  const { flow } = locals;
  const { loop, retry } = flow;
  const around = flow.point(flow.here);
  const redo = flow.point();
  flow.here = around;
  flow.loop = { exit: around, next: around, redo };
  const end = flow.guarded(around, () =>
    walk.within(setting.scope, () => {
      flow.here = flow.point(around);
      locals.enterBlock(setting.timing);
      flow.link(flow.here, redo);
      flow.here = redo;
      walk.method = setting.defines ?? method;
      walk.implicitParameters = !setting.parameters;
      const required = bindParameters(walk, setting.parameters, setting.firstParameter);
      if (required && setting.defines) setting.defines.needsArguments = true;
      walk.visit(body);
      locals.leaveBlock();
    }),
  );
  flow.link(end, around);
  flow.here = flow.point(around);
  flow.loop = loop;
  flow.retry = retry;
  walk.method = method;
}

/** `assert_raises(NameError) { … }`, `expect { … }.to raise_error(NameError)` */
function expectsNameError(walk: Walk, { node }: Send): boolean {
  const outer = node.field === 'receiver' ? node.parent?.child('arguments') : undefined;
  return [node.child('arguments'), outer].some(
    (list) => list && list.end - list.start < 200 && /NameError|NoMethodError/.test(walk.textOf(list)),
  );
}

function timingOf(walk: Walk, send: Send): Timing {
  const receiver = send.node.child('receiver');
  const lazy =
    receiver?.type === 'call' &&
    walk.text.slice(Math.max(receiver.start, receiver.end - 400), receiver.end).includes('lazy');
  if (lazy || !IMMEDIATE.has(send.name)) return Timing.Later;
  const literal = receiver?.type === 'parenthesized_statements' ? receiver.children.at(-1) : receiver;
  return (literal ? CORE_LITERALS.has(literal.type) : send.name === 'loop') ? Timing.Now : Timing.LikelyNow;
}

export function visitBlock(walk: Walk, send: Send, block: SyntaxNode, scope: ScopeId, defines?: MethodFact): void {
  const setting: BlockSetting = {
    scope,
    timing: timingOf(walk, send),
    parameters: block.child('parameters'),
    firstParameter: PASS_RECEIVER.has(send.name) ? walk.traceValue(send.receiver) : UNKNOWN,
    defines,
  };
  walk.guardedBy(expectsNameError(walk, send) ? Flag.Probed : 0, () =>
    visitBlockBody(walk, block.child('body'), setting),
  );
}

/** Notes `call(&block)`, `call(&@block)`, `call(&)` and `call(...)`. */
export function notePassedBlock(walk: Walk, argument: SyntaxNode, call: string, receiver: Value): void {
  const [value] = argument.children;
  const isOwn = !value || (value.type === 'identifier' && walk.locals.find(walk.textOf(value))?.role === 'block');
  if (!isOwn && value.type !== 'instance_variable') return;
  const to: BlockPass['to'] = { kind: 'call', call, receiver };
  walk.facts.blockPasses.push({ scope: walk.scope, source: isOwn ? '&' : walk.textOf(value), to });
}

/** Notes a read of the block parameter that is neither a call of it, a test of it, nor a pass with `&`. */
export function noteKeptBlock(walk: Walk, read: SyntaxNode): void {
  const { parent } = read;
  const isTest =
    read.field === 'condition' || read.field === 'operand' || (read.field === 'left' && parent?.type === 'binary');
  if (isTest || read.field === 'receiver' || read.field === 'object' || parent?.type === 'block_argument') return;
  const target = read.field === 'right' ? parent?.child('left') : undefined;
  const to: BlockPass['to'] =
    target?.type === 'instance_variable' ? { kind: 'variable', name: walk.textOf(target) } : { kind: 'elsewhere' };
  walk.facts.blockPasses.push({ scope: walk.scope, source: '&', to });
}

function visitLambda(walk: Walk, node: SyntaxNode): Value {
  const scope = walk.addScope({ kind: 'block', call: 'lambda', receiver: '' }, node.start);
  visitBlockBody(walk, node.child('body')?.child('body'), {
    scope,
    timing: Timing.Later,
    parameters: node.child('parameters'),
  });
  return UNKNOWN;
}

/** The block of `list[0] { … }`, or one that an error has cut loose from its call. */
function visitStrayBlock(walk: Walk, node: SyntaxNode): Value {
  const scope = walk.addScope({ kind: 'block', call: '', receiver: UNKNOWN }, node.start);
  visitBlockBody(walk, node.child('body'), { scope, timing: Timing.Later, parameters: node.child('parameters') });
  return UNKNOWN;
}

export const BLOCK_VISITORS: Visitors = { lambda: visitLambda, block: visitStrayBlock, do_block: visitStrayBlock };
