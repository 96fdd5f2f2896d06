import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { BIN, piped, readTree, rubymend } from '../support/cli.js';
import { temporaryTree } from '../support/temporary-tree.js';

describe('source on stdin', () => {
  const FILES = { '.rubymend.yml': 'exclude: [old]', 'lib.rb': 'def Go = 1\n', 'a.rb': 'Dir::home\n' };

  function run(command, name, input, encoding) {
    const folder = temporaryTree(FILES);
    const result = piped(folder, input, [command, '-', '--stdin-filename', name], encoding);
    expect(readTree(folder)).toEqual(FILES);
    return result;
  }

  test('`fix` prints the source, mended in the light of the project', () => {
    expect(run('fix', 'a.rb', 'Go\r\nDir::pwd')).toMatchObject({ status: 0, stdout: 'Go()\r\nDir.pwd' });
  });

  test('`check` and `diff` use the given name, which need not exist', () => {
    expect(run('check', 'new/b.rb', 'Go\n')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^new\/b\.rb:1:1 uppercase-call/),
    });
    expect(run('diff', 'new/b.rb', 'Go\n').stdout).toContain('+++ b/new/b.rb\n@@ -1 +1 @@\n-Go\n+Go()\n');
  });

  test('a folder is no name for it', () => {
    expect(run('fix', '.', 'Go\n')).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('folder') });
  });

  test.each([
    ['a.rb', ''],
    ['a.rb', 'def (\xff\nDir::pwd'],
    ['old/a.rb', 'Dir::pwd'],
  ])('%s with %j comes back byte for byte', (name, source) => {
    expect(run('fix', name, Buffer.from(source, 'latin1'), 'latin1')).toMatchObject({ status: 0, stdout: source });
  });
});

test.each([
  ['diff', 0],
  ['check', 1],
])('%s ends quietly when its reader has gone', async (command, status) => {
  // Any worker thread changes how Node treats an error on stdout.
  const thread = `if (require('node:worker_threads').isMainThread)
    new (require('node:worker_threads').Worker)('setInterval(() => {}, 1e6)', { eval: true, execArgv: [] }).unref();`;
  const cwd = temporaryTree({ 'a.rb': 'Dir::pwd\n', 'thread.cjs': thread });
  const child = spawn(process.execPath, ['-r', './thread.cjs', BIN, command, '--format', 'json'], { cwd });
  child.stdout.destroy();
  expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [status, null]]);
});

test("a file's name cannot start a line of a warning or an error", () => {
  const folder = temporaryTree({ 'a\n::error::b.rb': 'def (' });
  for (const args of [[], ['missing\n::error::b.rb']]) {
    const { stderr } = rubymend(folder, 'check', ...args);
    expect(stderr).toMatch(/^rubymend: .*␊::error::b\.rb/);
    expect(stderr).not.toMatch(/^\s*::/m);
  }
});
