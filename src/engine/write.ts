import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { ioCause } from '../project/io-cause.js';
import { isWithin } from '../project/paths.js';
import { UserError } from '../user-error.js';
import type { FileChange } from './file-change.js';

/** The side files are beside the real one, since a rename is atomic only within one file system. */
interface Replacement extends FileChange {
  readonly realPath: string;
  readonly stats: fs.Stats;
  readonly stagedPath: string;
  readonly backupPath: string;
}

/** Writes all of the changes or, with a `UserError` that names the file at fault, none. */
export function writeChanges(root: string, changes: readonly FileChange[]): void {
  const replacements = changes.map((change) => attempt(change, () => plan(root, change)));
  const replaced: Replacement[] = [];
  let stranded: Replacement[] = [];
  try {
    for (const replacement of replacements) attempt(replacement, () => stage(replacement));
    for (const replacement of replacements) {
      attempt(replacement, () => replace(replacement));
      replaced.push(replacement);
    }
  } catch (error) {
    stranded = replaced.filter(({ backupPath, realPath }) => !succeeds(() => fs.renameSync(backupPath, realPath)));
    const outcome = stranded.map(
      ({ file, backupPath }) => `${file.path} is changed, and its original is ${backupPath}`,
    );
    throw stranded.length === 0 ? error : new UserError([(error as Error).cause, ...outcome].join('\n'));
  } finally {
    for (const replacement of replacements) {
      succeeds(() => fs.unlinkSync(replacement.stagedPath));
      if (!stranded.includes(replacement)) succeeds(() => fs.unlinkSync(replacement.backupPath));
    }
  }
}

function attempt<Result>({ file }: FileChange, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    const cause = `cannot write ${file.path}: ${ioCause(error)}`;
    throw new UserError(`${cause}; no file was changed`, { cause });
  }
}

function succeeds(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}

function plan(root: string, change: FileChange): Replacement {
  const realPath = fs.realpathSync.native(change.file.absolutePath);
  if (!isWithin(fs.realpathSync.native(root), realPath)) throw new Error('it lies outside the project');
  const stats = fs.statSync(realPath);
  if (!stats.isFile()) throw new Error('it is no longer a regular file');
  // A rename would get past the file's own permissions, and the superuser passes `access` whatever they are.
  const isWritable = (stats.mode & 0o222) !== 0 && succeeds(() => fs.accessSync(realPath, fs.constants.W_OK));
  if (!isWritable) throw new Error('it is read-only');

  const sidePath = path.join(path.dirname(realPath), `.rubymend-${randomUUID()}`);
  const replacement = { ...change, realPath, stats, stagedPath: `${sidePath}.new`, backupPath: `${sidePath}.old` };
  checkUnchanged(replacement);
  return replacement;
}

function checkUnchanged({ realPath, file }: Replacement): void {
  if (!fs.readFileSync(realPath).equals(file.bytes)) throw new Error('it has changed since it was read');
}

/** All that needs room on the disk happens here, so that both replacing and rolling back are only renames. */
function stage({ realPath, stats, stagedPath, backupPath, file, after }: Replacement): void {
  createLike(stats, stagedPath, after);
  // A hard link keeps the very file, times and all, but not every file system has them.
  if (!succeeds(() => fs.linkSync(realPath, backupPath))) createLike(stats, backupPath, file.bytes);
}

function createLike(original: fs.Stats, newPath: string, bytes: Uint8Array): void {
  const descriptor = fs.openSync(newPath, 'wx', 0o600);
  try {
    fs.writeFileSync(descriptor, bytes);
    // Only the superuser may give a file away, but a member of its group may keep that.
    if (!succeeds(() => fs.fchownSync(descriptor, original.uid, original.gid))) {
      succeeds(() => fs.fchownSync(descriptor, -1, original.gid));
    }
    // After the owner, since changing that clears the set-user-ID bit.
    fs.fchmodSync(descriptor, original.mode & 0o7777);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

function replace(replacement: Replacement): void {
  // Staging a large fix takes long enough for an editor to save.
  checkUnchanged(replacement);
  fs.renameSync(replacement.stagedPath, replacement.realPath);
}
