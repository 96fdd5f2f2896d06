/** Reads of constants, and the places that name one to define it. */

import type { Range } from '../finding.js';
import { Flag } from './mentions.js';
import { isConstantName, startsUppercase } from './names.js';
import type { SyntaxNode } from './node.js';
import { Row } from './value-rows.js';
import { IMPLICIT, TOP_LEVEL, type ValueId } from './values.js';
import type { Visitors, Walk } from './walk.js';

interface ConstantParts {
  readonly name: SyntaxNode;
  /** Missing for a bare name; the path itself for `::Name`. */
  readonly qualifier: SyntaxNode | undefined;
}

/** Takes a constant apart, including those that tree-sitter reads as calls: `Éclair`, `Menu::Éclair`. */
export function constantParts(walk: Walk, node: SyntaxNode): ConstantParts | undefined {
  switch (node.type) {
    case 'constant':
      return { name: node, qualifier: undefined };
    case 'identifier':
      return walk.text.charCodeAt(node.start) > 127 && startsUppercase(walk.textOf(node))
        ? { name: node, qualifier: undefined }
        : undefined;
    case 'scope_resolution': {
      const name = node.child('name');
      return name && { name, qualifier: node.child('scope') ?? node };
    }
    case 'call': {
      if (node.children.length !== 3 || node.children[1]?.type !== '::') return undefined;
      const [qualifier, , name] = node.children;
      return name?.type === 'identifier' && isConstantName(walk.textOf(name)) ? { name, qualifier } : undefined;
    }
    default:
      return undefined;
  }
}

function visitQualifier(walk: Walk, node: SyntaxNode, { name, qualifier }: ConstantParts, flags = 0): ValueId {
  if (!qualifier) return IMPLICIT;
  if (qualifier === node) return TOP_LEVEL;
  return visitConstantAs(walk, qualifier, Flag.ClassLike | (flags & Flag.Pattern), `::${walk.textOf(name)}`);
}

/** Visits any expression. If it is a constant, notes how it is used and the method that is sent to it. */
export function visitConstantAs(walk: Walk, node: SyntaxNode, flags: number, method = ''): ValueId {
  const parts = constantParts(walk, node);
  if (!parts) return walk.visit(node);
  const qualifier = visitQualifier(walk, node, parts, flags);
  const { start } = parts.name;
  const colon = start === 0 || walk.text[start - 1] !== ':' ? 0 : parts.qualifier ? Flag.Joined : Flag.AfterColon;
  walk.mention('constant', parts.name, flags | colon, qualifier, method);
  const name = walk.textOf(parts.name);
  if (name === 'TOPLEVEL_BINDING') walk.topLevelExposed = true;
  return walk.values.add(Row.Constant, name, [qualifier]);
}

/** Visits the name of a class, a module or an assigned constant, which is no read of its last part. */
export function visitConstantTarget(walk: Walk, node: SyntaxNode): { name: Range; owner: ValueId } | undefined {
  const parts = constantParts(walk, node);
  return parts && { name: parts.name, owner: visitQualifier(walk, node, parts) };
}

export const CONSTANT_VISITORS: Visitors = {
  constant: (walk, node) => visitConstantAs(walk, node, 0),
  scope_resolution: (walk, node) => (node.child('name') ? visitConstantAs(walk, node, 0) : walk.visitChildren(node)),
};
