import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);

/** The candidate that `word` is most likely a slip for, if any is close enough to suggest. */
export function nearest(word: string, candidates: readonly string[]): string | undefined {
  if (candidates.length === 0) return undefined;
  const { closest, distance }: typeof import('fastest-levenshtein') = require('fastest-levenshtein');
  const typed = word.toLowerCase();
  const folded = candidates.map((candidate) => candidate.toLowerCase());
  const best = closest(typed, folded);
  if (distance(typed, best) > Math.max(typed.length, best.length) / 2) return undefined;
  return candidates[folded.indexOf(best)];
}
