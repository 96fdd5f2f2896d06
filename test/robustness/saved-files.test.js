// Files as people save them get the same findings as clean ones, and only the edited ranges change.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { mend } from '../../src/index.js';
import { BIN } from '../support/cli.js';
import { temporaryTree } from '../support/temporary-tree.js';

/** Each form has a class and a method of its own, so that all can be in one project. */
function program(index, word, fixed) {
  const [old, name] = [`Run${index}Now`, `run${index}_now`];
  return [
    `class Job${index}`,
    `  def ${fixed ? name : old}`,
    `    ["${word}", Math${fixed ? '.' : '::'}sqrt(4)]`,
    '  end',
    ...(fixed ? [`  alias ${old} ${name}`] : []),
    `  def go = ["${word}", ${fixed ? name : old}]`,
    'end',
    '',
  ].join('\n');
}

const declared = (encoding) => (text) => iconv.encode(`# coding: ${encoding}\n${text}`, encoding);
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

const FORMS = [
  ['clean.rb', 'é😀', bytes],
  ['crlf.rb', 'x', (text) => bytes(text.replaceAll('\n', '\r\n'))],
  ['mixed.rb', 'x', (text) => bytes(text.replace(/^( {2}(end|alias.*))\n/gm, '$1\r\n'))],
  ['no-final-newline.rb', 'x', (text) => bytes(text.trimEnd())],
  ['bom.rb', 'é', (text) => bytes('\ufeff', text)],
  ['latin1.rb', 'café', declared('ISO-8859-1')],
  ['cp1252.rb', '€–', declared('Windows-1252')],
  ['cp1251.rb', 'привет', declared('Windows-1251')],
  // The second byte of each of these is a backslash.
  ['sjis.rb', '表ソ', declared('Shift_JIS')],
  ['euc.rb', '日本語', declared('EUC-JP')],
  ['stray-byte.rb', 'x', (text) => bytes('# caf', [0xe9], '\n', text)],
  ['data.rb', 'x', (text) => bytes(text, '__END__\n', [0, 0xff, 0xfe, 13, 10, 0x1a])],
  ['tabs.rb', 'x', (text) => bytes(text.replaceAll('  ', '\t'))],
  ['with space/é.rb', 'x', bytes],
  ['-dash.rb', 'x', bytes],
];

const project = (fixed) =>
  Object.fromEntries(FORMS.map(([name, word, save], index) => [name, save(program(index, word, fixed))]));
const contents = (root) => Object.fromEntries(FORMS.map(([name]) => [name, fs.readFileSync(path.join(root, name))]));
const run = (cwd, ...args) =>
  execFileSync(process.execPath, [BIN, '--aliases', 'always', ...args], { cwd, stdio: 'pipe' });

test('each form gets the same findings', async () => {
  const { findings, warnings } = await mend({ sources: project(false) });
  expect(warnings).toEqual([]);
  for (const [name] of FORMS) {
    const own = findings
      .filter((finding) => finding.path === name)
      .map(({ transform, fix }) => `${transform} ${fix.safety}`);
    expect(own, name).toEqual(['snake-case safe', 'colon-send safe', 'uppercase-call repair']);
  }
});

test("fix changes only the edited ranges, and new lines take the file's line end and indentation", () => {
  const root = temporaryTree(project(false));
  run(root, 'fix');
  expect(contents(root)).toEqual(project(true));
});

test('git apply takes the dry run, and gives the same bytes', () => {
  const root = temporaryTree(project(false));
  execFileSync('git', ['-c', 'core.autocrlf=false', 'apply'], { cwd: root, input: run(root, 'diff'), stdio: 'pipe' });
  expect(contents(root)).toEqual(project(true));
});

test('a name with a leading dash can be given after --', () => {
  const root = temporaryTree(project(false));
  run(root, 'fix', '--', '-dash.rb');
  expect(contents(root)).toEqual({ ...project(false), '-dash.rb': project(true)['-dash.rb'] });
});

test.each([
  [
    'UTF-16',
    iconv.encode('p Math::sqrt(4)\n', 'utf-16le', { addBOM: true }),
    /a\.rb was skipped: it is saved as UTF-16LE/,
  ],
  [
    'a conflict marker',
    'p Math::sqrt(4)\n<<<<<<< HEAD\np 1\n=======\np 2\n>>>>>>> topic\n',
    /a\.rb was skipped: .*conflict marker on line 2/,
  ],
])('%s is named as the cause, and the file stays', async (_, source, message) => {
  const { warnings, files } = await mend({ sources: { 'a.rb': source }, unsafe: true });
  expect([warnings, files]).toEqual([[expect.stringMatching(message)], []]);
});

test("a new name that one file's encoding cannot hold is named as the cause, and lands nowhere", async () => {
  const sources = { 'a.rb': 'def getSize = 1\n', 'b.rb': '# coding: Shift_JIS\np getSize\n' };
  const { findings, files } = await mend({ sources, rename: { getSize: 'größe' } });
  expect([findings[0].reason, files]).toEqual([expect.stringMatching(/b\.rb.*Shift_JIS, cannot hold/), []]);
});
