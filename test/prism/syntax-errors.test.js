import vm from 'node:vm';
import { afterEach, expect, test, vi } from 'vitest';
import { syntaxErrors } from '../../src/prism/syntax-errors.js';

const VALID = { kind: 'parsed', errors: [] };
const errorsOf = (source) => syntaxErrors(Buffer.from(source, 'latin1'));
const nested = (open, close, depth) => `${open.repeat(depth)}1${close.repeat(depth)}`;

afterEach(() => vi.restoreAllMocks());

test.each([
  ['an empty file', ''],
  ['a byte-order mark', '\xef\xbb\xbfputs 1'],
  ['an invalid byte in a comment', '# caf\xe9\nputs 1'],
  ['binary data', 'puts 1\n__END__\n\xff\x00\xfe'],
  ['Latin-1', '# coding: iso-8859-1\ncaf\xe9 = "\xe9"'],
  ['Shift_JIS with a backslash as second byte', '# coding: Shift_JIS\nputs "\x95\\"'],
  ['jumps at the top level', 'yield\nnext if a\nreturn'],
  ['a form that Ruby 3.4 outlawed', 'cache[key: 1] = 2'],
  ['500 nested blocks', nested('a {', '}', 500)],
  ['500 nested arrays', nested('[', ']', 500)],
  ['10,000 branches', `if a\n${'elsif b\n'.repeat(10_000)}end`],
  ['10,000 chained calls', `a${'.b'.repeat(10_000)}`],
])('accepts %s', (_, source) => expect(errorsOf(source)).toEqual(VALID));

test('reports errors by line', () => {
  expect(errorsOf('a\n\ndef f(b, b); end\n')).toEqual({
    kind: 'parsed',
    errors: [{ line: 3, endLine: 3, message: 'duplicated argument name' }],
  });
});

test('rejects an invalid byte in a string', () => {
  expect(errorsOf('"caf\xe9"').errors[0].message).toMatch(/invalid multibyte/);
});

test('fails when the stack runs out, and parses the next file', () => {
  expect(errorsOf(nested('a {', '}', 9000))).toEqual({
    kind: 'failed',
    cause: 'the code is nested too deeply for Prism',
  });
  expect(errorsOf('puts 1')).toEqual(VALID);
});

test('fails when time runs out, and parses the next file', () => {
  const { runInContext } = vm.Script.prototype;
  vi.spyOn(vm.Script.prototype, 'runInContext').mockImplementationOnce(function (context) {
    return runInContext.call(this, context, { timeout: 1 });
  });
  expect(errorsOf('a.b(1)\n'.repeat(500_000))).toEqual({ kind: 'failed', cause: 'Prism took over 20 seconds' });
  expect(errorsOf('a.b(1)\n'.repeat(5000))).toEqual(VALID);
});
