import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { BIN, readTree } from '../support/cli.js';
import { GIT_ENV, repository } from '../support/repository.js';
import { temporaryTree } from '../support/temporary-tree.js';

const example = (name) => fs.readFileSync(new URL(`../../examples/ci/${name}`, import.meta.url), 'utf8');

/** Runs a script in a shell that has `rubymend` on its path. */
function shell(cwd, script, variables = {}) {
  const bin = temporaryTree({});
  fs.writeFileSync(path.join(bin, 'rubymend'), `#!/bin/sh\nexec "${process.execPath}" "${BIN}" "$@"\n`, {
    mode: 0o755,
  });
  const env = { ...GIT_ENV, ...variables, PATH: bin + path.delimiter + process.env.PATH };
  return spawnSync('sh', ['-ec', script], { cwd, env, encoding: 'utf8' });
}

test('the workflow reports on new code, and fails until that is mended', () => {
  const { folder, git, commit } = repository({ 'old.rb': 'Dir::pwd\n' });
  git('update-ref', 'refs/remotes/origin/main', 'HEAD');
  commit({ 'new.rb': 'Dir::home\n' });
  const { env, steps } = parse(example('rubymend.yml')).jobs.rubymend;
  const [reports, gate, ...others] = steps.map(({ run = '' }) => run).filter((run) => /^rubymend /m.test(run));
  expect(others).toEqual([]);
  const temporary = temporaryTree({});
  const variables = {
    BASE: env.BASE.replace(/\$\{\{ github\.base_ref }}/, 'main'),
    RUNNER_TEMP: temporary,
    GITHUB_STEP_SUMMARY: path.join(temporary, 'summary'),
  };

  expect(shell(folder, reports, variables).status).toBe(0);
  const written = readTree(temporary);
  expect(written.summary.match(/^\+Dir.*/gm)).toEqual(['+Dir.home']);
  expect(JSON.parse(written['rubymend.sarif']).runs[0].results).toHaveLength(1);
  expect(shell(folder, gate, variables)).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/^::warning file=new\.rb,.*\n$/),
  });
  commit({ 'new.rb': 'Dir.home\n' });
  expect(shell(folder, gate, variables)).toMatchObject({ status: 0, stdout: '' });
});

test('the hook stops a commit for new code only', () => {
  const { folder, git, write } = repository({ 'a.rb': 'Dir::pwd\n' });
  fs.mkdirSync(path.join(folder, '.git/hooks'), { recursive: true });
  fs.writeFileSync(path.join(folder, '.git/hooks/pre-commit'), example('pre-commit'), { mode: 0o755 });
  const commit = () => shell(folder, 'git commit --all --message Change');
  const stoppedAt = (place) => ({ status: 1, stderr: expect.stringMatching(`^${place} colon-send`) });

  write({ 'a.rb': 'Dir::pwd\nDir::home\n' });
  expect(commit()).toMatchObject(stoppedAt('a.rb:2:4'));
  write({ 'a.rb': 'Dir::pwd\nDir.home\n' });
  expect(commit().status).toBe(0);
  git('checkout', '--orphan', 'first');
  expect(commit()).toMatchObject(stoppedAt('a.rb:1:4'));
});
