/**
 * Evaluated code that is only partly written out. The rest may be any string of the project's.
 *
 *     instance_eval "def render(context) #{compile} end"
 *     eval lines.join("\n")
 */
import { sourcesOf } from './computed-names.js';
import { holesForCode } from './generated-names.js';
import { wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import type { Walk } from './walk.js';

const PLAIN_VALUES = wordSet('integer float true false nil simple_symbol');
const GROUPS = wordSet('heredoc_beginning chained_string parenthesized_statements interpolation array string_array');
/** What they give is a literal or a name, whatever they are sent to. */
const DESCRIBERS = wordSet('inspect dump name object_id size length to_i to_sym');
const MAPPERS = wordSet('map collect flat_map filter_map');

type Parts = readonly (SyntaxNode | undefined)[];

function partsOfCall(walk: Walk, call: SyntaxNode): Parts {
  const method = call.child('method');
  const name = method ? walk.textOf(method) : '';
  if (DESCRIBERS.has(name)) return [];
  return [MAPPERS.has(name) ? call.child('block')?.child('body')?.children.at(-1) : call.child('receiver')];
}

/** The expressions whose text becomes code with this one's. An undefined one is made out of sight. */
function partsOf(walk: Walk, node: SyntaxNode): Parts {
  const { type } = node;
  if (PLAIN_VALUES.has(type)) return [];
  if (GROUPS.has(type)) return node.children;
  if (type === 'string' || type === 'heredoc_body' || type === 'bare_string') return holesForCode(walk, node);
  if (type === 'identifier') return sourcesOf(walk, node).map((source) => (source === node ? undefined : source));
  if (type === 'conditional') return [node.child('consequence'), node.child('alternative')];
  if (type === 'call') return partsOfCall(walk, node);
  if (type !== 'binary') return [undefined];
  return node.child('operator')?.type === '%' ? [node.child('left')] : [node.child('left'), node.child('right')];
}

/** All that goes into the code, and whether some of it is not written there. */
export function piecesOfCode(walk: Walk, code: SyntaxNode): { pieces: SyntaxNode[]; isSpliced: boolean } {
  const found = new Set<SyntaxNode | undefined>([code]);
  for (const node of found) for (const part of node ? partsOf(walk, node) : []) found.add(part);
  return { pieces: [...found].filter((node) => node !== undefined), isSpliced: found.has(undefined) };
}
