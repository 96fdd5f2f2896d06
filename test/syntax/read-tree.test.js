import fs from 'node:fs';
import { expect, test } from 'vitest';
import { Parser } from '../../src/syntax/parser.js';
import { parser } from './facts-of.js';

const SCRIPT = fs.readFileSync(new URL('../../scripts/core-table.rb', import.meta.url), 'utf8');

/** What the reader should give, by way of web-tree-sitter's public cursor. */
function readWithCursor(tree) {
  const cursor = tree.walk();
  const comments = [];
  const errors = [];
  const openHeredocs = [];
  const visit = (siblings) => {
    const { nodeType: type, startIndex: start, endIndex: end, nodeIsMissing: missing } = cursor;
    const node = { type, field: cursor.currentFieldName ?? '', start, end, children: [] };
    if (missing || type === 'ERROR') errors.push({ start, end });
    if (type === 'comment') return comments.push({ start, end });
    const kept = !missing && (cursor.nodeIsNamed || node.field === 'operator');
    if (kept) (type === 'heredoc_body' ? openHeredocs.shift().children : siblings).push(node);
    if (type === 'heredoc_beginning') openHeredocs.push(node);
    if (!cursor.gotoFirstChild()) return;
    do visit(kept ? node.children : siblings);
    while (cursor.gotoNextSibling());
    cursor.gotoParent();
  };
  const roots = [];
  visit(roots);
  cursor.delete();
  return { root: roots[0], comments, errors };
}

function plain({ type, field, start, end, children }) {
  return { type, field, start, end, children: children.map(plain) };
}

test.each([
  ['an empty file', ''],
  ['a whole script', SCRIPT],
  ['operators', 'a&.b::c ||= -d ** 2 unless not e..f and defined?(g)'],
  ['parameters', 'def self.a=(b, (c, d), e = 1, *f, g:, **h, &i) = ->(j; k) { _1 }'],
  ['patterns', 'case a\nin [1, *b] | {c:, **nil} if d then 1\nin E(^f) => g\nelse 2\nend'],
  ['heredocs', 'f(<<A, <<~B) # note\none #{a}\nA\n  two\nB\n'],
  ['comments and data', '=begin\nx\n=end\na. # why\n  b\n__END__\ndata'],
  ['wide characters and CRLF', 'é = "😀"\r\n名前.b\r\n'],
  ['a surrogate pair between two chunks', `"${'a'.repeat(510)}😀"; b`],
  ['leaves too large to be inline', `${'\n'.repeat(40)}${' '.repeat(300)}${'a'.repeat(300)}.b`],
  ['skipped text', 'a\n) ]\ndef f = puts "x"\n'],
  ['missing text', 'f(a\n'],
  ['an error among comments', 'def a\n    # b\n    # c\n    d(]\n    # e\nend\n'],
])('agrees with the cursor on %s', (_, text) => {
  const { root, comments, errors } = parser.parse(text);
  expect({ root: plain(root), comments, errors }).toEqual(parser.withTree(text, readWithCursor));
});

test('reads the same trees after so much text that its table has been made dense', async () => {
  const busy = await Parser.create();
  const read = () => [SCRIPT, 'a\n) ]\nf(a\n'].map((text) => plain(busy.parse(text).root));
  const before = read();
  busy.parse(`'${'a'.repeat(1_000_000)}'`);
  expect(read()).toEqual(before);
});
