/** Arrays, hashes and lists of arguments. */

import { grown } from '../collections.js';
import type { SyntaxNode } from './node.js';
import { Row } from './value-rows.js';
import { IMPLICIT, UNKNOWN, type ValueId } from './values.js';
import { visitConstantAs } from './visit-constants.js';
import type { Visitors, Walk } from './walk.js';

/** Keys and values in turn. A `pair` gives its value, and leaves the key to this. */
function visitEntries(walk: Walk, nodes: readonly SyntaxNode[]): ValueId[] {
  const entries: ValueId[] = [];
  for (const node of nodes) {
    if (node.type === 'pair') entries.push(walk.visit(node.children[0]), walk.visit(node));
    else entries.push(IMPLICIT, walk.visit(node.type === 'hash_splat_argument' ? node.children[0] : node));
  }
  return entries;
}

function isEntry({ type }: SyntaxNode): boolean {
  return type === 'pair' || type === 'hash_splat_argument';
}

/** The pairs at the end make one hash. `flags` say how a constant is used, among the first `flagged` arguments. */
export function visitArguments(walk: Walk, nodes: readonly SyntaxNode[], flags = 0, flagged = 0): ValueId[] {
  let values: ValueId[] = [];
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as SyntaxNode;
    if (isEntry(node)) return grown(values, walk.values.add(Row.Hash, 0, visitEntries(walk, nodes.slice(index)), 1));
    const value = visitConstantAs(walk, node, index < flagged ? flags : 0);
    const blind = walk.blindNames.size > 0 ? walk.blindNames.get(node) : undefined;
    if (blind) blind.value = value;
    values = grown(values, value);
  }
  return values;
}

function visitList(walk: Walk, node: SyntaxNode): ValueId {
  const elements = visitArguments(walk, node.children);
  // A table of ten thousand numbers is as good as one.
  return walk.values.add(
    Row.List,
    0,
    elements.filter((element, index) => index === 0 || element !== elements[index - 1]),
  );
}

function visitElement(walk: Walk, node: SyntaxNode): ValueId {
  const object = node.children[0];
  const receiver = object ? visitConstantAs(walk, object, 0, '[]') : UNKNOWN;
  return walk.values.call('[]', receiver, visitArguments(walk, node.children.slice(1)));
}

export const COLLECTION_VISITORS: Visitors = {
  array: visitList,
  string_array: visitList,
  symbol_array: visitList,
  right_assignment_list: visitList,
  hash: (walk, node) => walk.values.add(Row.Hash, 0, visitEntries(walk, node.children)),
  element_reference: visitElement,
  splat_argument: (walk, node) => walk.values.add(Row.Splat, 0, [walk.visit(node.children[0])]),
};
