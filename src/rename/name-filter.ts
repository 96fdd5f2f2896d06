/** The tests with which a program sifts the names of a listing. */
import type { Rename } from '../finding.js';

export interface Filter {
  readonly pattern: RegExp;
  /** `/^rule_/` picks out a family of names; `/=$/` does not. */
  readonly hasWords: boolean;
}

export function filterOf(source: string): Filter {
  const hasWords = /\p{L}{2}|_/u.test(source.replace(/\\.|\[[^\]]*\]|\(\?<\w+>/g, ' '));
  try {
    return { pattern: new RegExp(source, source.includes('\\p') ? 'u' : ''), hasWords };
  } catch {
    // Ruby's expression has no twin in JavaScript, so it may match anything.
    return { pattern: /^/, hasWords: true };
  }
}

/** Whether the rename changes what the filter lets through. */
export function picks({ pattern, hasWords }: Filter, { from, to }: Rename): boolean {
  const isPicked = pattern.test(from);
  return isPicked !== pattern.test(to) || (isPicked && hasWords);
}
