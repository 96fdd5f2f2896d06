/** Who has the new name today. */
import type { MethodDefinition } from '../../src/model/namespace.js';
import { labelOf } from '../../src/model/reach.js';
import { type Candidate, definitionsNamed, namesLike } from './candidates.js';
import { advice, type Hold, spotOf } from './hold.js';
import type { Survey } from './survey.js';

/** The definitions that have the new name, or would get it too. */
export function occupants({ model, candidate, rivals }: Survey): MethodDefinition[] {
  const signs = namesLike(candidate, '');
  // An alias settles which of two old names has the new one, for the other finds it taken.
  const isOutranked = (rival: Candidate): boolean =>
    rival.traded.length === 0 &&
    rival.definitions.some(({ owner }) => candidate.traded.some((alias) => alias.owner === owner));
  const contenders = rivals.filter((rival) => !isOutranked(rival)).flatMap((rival) => rival.definitions);
  return [...definitionsNamed(model, candidate.to), ...contenders].filter(
    (other) => !candidate.traded.includes(other) && signs.includes(other.fact.name.endsWith('=') ? '=' : ''),
  );
}

export function takenBy(to: string, other: MethodDefinition): Hold {
  const verb = other.fact.name.replace(/=$/, '') === to ? 'is taken by' : 'is also the new name of';
  return advice('taken', `\`${to}\` ${verb} ${labelOf(other)}`, spotOf(other));
}
