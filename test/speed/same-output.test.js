// Threads and the cache change how long a run takes, and nothing else.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { BIN } from '../support/cli.js';
import { temporaryTree } from '../support/temporary-tree.js';

function run(cwd, cacheHome, ...args) {
  const env = { ...process.env, XDG_CACHE_HOME: cacheHome };
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], { cwd, env, encoding: 'utf8' });
  return { status, stdout, stderr };
}

function packsIn(cacheHome) {
  const folder = path.join(cacheHome, 'rubymend');
  return fs.readdirSync(folder).flatMap((name) => (name.endsWith('.facts') ? path.join(folder, name) : []));
}

const SMALL = { Gemfile: '', 'a.rb': 'def Limit = 1\n', 'b.rb': 'p Limit, Math::sqrt(4)\n' };

test('the output is the same with any --jobs, cold or warm', () => {
  // Large enough for three threads.
  const filler = `# ${'filler '.repeat(10)}\n`.repeat(800);
  const files = Array.from({ length: 60 }, (_, i) => [
    `lib/c${i}.rb`,
    `${filler}class C${i} < ${i ? `C${i - 1}` : 'Object'}\n  def Step${i} = Math::sqrt(${i ? `Step${i - 1}` : 1})\nend\n${i % 20 ? '' : 'end'}`,
  ]);
  const [root, cache] = [temporaryTree(Object.fromEntries(files)), temporaryTree({})];
  const diff = (...args) => run(root, cache, 'diff', '--format', 'json', ...args);
  const alone = diff('--no-cache', '--jobs', '1');
  expect(fs.readdirSync(cache)).toEqual([]);
  expect(JSON.parse(alone.stdout).summary).toMatchObject({ changedFiles: 57 });
  // Without the cache, the threads start while the files are found.
  expect(diff('--no-cache', '--jobs', '3')).toEqual(alone);
  expect(diff('--jobs', '3')).toEqual(alone);
  expect(diff('--jobs', '2')).toEqual(alone);
  expect(fs.readdirSync(root)).toEqual(['lib']);
});

test('on a warm run, editing one file changes the findings in another', () => {
  const [root, cache] = [temporaryTree(SMALL), temporaryTree({})];
  const check = () => run(root, cache, 'check', '--only', 'uppercase-call');
  expect(check().stdout).toContain('b.rb:1:3 uppercase-call');
  const { atime, mtime } = fs.statSync(path.join(root, 'a.rb'));
  fs.writeFileSync(path.join(root, 'a.rb'), 'Limit = 11111\n');
  fs.utimesSync(path.join(root, 'a.rb'), atime, mtime);
  expect(check().status).toBe(0);
});

test('a damaged or unwritable cache changes no result', () => {
  const [root, cache] = [temporaryTree(SMALL), temporaryTree({ file: '' })];
  const wanted = run(root, cache, 'diff');
  const [pack] = packsIn(cache);
  const sound = fs.readFileSync(pack);
  const misspelt = Buffer.from(sound.toString('latin1').replaceAll('Limit', 'Other'), 'latin1');
  for (const damaged of [misspelt, sound.subarray(0, sound.length - 9), Buffer.alloc(sound.length, 0xff)]) {
    fs.writeFileSync(pack, damaged);
    expect(run(root, cache, 'diff')).toEqual(wanted);
    expect(fs.readFileSync(pack)).toEqual(sound);
  }
  expect(run(root, path.join(cache, 'file'), 'diff')).toEqual(wanted);
});

test('the cache folder is bounded', () => {
  const stale = Array.from({ length: 120 }, (_, i) => [`rubymend/${i.toString(16).padStart(32, '0')}.facts`, '']);
  const cache = temporaryTree(Object.fromEntries(stale));
  const [huge] = packsIn(cache);
  fs.truncateSync(huge, 600 * 2 ** 20);
  run(temporaryTree(SMALL), cache, 'check');
  expect([99, 100]).toContain(packsIn(cache).length);
  expect(packsIn(cache)).not.toContain(huge);
});
