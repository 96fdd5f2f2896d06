import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { writeChanges } from '../../src/disk/write.js';
import { UserError } from '../../src/user-error.js';
import { temporaryTree } from '../support/temporary-tree.js';

const UNTOUCHED = { 'a.rb': 'old', 'b.rb': 'old' };

function setUp(entries = UNTOUCHED) {
  const root = temporaryTree(entries);
  const at = (name) => path.join(root, name);
  const changes = ['a.rb', 'b.rb'].map((name) => ({
    file: { path: name, absolutePath: at(name), bytes: Buffer.from('old') },
    after: Buffer.from('new'),
  }));
  const contents = () =>
    Object.fromEntries(fs.readdirSync(root).map((name) => [name, fs.readFileSync(at(name), 'utf8')]));
  return { at, contents, write: () => writeChanges(root, changes) };
}

function failOn(method, shouldFail) {
  const real = fs[method];
  let calls = 0;
  vi.spyOn(fs, method).mockImplementation((...parameters) => {
    if (shouldFail(++calls)) throw new Error('disk trouble');
    return real(...parameters);
  });
}

afterEach(() => vi.restoreAllMocks());

test('writes every file, keeps modes and leaves nothing else', () => {
  const { at, contents, write } = setUp();
  fs.chmodSync(at('a.rb'), 0o775);
  write();
  expect(contents()).toEqual({ 'a.rb': 'new', 'b.rb': 'new' });
  expect(fs.statSync(at('a.rb')).mode & 0o7777).toBe(0o775);
});

test.runIf(process.getuid?.() === 0)('keeps the owner', () => {
  const { at, write } = setUp();
  fs.chownSync(at('a.rb'), 1234, 5678);
  write();
  expect(fs.statSync(at('a.rb'))).toMatchObject({ uid: 1234, gid: 5678 });
});

test('writes through a link inside the project, which stays a link', () => {
  const { at, contents, write } = setUp({ 'a.rb': 'old', 'b.rb': { link: 'c.rb' }, 'c.rb': 'old' });
  write();
  expect(contents()['c.rb']).toBe('new');
  expect(fs.readlinkSync(at('b.rb'))).toBe('c.rb');
});

test('refuses a link that leaves the project', () => {
  const outside = path.join(temporaryTree({ 'c.rb': 'old' }), 'c.rb');
  const { contents, write } = setUp({ 'a.rb': 'old', 'b.rb': { link: outside } });
  expect(write).toThrow('cannot write b.rb: it lies outside the project');
  expect(contents()).toEqual(UNTOUCHED);
});

test('refuses a read-only file', () => {
  const { at, contents, write } = setUp();
  fs.chmodSync(at('b.rb'), 0o444);
  expect(write).toThrow(UserError);
  expect(write).toThrow('cannot write b.rb: it is read-only; no file was changed');
  expect(contents()).toEqual(UNTOUCHED);
});

test.each(['before', 'during'])('refuses a file saved %s the write', (when) => {
  const { at, contents, write } = setUp();
  const save = () => fs.writeFileSync(at('b.rb'), 'mine');
  if (when === 'before') save();
  else vi.spyOn(fs, 'fsyncSync').mockImplementation(save);
  expect(write).toThrow('cannot write b.rb: it has changed since it was read');
  expect(contents()).toEqual({ 'a.rb': 'old', 'b.rb': 'mine' });
});

test.each([
  ['writeFileSync', true],
  ['renameSync', true],
  ['renameSync', false],
])('leaves all as it was when the second %s fails (hard links: %s)', (method, hasHardLinks) => {
  const { contents, write } = setUp();
  failOn('linkSync', () => !hasHardLinks);
  failOn(method, (call) => call === 2);
  expect(write).toThrow('cannot write b.rb: disk trouble; no file was changed');
  expect(contents()).toEqual(UNTOUCHED);
});

test('keeps and names the original if it cannot be put back', () => {
  const { contents, write } = setUp();
  failOn('renameSync', (call) => call >= 2);
  expect(write).toThrow(/disk trouble\na\.rb is changed, and its original is .*\.old$/);
  expect(Object.values(contents()).sort()).toEqual(['new', 'old', 'old']);
});
