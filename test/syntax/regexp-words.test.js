import { expect, test } from 'vitest';
import { wordsOfRegexp } from '../../src/syntax/regexp-words.js';

test.each([
  [String.raw`^(addPage|dropPage)\b`, 'addPage dropPage'],
  [String.raw`^(?<verb>(?:add|drop)Page) (\d+)`, 'add addPage drop dropPage'],
  ['do_(up|down)', 'do_down do_up down up'],
  ['addPages?', 'addPage addPages'],
  ['(un)?lock', 'lock un unlock'],
  ['[gs]etName', 'getName setName'],
  [String.raw`\bisReady\?|\p{Alpha}{2,3}[a-z]`, 'isReady'],
  [String.raw`(?i:größe)\s*\(now\)`, 'größe now'],
  ['(left|open', 'left open'],
  ['too)many', 'many too'],
])('the words of /%s/', (source, words) => {
  expect([...wordsOfRegexp(source)].sort().join(' ')).toBe(words);
});

test('choices do not multiply without end', () => {
  const words = wordsOfRegexp(`${'(ab|cd|ef)'.repeat(200)} (last|word)`);
  expect(words).toContain('last');
  expect(words.size).toBeLessThan(1000);
});
