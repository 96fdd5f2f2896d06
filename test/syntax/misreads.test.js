import { expect, test } from 'vitest';
import { NestedTooDeeply } from '../../src/syntax/node.js';
import { ParseFailure, Parser } from '../../src/syntax/parser.js';
import { factsOf, mentionsOf } from './facts-of.js';

const TREE_SITTER = { byTreeSitter: true };

test.each([
  ['n; n = 1; n; n()', ['call n', 'local n', 'call n']],
  ['n = 1; n -a', ['local n', 'call a']],
  ['n = 1; n [a]', ['local n', 'call a']],
  ['n = 1; n [a] = b', ['local n', 'call a', 'call b']],
  ['n = 1; n *a; n &b', ['local n', 'call a', 'call b']],
  ['n = 1; n /a; b / c', ['local n', 'call a', 'call b', 'call c']],
  ['n = 1; n <<X\na\nX\n', ['local n', 'constant X', 'call a', 'constant X']],
  ['n -a', ['call n', 'call a']],
  ['@n /a; b / c', ['variable n', 'call a', 'call b', 'call c']],
  ['self%(a); b.c%(d)', ['call a', 'call b', 'call c', 'call d']],
  ['Éclair; Menu::Éclair; éclair', ['constant Éclair', 'constant Menu', 'constant Éclair', 'call éclair']],
  ['<<A\n#{<<B}\nword\nB\nA\na', ['unparsed word', 'unparsed B', 'call a']],
  ['<<A\n#\\ #{a}\nA\n', ['call a']],
  ['f :$, , :$", :$;\na', ['call f', 'call a']],
  ['f :名前, :a名', ['call f', 'data 名前', 'data a名']],
  ['def URL=(value)\n  value\nend', ['definition URL', 'local value']],
  ['def self.URL= value\n  value\nend', ['definition URL', 'local value']],
  ['alias URI= URL=', ['definition URI', 'sent URL']],
  ['def URL = value', ['definition URL', 'call value']],
  ['__FILE__; __LINE__; __ENCODING__', []],
  ['f(name:)', ['call f', 'data name', 'call name']],
  ['f in {name:}; name', ['call f', 'data name', 'local name']],
  ['/(?<y>.)/ =~ f; y', ['local y', 'call f']],
  ['"😀"; a', ['data 😀', 'call a']],
])('reads %j as Ruby does', (source, mentions) => {
  expect(mentionsOf(source)).toEqual(mentions);
  expect(mentionsOf(source, TREE_SITTER)).toEqual(mentions);
  expect(factsOf(source, TREE_SITTER).unparsed).toEqual([]);
});

test('a writer with a capital name keeps its name', () => {
  expect(factsOf('def URL=(value)\nend', TREE_SITTER).methods).toMatchObject([{ name: 'URL=', needsArguments: true }]);
});

test('`Menu::Éclair` is no send', () => {
  expect(factsOf('Menu::Éclair; Menu::éclair', TREE_SITTER).colonSends.map((send) => send.name)).toEqual(['éclair']);
});

test.each(['def f = puts "x"', 'a, b = */(x)/.match(c)'])('only the line of %s is unparsed', (line) => {
  const source = `before\n${line}\nafter\n`;
  expect(factsOf(source, TREE_SITTER).unparsed.map(({ start, end }) => source.slice(start, end))).toEqual([line]);
  expect(mentionsOf(source, TREE_SITTER)).toEqual(expect.arrayContaining(['call before', 'call after']));
});

test('a new instance takes over after a trap', async () => {
  const doomed = await Parser.create();
  const tag = 'A'.repeat(300);
  expect(() => doomed.parse(`<<${tag}\ntext\n${tag}\n`)).toThrow(ParseFailure);
  expect(doomed.alive).toBe(false);
  expect((await Parser.create()).parse('a').errors).toEqual([]);
});

test('refuses nesting over the limit, and reads the next text', () => {
  const depth = 2001;
  expect(() => factsOf('['.repeat(depth) + ']'.repeat(depth))).toThrow(NestedTooDeeply);
  expect(mentionsOf('a')).toEqual(['call a']);
});
