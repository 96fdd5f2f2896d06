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
  ['', false],
])('%j has a wanted word: %s', (text, has) => {
  expect(hasWanted(text, WANTED)).toBe(has);
});

test('only the range counts', () => {
  expect(hasWanted('addPage other', WANTED, { start: 7, end: 13 })).toBe(false);
  expect(hasWanted('addPage other', WANTED, { start: 0, end: 7 })).toBe(true);
});
