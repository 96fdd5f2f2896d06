import { describe, expect, test } from 'vitest';
import { factDifferences, treeDifference } from '../../scripts/reader-differences.js';
import { NODE_LAYOUTS } from '../../src/prism/node-layouts.js';
import { parseInFittingGrammar } from '../../src/prism/parsed-file.js';
import { readTree } from '../../src/prism/tree.js';
import { withoutMagicEncoding } from '../../src/syntax/ascii.js';
import { factsFromPrism } from '../../src/syntax/extract.js';
import { treeFromPrism } from '../../src/syntax/from-prism/index.js';
import { withPlainLetters } from '../../src/syntax/misreads.js';
import { descendantsOf } from '../../src/syntax/prism-mentions.js';
import { Queries } from '../../src/syntax/queries.js';
import { settledFacts } from '../../src/syntax/settle.js';
import { readFixtures } from '../support/cases.js';
import { factsOf, mentionsOf, parser } from './facts-of.js';

const updates = (target) =>
  `${target} = 1; ${target} += 1; ${target} ||= 1; ${target} &&= 1; ${target}, z = 1, 2; ${target}`;

const SNIPPETS = [
  '',
  ...['a', '@a', '@@a', '$a', 'A', 'A::B', '::A', 'a.b', 'a::b', 'a[1]', 'a[]'].map(updates),
  'a&.b = 1; a&.b ||= 2; a[1, *b] = 3, 4; a = *b; a.b = c rescue d',
  'a, (b, *c), * = d; e, = f; *g, h = 1, *i; (j, k) = l',
  '# shareable_constant_value: literal\nA = [1]',
  'a; a?; A!; a(); a 1, b: 2, &c; a(*b, **c, &:d); a.(1); a.B; A::B(); a.+(1); a&.b { }; a(b:); a (1), 2; a[1] { }',
  'a + b * -c ** 2; !a; not a; not(a); ~a; -1.abs; -2 ** 2; a && b || c; a and b; a !~ b; a <=> b',
  'defined?(a) && b; defined? @a; defined?(a.b)',
  '1; -1.5; 2r; 3i; nil; true; false; self; __FILE__; __LINE__; __ENCODING__; $1; $&; ?a',
  '1..2; (1...); (..2); a if b..c; a if /b/; a if /#{b}/; /(?<a>.)/ =~ b; a',
  '[]; [1, *a, b: 2]; {}; { a: 1, "b": 2, "c#{d}": 3, e => f, **g }',
  String.raw`''; 'a\'b'; "a\n\u00e9\u{1 2}\x41\012b"; "a#{b}c#@d#$e#{}"; "a" 'b' "#{c}"; %q(a\)); %(a(b)\t)`,
  ':a; :a=; :[]; :"a b"; :\'a\'; :"a#{b}"; `a`; `a#{b}`; /a\\.b/i; %r{a#{b}}',
  String.raw`%w[a b\ c]; %W[a\n b#{c}d #{e}]; %i[a b]; %I[a#{b} c]; %w[]`,
  'a(<<A, <<~"B", <<-\'C\').d # e\nx\\n #{y} #@z\nA\n  #{q # r\n}\n    s\n  B\n \\n#{t}\n C\n<<`D`\nu\nD\n<<E\nE\n',
  'if a then b elsif c\n d\nelse\n e\nend; unless a\nelse b end; a if b; a unless b; a ? b : c; (); (a; b)',
  'case a\nwhen 1, *b then c\nwhen 2\nelse d\nend; case\nwhen a\n b\nend',
  'while a do break 1; next(2); redo end; until a\n b\nend; a while b; begin a end until b',
  'for a in b do c end; for a, (b, c) in d\nend; for @a in b do end',
  'begin\n a\nrescue B, *C => d\n retry\nrescue => @e then f\nrescue\nelse\n g\nensure\n h\nend; a rescue b',
  'BEGIN { a }; END { b }',
  'class A < B; c; end; class A::B\nrescue\nend; module C; end; class << self\n def a; end\nend',
  'def a(b, (c, *d), e = 1, *f, g, h:, i: 2, **j, &k) = l; def a b, c\n return b, c\nend; def a(**nil) end',
  'def self.a=(b) end; def A::b() end; def (a).b; end; def +(a) end; def []=(a, b) end; def A?; end',
  'def a(...) = b(...); def a(*, **, &) = b(*, **, &)',
  'def a\n yield; yield 1; yield(2); yield(); super; super(); super 1, &b; super { }; return(1)\nensure\nend',
  'a { |b, (c, d), e = 1; f| g }; a do |b,| c\nrescue\nend; a { || }; a { _1 }; a { it }; ->(a) { b }; -> a do end; -> {}',
  'alias a b; alias :a= :"b"; alias + -; alias a= B; alias $a $b; undef a, :b, ==',
  'case a\nin [1, *] | [] if c then d\nend',
  'b = 1; case a\nin A(c, *d, e) unless f\nin [*, 1 | 2 | 3, *g]\nin {h:, "i": ^b, **j}\nin {k: (1..), **nil}\nin A::B => l\nin m, n\nin ^(1 + 2)\nin __FILE__\nelse o\nend',
  'a => {b:}; a in [c, nil]; a in [d,]',
  '=begin\na\n=end b\nc # d\n  # e\n__END__\nf g\n',
  '\ufeff# é\né = "😀#{名前}\\😀" # 😀\né.b\n__END__\n😀',
  '# encoding: euc-jp\n名前 = "表"; 名前',
  'a # b\r\nif c\r\n d <<E\r\nf\r\nE\r\nend\r\n=begin\r\n=end\r\n__END__\r\ng',
];

/** tree-sitter misreads these, so there is nothing to compare with. */
const BEYOND_TREE_SITTER = [
  ['def a(&nil) end', ['definition a']],
  ['def self(a) = b', ['definition self', 'local a', 'call b']],
  ['a { b => {c:}; c }', ['call a', 'call b', 'data c', 'local c']],
  ['# \0\na', ['call a']],
];

test.each(SNIPPETS)('%j has the tree and the facts that tree-sitter gives', (source) => {
  const [ours, theirs] = [treeFromPrism(source), parser.parse(withPlainLetters(source))];
  expect(theirs.errors).toEqual([]);
  expect(treeDifference(ours.root, theirs.root)).toBeUndefined();
  expect(ours.comments).toEqual(theirs.comments);
  const facts = factsOf(source, { everyRead: true });
  expect(facts.byPrism).toBeDefined();
  expect(factDifferences(facts, factsOf(source, { everyRead: true, byTreeSitter: true }))).toEqual([]);
});

test.each(BEYOND_TREE_SITTER)('reads %j as Ruby does', (source, mentions) => {
  expect(mentionsOf(source)).toEqual(mentions);
});

test("the snippets have every one of Prism's types", () => {
  const sources = [...SNIPPETS, ...BEYOND_TREE_SITTER.map(([source]) => source)];
  const nodes = sources.flatMap((source) =>
    descendantsOf(readTree(parseInFittingGrammar(Buffer.from(withoutMagicEncoding(source))))),
  );
  const seen = new Set(nodes.map(({ type }) => type));
  expect(NODE_LAYOUTS.map(({ type }) => type).filter((type) => !seen.has(type))).toEqual(['ErrorRecovery']);
});

test('the fixtures have the facts that tree-sitter gives', () => {
  const files = readFixtures()
    .flatMap(({ cases }) => cases.flatMap(({ before }) => Object.entries(before)))
    .filter(([name]) => /\.e?rb$/.test(name));
  let compared = 0;
  for (const [name, source] of files) {
    const template = name.endsWith('.erb');
    const [ours, theirs] = [factsOf(source, { template }), factsOf(source, { template, byTreeSitter: true })];
    if (!ours.byPrism || theirs.respellings || theirs.hasHiddenCode || theirs.unparsed.length > 0) continue;
    expect(factDifferences(ours, theirs), source).toEqual([]);
    compared++;
  }
  expect(compared).toBeGreaterThan(0.9 * files.length);
});

test.each([
  ['an error', 'a)'],
  ['a heredoc in a heredoc', '<<A\n#{<<B}\nb\nB\nA\n'],
  ['a heredoc inside a string', '<<A + "b\na\nA\nc"\n'],
  ['a backslash before the first line of a heredoc', '<<A \\\na\nA\n.b'],
  ['code after a ^D', 'a\n\x04\nb'],
  ['a heredoc tag that may trap tree-sitter', `<<${'A'.repeat(300)}\n${'A'.repeat(300)}\n`],
  ['a very long chain', `a${'.b'.repeat(2001)}`],
])('leaves %s to tree-sitter', (_, source) => {
  expect(factsFromPrism(source, false, { forms: new Map() })).toBeUndefined();
});

describe('a query finds the same, whichever parser has read the file', () => {
  const nodesOf = (text, facts) =>
    new Queries(parser)
      .run({ path: 'a.rb', text, source: { kind: 'ruby' }, facts }, '(_) @node')
      .map(({ node }) => `${node.type} ${node.start} ${node.text}`);

  test.each([
    'a.b(1)',
    ...['n -1', 'n [0]', 'n [0] = 1', 'n [0] += 1', 'n *a', 'n &a', 'n /2; a / b', 'n <<X\nX\n', 'n ::A', 'n ::a'].map(
      (use) => `n = 1; ${use}`,
    ),
    '@n -1',
    'self%(a)',
    "s<<'text'",
    '<<A\n#\\ #{a}\nA\n',
    'f :$, , 1',
    '->(a; b) { }',
    'def f = puts "x"',
    'def f = puts <<A\n#{b}\nA\n',
  ])('%j', (text) => {
    const facts = factsOf(text);
    expect(facts.byPrism).toBeDefined();
    expect(nodesOf(text, facts)).toEqual(nodesOf(text, settledFacts(parser, text, false, { forms: new Map() })));
  });
});
