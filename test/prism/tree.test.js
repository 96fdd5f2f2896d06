import fs from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { parse } from '../../scripts/prism-nodes.js';
import { NODE_LAYOUTS } from '../../src/prism/node-layouts.js';
import { parseInFittingGrammar } from '../../src/prism/parsed-file.js';
import { readTree } from '../../src/prism/tree.js';

/** The letter for each statement of Prism's deserializer; the first match counts. */
const LETTERS = [
  [/(name|message|content)Loc = .*Optional/, 'A'],
  [/(name|message|content)Loc = /, 'a'],
  [/readOptionalLocation/, 'L'],
  [/readLocation/, 'l'],
  [/Array\.from/, 'v'],
  [/writeName/, 'w'],
  [/binaryOperator/, 'o'],
  [/Constant\(/, 'n'],
  [/readStringField/, 's'],
  [/Size = /, '*'],
  [/readVarInt|readByte/, '#'],
  [/readInteger/, 'i'],
  [/readDouble/, 'f'],
  [/stack\./, ''],
];

test("the layouts are those of Prism's deserializer", () => {
  const source = fs.readFileSync(createRequire(import.meta.url).resolve('@ruby/prism/src/deserialize.js'), 'utf8');
  const cases = source.matchAll(/case (\d+): \{.*?const flags = .*?;(.*?)stack\.push\(new nodes\.(\w+)Node/gs);
  const expected = [...cases].map(([, number, body, type]) => {
    const letters = (body.match(/const .*;/g) ?? []).map((line) => LETTERS.find(([form]) => form.test(line))[1]);
    return [Number(number), type, body.split('stack.pop()').length - 1, letters.join('')];
  });
  const actual = NODE_LAYOUTS.map(({ type, singleChildren, fields }, index) => [
    index + 1,
    type,
    singleChildren,
    String(fields),
  ]);
  expect(actual).toEqual(expected);
});

test('the plain tree has the same nodes as the stock one', () => {
  const source = Buffer.from(
    '# a comment\ndef f(a, b = 2r, *c) = g(a:, &b)&.h { |x| "#{x} é" * 1.5 ** -3 }\n__END__\n',
  );
  const plain = (node) => [`${node.type}Node`, node.start, node.end, node.children.filter(Boolean).map(plain)];
  const stock = (node) => [
    node.constructor.name,
    node.location.startOffset,
    node.location.endOffset(),
    node.compactChildNodes().map(stock),
  ];
  expect(plain(readTree(parseInFittingGrammar(source)))).toEqual(stock(parse(source).value));
});
