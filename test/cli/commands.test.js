import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { readTree, rubymend } from '../support/cli.js';
import { temporaryTree } from '../support/temporary-tree.js';

const LEGACY = {
  '.rubymend.yml': '',
  'lib/shop.rb': 'class Shop\n  def unitPrice = Math::sqrt(4)\nend\n',
  'bin/a b.rb': '# é\r\nShop.new.unitPrice\r\nDir::pwd',
};
const MENDED = {
  ...LEGACY,
  'lib/shop.rb': 'class Shop\n  def unit_price = Math.sqrt(4)\nend\n',
  'bin/a b.rb': '# é\r\nShop.new.unit_price\r\nDir.pwd',
};

const json = (folder, ...args) => JSON.parse(rubymend(folder, ...args, '--format', 'json').stdout);

describe('diff', () => {
  test.each([[[]], [['diff']], [['fix', '--dry-run']]])(
    '%j writes nothing, and prints what `git apply` takes',
    (args) => {
      const folder = temporaryTree(LEGACY);
      const { status, stdout } = rubymend(folder, ...args);
      expect(status).toBe(0);
      expect(readTree(folder)).toEqual(LEGACY);
      execFileSync('git', ['apply', '--whitespace=nowarn'], { cwd: folder, input: stdout });
      expect(readTree(folder)).toEqual(MENDED);
    },
  );

  test('prints no patch for a clean project', () => {
    expect(rubymend(temporaryTree(MENDED), 'diff')).toMatchObject({ status: 0, stdout: '' });
  });
});

describe('fix', () => {
  test('writes the fixes, keeps the mode, and leaves nothing to find', () => {
    const folder = temporaryTree(LEGACY);
    const script = path.join(folder, 'bin/a b.rb');
    fs.chmodSync(script, 0o755);
    expect(rubymend(folder, 'fix')).toMatchObject({ status: 0, stderr: '' });
    expect(readTree(folder)).toEqual(MENDED);
    expect(fs.statSync(script).mode & 0o777).toBe(0o755);
    expect(rubymend(folder, 'check').status).toBe(0);
  });

  test('edits only the given paths, and holds a rename with a site outside them', () => {
    const folder = temporaryTree(LEGACY);
    const { findings } = json(folder, 'fix', 'lib');
    expect(readTree(folder)).toEqual({ ...LEGACY, 'lib/shop.rb': LEGACY['lib/shop.rb'].replace('::', '.') });
    expect(findings.find(({ transform }) => transform === 'snake-case')).toMatchObject({
      fix: null,
      reason: expect.stringContaining('bin/a b.rb:2'),
    });
  });

  test('reads the whole root for one file', () => {
    const folder = temporaryTree({
      Gemfile: '',
      'lib/names.rb': 'Taken = 1\ndef Free = 2\ndef Taken = 3\n',
      'app/use.rb': 'p Taken, Free\n',
    });
    rubymend(path.join(folder, 'app'), 'fix', 'use.rb');
    expect(readTree(folder)['app/use.rb']).toBe('p Taken, Free()\n');
  });

  test('leaves out what --skip names', () => {
    const folder = temporaryTree(LEGACY);
    rubymend(folder, 'fix', '--skip', 'colon-send');
    expect(readTree(folder)['lib/shop.rb']).toBe('class Shop\n  def unit_price = Math::sqrt(4)\nend\n');
  });

  test('an ignored site holds the whole rename', () => {
    const files = { 'a.rb': 'def unitPrice = 1\n', 'b.rb': 'unitPrice # rubymend:ignore\n' };
    const folder = temporaryTree(files);
    expect(json(folder, 'fix').findings).toMatchObject([{ fix: null, hold: { kind: 'ignored' } }]);
    expect(readTree(folder)).toEqual(files);
  });

  test('skips a file that is not Ruby with a warning, and goes on', () => {
    const folder = temporaryTree({ 'bad.rb': 'def (\nDir::pwd', 'good.rb': 'Dir::pwd\n' });
    expect(rubymend(folder, 'fix')).toMatchObject({ status: 0, stderr: expect.stringContaining('bad.rb was skipped') });
    expect(readTree(folder)).toEqual({ 'bad.rb': 'def (\nDir::pwd', 'good.rb': 'Dir.pwd\n' });
    expect(json(folder, 'check').findings).toContainEqual(
      expect.objectContaining({ transform: 'skipped-file', path: 'bad.rb', fix: null }),
    );
  });
});

describe('check', () => {
  test('exits 1 with a code frame, in no colour, and writes nothing', () => {
    const folder = temporaryTree(LEGACY);
    const { status, stdout } = rubymend(folder, 'check');
    expect(status).toBe(1);
    expect(stdout).toMatch(/^lib\/shop\.rb:2:23 colon-send: .*\n.*def unitPrice = Math::sqrt\(4\)\n.*\^{6}$/m);
    expect(stdout).not.toContain('\u001b');
    expect(readTree(folder)).toEqual(LEGACY);
  });

  test('JSON counts lines and characters from 1', () => {
    const folder = temporaryTree({ 'a.rb': '\n"é😀"::size\n' });
    const place = { path: 'a.rb', line: 2, column: 5, endLine: 2 };
    expect(json(folder, 'check')).toMatchObject({
      version: 1,
      findings: [
        {
          transform: 'colon-send',
          ...place,
          endColumn: 11,
          message: expect.stringContaining('`.size`'),
          fix: { safety: 'safe', edits: [{ ...place, endColumn: 7, text: '.' }] },
        },
      ],
      summary: { files: 1, findings: 1 },
    });
  });
});

test('list names the transforms', () => {
  const { status, stdout } = rubymend(temporaryTree({}), 'list');
  expect(status).toBe(0);
  expect(stdout.match(/^\S+/gm)).toEqual(
    expect.arrayContaining(['colon-send', 'uppercase-call', 'shadowed-call', 'snake-case']),
  );
});

test.each([
  ['--help', /--safe-only/],
  ['--version', /^\d+\.\d+\.\d+\n$/],
])('%s answers on stdout', (flag, answer) => {
  expect(rubymend(temporaryTree({}), flag)).toEqual({ status: 0, stdout: expect.stringMatching(answer), stderr: '' });
});

test('the help of a command leaves out the flags that it refuses', () => {
  const flagsOf = (command) => rubymend(temporaryTree({}), command, '--help').stdout.match(/--[a-z-]+(?= {2})/g);
  expect(flagsOf('rename')).toContain('--aliases');
  expect(flagsOf('rename')).not.toContain('--only');
  expect(flagsOf('rewrite')).toContain('--where');
  expect(flagsOf('rewrite')).not.toContain('--keep');
  expect(flagsOf('check')).toContain('--only');
});
