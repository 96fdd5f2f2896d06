import { expect, test } from 'vitest';
import { hasWanted } from '../../src/syntax/wanted-words.js';

const WANTED = new Set(['addPage', 'größe']);

test.each([
  ['addPage', true],
  ['# Calls +addPage+ twice.', true],
  ['2addPage', true],
  ['die größe', true],
  ['é addPage', true],
  ['addPages and readdPage and addPage_2', false],
  ['addPageé', false],
  ['a2addPage', false],
  ['Page, P addPage', true],
  ['', false],
])('%j has a wanted word: %s', (text, has) => {
  expect(hasWanted(text, WANTED)).toBe(has);
});

test('an operator among the wanted names hides no word after it', () => {
  expect(hasWanted('list[size]', new Set(['[]', 'size']))).toBe(true);
});

test('only the range counts', () => {
  expect(hasWanted('addPage other', WANTED, { start: 7, end: 13 })).toBe(false);
  expect(hasWanted('addPage other', WANTED, { start: 0, end: 7 })).toBe(true);
});
