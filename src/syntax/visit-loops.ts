/** Loops, and the keywords that jump. */
import type { Point } from './flow.js';
import type { SyntaxNode } from './node.js';
import { Row } from './value-rows.js';
import { NIL, UNKNOWN, type ValueId } from './values.js';
import { visitBranch, visitGuide } from './visit-branches.js';
import { visitArguments } from './visit-collections.js';
import { assignTo } from './visit-variables.js';
import type { Visitor, Visitors, Walk } from './walk.js';

function inLoop(walk: Walk, visit: (head: Point, body: Point, exit: Point) => void): ValueId {
  const { flow } = walk.locals;
  const outer = flow.loop;
  const loop = { next: flow.point(), redo: flow.point(), exit: flow.point() };
  flow.loop = loop;
  visit(loop.next, loop.redo, loop.exit);
  flow.loop = outer;
  flow.here = loop.exit;
  return UNKNOWN;
}

function visitWhile(walk: Walk, node: SyntaxNode): ValueId {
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

function visitFor(walk: Walk, node: SyntaxNode): ValueId {
  const { flow } = walk.locals;
  const before = flow.here;
  const binding = flow.point();
  const element = walk.values.add(Row.Local, 0, [UNKNOWN]);
  const bound = flow.branch(binding, () => assignTo(walk, node.child('pattern'), element));
  flow.here = before;
  const list = walk.visitSequence(node.child('value')?.children ?? []);
  walk.values.redirect(element, walk.values.call('first', walk.values.call('to_a', list)));
  return inLoop(walk, (head, body, exit) => {
    flow.link(flow.here, head);
    flow.link(head, binding);
    flow.link(head, exit);
    flow.link(bound, body);
    flow.link(visitBranch(walk, body, node.child('body')), head);
  });
}

/** `leave` takes the value that goes along, and says where control goes. */
function jumpTo(leave: (walk: Walk, value: ValueId) => Point | undefined): Visitor {
  return (walk, node) => {
    const values = visitArguments(walk, node.children[0]?.children ?? []);
    const [only = NIL] = values;
    const isList = values.length > 1 || walk.values.get(only).kind === 'splat';
    walk.locals.flow.jump(leave(walk, isList ? walk.values.add(Row.List, 0, values) : only));
    return NIL;
  };
}

const visitReturn = jumpTo(({ exits }, value) => {
  exits.returned.push(value);
  return undefined;
});

const visitNext = jumpTo(({ exits, locals }, value) => {
  exits.passed.push(value);
  return locals.flow.loop?.next;
});

const visitBreak = jumpTo(({ exits, locals, values }, value) => {
  values.escape(value);
  exits.breaksWithValue ||= value !== NIL;
  return locals.flow.loop?.exit;
});

const visitRetry = jumpTo(({ locals }) => {
  locals.isRetried = true;
  return locals.flow.retry;
});

export const LOOP_VISITORS: Visitors = {
  while: visitWhile,
  until: visitWhile,
  while_modifier: visitWhile,
  until_modifier: visitWhile,
  for: visitFor,
  return: visitReturn,
  break: visitBreak,
  next: visitNext,
  redo: jumpTo((walk) => walk.locals.flow.loop?.redo),
  retry: visitRetry,
};
