/** The lines that git says have changed since a branch left another. */
import { spawnSync } from 'node:child_process';
import { UserError } from '../user-error.js';
import { ioCause } from './io-cause.js';
import { gitTop } from './root.js';

/** By path from the root, the first and last line of each run of changed lines. */
export type ChangedLines = ReadonlyMap<string, readonly (readonly [first: number, last: number])[]>;

const ESCAPES: Readonly<Record<string, string>> = { a: '\x07', b: '\b', t: '\t', n: '\n', v: '\v', f: '\f', r: '\r' };

/** What git printed, with a character for each byte, or undefined if it failed. */
function git(root: string, ...words: string[]): string | undefined {
  const settings = ['-c', 'core.fsmonitor=false', '-c', 'core.quotePath=true'];
  const { GIT_DIFF_OPTS: _, ...env } = process.env;
  // A hook in a linked worktree gets GIT_DIR alone, with which git would take a root in a subfolder for the top.
  if (env.GIT_WORK_TREE === undefined && gitTop(root) !== undefined) delete env.GIT_DIR;
  const { error, status, stdout } = spawnSync('git', [...settings, ...words], {
    cwd: root,
    env,
    encoding: 'latin1',
    maxBuffer: 2 ** 29,
  });
  if (error) throw new UserError(`--changed-since cannot run git: ${ioCause(error)}`);
  return status === 0 ? stdout : undefined;
}

function mergeBase(root: string, ref: string): string {
  const shallow = git(root, 'rev-parse', '--is-shallow-repository');
  if (shallow === undefined)
    throw new UserError(`--changed-since needs a git repository that git trusts, and ${root} is in none`);
  const commit = git(root, 'rev-parse', '--verify', '--quiet', '--end-of-options', `${ref}^{commit}`)?.trim();
  const base = commit && git(root, 'merge-base', commit, 'HEAD')?.trim();
  if (base) return base;
  const fault = commit ? `${ref} and HEAD have no commit in common` : `git knows no commit named ${ref}`;
  const advice = shallow.startsWith('true')
    ? 'this clone is shallow; run `git fetch --unshallow`, or check out with `fetch-depth: 0` in GitHub Actions'
    : 'check the name with `git branch --all`, or get the branch with `git fetch`';
  throw new UserError(`--changed-since: ${fault}; ${advice}`);
}

function decoded(bytes: string): string {
  return Buffer.from(bytes, 'latin1').toString();
}

function unquoted(name: string): string {
  if (!name.startsWith('"')) return name;
  return name
    .slice(1, -1)
    .replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
      code.length === 3 ? String.fromCharCode(Number.parseInt(code, 8)) : (ESCAPES[code] ?? code),
    );
}

function linesAddedBy(patch: string): Map<string, [number, number][]> {
  const changed = new Map<string, [number, number][]>();
  // Within a hunk every line starts with a sign, so a header cannot be mistaken for content.
  for (const part of patch.split(/(?:^|\n)diff --git /).slice(1)) {
    const [header = '', ...hunks] = part.split('\n@@ ');
    const name = /\n\+\+\+ ([^\t\n]+)/.exec(header)?.[1];
    if (name === undefined) continue;
    const ranges = hunks.map((hunk): [number, number] => {
      const [, first, count = '1'] = /\+(\d+)(?:,(\d+))?/.exec(hunk) ?? [];
      return [Number(first), Number(first) + Number(count) - 1];
    });
    changed.set(
      decoded(unquoted(name)).slice('b/'.length),
      ranges.filter(([first, last]) => first <= last),
    );
  }
  return changed;
}

/** Compares the files on the disk with the merge base. All of an untracked file counts as changed. */
export function changedLines(root: string, ref: string): ChangedLines {
  const plain = ['--no-color', '--no-ext-diff', '--no-textconv', '--text', '--src-prefix=a/', '--dst-prefix=b/'];
  const exact = ['--unified=0', '--inter-hunk-context=0', '--find-renames', '--relative', '--ignore-submodules'];
  const patch = git(root, 'diff', ...plain, ...exact, mergeBase(root, ref), '--');
  const untracked = git(root, 'ls-files', '-z', '--others', '--exclude-standard');
  if (patch === undefined || untracked === undefined)
    throw new UserError(`--changed-since: \`git diff\` against ${ref} failed`);
  const changed = linesAddedBy(patch);
  for (const name of untracked.split('\0')) changed.set(decoded(name), [[1, Number.POSITIVE_INFINITY]]);
  return changed;
}
