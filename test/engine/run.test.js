import { describe, expect, test } from 'vitest';
import { mend } from '../support/mend.js';

/** A transform with one fix, whose edits are given as `[path, old, new]` and claim to change no meaning. */
function replacing(name, replacements, safety = 'safe') {
  return {
    name,
    description: name,
    *inProject({ model }) {
      const edits = replacements.map(([path, old, text]) => {
        const start = model.files.find((file) => file.path === path).text.indexOf(old);
        return { path, start, end: start + old.length, text, effect: { kind: 'none' } };
      });
      const [{ path, start, end }] = edits;
      yield { path, start, end, message: name, fix: { safety, edits } };
    },
  };
}

const fates = ({ findings }) =>
  Object.fromEntries(findings.map(({ transform, applied, hold }) => [transform, applied ? 'applied' : hold?.kind]));

describe('the cross-check', () => {
  test("drops only the fix that fails, and the file's others go ahead", async () => {
    const { outcome, texts } = await mend(
      { 'a.rb': 'A::a\nB::b\nC::c\n' },
      [],
      [
        replacing('first', [['a.rb', '::a', '.a']]),
        replacing('wrong', [['a.rb', '::b', '.other']]),
        replacing('last', [['a.rb', '::c', '.c']]),
      ],
    );
    expect(texts['a.rb']).toBe('A.a\nB::b\nC.c\n');
    expect(fates(outcome)).toEqual({ first: 'applied', wrong: 'cross-check', last: 'applied' });
    expect(outcome.findings[1]).toMatchObject({ fix: null, reason: expect.stringContaining('a.rb:2') });
  });

  test('drops a fix from every file when it breaks one', async () => {
    const sources = { 'a.rb': 'A::a\n', 'b.rb': 'B::b\n' };
    const both = replacing('both', [
      ['a.rb', '::a', '.a'],
      ['b.rb', '::b', '.b('],
    ]);
    const { outcome, texts } = await mend(sources, [], [both]);
    expect(texts).toEqual(sources);
    expect(fates(outcome)).toEqual({ both: 'cross-check' });
  });
});

describe('overlaps', () => {
  test('the earlier fix wins, and the later one lands nowhere', async () => {
    const late = replacing('late', [
      ['a.rb', 'A::a', 'A.a()'],
      ['b.rb', '::b', '.b'],
    ]);
    const early = replacing('early', [['a.rb', '::', '.']]);
    const { outcome, texts } = await mend({ 'a.rb': 'A::a\n', 'b.rb': 'B::b\n' }, [], [early, late]);
    expect(texts).toEqual({ 'a.rb': 'A.a\n', 'b.rb': 'B::b\n' });
    expect(fates(outcome)).toEqual({ early: 'applied', late: 'overlap' });
  });

  test('an edit that two fixes share is made once', async () => {
    const twins = ['one', 'two'].map((name) => replacing(name, [['a.rb', '::', '.']]));
    const { outcome, texts } = await mend({ 'a.rb': 'A::a\n' }, [], twins);
    expect(texts['a.rb']).toBe('A.a\n');
    expect(fates(outcome)).toEqual({ one: 'applied', two: 'applied' });
  });
});

test.each([
  [['--safe-only'], 'A.a; B::b; C::c'],
  [[], 'A.a; B.b; C::c'],
  [['--unsafe'], 'A.a; B.b; C.c'],
])('the levels of %j', async (args, expected) => {
  const transforms = Object.entries({ safe: 'a', repair: 'b', unsafe: 'c' }).map(([safety, name]) =>
    replacing(safety, [['a.rb', `::${name}`, `.${name}`]], safety),
  );
  const { outcome, texts } = await mend({ 'a.rb': 'A::a; B::b; C::c' }, args, transforms);
  expect(texts['a.rb']).toBe(expected);
  expect(outcome.findings).toHaveLength(3);
});

test('a file that Prism rejects is edited only with --unsafe, away from its errors', async () => {
  const sources = { 'a.rb': 'Dir::pwd\ncase 1\nwhen 1: Dir::home\nend\n' };
  expect((await mend(sources)).texts).toEqual(sources);
  expect((await mend(sources, ['--unsafe'])).texts['a.rb']).toBe('Dir.pwd\ncase 1\nwhen 1: Dir::home\nend\n');
});

test.each([
  ['throws', () => JSON.parse('{'), /transform faulty failed on a\.rb/],
  ['points outside the file', () => [{ path: 'a.rb', start: 0, end: 99, message: '' }], /not within a\.rb/],
])('a transform that %s stops the run', async (_, inFile, message) => {
  await expect(mend({ 'a.rb': '1\n' }, [], [{ name: 'faulty', description: '', inFile }])).rejects.toThrow(message);
});
