/** Pattern matching. */
import type { SyntaxNode } from '../node.js';
import { inField, LAST_COMMA, present, retyped, span, thenOf, trimmed } from './parts.js';
import type { PrismNode, Shapes } from './prism-node.js';

const GUARDS = new Map([
  ['if_modifier', 'if'],
  ['unless_modifier', 'unless'],
]);
/** As identifiers, these would be taken to bind a name. */
const KEYWORDS = new Map([
  ['__FILE__', 'file'],
  ['__LINE__', 'line'],
  ['__ENCODING__', 'encoding'],
]);

/** Prism has the same types for these in a pattern as in an expression. */
function asPattern(text: string, node: SyntaxNode): SyntaxNode {
  switch (node.type) {
    case 'identifier':
      return retyped(node, KEYWORDS.get(text.slice(node.start, node.end)) ?? node.type);
    case LAST_COMMA:
      return retyped(node, 'splat_parameter');
    case 'splat_argument':
    case 'hash_splat_argument':
      for (const name of node.children) name.field = 'name';
      return retyped(node, node.type === 'splat_argument' ? 'splat_parameter' : 'hash_splat_parameter');
    case 'range':
      for (const end of node.children) asPattern(text, end);
      return node;
    case 'pair':
    case 'parenthesized_statements':
      for (const part of node.children) asPattern(text, part);
      return retyped(node, node.type === 'pair' ? 'keyword_pattern' : 'parenthesized_pattern');
    default:
      return node;
  }
}

function patternOf(node: PrismNode, type: string, parts: (SyntaxNode | undefined)[]): SyntaxNode {
  const pattern = node.as(type).holding(present(parts));
  for (const part of pattern.children) asPattern(node.text, part);
  return pattern;
}

function alternativesOf(node: PrismNode): SyntaxNode {
  const left = node.child('alternatives');
  const earlier = left.type === 'alternative_pattern' ? left.children : [left];
  return patternOf(node, 'alternative_pattern', [...earlier, node.child('alternatives')]);
}

function matchOf(node: PrismNode, type: string): SyntaxNode {
  return node.as(type).holding([node.child('value'), asPattern(node.text, node.child('pattern'))]);
}

/** Prism reads `in pattern if guard` as a modifier. */
function guarded(text: string, head: SyntaxNode): SyntaxNode[] {
  const keyword = GUARDS.get(head.type);
  const [pattern, condition] = head.children;
  if (!keyword || !pattern || !condition) return [asPattern(text, head)];
  const guard = span(`${keyword}_guard`, text.indexOf(keyword, pattern.end), head.end, 'guard').holding([condition]);
  return [inField('pattern', asPattern(text, pattern)), guard];
}

function clauseOf(node: PrismNode): SyntaxNode {
  const keyword = node.location();
  const head = node.child('pattern');
  const body = thenOf(head, node.optionalLocation(), node.optionalChild(), 'body');
  return trimmed(node.as('in_clause').holding(present([...guarded(node.text, head), body])), keyword);
}

function caseOf(node: PrismNode): SyntaxNode {
  const value = node.child('value');
  const clauses = node.list().map((clause) => inField('clauses', clause));
  return node.as('case_match').holding(present([value, ...clauses, node.optionalChild('else')]));
}

export const PATTERN_SHAPES = {
  CaseMatch: caseOf,
  In: clauseOf,
  MatchRequired: (node) => matchOf(node, 'match_pattern'),
  MatchPredicate: (node) => matchOf(node, 'test_pattern'),
  ArrayPattern: (node) =>
    patternOf(node, 'array_pattern', [
      node.optionalChild('class'),
      ...node.list(),
      node.optionalChild(),
      ...node.list(),
    ]),
  FindPattern: (node) =>
    patternOf(node, 'find_pattern', [node.optionalChild('class'), node.child(), ...node.list(), node.child()]),
  HashPattern: (node) =>
    patternOf(node, 'hash_pattern', [node.optionalChild('class'), ...node.list(), node.optionalChild()]),
  AlternationPattern: alternativesOf,
  CapturePattern: (node) => patternOf(node, 'as_pattern', [node.child('value'), node.child('name')]),
  PinnedVariable: (node) => node.as('variable_reference_pattern').holding([node.child('name')]),
  PinnedExpression: (node) => node.as('expression_reference_pattern').holding([node.child('value')]),
} satisfies Shapes;
