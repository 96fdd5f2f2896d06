// The quick test that spares a file its parse for alignment. The fixtures show what is then realigned.
import { expect, test } from 'vitest';
import { mayBeAlignedAfter } from '../../src/syntax/alignment.js';
import { Columns } from '../../src/text/columns.js';

function mayBeAligned(source, edited) {
  const start = source.indexOf(edited);
  return mayBeAlignedAfter(new Columns(source), { start, end: start + edited.length });
}

const DEEP_BODY = '  report(1,\n         2)\nend\n';

test.each(['\n', ' \n', '\r\n'])('nothing is aligned with the end of a line: %j', (lineEnd) => {
  expect(mayBeAligned(`def sumUp${lineEnd}${DEEP_BODY}`, 'sumUp')).toBe(false);
});

test('what follows on the line may be an anchor', () => {
  expect(mayBeAligned(`def sumUp(a,\n          b)\n${DEEP_BODY}`, 'sumUp')).toBe(true);
});

test('so may the place inside a bracket that ends the line', () => {
  expect(mayBeAligned('sumUp(\n      1)\n', 'sumUp(')).toBe(true);
});
