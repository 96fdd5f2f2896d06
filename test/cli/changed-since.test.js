import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { mend } from '../../src/index.js';
import { AWKWARD } from '../report/printed.js';
import { repository } from '../support/repository.js';
import { temporaryTree } from '../support/temporary-tree.js';

const OLD = 'Dir::pwd\nputs 1\nputs 2\nputs 3\n';
const NEW = `${OLD}Dir::home\n`;

async function reported(cwd, changedSince = 'main') {
  return (await mend({ cwd, changedSince })).findings.map(({ path, line }) => `${path}:${line}`);
}

test('counts from the merge base, with staged, unstaged and untracked changes', async () => {
  const { folder, git, write, commit } = repository({ 'a.rb': OLD, 'b.rb': OLD, 'c.rb': OLD, 'old.rb': OLD });
  git('branch', 'topic');
  commit({ 'old.rb': OLD.replace('::', '.') });
  git('checkout', 'topic');
  commit({ 'a.rb': NEW });
  write({ 'b.rb': NEW, 'c.rb': NEW, 'd.rb': OLD });
  git('add', 'b.rb');
  expect(await reported(folder)).toEqual(['a.rb:5', 'b.rb:5', 'c.rb:5', 'd.rb:1']);
});

test('a renamed file and a deleted line are not new code', async () => {
  const { folder, git, write } = repository({ 'a.rb': OLD, 'c.rb': 'Dir::home\n1\nDir::home\n' });
  git('mv', 'a.rb', 'b.rb');
  write({ 'b.rb': NEW, 'c.rb': 'Dir::home\nDir::home\n' });
  expect(await reported(folder)).toEqual(['b.rb:5']);
});

test('follows awkward names, whatever git is set to print', async () => {
  const names = [...AWKWARD, 'a "b"\tc'].map((text) => `${text}.rb`).sort();
  const all = (text) => Object.fromEntries(names.map((name) => [name, text]));
  const { folder, git, write } = repository(all(OLD));
  git('config', 'diff.noprefix', 'true');
  git('config', 'color.ui', 'always');
  write(all(NEW));
  expect(await reported(folder)).toEqual(names.map((name) => `${name}:5`));
});

test('works where the root is a subfolder, also in the environment of a hook', async () => {
  const { folder, write } = repository({ 'gem/Gemfile': '', 'gem/a.rb': OLD, 'a.rb': OLD });
  write({ 'gem/a.rb': NEW, 'gem/b.rb': OLD, 'a.rb': `Dir::home\n${OLD}` });
  expect(await reported(path.join(folder, 'gem'))).toEqual(['a.rb:5', 'b.rb:1']);
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv('GIT_DIR', path.join(folder, '.git'));
  expect(await reported(path.join(folder, 'gem'))).toEqual(['a.rb:5', 'b.rb:1']);
});

test('fixes only the new lines, but a new name at all of its sites', async () => {
  const { folder, write } = repository({ 'a.rb': 'Dir::pwd\naddPage\n' });
  write({ 'b.rb': 'def addPage = Dir::pwd\n' });
  const { files } = await mend({ cwd: folder, changedSince: 'main' });
  expect(files.map(({ output }) => output)).toEqual(['Dir::pwd\nadd_page\n', 'def add_page = Dir.pwd\n']);
});

test.each(['mian', '--all', ''])('the bad ref %j says what to do', async (ref) => {
  await expect(reported(repository({ 'a.rb': OLD }).folder, ref)).rejects.toThrow(/knows no commit.*git fetch/);
});

test('a shallow clone says what to do', async () => {
  const { folder, git, commit } = repository({ 'a.rb': OLD });
  git('checkout', '-b', 'topic');
  commit({ 'a.rb': NEW });
  const clone = temporaryTree({});
  git('clone', '--depth=1', '--no-single-branch', pathToFileURL(folder).href, clone);
  await expect(reported(clone, 'origin/main')).rejects.toThrow(/no commit in common.*--unshallow.*fetch-depth: 0/);
});

test('a folder in no repository is refused', async () => {
  await expect(reported(temporaryTree({ 'a.rb': OLD }))).rejects.toThrow(/needs a git repository/);
});
