import fs from 'node:fs';
import { expect, test } from 'vitest';
import { FIRST_ROW } from '../../src/syntax/value-rows.js';
import { ValueTable } from '../../src/syntax/value-table.js';
import { factsOf } from './facts-of.js';

const LONG = fs.readFileSync(new URL('../../scripts/core-table.rb', import.meta.url), 'utf8');
const SHORT = '@größe = size(:size) + Object.size\n';

test.each([
  ['an empty file', ''],
  ['a short one', SHORT],
  ['a long one', LONG],
])('in %s, a name gives its rows in their order, and no others', (_, source) => {
  const { values, strings } = factsOf(source);
  const table = new ValueTable(values, strings);
  const rows = table.listRows().filter(({ id }) => id > FIRST_ROW);
  for (const name of [...strings, 'written_nowhere'])
    expect(table.named(name), name).toEqual(rows.filter((row) => row.name === name).map(({ id }) => id));
});

test('a symbol is no use of the name, and the top level is no read of Object', () => {
  const { values, strings } = factsOf(SHORT);
  const table = new ValueTable(values, strings);
  const kindsOf = (name) => table.named(name).map((id) => table.get(id).kind);
  expect(['size', 'Object', '@größe'].map(kindsOf)).toEqual([['call', 'call'], ['constant'], ['store']]);
});

test('a walk leaves nothing to the next one, and takes nothing from the last', () => {
  const first = factsOf(SHORT);
  const copy = structuredClone(first);
  factsOf(LONG);
  expect(structuredClone(first)).toEqual(copy);
  expect(structuredClone(factsOf(SHORT))).toEqual(copy);
});
