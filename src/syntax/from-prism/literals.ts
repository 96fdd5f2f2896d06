/** Numbers, keywords that are values, ranges and collections. */
import type { SyntaxNode } from '../node.js';
import { spread } from './calls.js';
import { leaf, operatorAt, present, span, unwritten } from './parts.js';
import type { PrismNode, Shape, Shapes } from './prism-node.js';
import { wordsOf } from './texts.js';

/** To tree-sitter, a sign is an operator. */
function number(type: string): Shape {
  return (node) => {
    const { text, start, end } = node;
    if (text[start] !== '-' && text[start] !== '+') return node.as(type);
    return node
      .as('unary')
      .holding([operatorAt(node, { start, end: start + 1 }), span(type, start + 1, end, 'operand')]);
  };
}

function rangeOf(node: PrismNode): SyntaxNode {
  return node
    .as('range')
    .holding(present([node.optionalChild('begin'), operatorAt(node, node.location()), node.optionalChild('end')]));
}

function arrayOf(node: PrismNode): SyntaxNode {
  const elements = node.list();
  const opening = node.optionalLocation();
  if (opening)
    return node.text[opening.start] === '[' ? node.as('array').holding(spread(elements)) : wordsOf(node, elements);
  // `list = *others` and `list = first, second`
  return elements.length === 1 ? (elements[0] as SyntaxNode) : node.as('right_assignment_list').holding(elements);
}

function pairOf(node: PrismNode): SyntaxNode {
  const key = node.child('key');
  const value = node.optionalChild('value');
  return node.as('pair').holding(value ? [key, value] : [key]);
}

export const LITERAL_SHAPES = {
  Integer: number('integer'),
  Float: number('float'),
  Rational: number('rational'),
  Imaginary: number('complex'),
  Nil: leaf('nil'),
  True: leaf('true'),
  False: leaf('false'),
  Self: leaf('self'),
  SourceFile: leaf('identifier'),
  SourceLine: leaf('identifier'),
  SourceEncoding: leaf('identifier'),
  Range: rangeOf,
  FlipFlop: rangeOf,
  Array: arrayOf,
  Hash: (node) => node.as('hash').holding(node.list()),
  Assoc: pairOf,
  Implicit: unwritten,
} satisfies Shapes;
