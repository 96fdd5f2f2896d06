/** Branches, loops, jumps and rescues. Each is walked in source order, as locals are declared, and linked in the order that it runs. */
import { UNKNOWN, type Value } from './facts.js';
import type { Point } from './flow.js';
import { Flag } from './mentions.js';
import { wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import { visitConstantAs } from './visit-constants.js';
import { assignTo, bindPattern } from './visit-variables.js';
import type { Visitor, Visitors, Walk } from './walk.js';

/** Where control goes when a condition holds, and when it does not. */
type Outcomes = readonly [whenTrue: Point, whenFalse: Point];

const TRUTHY = wordSet('true integer float string simple_symbol array hash');

function visitCondition(walk: Walk, node: SyntaxNode | undefined): Outcomes {
  const { flow } = walk.locals;
  const operator = node?.child('operator')?.type;
  if (node?.type === 'parenthesized_statements' && node.children.length === 1) {
    return visitCondition(walk, node.children[0]);
  }
  if (node?.type === 'unary' && (operator === '!' || operator === 'not')) {
    const [whenTrue, whenFalse] = visitCondition(walk, node.child('operand'));
    return [whenFalse, whenTrue];
  }
  if (node?.type === 'binary' && isLogical(operator)) return visitLogical(walk, node);
  if (node?.type === 'test_pattern') return visitPatternTest(walk, node);
  walk.visit(node);
  if (node?.type === 'false' || node?.type === 'nil') return [flow.point(), flow.here];
  return node && TRUTHY.has(node.type) ? [flow.here, flow.point()] : [flow.here, flow.here];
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
  return both ? [right[0], flow.point(left[1], right[1])] : [flow.point(left[0], right[0]), right[1]];
}

function visitBranch(walk: Walk, from: Point, node: SyntaxNode | undefined): Point {
  return node ? walk.locals.flow.branch(from, () => walk.visit(node)) : from;
}

function visitGuide(walk: Walk, node: SyntaxNode): Outcomes {
  const [whenTrue, whenFalse] = visitCondition(walk, node.child('condition'));
  return node.type.startsWith('un') ? [whenFalse, whenTrue] : [whenTrue, whenFalse];
}

function visitIf(walk: Walk, node: SyntaxNode): Value {
  const { flow } = walk.locals;
  const [taken, skipped] = visitGuide(walk, node);
  const first = visitBranch(walk, taken, node.child('consequence'));
  const second = visitBranch(walk, skipped, node.child('alternative'));
  flow.here = flow.point(first, second);
  return UNKNOWN;
}

/** In `x = 1 if x`, the parser meets the assignment first, and the condition runs first. */
function visitIfModifier(walk: Walk, node: SyntaxNode): Value {
  const { flow } = walk.locals;
  const before = flow.here;
  const body = flow.point();
  const end = visitBranch(walk, body, node.child('body'));
  flow.here = before;
  const [taken, skipped] = visitGuide(walk, node);
  flow.link(taken, body);
  flow.here = flow.point(end, skipped);
  return UNKNOWN;
}

function inLoop(walk: Walk, visit: (head: Point, body: Point, exit: Point) => void): Value {
  const { flow } = walk.locals;
  const outer = flow.loop;
  const loop = { next: flow.point(), redo: flow.point(), exit: flow.point() };
  flow.loop = loop;
  visit(loop.next, loop.redo, loop.exit);
  flow.loop = outer;
  flow.here = loop.exit;
  return UNKNOWN;
}

function visitWhile(walk: Walk, node: SyntaxNode): Value {
  const { flow } = walk.locals;
  const modifier = node.type.endsWith('modifier');
  return inLoop(walk, (head, body, exit) => {
    flow.link(flow.here, modifier && node.child('body')?.type === 'begin' ? body : head);
    const visitBody = (): void => flow.link(visitBranch(walk, body, node.child('body')), head);
    if (modifier) visitBody();
    flow.branch(head, () => {
      const [taken, skipped] = visitGuide(walk, node);
      flow.link(taken, body);
      flow.link(skipped, exit);
    });
    if (!modifier) visitBody();
  });
}

function visitFor(walk: Walk, node: SyntaxNode): Value {
  const { flow } = walk.locals;
  const before = flow.here;
  const binding = flow.point();
  const bound = flow.branch(binding, () => assignTo(walk, node.child('pattern')));
  flow.here = before;
  walk.visit(node.child('value'));
  return inLoop(walk, (head, body, exit) => {
    flow.link(flow.here, head);
    flow.link(head, binding);
    flow.link(head, exit);
    flow.link(bound, body);
    flow.link(visitBranch(walk, body, node.child('body')), head);
  });
}

function visitCase(walk: Walk, node: SyntaxNode): Value {
  const { flow } = walk.locals;
  const exit = flow.point();
  walk.visit(node.child('value'));
  for (const clause of node.children) {
    if (clause.field === 'value') continue;
    if (clause.type === 'when' || clause.type === 'in_clause') {
      // A pattern that fails, or whose guard does, may have bound some of its names.
      const missed = flow.point();
      const end = flow.guarded(missed, () => {
        for (const part of clause.children) {
          if (part.field === 'pattern' && clause.type === 'in_clause') bindPattern(walk, part);
          else if (part.field !== 'body') walk.visit(part);
        }
      });
      // Any value of a `when` may be the last one tried.
      flow.link(visitBranch(walk, clause.type === 'when' ? missed : end, clause.child('body')), exit);
      flow.here = missed;
    } else {
      flow.here = visitBranch(walk, flow.here, clause);
    }
  }
  // With no `else`, a `case … in` that matches nothing raises.
  if (node.type === 'case' || node.child('else')) flow.link(flow.here, exit);
  flow.here = exit;
  return UNKNOWN;
}

function guardOf(walk: Walk, rescue: SyntaxNode): number {
  const classes = rescue.child('exceptions');
  if (!classes) return Flag.Rescued;
  const text = walk.textOf(classes);
  if (/\b(NameError|NoMethodError)\b/.test(text)) return Flag.Probed;
  return /\b(StandardError|Exception)\b|\*/.test(text) ? Flag.Rescued : 0;
}

/** `unmatched` leads on to the next clause. */
function visitRescue(walk: Walk, node: SyntaxNode, unmatched?: Point): Value {
  for (const exception of node.child('exceptions')?.children ?? []) visitConstantAs(walk, exception, Flag.ClassLike);
  if (unmatched !== undefined) walk.locals.flow.link(walk.locals.flow.here, unmatched);
  assignTo(walk, node.child('variable')?.children[0]);
  return walk.visit(node.child('body'));
}

function visitRescued(walk: Walk, parts: readonly SyntaxNode[]): void {
  const { flow } = walk.locals;
  const rescues = parts.filter((part) => part.type === 'rescue');
  const start = flow.point(flow.here);
  const raised = flow.point();
  const exit = flow.point();
  flow.here = start;
  const end = flow.guarded(raised, () =>
    walk.guardedBy(
      rescues.reduce((flags, rescue) => flags | guardOf(walk, rescue), 0),
      () => {
        for (const part of parts) if (part.type !== 'rescue' && part.type !== 'else') walk.visit(part);
      },
    ),
  );
  const outerRetry = flow.retry;
  flow.retry = start;
  for (const rescue of rescues)
    flow.link(
      flow.branch(raised, () => visitRescue(walk, rescue, raised)),
      exit,
    );
  flow.retry = outerRetry;
  const otherwise = parts.find((part) => part.type === 'else');
  flow.link(visitBranch(walk, end, otherwise), exit);
  flow.here = exit;
}

function visitBegin(walk: Walk, node: SyntaxNode): Value {
  const { flow } = walk.locals;
  const last = node.children[node.children.length - 1];
  if (last?.type !== 'ensure' && last?.type !== 'rescue' && last?.type !== 'else') return walk.visitChildren(node);
  if (last.type !== 'ensure') {
    visitRescued(walk, node.children);
    return UNKNOWN;
  }
  const left = flow.point();
  const end = flow.guarded(left, () => visitRescued(walk, node.children.slice(0, -1)));
  const writesBefore = flow.steps;
  const ensured = visitBranch(walk, left, last);
  // What the ensure assigns goes with every way out of the body, the jumps too.
  const assigns = flow.steps > writesBefore;
  if (assigns)
    for (const target of [flow.loop?.exit, flow.loop?.next, flow.loop?.redo, flow.retry])
      if (target) flow.link(ensured, target);
  flow.here = assigns ? ensured : end;
  return UNKNOWN;
}

function visitRescueModifier(walk: Walk, node: SyntaxNode): Value {
  const { flow } = walk.locals;
  const raised = flow.point();
  const outerRetry = flow.retry;
  const start = flow.point(flow.here);
  flow.here = start;
  const end = flow.guarded(raised, () => walk.guardedBy(Flag.Rescued, () => walk.visit(node.child('body'))));
  flow.retry = start;
  flow.here = flow.point(end, visitBranch(walk, raised, node.child('handler')));
  flow.retry = outerRetry;
  return UNKNOWN;
}

function jumpTo(target: (walk: Walk) => Point | undefined): Visitor {
  return (walk, node) => {
    walk.visitChildren(node);
    walk.locals.flow.jump(target(walk));
    return UNKNOWN;
  };
}

/** `defined?(x = 1)` declares the local and runs nothing, but `defined?((x = 1).abs)` runs the receiver. */
function visitUnary(walk: Walk, node: SyntaxNode): Value {
  if (node.children[0]?.type !== 'defined?') return walk.visitChildren(node);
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
  return UNKNOWN;
}

/** `value in pattern` may bind some names and then fail. */
function visitPatternTest(walk: Walk, node: SyntaxNode): Outcomes {
  const { flow } = walk.locals;
  walk.visit(node.child('value'));
  const missed = flow.point();
  return [flow.guarded(missed, () => bindPattern(walk, node.child('pattern'))), missed];
}

/** As a condition, a range is a flip-flop, which runs one end, the other or both. */
function visitRange(walk: Walk, node: SyntaxNode): Value {
  for (const end of node.children) walk.locals.flow.optional(() => walk.visit(end));
  return UNKNOWN;
}

/** `BEGIN { … }` and `END { … }` share the locals around them, and run out of turn. */
function visitOutOfTurn(walk: Walk, node: SyntaxNode): Value {
  walk.locals.exposed = true;
  return walk.visitChildren(node);
}

export const CONTROL_VISITORS: Visitors = {
  if: visitIf,
  unless: visitIf,
  elsif: visitIf,
  conditional: visitIf,
  if_modifier: visitIfModifier,
  unless_modifier: visitIfModifier,
  while: visitWhile,
  until: visitWhile,
  while_modifier: visitWhile,
  until_modifier: visitWhile,
  for: visitFor,
  case: visitCase,
  case_match: visitCase,
  begin: visitBegin,
  body_statement: visitBegin,
  rescue: visitRescue,
  rescue_modifier: visitRescueModifier,
  return: jumpTo(() => undefined),
  break: jumpTo((walk) => walk.locals.flow.loop?.exit),
  next: jumpTo((walk) => walk.locals.flow.loop?.next),
  redo: jumpTo((walk) => walk.locals.flow.loop?.redo),
  retry: jumpTo((walk) => walk.locals.flow.retry),
  unary: visitUnary,
  match_pattern: (walk, node) => {
    walk.visit(node.child('value'));
    bindPattern(walk, node.child('pattern'));
    return UNKNOWN;
  },
  test_pattern: (walk, node) => {
    const { flow } = walk.locals;
    flow.here = flow.point(...visitPatternTest(walk, node));
    return UNKNOWN;
  },
  range: visitRange,
  begin_block: visitOutOfTurn,
  end_block: visitOutOfTurn,
  parenthesized_statements: (walk, node) =>
    node.children.length === 1 ? walk.visit(node.children[0]) : walk.visitChildren(node),
};
