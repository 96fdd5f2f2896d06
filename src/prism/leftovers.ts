import type { NodeType } from './node-layouts.js';
import type { ParsedFile } from './parsed-file.js';
import type { Node } from './tree.js';

const NAMING_A_METHOD: ReadonlySet<NodeType> = new Set([
  'Call',
  'CallOperatorWrite',
  'CallOrWrite',
  'CallAndWrite',
  'CallTarget',
  'Def',
]);

interface Leftover {
  readonly name: string;
  readonly node: Node;
}

/** The calls and definitions of retired methods and of their writers, in the order of the source. */
export function findLeftovers(root: Node, file: ParsedFile, retired: readonly string[]): Leftover[] {
  if (retired.length === 0) return [];
  const names = new Set(retired);
  const leftovers: Leftover[] = [];
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const child of node.children) if (child) pending.push(child);
    if (!NAMING_A_METHOD.has(node.type)) continue;
    const name = file.decode(node.name.endsWith('=') ? node.name.slice(0, -1) : node.name);
    if (names.has(name)) leftovers.push({ name, node });
  }
  return leftovers.sort((one, other) => one.node.nameStart - other.node.nameStart);
}
