/** Statements, branches, loops and `rescue`. */
import type { Range } from '../../finding.js';
import { NO_CHILDREN, type SyntaxNode } from '../node.js';
import { inField, only, present, STATEMENTS, span, thenOf, token, trimmed, withStatements } from './parts.js';
import { Declined, type PrismNode, type Shapes } from './prism-node.js';
import { outermost } from './variables.js';

function modifierOf(node: PrismNode, type: string, condition: SyntaxNode): SyntaxNode {
  return node.as(type).holding([only(node.child(), 'body'), condition]);
}

function branchesOf(node: PrismNode, type: string, condition: SyntaxNode): SyntaxNode {
  const consequence = thenOf(condition, node.optionalLocation(), node.optionalChild(), 'consequence');
  return node.as(type).holding(present([condition, consequence, node.optionalChild('alternative')]));
}

function ifOf(node: PrismNode): SyntaxNode {
  const keyword = node.optionalLocation();
  const condition = node.child('condition');
  if (!keyword)
    return node
      .as('conditional')
      .holding([condition, only(node.child(), 'consequence'), only(node.child(), 'alternative')]);
  if (keyword.start > node.start) return modifierOf(node, 'if_modifier', condition);
  return node.text[keyword.start] === 'i'
    ? branchesOf(node, 'if', condition)
    : trimmed(branchesOf(node, 'elsif', condition), keyword);
}

function unlessOf(node: PrismNode): SyntaxNode {
  const condition = node.child('condition');
  return node.location().start > node.start
    ? modifierOf(node, 'unless_modifier', condition)
    : branchesOf(node, 'unless', condition);
}

function clauseOf(node: PrismNode, type: string): SyntaxNode {
  return trimmed(withStatements(node.as(type), node.optionalChild()), node.location());
}

function whenOf(node: PrismNode): SyntaxNode {
  const keyword = node.location();
  const parts = node.list();
  for (const [index, value] of parts.entries()) parts[index] = token('pattern', value, 'pattern').holding([value]);
  const body = thenOf(parts.at(-1) as Range, node.optionalLocation(), node.optionalChild(), 'body');
  if (body) parts.push(body);
  return trimmed(node.as('when').holding(parts), keyword);
}

function loopBodyOf(node: PrismNode, head: Range): SyntaxNode {
  return withStatements(span('do', node.optionalLocation()?.start ?? head.end, node.end, 'body'), node.optionalChild());
}

function loopOf(node: PrismNode, type: string, modifier: string): SyntaxNode {
  const condition = node.child('condition');
  if (node.location().start > node.start) return modifierOf(node, modifier, condition);
  return node.as(type).holding([condition, loopBodyOf(node, condition)]);
}

function forOf(node: PrismNode): SyntaxNode {
  node.skipLocation(); // `for`
  const pattern = inField('pattern', outermost(node.child()));
  const list = node.child();
  const value = span('in', node.location().start, list.end, 'value').holding([list]);
  return node.as('for').holding([pattern, value, loopBodyOf(node, list)]);
}

/** Prism hangs each `rescue` on the one before. This gives a list of them, for the `begin` to take. */
function rescuesOf(node: PrismNode): SyntaxNode {
  const keyword = node.location();
  const arrow = node.optionalLocation();
  const classes = node.list();
  const [first] = classes;
  const exceptions =
    first && span('exceptions', first.start, (classes.at(-1) as Range).end, 'exceptions').holding(classes);
  const target = node.optionalChild();
  const variable = arrow && target && span('exception_variable', arrow.start, target.end, 'variable').holding([target]);
  const body = thenOf(variable ?? exceptions ?? keyword, node.optionalLocation(), node.optionalChild(), 'body');
  const clause = trimmed(node.as('rescue').holding(present([exceptions, variable, body])), keyword);
  return node.as(STATEMENTS).holding([clause, ...(node.optionalChild()?.children ?? NO_CHILDREN)]);
}

/** With no keyword, it is the body of a definition or of a block. */
function beginOf(node: PrismNode): SyntaxNode {
  const statements = node.optionalChild()?.children ?? NO_CHILDREN;
  const rescues = node.optionalChild()?.children ?? NO_CHILDREN;
  const parts = present([...statements, ...rescues, node.optionalChild(), node.optionalChild()]);
  if (node.optionalLocation()) return node.as('begin').holding(parts);
  return span(STATEMENTS, (parts[0] as Range).start, (parts.at(-1) as Range).end).holding(parts);
}

function statementsOf(node: PrismNode): SyntaxNode {
  const statements = node.list();
  return span(STATEMENTS, statements[0]?.start ?? node.start, statements.at(-1)?.end ?? node.end).holding(statements);
}

function parenthesesOf(node: PrismNode): SyntaxNode {
  const body = node.optionalChild();
  const whole = node.as('parenthesized_statements');
  return body && body.type !== STATEMENTS ? whole.holding([body]) : withStatements(whole, body);
}

export const CONTROL_SHAPES = {
  Program: (node) => withStatements(span('program', 0, node.text.length), node.optionalChild()),
  Statements: statementsOf,
  Parentheses: parenthesesOf,
  PreExecution: (node) => withStatements(node.as('begin_block'), node.optionalChild()),
  PostExecution: (node) => withStatements(node.as('end_block'), node.optionalChild()),
  If: ifOf,
  Unless: unlessOf,
  Else: (node) => clauseOf(node, 'else'),
  Case: (node) => node.as('case').holding(present([node.optionalChild('value'), ...node.list(), node.optionalChild()])),
  When: whenOf,
  While: (node) => loopOf(node, 'while', 'while_modifier'),
  Until: (node) => loopOf(node, 'until', 'until_modifier'),
  For: forOf,
  Begin: beginOf,
  Rescue: rescuesOf,
  Ensure: (node) => clauseOf(node, 'ensure'),
  RescueModifier: (node) => node.as('rescue_modifier').holding([node.child('body'), node.child('handler')]),
  ErrorRecovery: () => {
    throw new Declined('it has an error');
  },
} satisfies Shapes;
