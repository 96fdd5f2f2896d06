/** Variables and constants, and every kind of assignment. */
import type { Range } from '../../finding.js';
import { NO_CHILDREN, type SyntaxNode } from '../node.js';
import { elementOf, sendOf } from './calls.js';
import { inField, LAST_COMMA, leaf, operatorAt, present, retyped, span, token } from './parts.js';
import type { PrismNode, Shape, Shapes } from './prism-node.js';

/** Takes the locations and the children that make up the left side. */
type Target = (node: PrismNode) => SyntaxNode;

function assignment(target: Target): Shape {
  return (node) => node.as('assignment').holding([inField('left', target(node)), node.child('right')]);
}

function update(target: Target): Shape {
  return (node) =>
    node
      .as('operator_assignment')
      .holding([inField('left', target(node)), operatorAt(node, node.location()), node.child('right')]);
}

/** Prism has three types for `&&=`, `||=` and the other operators. */
function updates<Name extends string>(name: Name, target: Target) {
  const shape = update(target);
  return { [`${name}AndWrite`]: shape, [`${name}OrWrite`]: shape, [`${name}OperatorWrite`]: shape } as Record<
    `${Name}${'And' | 'Or' | 'Operator'}Write`,
    Shape
  >;
}

function variable<Name extends string>(name: Name, type: string) {
  const target: Target = (node) => token(type, node.location());
  const plain = { [`${name}Read`]: leaf(type), [`${name}Target`]: leaf(type), [`${name}Write`]: assignment(target) };
  return { ...(plain as Record<`${Name}${'Read' | 'Target' | 'Write'}`, Shape>), ...updates(name, target) };
}

function pathOf(node: PrismNode): SyntaxNode {
  const scope = node.optionalChild('scope');
  const colons = node.location();
  if (scope && scope.end < colons.start) node.mayBeMisread = true;
  const name = token('constant', node.location(), 'name');
  return node.as('scope_resolution').holding(scope ? [scope, name] : [name]);
}

const path: Target = (node) => node.child();
const attribute: Target = (node) => sendOf(node, node.child(), node.location(), node.optionalLocation());
const element: Target = (node) =>
  elementOf(
    node,
    node.child(),
    node.location(),
    node.location(),
    node.optionalChild()?.children ?? NO_CHILDREN,
    node.optionalChild(),
  );

function updatedElement(node: PrismNode): SyntaxNode {
  node.skipLocation(); // a dot, which there never is
  return element(node);
}

function targetsOf(node: PrismNode): SyntaxNode {
  const all = present([...node.list(), node.optionalChild(), ...node.list()]);
  const targets = all.filter(({ type }) => type !== LAST_COMMA);
  for (const target of targets) if (target.type === 'splat_argument') retyped(target, 'rest_assignment');
  const opening = node.optionalLocation();
  const closing = node.optionalLocation();
  if (opening && closing) return span('destructured_left_assignment', opening.start, closing.end).holding(targets);
  return span('left_assignment_list', node.start, (all.at(-1) as Range).end).holding(targets);
}

/** `(a, b) = pair` and `for (a, b) in pairs` have a list of one. */
export function outermost(targets: SyntaxNode): SyntaxNode {
  return targets.type === 'destructured_left_assignment'
    ? token('left_assignment_list', targets).holding([targets])
    : targets;
}

export const VARIABLE_SHAPES = {
  ...variable('LocalVariable', 'identifier'),
  ...variable('InstanceVariable', 'instance_variable'),
  ...variable('ClassVariable', 'class_variable'),
  ...variable('GlobalVariable', 'global_variable'),
  ...variable('Constant', 'constant'),
  ItLocalVariableRead: leaf('identifier'),
  BackReferenceRead: leaf('global_variable'),
  NumberedReferenceRead: leaf('global_variable'),
  ConstantPath: pathOf,
  ConstantPathTarget: pathOf,
  ConstantPathWrite: assignment(path),
  ...updates('ConstantPath', path),
  ShareableConstant: (node) => node.child(),
  CallTarget: attribute,
  ...updates('Call', attribute),
  IndexTarget: element,
  ...updates('Index', updatedElement),
  MultiTarget: targetsOf,
  MultiWrite: assignment((node) => outermost(targetsOf(node))),
  ImplicitRest: leaf(LAST_COMMA),
} satisfies Shapes;
