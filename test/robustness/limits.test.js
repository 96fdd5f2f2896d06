import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import vm from 'node:vm';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { mend } from '../../src/index.js';
import { rubymend, rubymendWithFault } from '../support/cli.js';
import { temporaryTree } from '../support/temporary-tree.js';

const MAIN = 'class Pdf\n  def addPage = 1\n  def pageCount = 2\nend\np Pdf.new.addPage, Pdf.new.pageCount\n';
const CALL = 'Pdf.new.addPage\n';
/** With this, a file is left to tree-sitter. */
const INVALID = ')\n';

const nested = (depth, inner) => `${'['.repeat(depth)}${inner}${']'.repeat(depth)}\n`;
const repeated = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('');

afterEach(() => vi.restoreAllMocks());

describe('a file over a limit is named, holds the names in it, and the others go ahead', () => {
  const expectSkipped = ({ warnings, summary }, cause) => {
    expect(warnings).toEqual([expect.stringMatching(new RegExp(`^a\\.rb was skipped: .*${cause}`))]);
    expect([summary.held.map(({ from }) => from), summary.renamed.map(({ from }) => from)]).toEqual([
      ['addPage'],
      ['pageCount'],
    ]);
  };

  test.each([
    ['over 16 MB', () => `${'# filler\n'.repeat(2_000_000)}${CALL}`, 'larger than 16 MB'],
    ['nested deeper than 2,000', () => CALL + nested(2001, '1'), 'nested'],
    ['that traps tree-sitter', () => `${CALL}x = <<${'A'.repeat(300)}\n${'A'.repeat(300)}\n`, 'crashed tree-sitter'],
  ])('%s', async (_, text, cause) => {
    expectSkipped(await mend({ cwd: temporaryTree({ 'a.rb': text(), 'b.rb': MAIN }) }), cause);
  });

  test('that may define a constant or a new name', async () => {
    const large = `${'# filler\n'.repeat(2_000_000)}Banner = Shop::Cart::TAX = 1\nclass Pdf; def add_page = 2; end\n`;
    const reads = 'def Banner = 1\nmodule Shop; TAX = 2; end\nclass Shop::Cart; p TAX; end\np Banner\n';
    const result = await mend({ cwd: temporaryTree({ 'a.rb': large, 'b.rb': MAIN + reads }) });
    const doubted = result.findings.filter(({ reason }) => reason?.includes('a.rb was not read'));
    expect(doubted.map(({ transform, fix }) => `${transform} ${fix.safety}`).sort()).toEqual([
      'constant-lookup unsafe',
      'snake-case unsafe',
      'uppercase-call unsafe',
    ]);
  });

  test('that takes too long', async () => {
    // Each look at the clock finds an hour gone, and only a long parse looks twice.
    let now = 0;
    const long = `${CALL}${'p 1\n'.repeat(2000)}${INVALID}`;
    const clock = vi.spyOn(Date, 'now').mockImplementation(() => (++now <= 2 ? now * 3_600_000 : 0));
    const result = await mend({ sources: { 'a.rb': long, 'b.rb': MAIN + '#\n'.repeat(long.length) } });
    clock.mockRestore();
    expectSkipped(result, 'took over 30 seconds');
  });

  test.each([
    ['traps Prism', new WebAssembly.RuntimeError('unreachable'), 'Prism crashed'],
    ['takes too long in Prism', { code: 'ERR_SCRIPT_EXECUTION_TIMEOUT' }, 'Prism took over 20 seconds'],
  ])('that %s', async (_, failure, cause) => {
    // Only a large file is parsed under the watchdog.
    const sources = { 'a.rb': `${CALL}${'p 1\n'.repeat(20_000)}`, 'b.rb': MAIN };
    vi.spyOn(vm.Script.prototype, 'runInContext').mockImplementation(() => {
      throw failure;
    });
    expectSkipped(await mend({ sources }), cause);
  });

  test.skipIf(process.platform !== 'linux').each([
    ['file', (name) => fs.writeFileSync(name, CALL)],
    ['folder', (name) => fs.mkdirSync(name)],
    ['link', (name) => fs.symlinkSync('../outside.rb', name)],
  ])('a %s whose name is not UTF-8 holds every rename', async (_, make) => {
    const cwd = path.join(temporaryTree({ 'app/b.rb': MAIN, 'outside.rb': CALL }), 'app');
    make(Buffer.concat([Buffer.from(`${cwd}/`), Buffer.from('caf\xe9.rb', 'latin1')]));
    const { warnings, files } = await mend({ cwd });
    expect([warnings, files]).toEqual([[expect.stringMatching(/^caf.\.rb .*not valid UTF-8/)], []]);
  });

  test.each([
    ['file', 'openSync:a\\.rb$:every:EACCES', /lib\/a\.rb was skipped: it cannot be read/],
    ['folder', 'readdirSync:lib$:every:EACCES', /lib cannot be listed/],
  ])('an unreadable %s holds every rename', (_, fault, warning) => {
    const root = temporaryTree({ Gemfile: '', 'lib/a.rb': CALL, 'b.rb': `${MAIN}p Math::sqrt(4)\n` });
    expect(rubymendWithFault(fault, root, 'fix')).toMatchObject({ status: 0, stderr: expect.stringMatching(warning) });
    expect(fs.readFileSync(path.join(root, 'b.rb'), 'utf8')).toBe(`${MAIN}p Math.sqrt(4)\n`);
  });
});

test('pipes are not opened, link loops end, and a file reached twice is edited once', () => {
  const root = temporaryTree({
    Gemfile: '',
    'lib/a.rb': 'p Math::sqrt(4)\n',
    'same.rb': { link: 'lib/a.rb' },
    'lib/up': { link: '..' },
    'self.rb': { link: 'self.rb' },
    'null.rb': { link: '/dev/null' },
  });
  execFileSync('mkfifo', [path.join(root, 'pipe.rb'), path.join(root, 'pipe.yml')]);
  expect(rubymend(root, 'fix', '.', 'lib', 'same.rb')).toMatchObject({ status: 0, stdout: 'Made 1 fix in 1 file.\n' });
  expect(fs.readlinkSync(path.join(root, 'same.rb'))).toBe('lib/a.rb');
});

test.each(
  [
    ['a long line', `${repeated(20_000, (i) => `x${i} = ${i}; `)}Math::sqrt(4)\n`],
    [
      'a long elsif chain',
      `if a then 0\n${repeated(5000, (i) => `elsif a == ${i} then b = ${i}\n`)}else Math::sqrt(b)\nend\n`,
    ],
    ['a long call chain', `Math::sqrt(4)${'.abs'.repeat(20_000)}\n`],
    ['a long operator chain', `Math::sqrt(4)${' + 1'.repeat(20_000)}\n`],
    ['a huge literal', `[${repeated(100_000, (i) => `${i}, `)}Math::sqrt(4)]\n`],
    ['2,000 nested arrays', nested(1999, 'Math::sqrt(4)')],
    ['1,999 nested blocks', `${'a { '.repeat(1998)}Math::sqrt(X)${' }'.repeat(1998)}\n`],
    ['1,999 nested modules', `${'module A; '.repeat(1998)}Math::sqrt(X)${'; end'.repeat(1998)}\n`],
  ].map(([name, text]) => ({ name, text })),
)('generated code with $name just works', async ({ text }) => {
  const { files, warnings } = await mend({ sources: { 'a.rb': text } });
  expect(warnings).toEqual([]);
  expect(files[0].output === text.replace('::', '.')).toBe(true);
});
