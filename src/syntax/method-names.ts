/** Method names as they are written in symbols and strings, and the fact that one is defined. */

import type { Range } from '../finding.js';
import { isConditional } from './conditional.js';
import type { MethodFact, Whole } from './facts.js';
import { Flag } from './mentions.js';
import { NAME, wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import { wrapperOf } from './statements.js';
import { Row } from './value-rows.js';
import { IMPLICIT, SELF, type ValueId } from './values.js';
import type { Walk } from './walk.js';

/** The range leaves out `@` and `=`; `name` keeps them. */
export interface WrittenName extends Range {
  readonly name: string;
  readonly writer: boolean;
  readonly variable: boolean;
}

const STATEMENT_LISTS = wordSet('program body_statement block_body then else begin do ensure parenthesized_statements');

const VISIBILITY_CALLS = wordSet('public private protected module_function public_class_method private_class_method');
export const COLLECTORS = wordSet('push append unshift prepend concat add store');

/** The text inside a symbol or a string that has no escape and no interpolation. */
export function plainContent(node: SyntaxNode): Range | undefined {
  switch (node.type) {
    case 'simple_symbol':
      return { start: node.start + 1, end: node.end };
    case 'hash_key_symbol':
      return node;
    case 'string':
    case 'delimited_symbol':
    case 'bare_string':
    case 'bare_symbol':
      return node.children.length === 1 && node.children[0]?.type === 'string_content' ? node.children[0] : undefined;
    default:
      return undefined;
  }
}

export function writtenName(walk: Walk, node: SyntaxNode): WrittenName | undefined {
  const content = plainContent(node);
  const name = content ? walk.textOf(content) : '';
  if (!content || !NAME.test(name)) return undefined;
  const variable = name[0] === '@';
  const writer = name.endsWith('=');
  return {
    start: content.start + Number(variable),
    end: content.end - Number(writer),
    name,
    writer,
    variable,
  };
}

/** The whole statement, as in `private memoize def name`, if another can follow it. */
export function statementOf(node: SyntaxNode): Range | undefined {
  let statement = node;
  while (statement.parent?.type === 'argument_list' && statement.parent.parent) statement = statement.parent.parent;
  return statement.parent && STATEMENT_LISTS.has(statement.parent.type)
    ? { start: statement.start, end: statement.end }
    : undefined;
}

/** `def` and `attr_*` return their names. `private` hands them on. */
function takerOf(walk: Walk, node: SyntaxNode): string | undefined {
  const holder = node.parent?.type === 'splat_argument' ? node.parent : node;
  const { parent } = holder;
  const isLogical = parent?.type === 'binary' && parent.child('operator')?.type !== '<<';
  if ((holder.field === 'right' && !isLogical) || parent?.type === 'array' || parent?.type === 'pair') return '';
  const call = parent?.type === 'argument_list' ? parent.parent : undefined;
  const method = call?.child('method');
  if (!call || !method) return undefined;
  const name = walk.textOf(method);
  return VISIBILITY_CALLS.has(name) ? takerOf(walk, call) : name;
}

/** `LIST << name`, `TABLE[name] = block`, `@default = name` */
export function isStored(walk: Walk, read: SyntaxNode): boolean {
  const node = read.field === 'receiver' && read.parent ? read.parent : read;
  const { parent } = node;
  if (parent?.type === 'element_reference') return node.field !== 'object' && parent.field === 'left';
  if (parent?.type === 'binary') return node.field === 'right' && parent.child('operator')?.type === '<<';
  if (node.field === 'right') return parent?.child('left')?.type !== 'identifier';
  const method = parent?.type === 'argument_list' ? parent.parent?.child('method') : undefined;
  return method ? COLLECTORS.has(walk.textOf(method)) : parent?.type === 'array' || parent?.type === 'pair';
}

export function nameReturnedBy(walk: Walk, method: MethodFact): ValueId {
  method.result = walk.values.add(Row.Name, method.name, [], 1);
  return method.result;
}

export function defineMethod(
  walk: Walk,
  written: WrittenName,
  how: MethodFact['how'],
  owner: ValueId,
  node: SyntaxNode,
  original?: WrittenName,
): MethodFact {
  const { name, start, end } = written;
  const wrapper = how === 'alias' ? wrapperOf(walk, node) : undefined;
  const method: MethodFact = {
    name,
    how,
    start,
    end,
    scope: walk.scope,
    owner,
    body: undefined,
    visibility: undefined,
    statement: statementOf(node),
    needsArguments: undefined,
    isConditional: undefined,
    callsSuper: undefined,
    readsOwnName: undefined,
    givenTo: how === 'member' ? undefined : takerOf(walk, node),
    storesArgument: undefined,
    original: original && { start: original.start, end: original.end, name: original.name },
    extent: undefined,
    result: undefined,
    object: undefined,
    stretch: undefined,
    wrapper: wrapper && statementOf(wrapper),
    target: undefined,
    forwards: undefined,
  } satisfies Whole<MethodFact>;
  if (isConditional(node)) method.isConditional = true;
  const { visibility, methods } = walk.body;
  const inherited =
    how === 'alias' ? methods.findLast((other) => other.name === original?.name)?.visibility : visibility;
  if ((owner === IMPLICIT || owner === SELF) && inherited !== 'public') method.visibility = inherited;
  if (how !== 'def' && written.writer) method.needsArguments = true;
  // `attr_accessor :name` makes two methods out of one mention.
  if (how !== 'member' && methods.at(-1)?.start !== start)
    walk.mention('definition', written, written.writer ? Flag.Writer : 0);
  methods.push(method);
  walk.facts.methods.push(method);
  return method;
}
