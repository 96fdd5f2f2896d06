// A git repository for one test, which no setting of the machine reaches.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { temporaryTree } from './temporary-tree.js';

export const GIT_ENV = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('GIT_'))),
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
  GIT_AUTHOR_NAME: 'Test',
  GIT_AUTHOR_EMAIL: 'test@example.com',
  GIT_COMMITTER_NAME: 'Test',
  GIT_COMMITTER_EMAIL: 'test@example.com',
};

/** The files are the first commit of `main`. */
export function repository(files) {
  const folder = temporaryTree(files);
  const git = (...words) => execFileSync('git', words, { cwd: folder, env: GIT_ENV, stdio: 'pipe' });
  const write = (texts) => {
    for (const [name, text] of Object.entries(texts)) fs.writeFileSync(path.join(folder, name), text);
  };
  const commit = (texts = {}) => {
    write(texts);
    git('add', '--all');
    git('commit', '--allow-empty', '--message', 'Change');
  };
  git('init', '--initial-branch', 'main');
  commit();
  return { folder, git, write, commit };
}
