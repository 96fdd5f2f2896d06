import path from 'node:path';
import { expect, test } from 'vitest';
import { printable } from '../../src/report/wording.js';
import { temporaryTree } from '../support/temporary-tree.js';
import { AWKWARD, DRIVES_TERMINAL, printed, saying } from './printed.js';

/** Reads the output as the runner of GitHub Actions does. */
async function annotations(options) {
  const { stdout } = await printed('github', options);
  expect(stdout).not.toMatch(DRIVES_TERMINAL);
  return stdout
    .trimEnd()
    .split('\n')
    .map((line) => {
      const [, level, list, message] = /^::(\w+) (.*?)::(.*)$/.exec(line);
      const properties = list.split(',').map((pair) => {
        const [, key, value] = /^(\w+)=(.*)$/.exec(pair);
        return [key, value.replace(/%(25|0A|0D|3A|2C)/g, decodeURIComponent)];
      });
      return { level, ...Object.fromEntries(properties), message: message.replace(/%(25|0A|0D)/g, decodeURIComponent) };
    });
}

test('an annotation has a level, a range, and a path from the top of the repository', async () => {
  const top = temporaryTree({ '.git/HEAD': '', 'gem/Gemfile': '', 'gem/a.rb': 'Dir::pwd\ndef Go = 1\nGo\n' });
  expect(await annotations({ cwd: path.join(top, 'gem'), skip: ['snake-case'] })).toMatchObject([
    { level: 'warning', file: 'gem/a.rb', line: '1', col: '4', endColumn: '9', title: 'rubymend colon-send (safe)' },
    { level: 'error', file: 'gem/a.rb', line: '3' },
  ]);
});

test('a range over several lines has no columns', async () => {
  const whole = { name: 'whole', inFile: ({ path }) => [{ path, start: 0, end: 3, message: 'm' }] };
  expect(await annotations({ sources: { 'a.rb': '1\n2\n' }, transforms: [whole] })).toEqual([
    { level: 'notice', file: 'a.rb', line: '1', endLine: '2', title: 'rubymend whole (advice)', message: 'm' },
  ]);
});

test.each(AWKWARD)('%j gives one annotation, which reads back the same', async (text) => {
  const shown = text.split('\n').map(printable).join('\n');
  expect(await annotations({ sources: { [`${text}.rb`]: '1\n' }, transforms: [saying(text, 'why')] })).toMatchObject([
    { file: `${shown}.rb`, message: `${shown}\nwhy` },
  ]);
});
