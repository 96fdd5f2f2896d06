import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { readTree, rubymend } from './support/cli.js';
import { runRuby } from './support/ruby.js';
import { temporaryTree } from './support/temporary-tree.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const EXAMPLE = readTree(fileURLToPath(new URL('../examples/robot', import.meta.url)));

test('the example shows four rewrites', () => {
  const { findings } = JSON.parse(rubymend(ROOT, 'diff', 'examples/robot', '--format', 'json').stdout);
  const applied = new Set(findings.filter((finding) => finding.applied).map((finding) => finding.transform));
  expect([...applied].sort()).toEqual(['colon-send', 'shadowed-call', 'snake-case', 'uppercase-call']);
});

test('the example raises as it is, and runs after `fix`', async () => {
  const before = await runRuby(EXAMPLE, 'main.rb');
  expect(before).toMatchObject({ ok: false, stderr: expect.stringContaining('uninitialized constant MoveForward') });

  const folder = temporaryTree(EXAMPLE);
  expect(rubymend(folder, 'fix').status).toBe(0);
  expect(await runRuby(readTree(folder), 'main.rb')).toEqual({
    ok: true,
    stdout: 'Rover is at (0, 4), 4.0 from its dock\nRover is at (3, 4), 5.0 from its dock\n',
    stderr: '',
  });
  expect(rubymend(folder, 'check').status).toBe(0);
});

test("the README's excerpt is what `diff` prints", () => {
  const [, excerpt] = /```diff\n(.*?)\n```/s.exec(fs.readFileSync(`${ROOT}README.md`, 'utf8'));
  const patch = rubymend(ROOT, 'diff', 'examples/robot').stdout.split('\n');
  expect(patch).toEqual(expect.arrayContaining(excerpt.split('\n')));
});
