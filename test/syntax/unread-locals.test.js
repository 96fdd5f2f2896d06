import { expect, test } from 'vitest';
import { factsOf } from './facts-of.js';

const unreadIn = (body) => factsOf(`def go(given)\n${body}\nend`).unreadLocals.map((local) => local.name);

test.each([
  'x = 1',
  'x += 1',
  'x ||= 1',
  'x = x + 1',
  'x, @y = 1, 2',
  'x = 0; x += 1; nil',
  'x = 0; x += 1 if given; nil',
  'x = 1; [1].each { |x| p x }',
  'x = 1; x()',
  'x = 1; super',
])('unread: %s', (body) => expect(unreadIn(body)).toEqual(['x']));

test.each([
  'x = 1; x',
  'x = 1; f(x:)',
  'x = 1; -> { { x: } }',
  'x = 1; defined?(x)',
  'x = 1; given in ^x',
  'x = 1; x -1',
  'x = []; x [0] = 1',
  'x = 1; def x.name; end',
  'x = 0; given.map { x += 1 }',
  'x = given; x ||= work; nil',
  'x = 1; binding',
  'x = 1; local_variables',
  'x = 1; eval(given)',
  'x = 1; <<A\n#\\{ #{x}\nA',
  'x = 1; <<A\n#{<<B}\n#{x}\nB\nA',
  'given = 1; super',
  'given = 1; super { }',
  'given = 1; -> { super }',
  'for x in given do end',
  'given => { x: }',
  'begin; work; rescue => x; end',
])('not unread: %s', (body) => expect(unreadIn(body)).toEqual([]));

test.each(['given = given', 'given = 1; super()'])('a parameter is unread in %s', (body) => {
  expect(unreadIn(body)).toEqual(['given']);
});
