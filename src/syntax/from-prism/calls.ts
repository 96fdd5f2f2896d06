/** What Prism takes for a call: sends, operators, indexes and writers. Also arguments, and the keywords that take them. */
import type { Range } from '../../finding.js';
import { NO_CHILDREN, type SyntaxNode } from '../node.js';
import { inField, leaf, nameAt, operatorAt, retyped, span, token } from './parts.js';
import type { PrismNode, Shapes } from './prism-node.js';

function isBlank(character: string | undefined): boolean {
  return character === ' ' || character === '\t';
}

/** tree-sitter knows no locals, so in `n -1` and `n [0]` it may see an argument, and in `s<<x` and `n%(2)` a literal. */
function noteSpacing(node: PrismNode, { start, end }: Range): void {
  const { text } = node;
  const opensLiteral = text[start] === '%' || text.startsWith('<<', start);
  if (!isBlank(text[end]) && (opensLiteral || isBlank(text[start - 1]))) node.mayBeMisread = true;
}

export function sendOf(node: PrismNode, receiver: SyntaxNode, dot: Range, name: Range | undefined): SyntaxNode {
  const { text } = node;
  const isPlain = text[dot.start] === '.';
  if (!isPlain) noteSpacing(node, dot);
  const operator = isPlain ? token('.', dot, 'operator') : operatorAt(node, dot);
  inField('receiver', receiver);
  return span('call', node.start, (name ?? dot).end).holding(
    name ? [receiver, operator, nameAt(text, name, 'method')] : [receiver, operator],
  );
}

export function elementOf(
  node: PrismNode,
  object: SyntaxNode,
  opening: Range,
  closing: Range,
  keys: readonly SyntaxNode[],
  block: SyntaxNode | undefined,
): SyntaxNode {
  if (isBlank(node.text[opening.start - 1])) node.mayBeMisread = true;
  const element = span('element_reference', node.start, Math.max(closing.end, block?.end ?? 0));
  element.holding([inField('object', object), ...keys]);
  if (block) element.adopt(block.type === 'block_argument' ? block : inField('block', block));
  return element;
}

function binaryOf(node: PrismNode, left: SyntaxNode, operator: Range, right: SyntaxNode): SyntaxNode {
  noteSpacing(node, operator);
  return node.as('binary').holding([inField('left', left), operatorAt(node, operator), inField('right', right)]);
}

function unaryOf(node: PrismNode, operator: Range, operand: SyntaxNode, opening?: Range, closing?: Range): SyntaxNode {
  const whole =
    opening && closing ? span('parenthesized_statements', opening.start, closing.end).holding([operand]) : operand;
  return node.as('unary').holding([operatorAt(node, operator), inField('operand', whole)]);
}

/** Prism keeps a `&block` apart from the other arguments, and the parentheses apart from both. */
function withArguments(
  call: SyntaxNode,
  given: SyntaxNode | undefined,
  block: SyntaxNode | undefined,
  opening?: Range,
  closing?: Range,
): SyntaxNode {
  const passed = block?.type === 'block_argument' ? block : undefined;
  const extent = passed ?? opening;
  const list = given ?? (extent && token('argument_list', extent));
  if (list) {
    if (passed) list.adopt(passed);
    list.start = opening?.start ?? list.start;
    list.end = (closing ?? passed ?? list).end;
    call.adopt(inField('arguments', list));
    call.end = list.end;
  }
  if (block && !passed) {
    call.adopt(inField('block', block));
    call.end = block.end;
  }
  return call;
}

function callOf(node: PrismNode): SyntaxNode {
  const dot = node.optionalLocation();
  const name = node.optionalLocation();
  const opening = node.optionalLocation();
  const closing = node.optionalLocation();
  const isAssigned = node.optionalLocation() !== undefined;
  const receiver = node.optionalChild();
  const list = node.optionalChild();
  const block = node.optionalChild();
  if (!receiver) {
    const method = nameAt(node.text, name as Range, 'method');
    const last = node.text[method.end - 1];
    if (!list && !block && !opening && last !== '?' && last !== '!') return inField('', method);
    return withArguments(node.as('call').holding([method]), list, block, opening, closing);
  }
  if (dot && !isAssigned) return withArguments(sendOf(node, receiver, dot, name), list, block, opening, closing);
  const given = list?.children ?? NO_CHILDREN;
  if (isAssigned) {
    const value = given.pop() as SyntaxNode;
    const target = dot
      ? sendOf(node, receiver, dot, name)
      : elementOf(node, receiver, opening as Range, closing as Range, given, block);
    return node.as('assignment').holding([inField('left', target), inField('right', value)]);
  }
  if (opening && node.text[opening.start] === '[')
    return elementOf(node, receiver, opening, closing as Range, given, block);
  const [right] = given;
  return right
    ? binaryOf(node, receiver, name as Range, right)
    : unaryOf(node, name as Range, receiver, opening, closing);
}

function superOf(node: PrismNode): SyntaxNode {
  const call = node.as('call').holding([token('super', node.location(), 'method')]);
  const opening = node.optionalLocation();
  return withArguments(call, node.optionalChild(), node.optionalChild(), opening, node.optionalLocation());
}

function bareSuperOf(node: PrismNode): SyntaxNode {
  const block = node.optionalChild('block');
  return block ? node.as('call').holding([token('super', node.location(), 'method'), block]) : node.as('super');
}

function yieldOf(node: PrismNode): SyntaxNode {
  node.skipLocation(); // the keyword
  const opening = node.optionalLocation();
  const whole = withArguments(node.as('yield'), node.optionalChild(), undefined, opening, node.optionalLocation());
  for (const list of whole.children) list.field = '';
  return whole;
}

function jumpOf(node: PrismNode, type: string): SyntaxNode {
  const list = node.optionalChild();
  if (!list) return node.as(type);
  const first = list.children[0] as SyntaxNode;
  const isCallLike =
    list.start === node.location().end && first.end === list.end && first.type === 'parenthesized_statements';
  return node.as(type).holding([isCallLike && first.children.length <= 1 ? retyped(first, 'argument_list') : list]);
}

function definedOf(node: PrismNode): SyntaxNode {
  const opening = node.optionalLocation();
  const closing = node.optionalLocation();
  return unaryOf(node, node.location(), node.child(), opening, closing);
}

function logicalOf(node: PrismNode): SyntaxNode {
  return binaryOf(node, node.child(), node.location(), node.child());
}

function prefixed(node: PrismNode, type: string): SyntaxNode {
  const value = node.optionalChild();
  return value ? node.as(type).holding([value]) : node.as(type);
}

/** Keywords stand among the other arguments, with no node around them. */
const KEYWORDS = 'keywords';

export function spread(list: SyntaxNode[]): SyntaxNode[] {
  let at = list.length - 1;
  while (at >= 0 && (list[at] as SyntaxNode).type !== KEYWORDS) at--;
  return at < 0 ? list : list.slice(0, at).concat((list[at] as SyntaxNode).children, list.slice(at + 1));
}

export const CALL_SHAPES = {
  Call: callOf,
  Arguments: (node) => node.as('argument_list').holding(spread(node.list())),
  KeywordHash: (node) => node.as(KEYWORDS).holding(node.list()),
  Splat: (node) => prefixed(node, 'splat_argument'),
  AssocSplat: (node) => prefixed(node, 'hash_splat_argument'),
  BlockArgument: (node) => prefixed(node, 'block_argument'),
  ForwardingArguments: leaf('forward_argument'),
  MatchWrite: (node) => node.child(),
  And: logicalOf,
  Or: logicalOf,
  Defined: definedOf,
  Super: superOf,
  ForwardingSuper: bareSuperOf,
  Yield: yieldOf,
  Return: (node) => jumpOf(node, 'return'),
  Break: (node) => jumpOf(node, 'break'),
  Next: (node) => jumpOf(node, 'next'),
  Redo: leaf('redo'),
  Retry: leaf('retry'),
} satisfies Shapes;
