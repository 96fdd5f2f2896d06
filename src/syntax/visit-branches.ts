/** `if` and `case`. Each is walked in source order, as locals are declared, and linked in the order that it runs. */
import type { Point } from './flow.js';
import type { SyntaxNode } from './node.js';
import type { ValueId } from './values.js';
import { visitCondition } from './visit-conditions.js';
import { visitPattern } from './visit-variables.js';
import type { Visitors, Walk } from './walk.js';

/** Adds the branch's value to `results`, and returns where it ends. */
export function visitBranch(walk: Walk, from: Point, node: SyntaxNode | undefined, results: ValueId[] = []): Point {
  return node ? walk.locals.flow.branch(from, () => results.push(walk.visit(node))) : from;
}

export function visitGuide(walk: Walk, node: SyntaxNode): readonly [taken: Point, skipped: Point] {
  const [whenTrue, whenFalse] = visitCondition(walk, node.child('condition'));
  return node.type.startsWith('un') ? [whenFalse, whenTrue] : [whenTrue, whenFalse];
}

function visitIf(walk: Walk, node: SyntaxNode): ValueId {
  const { flow } = walk.locals;
  const results: ValueId[] = [];
  const [taken, skipped] = visitGuide(walk, node);
  const first = visitBranch(walk, taken, node.child('consequence'), results);
  const second = visitBranch(walk, skipped, node.child('alternative'), results);
  flow.here = flow.point(first, second);
  return walk.values.either(results);
}

/** In `x = 1 if x`, the parser meets the assignment first, and the condition runs first. */
function visitIfModifier(walk: Walk, node: SyntaxNode): ValueId {
  const { locals } = walk;
  const { flow } = locals;
  const results: ValueId[] = [];
  const before = flow.here;
  const body = flow.point();
  const end = visitBranch(walk, body, node.child('body'), results);
  flow.here = before;
  locals.inLateCondition++;
  const [taken, skipped] = visitGuide(walk, node);
  locals.inLateCondition--;
  flow.link(taken, body);
  flow.here = flow.point(end, skipped);
  return walk.values.either(results);
}

function visitCase(walk: Walk, node: SyntaxNode): ValueId {
  const { flow } = walk.locals;
  const exit = flow.point();
  const results: ValueId[] = [];
  const subject = walk.visit(node.child('value'));
  for (const clause of node.children) {
    if (clause.field === 'value') continue;
    if (clause.type === 'when' || clause.type === 'in_clause') {
      // A pattern that fails, or whose guard does, may have bound some of its names.
      const missed = flow.point();
      const end = flow.guarded(missed, () => {
        for (const part of clause.children) {
          if (part.field === 'pattern' && clause.type === 'in_clause') visitPattern(walk, part, subject);
          else if (part.field === 'pattern') walk.values.call('===', walk.visitSequence(part.children), [subject]);
          else if (part.field !== 'body') walk.visit(part);
        }
      });
      // Any value of a `when` may be the last one tried.
      flow.link(visitBranch(walk, clause.type === 'when' ? missed : end, clause.child('body'), results), exit);
      flow.here = missed;
    } else {
      flow.here = visitBranch(walk, flow.here, clause, results);
    }
  }
  // With no `else`, a `case … in` that matches nothing raises.
  if (node.type === 'case' || node.child('else')) flow.link(flow.here, exit);
  flow.here = exit;
  return walk.values.either(results);
}

export const BRANCH_VISITORS: Visitors = {
  if: visitIf,
  unless: visitIf,
  elsif: visitIf,
  conditional: visitIf,
  if_modifier: visitIfModifier,
  unless_modifier: visitIfModifier,
  case: visitCase,
  case_match: visitCase,
};
