import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { patchFor } from '../../src/engine/patch.js';
import { seededRandom } from '../support/seeded-random.js';
import { temporaryTree } from '../support/temporary-tree.js';

const raw = (text) => Buffer.from(text, 'latin1');

function patchText(before, after, name = 'a.rb', cwd = '/project') {
  const file = { absolutePath: path.join(cwd, name), bytes: raw(before) };
  return Buffer.from(patchFor({ file, after: raw(after) }, name)).toString('latin1');
}

/** Each change is a name, the content before, and the content after. */
function expectGitToApply(changes, { folder = '', inRepository = true } = {}) {
  const top = temporaryTree(
    Object.fromEntries(changes.map(([name, before]) => [path.join(folder, name), raw(before)])),
  );
  if (inRepository) execFileSync('git', ['init', '-q'], { cwd: top });
  const cwd = path.join(top, folder);
  const input = raw(changes.map(([name, before, after]) => patchText(before, after, name, cwd)).join(''));
  execFileSync('git', ['apply'], { cwd, input, stdio: 'pipe' });
  for (const [name, , after] of changes) expect(readFileSync(path.join(cwd, name), 'latin1')).toBe(after);
}

test('prints hunks with three lines of context, and nothing for no change', () => {
  const before = [...'abcdefghijkl'].join('\n');
  expect(patchText(before, before)).toBe('');
  expect(patchText(before, before.replace('b', 'B').replace('k', 'k\nK'))).toBe(
    '--- a/a.rb\n+++ b/a.rb\n@@ -1,5 +1,5 @@\n a\n-b\n+B\n c\n d\n e\n' +
      '@@ -9,4 +9,5 @@\n i\n j\n k\n+K\n l\n\\ No newline at end of file\n',
  );
});

test.each([true, false])('git applies it to files as people save them (in a repository: %s)', (inRepository) => {
  const contents = [
    'a\r\nA::b\r\nc\r\n',
    'a\rA::b\rc\r',
    'a\nA::b\r\nc\n\r\n',
    'a\nA::b',
    '\xef\xbb\xbfA::b\n',
    '# coding: sjis\nA::b "\x95\x5c"\n',
    'A::b\n__END__\n\0\xff\0\n\0',
    '-- a/x\n\\ No\nA::b\n',
  ];
  const names = ['a b.rb', 'été.rb', 'q"\\.rb', '-x.rb', 't\tn\n .rb', "it's/ a.rb ", 'a 2020-01-01'];
  const changes = [
    ...contents.map((before, index) => [`${index}.rb`, before, before.replace('::', '.')]),
    ...names.map((name) => [name, 'A::b\n', 'A.b\n']),
    ['filled.rb', '', 'a\n'],
    ['emptied.rb', 'a\n', ''],
  ];
  expectGitToApply(changes, { inRepository });
});

test.each(['lib', 'a', 'b', 'b/lib', 'a/lib', 'lib/x y'])('git applies it in the subfolder %s', (folder) => {
  const names = ['lib/a.rb', 'lib/x y/a.rb', 'a.rb', 'a/a.rb', 'b/a.rb', 'z/a.rb'];
  expectGitToApply(
    names.map((name) => [name, `A::b # ${name}\n`, `A.b # ${name}\n`]),
    { folder },
  );
});

test('git applies it after random edits', () => {
  const random = seededRandom(7);
  const changes = Array.from({ length: 150 }, (_, index) => {
    const variety = 2 + random(index * 4);
    const line = () => `${random(variety)}\n`;
    const lines = Array.from({ length: random(500) }, line);
    const edited = lines.map((kept) => ['', line(), kept + line()][random(3 + index)] ?? kept);
    return [`${index}.rb`, lines.join('') + 'end'.repeat(random(2)), edited.join('') + 'end'.repeat(random(2))];
  });
  expectGitToApply(changes);
});

test.each([
  ['distinct lines', 5000, (index) => `A::b ${index}\n`],
  ['one line repeated', 5000, () => 'A::b\n'],
  // With no line to anchor on, the diff is found a window at a time, and need not be the shortest.
  ['new lines that were there before', 7500, (index) => (index % 4 === 2 ? 'A.b\n' : 'A::b\n')],
])('stays quick and small with 5,000 of 20,000 changed: %s', (_, mostAdded, lineAt) => {
  const lines = Array.from({ length: 20_000 }, (_, index) => lineAt(index));
  const before = lines.join('');
  const after = lines.map((line, index) => (index % 4 === 0 ? line.replace('::', '.') : line)).join('');
  const start = performance.now();
  const patch = patchText(before, after);
  expect(performance.now() - start).toBeLessThan(3000);
  expect(patch.match(/^\+A/gm).length).toBeLessThanOrEqual(mostAdded);
  expectGitToApply([['a.rb', before, after]]);
});
