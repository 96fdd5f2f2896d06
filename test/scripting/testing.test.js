import { expect, test } from 'vitest';
import { runTransform } from '../../src/testing.js';

function replacingOne(text) {
  const inFile = (file) =>
    file
      .query('((integer) @one (#eq? @one "1"))')
      .map(({ one }) => ({ ...one, message: 'one', fix: { safety: 'unsafe', edits: [file.edit(one, text)] } }));
  return { name: 'replace', inFile };
}

test('gives a text for a text, with fixes of every level applied', async () => {
  expect(await runTransform(replacingOne('2'), 'p 1')).toMatchObject({ output: 'p 2', findings: [{ column: 3 }] });
});

test('gives every file for files', async () => {
  const { output } = await runTransform(replacingOne('2'), { 'a.rb': 'p 1', 'b.rb': 'p 3' });
  expect(output).toEqual({ 'a.rb': 'p 2', 'b.rb': 'p 3' });
});

test.each([
  ['input that is not Ruby', '2', 'def (', /main\.rb was skipped/],
  ['output that is not Ruby', '(', 'p 1', /main\.rb:1: the fix was dropped/],
  ['a transform that never settles', '[1]', 'p(1)', /second run.*\+p\(\[\[1\]\]\)/s],
])('throws on %s', async (_, text, source, message) => {
  await expect(runTransform(replacingOne(text), source)).rejects.toThrow(message);
});
