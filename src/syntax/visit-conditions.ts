/** Tests and operators that run only some of their parts, and where control goes from each. */
import type { Point } from './flow.js';
import { Flag } from './mentions.js';
import { wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import { Row } from './value-rows.js';
import { BOOLEAN, FLOAT, INTEGER, STRING, UNKNOWN, type ValueId } from './values.js';
import { visitPattern } from './visit-variables.js';
import type { Visitors, Walk } from './walk.js';

/** Where control goes when a condition holds, and when it does not. */
type Outcomes = readonly [whenTrue: Point, whenFalse: Point, value: ValueId];

const TRUTHY = wordSet('true integer float string simple_symbol array hash');

export function visitCondition(walk: Walk, node: SyntaxNode | undefined): Outcomes {
  const { flow } = walk.locals;
  const operator = node?.child('operator')?.type;
  if (node?.type === 'parenthesized_statements' && node.children.length === 1) {
    return visitCondition(walk, node.children[0]);
  }
  if (node?.type === 'unary' && (operator === '!' || operator === 'not')) {
    const [whenTrue, whenFalse] = visitCondition(walk, node.child('operand'));
    return [whenFalse, whenTrue, BOOLEAN];
  }
  if (node?.type === 'binary' && isLogical(operator)) return visitLogical(walk, node);
  if (node?.type === 'test_pattern') return visitPatternTest(walk, node);
  const value = walk.visit(node);
  if (node?.type === 'false' || node?.type === 'nil') return [flow.point(), flow.here, value];
  return [flow.here, node && TRUTHY.has(node.type) ? flow.point() : flow.here, value];
}

export function isLogical(operator: string | undefined): boolean {
  return operator === '&&' || operator === '||' || operator === 'and' || operator === 'or';
}

export function visitLogical(walk: Walk, node: SyntaxNode): Outcomes {
  const { flow } = walk.locals;
  const operator = node.child('operator')?.type;
  const both = operator === '&&' || operator === 'and';
  const left = visitCondition(walk, node.child('left'));
  let right = left;
  flow.branch(both ? left[0] : left[1], () => {
    right = visitCondition(walk, node.child('right'));
  });
  // What `a && b` gives of `a` is nil or false.
  if (both) return [right[0], flow.point(left[1], right[1]), right[2]];
  return [flow.point(left[0], right[0]), right[1], walk.values.either([left[2], right[2]])];
}

/** `defined?(x = 1)` declares the local and runs nothing, but `defined?((x = 1).abs)` runs the receiver. */
function visitUnary(walk: Walk, node: SyntaxNode): ValueId {
  const operator = node.children[0]?.type;
  if (operator !== 'defined?') {
    const value = walk.visit(node.child('operand'));
    if (operator === '!' || operator === 'not') return BOOLEAN;
    return value === INTEGER || value === FLOAT ? value : walk.values.call(`${operator}@`, value);
  }
  const { locals } = walk;
  const { flow } = locals;
  const operand = node.child('operand');
  const inner =
    operand?.type === 'parenthesized_statements' && operand.children.length === 1 ? operand.children[0] : operand;
  const after = flow.point(flow.here);
  flow.here = inner?.type === 'assignment' ? flow.point() : flow.here;
  // `defined?` swallows what the operand raises.
  flow.guarded(after, () => walk.guardedBy(Flag.Probed, () => locals.unjudged(() => walk.visit(operand))));
  flow.here = after;
  return STRING;
}

/** `value in pattern` may bind some names and then fail. */
function visitPatternTest(walk: Walk, node: SyntaxNode): Outcomes {
  const { flow } = walk.locals;
  const subject = walk.visit(node.child('value'));
  const missed = flow.point();
  return [flow.guarded(missed, () => visitPattern(walk, node.child('pattern'), subject)), missed, BOOLEAN];
}

/** As a condition, a range is a flip-flop, which runs one end, the other or both. */
function visitRange(walk: Walk, node: SyntaxNode): ValueId {
  const ends: ValueId[] = [];
  for (const end of node.children) if (end.field !== 'operator') ends.push(walk.visitSkippable(end));
  return walk.values.add(Row.List, 0, ends, 1);
}

export const CONDITION_VISITORS: Visitors = {
  unary: visitUnary,
  match_pattern: (walk, node) => {
    visitPattern(walk, node.child('pattern'), walk.visit(node.child('value')));
    return UNKNOWN;
  },
  test_pattern: (walk, node) => {
    const { flow } = walk.locals;
    const [matched, missed] = visitPatternTest(walk, node);
    flow.here = flow.point(matched, missed);
    return BOOLEAN;
  },
  range: visitRange,
};
