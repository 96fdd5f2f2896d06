/** The small pieces that the shapes are made of. */
import type { Range } from '../../finding.js';
import { startsUppercase, wordSet } from '../names.js';
import { SyntaxNode } from '../node.js';
import { Declined, type PrismNode, type Shape } from './prism-node.js';

/** The type of Prism's list of statements, until its parent gives it another or takes its children. */
export const STATEMENTS = 'statements';
/** The same for the comma of `first, = list`, which stands for a `*`. */
export const LAST_COMMA = 'last_comma';

/** An operator's type is its text. Property keys are interned, and so are quick to compare with literals. */
const OPERATORS = new Map(
  Object.keys(
    Object.fromEntries(
      wordSet(`+ - * / % ** & | ^ << >> && || < <= > >= == === != =~ !~ <=> ! ~ .. ... . &. :: and or not defined?
        += -= *= /= %= **= &= |= ^= <<= >>= &&= ||=`).entries(),
    ),
  ).map((operator) => [operator, operator]),
);

export function span(type: string, start: number, end: number, field = ''): SyntaxNode {
  return new SyntaxNode(type, field, start, end, undefined);
}

export function token(type: string, { start, end }: Range, field = ''): SyntaxNode {
  return new SyntaxNode(type, field, start, end, undefined);
}

export function leaf(type: string): Shape {
  return (node) => node.as(type);
}

export const unwritten: Shape = () => undefined;

export function operatorAt({ text }: PrismNode, { start, end }: Range): SyntaxNode {
  const type = OPERATORS.get(text.slice(start, end));
  if (!type) throw new Declined('an operator is not known');
  return span(type, start, end, 'operator');
}

/** The name of a method, without the `=` of a writer. */
export function nameAt(text: string, { start, end }: Range, field: string): SyntaxNode {
  const first = text[start] as string;
  if (first === '_' || (first >= 'a' && first <= 'z')) return span('identifier', start, end, field);
  if (startsUppercase(text.slice(start, end))) return span('constant', start, end, field);
  return span(first > '~' ? 'identifier' : 'operator', start, end, field);
}

export function retyped(node: SyntaxNode, type: string): SyntaxNode {
  node.type = type;
  return node;
}

export function inField(field: string, node: SyntaxNode): SyntaxNode {
  node.field = field;
  return node;
}

/** Uses up the list. */
export function present(nodes: (SyntaxNode | undefined)[]): SyntaxNode[] {
  let count = 0;
  for (let index = 0; index < nodes.length; index++) if (nodes[index]) nodes[count++] = nodes[index];
  return (count < nodes.length ? nodes.slice(0, count) : nodes) as SyntaxNode[];
}

/** `parent`, with the children of a list that has no node of its own. */
export function withStatements(parent: SyntaxNode, statements: SyntaxNode | undefined): SyntaxNode {
  return statements ? parent.holding(statements.children) : parent;
}

export function only(list: SyntaxNode, field: string): SyntaxNode {
  if (list.children.length !== 1) throw new Declined('there are several statements where one belongs');
  return inField(field, list.children[0] as SyntaxNode);
}

/** A clause of Prism's reaches to the `end` of what it is in. This makes it stop with its last part. */
export function trimmed(clause: SyntaxNode, keyword: Range): SyntaxNode {
  clause.end = clause.children.at(-1)?.end ?? keyword.end;
  return clause;
}

/** What follows the head of an `if`, a `when` or a `rescue`. */
export function thenOf(
  head: Range,
  keyword: Range | undefined,
  statements: SyntaxNode | undefined,
  field: string,
): SyntaxNode | undefined {
  if (!statements) return keyword && token('then', keyword, field);
  statements.start = keyword ? keyword.start : head.end;
  return inField(field, retyped(statements, 'then'));
}

/** The body of a definition or of a `do` block. */
export function bodyOf(node: PrismNode): SyntaxNode | undefined {
  const body = node.optionalChild('body');
  return body && retyped(body, 'body_statement');
}
