/** Facts in a form in which those of two versions of a file can be compared. */
import { wordSet } from '../collections.js';
import type { FileFacts } from './facts.js';

/** Where the offsets and the values of one version are in another. NaN for what is gone. */
export interface Renumbering {
  offset(offset: number): number;
  value(id: number): number;
}

export const UNMOVED: Renumbering = { offset: (offset) => offset, value: (id) => id };

/** A key that is missing from these two only makes more versions differ. */
const OFFSETS = wordSet('start end nameStart valueEnd superclassEnd declaredAt stretch');
const VALUES = wordSet('qualifier superclass of owner receiver body result target value module subject given');

/** All but the tables of mentions and values, and the comments. */
export function factsAsText(facts: FileFacts, move = UNMOVED): string {
  const { scopes, methods, strings, mentions, values, comments, ...lists } = facts;
  return JSON.stringify([scopes, methods, lists], (key, item) => {
    if (key === 'classes') return (item as number[]).map(move.value);
    if (typeof item !== 'number') return item;
    return OFFSETS.has(key) ? move.offset(item) : VALUES.has(key) ? move.value(item) : item;
  });
}
