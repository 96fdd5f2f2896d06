import { expect, test, vi } from 'vitest';
import { Column, KIND_SHIFT, LENGTH_MASK, MENTION_KINDS, ROW_SIZE } from '../../src/syntax/mentions.js';
import { readFacts } from '../../src/tasks/read-facts.js';

// Each of these is left to tree-sitter, as it would be beside code that has no shape.
vi.mock('../../src/syntax/from-prism/index.js', () => ({ treeFromPrism: () => undefined }));

async function read(source, isTemplate = false) {
  const { facts, problem } = await readFacts({ bytes: Buffer.from(source), isTemplate, forms: {} });
  const mentions = [];
  for (let row = 0; row < facts.mentions.length; row += ROW_SIZE) {
    const [start, packed] = [facts.mentions[row + Column.Start], facts.mentions[row + Column.Packed]];
    mentions.push(`${MENTION_KINDS[packed >>> KIND_SHIFT]} ${source.slice(start, start + (packed & LENGTH_MASK))}`);
  }
  return { facts, problem, mentions };
}

test.each([
  'def f(x) = puts addOne(x)',
  'def self.f(x) = out.puts "é😀", addOne(x)',
  'def f = puts <<A\n  #{addOne}\nA',
  'def f(x) = raise Failure, addOne(x)',
  'case a\nwhen 1\n  t = %w{\n 晴れ。　外\n 雨。　家\n }\nwhen 2\n  t = %w{春　夏}\nend\naddOne',
  'a, b = */(x)/.match(addOne)',
  'flag = a = 1\nflag ?a :addOne',
  'x = <<A\n  #{wrap(<<B)}\n  prose #{y.addOne(1)}\nB\nA',
  'x = <<~A\n  #{<<~B}\n    #{<<~C}\n      #{addOne}\n    C\n  B\nA',
])('nothing of %j is unparsed', async (source) => {
  const { facts, problem, mentions } = await read(`class K\n${source}\ndef after = 1\nend\n`);
  expect([facts.unparsed, problem]).toEqual([[], undefined]);
  expect(mentions.filter((one) => /addOne|^unparsed/.test(one))).toEqual(['call addOne']);
  expect(facts.scopes[facts.methods.at(-1).scope]).toMatchObject({ name: 'K' });
});

test('a template is guided too', async () => {
  const { facts, mentions } = await read('é <% def f = puts addOne %>', true);
  expect(facts.unparsed).toEqual([]);
  expect(mentions).toContain('call addOne');
});

test('a local in an inner heredoc is no call', async () => {
  const { mentions } = await read('rowCount = 1\nx = <<A\n  #{<<B}\n  #{rowCount}\nB\nA\n');
  expect(mentions).not.toContain('call rowCount');
});

test('what Prism rejects stays unparsed', async () => {
  const { facts, problem } = await read('def f = puts addOne)\n');
  expect(facts.unparsed).not.toEqual([]);
  expect(problem).toBeDefined();
});
