import { createRequire } from 'node:module';
import type Picomatch from 'picomatch';

const require = createRequire(import.meta.url);

/** Matches paths from the root. A glob that names a folder also matches all that is under it. */
export function globMatcher(globs: readonly string[]): (path: string) => boolean {
  const patterns = globs
    .filter((glob) => glob !== '')
    .map((glob) => glob.replace(/^\.(?:\/|$)|^\/+|\/+$/g, ''))
    .flatMap((glob) => (glob === '' ? ['**'] : [glob, `${glob}/**`]));
  if (patterns.length === 0) return () => false;

  const picomatch: typeof Picomatch = require('picomatch');
  // In a list that matches if any member does, a negated glob would take in nearly everything.
  const matches = picomatch(patterns, { dot: true, nonegate: true });
  return (path) => matches(path);
}
