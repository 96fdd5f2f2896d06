/** Lists of statements, with the `rescue`, `else` and `ensure` that may follow them. */
import type { Range } from '../finding.js';
import type { Rescue } from './facts.js';
import type { Point } from './flow.js';
import { Flag } from './mentions.js';
import { wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import { Row } from './value-rows.js';
import { NIL, TOP_LEVEL, type ValueId } from './values.js';
import { visitBranch } from './visit-branches.js';
import { visitConstantAs } from './visit-constants.js';
import { assignTo } from './visit-variables.js';
import type { Visitors, Walk } from './walk.js';

const STATEMENT_LISTS = wordSet('parenthesized_statements program block_body then else do ensure');

function guardOf(walk: Walk, rescue: SyntaxNode): number {
  const classes = rescue.child('exceptions');
  if (!classes) return Flag.Rescued;
  const text = walk.textOf(classes);
  if (/\b(NameError|NoMethodError)\b/.test(text)) return Flag.Probed;
  return /\b(StandardError|Exception)\b|\*/.test(text) ? Flag.Rescued : 0;
}

function addRescue(walk: Walk, keyword: number, { start, end }: Range, handler?: Range): Rescue {
  const place = walk.locate({ start: keyword, end: keyword + 'rescue'.length });
  const rescue = { ...place, guards: { start, end }, handler, spares: [], classes: [] };
  walk.facts.rescues.push(rescue);
  return rescue;
}

/** The two parsers end a clause differently, but not its statements. */
function handlerOf(clause: SyntaxNode): Range | undefined {
  const last = clause.child('body')?.children.findLast(({ type }) => type !== 'empty_statement');
  return last && { start: clause.start, end: last.end };
}

function underRescues(walk: Walk, rescues: readonly Rescue[], flags: number, visit: () => void): void {
  walk.rescues.push(...rescues);
  walk.guardedBy(flags, visit);
  walk.rescues.length -= rescues.length;
}

function standardError(walk: Walk): ValueId {
  return walk.values.add(Row.Constant, 'StandardError', [TOP_LEVEL]);
}

/** `unmatched` leads on to the next clause. */
function visitRescue(walk: Walk, node: SyntaxNode, unmatched?: Point, fact?: Rescue): ValueId {
  const classes = (node.child('exceptions')?.children ?? []).map((name) =>
    visitConstantAs(walk, name, Flag.ClassLike | Flag.Caught),
  );
  if (classes.length === 0) classes.push(standardError(walk));
  fact?.classes.push(...classes);
  if (unmatched !== undefined) walk.locals.flow.link(walk.locals.flow.here, unmatched);
  assignTo(walk, node.child('variable')?.children[0], walk.values.instance(walk.values.either(classes)));
  return walk.visit(node.child('body'));
}

const PLAIN_STATEMENTS = new Set(['call', 'assignment', 'operator_assignment', 'binary', 'return']);

/** A plain statement just above a `rescue` is as much expected to fail as one before the modifier. */
function visitTried(walk: Walk, statements: readonly SyntaxNode[], guards: number): ValueId {
  const last = statements.at(-1);
  if (!last || !(guards & Flag.Rescued) || !PLAIN_STATEMENTS.has(last.type) || last.child('block'))
    return walk.visitSequence(statements);
  walk.visitSequence(statements.slice(0, -1));
  return walk.guardedBy(Flag.Attempted, () => walk.visit(last));
}

function visitRescued(walk: Walk, parts: readonly SyntaxNode[]): ValueId {
  const { flow } = walk.locals;
  const results: ValueId[] = [];
  const rescues = parts.filter((part) => part.type === 'rescue');
  const body = { start: parts[0]?.start ?? 0, end: rescues[0]?.start ?? 0 };
  const facts = rescues.map((rescue) => addRescue(walk, rescue.start, body, handlerOf(rescue)));
  const start = flow.point(flow.here);
  const raised = flow.point();
  const exit = flow.point();
  flow.here = start;
  const guards = rescues.reduce((flags, rescue) => flags | guardOf(walk, rescue), 0);
  const statements = parts.filter((part) => part.type !== 'rescue' && part.type !== 'else');
  const end = flow.guarded(raised, () =>
    underRescues(walk, facts, guards, () => results.push(visitTried(walk, statements, guards))),
  );
  const outerRetry = flow.retry;
  flow.retry = start;
  for (const [index, rescue] of rescues.entries())
    flow.link(
      flow.branch(raised, () => results.push(visitRescue(walk, rescue, raised, facts[index]))),
      exit,
    );
  flow.retry = outerRetry;
  const otherwise = parts.find((part) => part.type === 'else');
  flow.link(visitBranch(walk, end, otherwise, results), exit);
  flow.here = exit;
  return walk.values.either(results);
}

function visitStatements(walk: Walk, node: SyntaxNode): ValueId {
  return walk.visitSequence(node.children);
}

function visitBegin(walk: Walk, node: SyntaxNode): ValueId {
  const { flow } = walk.locals;
  const last = node.children[node.children.length - 1];
  if (last?.type !== 'ensure' && last?.type !== 'rescue' && last?.type !== 'else') return visitStatements(walk, node);
  if (last.type !== 'ensure') return visitRescued(walk, node.children);
  const left = flow.point();
  let value = NIL;
  const end = flow.guarded(left, () => {
    value = visitRescued(walk, node.children.slice(0, -1));
  });
  const writesBefore = flow.steps;
  const ensured = visitBranch(walk, left, last);
  // What the ensure assigns goes with every way out of the body, the jumps too.
  const assigns = flow.steps > writesBefore;
  if (assigns)
    for (const target of [flow.loop?.exit, flow.loop?.next, flow.loop?.redo, flow.retry])
      if (target) flow.link(ensured, target);
  flow.here = assigns ? ensured : end;
  return value;
}

function visitRescueModifier(walk: Walk, node: SyntaxNode): ValueId {
  const { flow } = walk.locals;
  const raised = flow.point();
  const outerRetry = flow.retry;
  const start = flow.point(flow.here);
  flow.here = start;
  const results: ValueId[] = [];
  const body = node.child('body');
  const fact = addRescue(walk, walk.text.indexOf('rescue', body?.end ?? node.start), body ?? node);
  fact.classes.push(standardError(walk));
  const end = flow.guarded(raised, () =>
    underRescues(walk, [fact], Flag.Rescued | Flag.Attempted, () => results.push(walk.visit(body))),
  );
  flow.retry = start;
  flow.here = flow.point(end, visitBranch(walk, raised, node.child('handler'), results));
  flow.retry = outerRetry;
  return walk.values.either(results);
}

/** `BEGIN { … }` and `END { … }` share the locals around them, and run out of turn. */
function visitOutOfTurn(walk: Walk, node: SyntaxNode): ValueId {
  walk.locals.exposed = true;
  return walk.visitChildren(node);
}

export const BODY_VISITORS: Visitors = {
  begin: visitBegin,
  body_statement: visitBegin,
  rescue: visitRescue,
  rescue_modifier: visitRescueModifier,
  begin_block: visitOutOfTurn,
  end_block: visitOutOfTurn,
  ...Object.fromEntries(Array.from(STATEMENT_LISTS, (type) => [type, visitStatements])),
};
