/** Blocks and lambdas, and where a method hands its own block. */

import type { BlockPass, MethodFact } from './facts.js';
import { Timing } from './locals.js';
import { Flag } from './mentions.js';
import type { WrittenName } from './method-names.js';
import { wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import { addParameter, bindParameters } from './parameters.js';
import type { Send } from './send.js';
import { Row } from './value-rows.js';
import { IMPLICIT, NIL, type ScopeId, UNKNOWN, type ValueId } from './values.js';
import { Exits, type Visitors, type Walk } from './walk.js';

/** Core methods that are done with their block when they return. */
const IMMEDIATE = wordSet(`each each_with_index each_with_object each_pair each_key each_value each_char each_line map
  flat_map collect select reject find detect any? all? none? sum count inject reduce sort_by group_by min_by max_by
  times upto downto tap then loop`);
const CORE_LITERALS = wordSet('array string_array symbol_array hash range integer string');

interface BlockSetting {
  readonly scope: ScopeId;
  readonly timing: Timing;
  readonly parameters: SyntaxNode | undefined;
  /** `return` leaves the block, not the method around it. */
  readonly isLambda?: boolean;
  /** The method that the block is the body of. */
  readonly defines?: MethodFact;
}

interface WalkedBlock {
  readonly body: ValueId;
  readonly breaksWithValue: boolean;
}

/** A block may run never or many times, and be left at any moment. */
function visitBlockBody(walk: Walk, body: SyntaxNode | undefined, setting: BlockSetting): WalkedBlock {
  const { locals, method, exits: outerExits } = walk;
  const exits = new Exits(setting.isLambda ? [] : outerExits.returned);
  let value = UNKNOWN;
  walk.exits = exits;
  const { flow } = locals;
  const { loop, retry } = flow;
  const around = flow.point(flow.here);
  const redo = flow.point();
  flow.here = around;
  flow.loop = { exit: around, next: around, redo };
  const end = flow.guarded(around, () =>
    walk.within(setting.scope, () => {
      flow.here = flow.point(around);
      locals.enterBlock(setting.timing, !setting.parameters);
      flow.link(flow.here, redo);
      flow.here = redo;
      walk.method = setting.defines ?? method;
      const implicit: ValueId[] = [];
      walk.implicitParameters = setting.parameters ? undefined : implicit;
      const { bound, areRequired } = bindParameters(walk, setting.parameters);
      if (areRequired && setting.defines) setting.defines.needsArguments = true;
      const result = body ? walk.visit(body) : NIL;
      const parameters = setting.parameters ? bound.map((parameter) => parameter.value) : implicit;
      value = walk.closeBody(parameters, [result, ...exits.passed, ...(setting.isLambda ? exits.returned : [])]);
      locals.leaveBlock();
    }),
  );
  flow.link(end, around);
  flow.here = flow.point(around);
  flow.loop = loop;
  flow.retry = retry;
  walk.method = method;
  walk.exits = outerExits;
  if (setting.defines) setting.defines.body = value;
  return { body: value, breaksWithValue: exits.breaksWithValue };
}

/** The value of `it`, or of `_1` and those after it. */
export function implicitParameter(walk: Walk, known: ValueId[], name: string): ValueId {
  const position = name === 'it' ? 0 : Number(name.slice(1)) - 1;
  while (known.length <= position) known.push(addParameter(walk, 'required'));
  return known[position] as ValueId;
}

/** `&:name` is the block `{ |object, *rest| object.name(*rest) }`. */
export function visitSymbolBlock(walk: Walk, send: Send, written: WrittenName): ValueId {
  let [object, body] = [UNKNOWN, UNKNOWN];
  walk.within(walk.addScope({ kind: 'block', call: send.name, receiver: send.receiver }, written.start), () => {
    object = addParameter(walk, 'required');
    const others = walk.values.add(Row.Splat, 0, [UNKNOWN]);
    body = walk.closeBody([object], [walk.values.call(written.name, object, [others])]);
  });
  walk.mention('sent', written, written.writer ? Flag.Writer : 0, object, '&');
  return body;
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

export function visitBlock(
  walk: Walk,
  send: Send,
  block: SyntaxNode,
  scope: ScopeId,
  defines?: MethodFact,
): WalkedBlock {
  const setting: BlockSetting = {
    scope,
    timing: timingOf(walk, send),
    parameters: block.child('parameters'),
    isLambda: defines !== undefined || send.name === 'lambda' || send.name === 'define_method',
    defines,
  };
  if (defines) defines.extent = { start: block.start, end: block.end };
  return walk.guardedBy(expectsNameError(walk, send) ? Flag.Probed : 0, () =>
    visitBlockBody(walk, block.child('body'), setting),
  );
}

/** Notes `call(&block)`, `call(&@block)`, `call(&)` and `call(...)`. */
export function notePassedBlock(walk: Walk, argument: SyntaxNode, call: string, receiver: ValueId): void {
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

function visitLambda(walk: Walk, node: SyntaxNode): ValueId {
  const scope = walk.addScope({ kind: 'block', call: 'lambda', receiver: IMPLICIT }, node.start);
  const setting = { scope, timing: Timing.Later, parameters: node.child('parameters'), isLambda: true };
  return visitBlockBody(walk, node.child('body')?.child('body'), setting).body;
}

/** The block of `list[0] { … }`, or one that an error has cut loose from its call. */
function visitStrayBlock(walk: Walk, node: SyntaxNode): ValueId {
  const scope = walk.addScope({ kind: 'block', call: '', receiver: UNKNOWN }, node.start);
  visitBlockBody(walk, node.child('body'), { scope, timing: Timing.Later, parameters: node.child('parameters') });
  return UNKNOWN;
}

export const BLOCK_VISITORS: Visitors = { lambda: visitLambda, block: visitStrayBlock, do_block: visitStrayBlock };
