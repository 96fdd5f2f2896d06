// The project may be a stranger's.
import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import { expect, test } from 'vitest';
import { readTree, rubymend } from '../support/cli.js';
import { temporaryTree } from '../support/temporary-tree.js';

const SEND = 'p Math::sqrt(4)\n';

test.each([
  ['a command', 'verify: touch ran', 'unknown key `verify`'],
  ['a root', 'root: ..', 'unknown key `root`'],
  ['a new name that is code', 'snake-case: {rename: {go: "x; system(1)"}}', "is not a method's name"],
])('the configuration cannot name %s', (_, yaml, message) => {
  const files = { '.rubymend.yml': yaml, 'a.rb': 'def go = 1\ngo\n' };
  const root = temporaryTree(files);
  expect(rubymend(root, 'fix')).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  expect(readTree(root)).toEqual(files);
});

test('the configuration cannot load code, or direct a write outside the root', () => {
  const folder = temporaryTree({
    'project/.rubymend.yml': 'transforms: [t.cjs]\ninclude: ["../**", "**"]\nlibraries: [..]\ndsl: {"../*": Object}',
    'project/t.cjs': "require('fs').writeFileSync('ran', '')",
    'project/a.rb': SEND,
    'project/.git/hooks/pre-push': SEND,
    'project/door': { link: '../outside' },
    'project/b.rb': { link: '../outside/b.rb' },
    'outside/b.rb': SEND,
  });
  const before = readTree(folder);
  expect(rubymend(path.join(folder, 'project'), 'fix').status).toBe(0);
  expect(readTree(folder)).toEqual({ ...before, 'project/a.rb': 'p Math.sqrt(4)\n' });
});

test('a journal that came with the project is not obeyed', () => {
  const entries = [{ path: 'a.rb', original: Buffer.from('planted'), written: [Buffer.from(SEND)] }];
  const root = temporaryTree({
    Gemfile: '',
    'a.rb': SEND,
    '.rubymend-run/journal': v8.serialize({ version: 1, folder: '0', entries }),
  });
  expect(rubymend(root, 'check')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('not written in this copy'),
  });
  expect(rubymend(root, 'fix').status).toBe(2);
  expect(fs.readFileSync(path.join(root, 'a.rb'), 'utf8')).toBe(SEND);
});

test('a link in place of the work folder is not written through', () => {
  const folder = temporaryTree({
    'project/Gemfile': '',
    'project/a.rb': SEND,
    'project/.rubymend-run': { link: '../outside' },
    'outside/journal': 'kept',
  });
  const before = readTree(folder);
  expect(rubymend(path.join(folder, 'project'), 'fix')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('is in the way'),
  });
  expect(readTree(folder)).toEqual(before);
});
