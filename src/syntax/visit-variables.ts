/** Everything that binds a name: assignments, patterns and named captures. */

import type { Range } from '../finding.js';
import type { Local } from './locals.js';
import { Flag } from './mentions.js';
import { respellOperatorAfter } from './misreads.js';
import { startsUppercase, wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import { visitReceiver } from './receivers.js';
import { Row } from './value-rows.js';
import { IMPLICIT, NIL, UNKNOWN, type ValueId } from './values.js';
import { visitArguments } from './visit-collections.js';
import { constantParts, visitConstantAs, visitConstantTarget } from './visit-constants.js';
import type { Visitors, Walk } from './walk.js';

/** The left side of an assignment. */
interface Target {
  /** What it holds, for `+=` and its kin. */
  read(): ValueId;
  /** Completes the assignment, once its value has been walked. */
  store(value: ValueId, source?: SyntaxNode): void;
}

const unknown = (): ValueId => UNKNOWN;
const SEQUENCES = wordSet('program body_statement block_body then else begin ensure parenthesized_statements');
const CLAUSES = wordSet('rescue else ensure empty_statement');
const LABELLED = wordSet('true false nil integer float simple_symbol');
const DESTRUCTURING = wordSet('array_pattern find_pattern hash_pattern');
const PASS_ON_VALUE = wordSet('if unless elsif if_modifier unless_modifier');

function localFor(walk: Walk, range: Range): Local {
  const name = walk.textOf(range);
  return walk.locals.find(name) ?? walk.declare(name, range.start);
}

function bind(walk: Walk, range: Range, value = UNKNOWN): void {
  walk.locals.write(localFor(walk, range), walk.locate(range), value, false);
}

function variableName(node: SyntaxNode): Range {
  return { start: node.start + 1, end: node.end };
}

function mentionVariable(walk: Walk, node: SyntaxNode, flags: number): void {
  if (node.type === 'instance_variable') walk.mention('variable', variableName(node), flags);
  else walk.mention('shared', node, flags);
}

function readVariable(walk: Walk, node: SyntaxNode): ValueId {
  return walk.values.add(Row.Variable, walk.textOf(node), [IMPLICIT]);
}

/** `object.name = value` and `object[key] = value` */
function sentTarget({ values }: Walk, name: string, receiver: ValueId, keys: readonly ValueId[]): Target {
  return {
    read: () => values.call(name, receiver, keys),
    store: (value) => values.call(`${name}=`, receiver, [...keys, value]),
  };
}

/** Walks the left side of an assignment. A local exists from here on, though it has no value yet. */
function prepare(walk: Walk, node: SyntaxNode, plain: boolean, flags: number): Target {
  const { values, locals } = walk;
  const constant = visitConstantTarget(walk, node);
  if (constant) {
    const { name, owner } = constant;
    const { start, end, scope } = walk.locate(name);
    const text = walk.textOf(name);
    return {
      read: () => values.add(Row.Constant, text, [owner]),
      store(value, source) {
        values.add(Row.Store, text, [owner, value]);
        walk.facts.constants.push({
          start,
          end,
          scope,
          name: text,
          how: 'assignment',
          owner,
          value,
          valueEnd: source?.end,
        });
      },
    };
  }
  switch (node.type) {
    case 'identifier': {
      if (walk.hasErrors && locals.find(walk.textOf(node))) respellOperatorAfter(walk, node);
      const local = localFor(walk, node);
      return {
        read: () => locals.valueOf(local),
        store(value, source) {
          if (source) local.addSource(source);
          locals.write(local, walk.locate(node), value, plain, flags === Flag.Update);
        },
      };
    }
    case 'instance_variable':
    case 'class_variable':
    case 'global_variable':
      return {
        read: () => readVariable(walk, node),
        store(value) {
          mentionVariable(walk, node, Flag.Writer | flags);
          values.add(Row.Store, walk.textOf(node), [IMPLICIT, value]);
        },
      };
    case 'call': {
      const receiver = visitReceiver(walk, node, true);
      const name = node.child('method');
      if (name) walk.mention('call', name, Flag.Writer | Flag.Arguments | flags, receiver);
      return sentTarget(walk, name ? walk.textOf(name) : 'call', receiver, []);
    }
    case 'element_reference': {
      const [object, ...keys] = node.children;
      const receiver = object ? visitConstantAs(walk, object, 0, '[]=') : UNKNOWN;
      return sentTarget(walk, '[]', receiver, visitArguments(walk, keys));
    }
    case 'left_assignment_list':
    case 'destructured_left_assignment':
    case 'rest_assignment': {
      // Before Ruby 3.1, the receiver in `a, a.b = 1, 2` is read after `a` is assigned.
      const targets = locals.unjudged(() => node.children.map((target) => prepare(walk, target, plain, 0)));
      return {
        read: unknown,
        store(value, source) {
          const given = values.get(value);
          const isPaired =
            given.kind === 'list' &&
            given.elements.every((element) => values.get(element).kind !== 'splat') &&
            node.type !== 'rest_assignment' &&
            node.children.every(({ type }) => type !== 'rest_assignment') &&
            source?.type === 'right_assignment_list' &&
            source.children.length === given.elements.length;
          if (isPaired) {
            for (const [index, target] of targets.entries()) target.store(given.elements[index] ?? NIL);
            return;
          }
          const part = values.add(node.type === 'rest_assignment' ? Row.List : Row.Part, 0, [value]);
          for (const target of targets) target.store(part);
        },
      };
    }
    default:
      walk.visit(node);
      return { read: unknown, store: (value) => values.escape(value) };
  }
}

/** The target of a `for` or of a `rescue =>`. */
export function assignTo(walk: Walk, node: SyntaxNode | undefined, value: ValueId): void {
  if (node) prepare(walk, node, false, 0).store(value);
}

/** In `def initialize(name) = name = name`, the read only feeds the assignment that lost its `self.`. */
function assignsParameterToItself(walk: Walk, left: SyntaxNode, right: SyntaxNode): boolean {
  if (left.type !== 'identifier' || right.type !== 'identifier' || walk.options.everyRead) return false;
  const name = walk.textOf(left);
  return name === walk.textOf(right) && walk.locals.find(name)?.role === 'parameter';
}

/** `nil&.name = value` skips the value. */
function visitAssigned(walk: Walk, right: SyntaxNode | undefined, left: SyntaxNode, skippable = false): ValueId {
  return skippable || left.child('operator')?.type === '&.' ? walk.visitSkippable(right) : walk.visit(right);
}

/** Whether nothing takes the value of an expression. */
function isDiscarded(node: SyntaxNode): boolean {
  const { parent } = node;
  if (!parent || parent.type === 'do') return true;
  if (PASS_ON_VALUE.has(parent.type)) return node.field !== 'condition' && isDiscarded(parent);
  if (!SEQUENCES.has(parent.type)) return false;
  const last = parent.children.findLast((statement) => !CLAUSES.has(statement.type));
  return (last !== node && !CLAUSES.has(node.type)) || isDiscarded(parent);
}

/** `render(verbose = true)` only names an argument for the reader. */
function labelsArgument(node: SyntaxNode, right: SyntaxNode): boolean {
  return node.parent?.type === 'argument_list' && LABELLED.has(right.type);
}

function visitAssignment(walk: Walk, node: SyntaxNode): ValueId {
  const left = node.child('left');
  const right = node.child('right');
  if (!left || !right) return walk.visitChildren(node);
  const target = prepare(walk, left, !labelsArgument(node, right), 0);
  const value = assignsParameterToItself(walk, left, right) ? target.read() : visitAssigned(walk, right, left);
  target.store(value, right);
  return value;
}

function visitOperatorAssignment(walk: Walk, node: SyntaxNode): ValueId {
  const left = node.child('left');
  const right = node.child('right');
  if (!left) return walk.visitChildren(node);
  const operator = node.child('operator')?.type;
  const target = prepare(walk, left, true, Flag.Update);
  const conditional = operator === '||=' || operator === '&&=';
  // In `list.map { count += 1 }` and `done ||= work`, what the local held has an effect, as an argument always has.
  const local = left.type === 'identifier' ? walk.locals.find(walk.textOf(left)) : undefined;
  if (local && (conditional || local.role !== 'variable' || local.name === 'it' || !isDiscarded(node)))
    walk.locals.read(local, left, walk.scope, 'implied');
  const before = target.read();
  const value = visitAssigned(walk, right, left, conditional);
  const result = conditional
    ? walk.values.either([before, value])
    : walk.values.call(operator?.slice(0, -1) ?? '', before, [value]);
  target.store(conditional && !local ? value : result, right);
  return result;
}

/** Each value in a pattern is compared as in a `when`. The subject escapes too, for `deconstruct` may make anything of it. */
export function visitPattern(walk: Walk, node: SyntaxNode | undefined, subject: ValueId): void {
  walk.values.escape(subject);
  if (node) matchPattern(walk, node, subject);
}

function matchPattern(walk: Walk, node: SyntaxNode, subject: ValueId): void {
  const { values } = walk;
  const compare = (value: ValueId): void => {
    values.escape(value);
    values.call('===', value, [subject]);
  };
  if (constantParts(walk, node)) {
    values.call('===', visitConstantAs(walk, node, Flag.ClassLike | Flag.Pattern), [subject]);
  } else if (node.type === 'identifier') {
    bind(walk, node, values.either([subject, UNKNOWN]));
  } else if (node.type === 'keyword_pattern') {
    const key = node.child('key') as SyntaxNode;
    const value = node.child('value');
    values.escape(walk.visit(key));
    if (value) matchPattern(walk, value, subject);
    else bind(walk, key.children[0] ?? key, values.either([subject, UNKNOWN]));
  } else if (node.type.endsWith('reference_pattern')) {
    const visitPinned = (): ValueId => walk.visitSequence(node.children);
    // Only a local can follow a bare `^`.
    compare(node.type === 'variable_reference_pattern' ? walk.locals.unjudged(visitPinned) : visitPinned());
  } else if (/_pattern$|splat_parameter$/.test(node.type)) {
    const inner = DESTRUCTURING.has(node.type) ? values.add(Row.Part, 0, [subject]) : subject;
    for (const part of node.children) matchPattern(walk, part, part.field === 'class' ? subject : inner);
  } else {
    compare(walk.visit(node));
  }
}

/** `/(?<year>\d+)/ =~ text` assigns `year`, provided that the literal stands on the left and is not interpolated. */
export function bindNamedCaptures(walk: Walk, left: SyntaxNode): void {
  let regex = left;
  while (regex.type === 'parenthesized_statements' && regex.children.length === 1)
    regex = regex.children[0] as SyntaxNode;
  if (regex.type !== 'regex' || regex.children.some((part) => part.type === 'interpolation')) return;
  for (const { index, 1: name } of walk.textOf(regex).matchAll(/\\.|\(\?[<']([\p{L}_][\p{L}\p{N}_]*)[>']/gu)) {
    const start = regex.start + index + '(?<'.length;
    if (name && !startsUppercase(name)) bind(walk, { start, end: start + name.length });
  }
}

function visitVariable(walk: Walk, node: SyntaxNode): ValueId {
  mentionVariable(walk, node, 0);
  return readVariable(walk, node);
}

export const VARIABLE_VISITORS: Visitors = {
  assignment: visitAssignment,
  operator_assignment: visitOperatorAssignment,
  instance_variable: visitVariable,
  class_variable: visitVariable,
  global_variable: visitVariable,
};
