import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { projectFromSources } from '../../src/project/in-memory.js';
import { loadProject } from '../../src/project/project.js';
import { wordsIn } from '../../src/project/words.js';
import { temporaryTree } from '../support/temporary-tree.js';

const MEGABYTE = 1024 * 1024;
const onDisk = (sources) => loadProject({ cwd: temporaryTree(sources), paths: [] }).files[0];
const inMemory = (sources) => projectFromSources(sources).files[0];
const find = (file, ...words) => Object.fromEntries(wordsIn(file, new Set(words)));

test.each([onDisk, inMemory])('finds the first of each whole word (%#)', (build) => {
  const file = build({ 'a.yml': 'éFoo Foo_ Foo2 💀Foo «Été» Foo: Bar' });
  expect(find(file, 'Foo', 'Été', 'Bar', 'Baz')).toEqual({ Foo: 17, Été: 22, Bar: 32 });
});

test('searches UTF-16, but not a binary', () => {
  expect(find(onDisk({ 'a.xml': Buffer.from('\ufeff<Foo/>', 'utf16le') }), 'Foo')).toEqual({ Foo: 2 });
  expect(find(onDisk({ 'a.dat': '\0\0 Foo' }), 'Foo')).toEqual({});
});

test.each([' ', ':'])('finds a word that straddles two chunks of %j', (filler) => {
  const file = onDisk({ 'a.json': `${filler.repeat(MEGABYTE - 3)}AddPage` });
  expect(find(file, 'AddPage', 'Add', 'Page')).toEqual({ AddPage: MEGABYTE - 3 });
});

test('searches an oversized file, counting characters', () => {
  const text = `${'# 日本語 text\n'.repeat(MEGABYTE + 1)}AddPage\n`;
  const file = onDisk({ 'a.rb': text });
  expect(file.problem).toBe('it is larger than 16 MB');
  expect(find(file, 'AddPage')).toEqual({ AddPage: text.indexOf('AddPage') });
});

test('does not take unreadable for absent', () => {
  const file = onDisk({ 'a.yml': 'Foo' });
  rmSync(file.absolutePath);
  expect(wordsIn(file, new Set(['Foo']))).toBeUndefined();
  expect(file.problem).toBe('it cannot be read: no such file or directory');
});
