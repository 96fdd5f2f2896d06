/** Method names as they are written in symbols and strings, and the fact that one is defined. */
import type { Range } from '../finding.js';
import { IMPLICIT, type MethodFact, SELF, type Value } from './facts.js';
import { Flag } from './mentions.js';
import { NAME, wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import type { Walk } from './walk.js';

/** The range leaves out `@` and `=`; `name` keeps them. */
export interface WrittenName extends Range {
  readonly name: string;
  readonly writer: boolean;
  readonly variable: boolean;
}

const STATEMENT_LISTS = wordSet('program body_statement block_body then else begin do ensure parenthesized_statements');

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
  const match = content && NAME.exec(walk.textOf(content));
  if (!content || !match) return undefined;
  const variable = match[1] === '@';
  const writer = match[3] === '=';
  return {
    start: content.start + Number(variable),
    end: content.end - Number(writer),
    name: match[0],
    writer,
    variable,
  };
}

/** The whole statement, as in `private memoize def name`, if another can follow it. */
function statementOf(node: SyntaxNode): Range | undefined {
  let statement = node;
  while (statement.parent?.type === 'argument_list' && statement.parent.parent) statement = statement.parent.parent;
  return statement.parent && STATEMENT_LISTS.has(statement.parent.type)
    ? { start: statement.start, end: statement.end }
    : undefined;
}

export function defineMethod(
  walk: Walk,
  written: WrittenName,
  how: MethodFact['how'],
  owner: Value,
  node: SyntaxNode,
  original?: WrittenName,
): MethodFact {
  const { name, start, end } = written;
  const method: MethodFact = {
    name,
    start,
    end,
    scope: walk.scope,
    how,
    owner,
    statement: statementOf(node),
    original: original && { name: original.name, start: original.start, end: original.end },
  };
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
