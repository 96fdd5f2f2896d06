/** Facts in a form in which those of two versions of a file can be compared. */
import { wordSet } from '../collections.js';
import type { FileFacts, MethodFact, Scope } from './facts.js';

/** Where the offsets, the scopes and the values of one version are in another. NaN for what is gone. */
export interface Renumbering {
  offset(offset: number): number;
  scope(id: number): number;
  value(id: number): number;
}

export const UNMOVED: Renumbering = { offset: (offset) => offset, scope: (id) => id, value: (id) => id };

/** A key that is missing from these only makes more versions differ. */
const OFFSETS = wordSet('start end nameStart valueEnd superclassEnd declaredAt stretch');
const SCOPES = wordSet('scope parent');
const VALUES = wordSet('qualifier superclass of owner receiver body result target value module subject given');

/** All but the tables of mentions and values, the comments, and the scopes and methods that are left out. */
export function factsAsText(facts: FileFacts, leftOut: ReadonlySet<Scope | MethodFact>, move = UNMOVED): string {
  const { scopes, methods, strings, mentions, values, comments, ...lists } = facts;
  return JSON.stringify([[...scopes, ...methods].filter((one) => !leftOut.has(one)), lists], (key, item) => {
    if (key === 'classes') return (item as number[]).map(move.value);
    if (typeof item !== 'number') return item;
    if (SCOPES.has(key)) return move.scope(item);
    return OFFSETS.has(key) ? move.offset(item) : VALUES.has(key) ? move.value(item) : item;
  });
}
