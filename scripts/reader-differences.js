/** Where Prism's reading of a text and tree-sitter's differ. Shared by compare-readers.js and a test. */
import { isDeepStrictEqual } from 'node:util';

/** tree-sitter lets these reach over the comments, heredocs and semicolons around their parts. The walk never asks. */
const LOOSE = new Set(`program body_statement block_body then else elsif do when in_clause rescue ensure`.split(' '));
/** The walk sees nothing in their parts. */
const ATOMS = new Set(['rational', 'complex']);
const HOW_IT_WAS_READ = new Set(['byPrism', 'isGuided', 'respellings', 'hasHiddenCode']);

function partsOf(node) {
  if (ATOMS.has(node.type)) return [];
  return node.children.filter((part) => part.type !== 'empty_statement' && !isEmptyBody(part));
}

function isEmptyBody(node) {
  return /^(body_statement|block_body|then)$/.test(node.type) && partsOf(node).length === 0;
}

function label({ field, type }) {
  return field ? `${field}:${type}` : type;
}

/** The first place where two trees differ, as `{ start, what }`. */
export function treeDifference(prism, sitter) {
  const at = (what) => ({ start: Math.min(prism.start, sitter.start), what });
  if (label(prism) !== label(sitter)) return at(`${label(prism)} for ${label(sitter)}`);
  const [ours, theirs] = [partsOf(prism), partsOf(sitter)];
  if (ours.some(({ parent }) => parent !== prism)) return at(`${prism.type} is not its children's parent`);
  for (let index = 0; index < Math.min(ours.length, theirs.length); index++) {
    const difference = treeDifference(ours[index], theirs[index]);
    if (difference) return difference;
  }
  if (ours.length !== theirs.length) return at(`${prism.type} has ${ours.length} parts for ${theirs.length}`);
  if (!LOOSE.has(prism.type) && (prism.start !== sitter.start || prism.end !== sitter.end))
    return at(`${prism.type} is off by ${prism.start - sitter.start} and ${prism.end - sitter.end}`);
  return undefined;
}

/** The names of the facts that differ. */
export function factDifferences(prism, sitter) {
  return Object.keys({ ...prism, ...sitter }).filter(
    (key) => !HOW_IT_WAS_READ.has(key) && !isDeepStrictEqual(prism[key], sitter[key]),
  );
}
