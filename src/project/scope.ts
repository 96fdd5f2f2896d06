import { realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '../user-error.js';
import { ioCause } from './io-cause.js';
import { isWithin } from './paths.js';
import { commonFolder, markedRoot } from './root.js';

interface GivenPath {
  /** As the user wrote it. */
  readonly given: string;
  /** Made absolute, with its links still in it. */
  readonly spelt: string;
  /** With links resolved. */
  readonly absolutePath: string;
  readonly isFolder: boolean;
}

/** What the command line's paths come to. */
export interface Scope {
  readonly root: string;
  /** All within the root. */
  readonly targets: readonly GivenPath[];
  /** One file with no project around it: its neighbours are not read. */
  readonly isLoneFile: boolean;
  readonly warnings: readonly string[];
}

/** `label` says in an error where the path came from. */
export function locate(base: string, given: string, label = ''): GivenPath {
  const spelt = path.resolve(base, given);
  try {
    const stats = statSync(spelt);
    if (!stats.isFile() && !stats.isDirectory()) throw new Error('not a regular file or a folder');
    return { given, spelt, absolutePath: realpathSync.native(spelt), isFolder: stats.isDirectory() };
  } catch (error) {
    throw new UserError(`${label}${given}: ${ioCause(error)}`);
  }
}

export function scopeOf(cwd: string, paths: readonly string[], givenRoot: string | undefined): Scope {
  const chosenRoot = givenRoot === undefined ? undefined : locate(cwd, givenRoot, '--root ');
  if (chosenRoot && !chosenRoot.isFolder) throw new UserError(`--root ${givenRoot}: not a folder`);
  const located = (paths.length > 0 ? paths : [givenRoot ?? '.']).map((given) => locate(cwd, given));
  const { root, isLoneFile } = chosenRoot ? { root: chosenRoot.spelt, isLoneFile: false } : findRoot(located);
  const realRoot = realpathSync.native(root);

  const targets: GivenPath[] = [];
  const warnings: string[] = [];
  for (const target of located) {
    if (isWithin(realRoot, target.absolutePath)) {
      targets.push(target);
    } else if (isWithin(root, target.spelt)) {
      warnings.push(`${target.given} is behind a link that leaves the project, so it is not edited`);
    } else if (isWithin(target.absolutePath, realRoot)) {
      targets.push({ ...target, absolutePath: realRoot });
    } else {
      throw new UserError(`${target.given} is outside the project's root, ${realRoot}`);
    }
  }
  return { root: realRoot, targets, isLoneFile, warnings };
}

function findRoot(located: readonly GivenPath[]): Pick<Scope, 'root' | 'isLoneFile'> {
  const folderOf = (spelling: 'spelt' | 'absolutePath'): string | undefined =>
    commonFolder(located.map((target) => (target.isFolder ? target[spelling] : path.dirname(target[spelling]))));
  const folder = folderOf('absolutePath');

  // The path as written goes first, or a link out of the project would bring along a root in which it may be edited.
  for (const start of new Set([folderOf('spelt'), folder])) {
    const root = start && markedRoot(start);
    if (root) return { root, isLoneFile: false };
  }
  const isLoneFile = located.every((target) => !target.isFolder && target.absolutePath === located[0]?.absolutePath);
  if (folder === undefined || (!isLoneFile && folder === path.dirname(folder))) {
    throw new UserError('the paths share no folder but the whole disk; run on one project at a time, or pass --root');
  }
  return { root: folder, isLoneFile };
}
