/** Classes, modules, methods and blocks, with their parameters. */
import type { Range } from '../../finding.js';
import { NO_CHILDREN, type SyntaxNode } from '../node.js';
import { bodyOf, inField, LAST_COMMA, leaf, nameAt, only, present, retyped, span, token, unwritten } from './parts.js';
import type { PrismNode, Shapes } from './prism-node.js';

/** The name after `def`, `alias` or `undef`. */
function definedName(text: string, range: Range, field: string): SyntaxNode {
  const name = nameAt(text, range, field);
  if (name.type === 'operator' || text[range.end - 1] !== '=') return name;
  return token('setter', range, field).holding([span('identifier', range.start, range.end - 1, 'name')]);
}

/** Prism takes the bare name after `alias` or `undef` for a symbol. */
function operandOf({ text }: PrismNode, operand: SyntaxNode): SyntaxNode {
  return operand.type === 'bare_symbol' ? definedName(text, operand, operand.field) : operand;
}

function aliasOf(node: PrismNode): SyntaxNode {
  return node.as('alias').holding([operandOf(node, node.child('name')), operandOf(node, node.child('alias'))]);
}

function undefOf(node: PrismNode): SyntaxNode {
  const whole = node.as('undef');
  for (const name of node.list()) whole.adopt(operandOf(node, name));
  return whole;
}

function classOf(node: PrismNode): SyntaxNode {
  node.skipLocation(); // the keyword
  const sign = node.optionalLocation();
  const name = node.child('name');
  const parent = node.optionalChild();
  const superclass = sign && parent && span('superclass', sign.start, parent.end, 'superclass').holding([parent]);
  return node.as('class').holding(present([name, superclass, bodyOf(node)]));
}

function methodOf(node: PrismNode): SyntaxNode {
  const name = definedName(node.text, node.location(), 'name');
  node.skipLocation(); // the keyword
  node.skipLocation(); // the dot
  const opening = node.optionalLocation();
  const closing = node.optionalLocation();
  const isEndless = node.optionalLocation() !== undefined;
  const receiver = node.optionalChild('object');
  const object = receiver?.type === 'parenthesized_statements' ? only(receiver, 'object') : receiver;
  const given = node.optionalChild('parameters');
  const parameters =
    opening && closing
      ? span('method_parameters', opening.start, closing.end, 'parameters').holding(given?.children ?? NO_CHILDREN)
      : given;
  const body = isEndless ? only(node.child(), 'body') : bodyOf(node);
  return node.as(object ? 'singleton_method' : 'method').holding(present([object, name, parameters, body]));
}

/** Prism reads `(key, *rest)` among parameters as it does the left side of an assignment. */
function asParameter(node: SyntaxNode): void {
  if (node.type === 'destructured_left_assignment') {
    for (const part of retyped(node, 'destructured_parameter').children) asParameter(part);
  } else if (node.type === 'rest_assignment') {
    for (const name of retyped(node, 'splat_parameter').children) name.field = 'name';
  }
}

function parametersOf(node: PrismNode): SyntaxNode {
  const all = node.list();
  const add = (parameter: SyntaxNode | undefined): unknown =>
    parameter && parameter.type !== LAST_COMMA && all.push(parameter);
  node.list().forEach(add); // optional
  add(node.optionalChild()); // `*rest`
  node.list().forEach(add); // required, after those
  node.list().forEach(add); // keywords
  add(node.optionalChild()); // `**rest`
  add(node.optionalChild()); // `&block`
  all.forEach(asParameter);
  return node.as('method_parameters').holding(all);
}

function blockParametersOf(node: PrismNode): SyntaxNode {
  const parameters = node.as('block_parameters').holding(node.optionalChild()?.children ?? NO_CHILDREN);
  for (const local of node.list()) parameters.adopt(inField('locals', local));
  return parameters;
}

function prefixedParameter(node: PrismNode, type: string): SyntaxNode {
  const name = node.optionalLocation();
  return name ? node.as(type).holding([token('identifier', name, 'name')]) : node.as(type);
}

function keywordName(node: PrismNode): SyntaxNode {
  const { start, end } = node.location();
  return span('identifier', start, end - ':'.length, 'name');
}

function blockOf(node: PrismNode, start: number, parameters: SyntaxNode | undefined): SyntaxNode {
  const hasBraces = node.text[start] === '{';
  const body = bodyOf(node);
  if (body && hasBraces) retyped(body, 'block_body');
  return span(hasBraces ? 'block' : 'do_block', start, node.end).holding(present([parameters, body]));
}

function lambdaOf(node: PrismNode): SyntaxNode {
  node.skipLocation(); // the arrow
  const parameters = node.optionalChild('parameters');
  const body = inField('body', blockOf(node, node.location().start, undefined));
  return node.as('lambda').holding(parameters ? [retyped(parameters, 'lambda_parameters'), body] : [body]);
}

export const DEFINITION_SHAPES = {
  Class: classOf,
  Module: (node) => node.as('module').holding(present([node.child('name'), bodyOf(node)])),
  SingletonClass: (node) => node.as('singleton_class').holding(present([node.child('value'), bodyOf(node)])),
  Def: methodOf,
  AliasMethod: aliasOf,
  AliasGlobalVariable: aliasOf,
  Undef: undefOf,
  Block: (node) => blockOf(node, node.start, node.optionalChild('parameters')),
  Lambda: lambdaOf,
  Parameters: parametersOf,
  BlockParameters: blockParametersOf,
  NumberedParameters: unwritten,
  ItParameters: unwritten,
  RequiredParameter: leaf('identifier'),
  BlockLocalVariable: leaf('identifier'),
  OptionalParameter: (node) =>
    node.as('optional_parameter').holding([token('identifier', node.location(), 'name'), node.child('value')]),
  RequiredKeywordParameter: (node) => node.as('keyword_parameter').holding([keywordName(node)]),
  OptionalKeywordParameter: (node) => node.as('keyword_parameter').holding([keywordName(node), node.child('value')]),
  RestParameter: (node) => prefixedParameter(node, 'splat_parameter'),
  KeywordRestParameter: (node) => prefixedParameter(node, 'hash_splat_parameter'),
  BlockParameter: (node) => prefixedParameter(node, 'block_parameter'),
  NoBlockParameter: leaf('block_parameter'),
  NoKeywordsParameter: leaf('hash_splat_nil'),
  ForwardingParameter: leaf('forward_parameter'),
} satisfies Shapes;
