import { expect, test } from 'vitest';
import { AWKWARD, DRIVES_TERMINAL, printed, saying } from './printed.js';

test.each(AWKWARD)('%j reads back exactly', async (text) => {
  const { stdout } = await printed('json', { sources: { [`${text}.rb`]: '1\n' }, transforms: [saying(text, text)] });
  expect(stdout).not.toMatch(DRIVES_TERMINAL);
  expect(JSON.parse(stdout).findings).toMatchObject([{ path: `${text}.rb`, message: text, reason: text, fix: null }]);
});

test('`diff` adds the diffs, as text whatever the encoding of the file', async () => {
  const sources = { 'a.rb': Buffer.from('# coding: iso-8859-1\nDir::pwd # é\n', 'latin1') };
  const { stdout } = await printed('json', { sources }, { command: 'diff' });
  expect(JSON.parse(stdout).files).toEqual([{ path: 'a.rb', diff: expect.stringContaining('+Dir.pwd # é\n') }]);
});
