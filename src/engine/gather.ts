/** Runs one transform, and holds it to its contract. */
import { type Finding, type Place, SAFETIES } from '../finding.js';
import type { RubyFile } from '../model/file.js';
import type { Transform, TransformContext } from '../transform.js';
import { UserError } from '../user-error.js';
import type { FilesByPath } from './admit.js';
import type { Entry } from './entry.js';

function checkPlace({ path, start, end }: Place, files: FilesByPath): void {
  const file = files.get(path);
  if (!file) throw new Error(`${JSON.stringify(path)} is not the path of a Ruby file of the project`);
  if (!Number.isInteger(start) || !Number.isInteger(end) || start < 0 || end < start || end > file.text.length) {
    throw new Error(`the range ${start} to ${end} is not within ${file.shownPath}`);
  }
}

function checkFinding(finding: Finding, files: FilesByPath): void {
  if (typeof finding?.message !== 'string') throw new Error('a finding has no `message`');
  checkPlace(finding, files);
  const { fix } = finding;
  if (!fix) return;
  if (!SAFETIES.includes(fix.safety)) throw new Error(`a fix's \`safety\` must be one of ${SAFETIES.join(', ')}`);
  if (!Array.isArray(fix.edits)) throw new Error('a fix has no list of `edits`');
  for (const edit of fix.edits) {
    checkPlace(edit, files);
    if (typeof edit.text !== 'string') throw new Error('an edit has no `text`');
  }
}

export function gather(transform: Transform, files: FilesByPath, context: TransformContext): Entry[] {
  const entries: Entry[] = [];
  const collect = (find: () => Iterable<Finding> | undefined, file?: RubyFile): void => {
    try {
      for (const finding of find() ?? []) {
        checkFinding(finding, files);
        entries.push({ ...finding, fix: finding.fix ?? null, transform: transform.name });
      }
    } catch (error) {
      const where = file ? ` on ${file.shownPath}` : '';
      const cause = error instanceof Error ? error.message : String(error);
      throw new UserError(`transform ${transform.name} failed${where}: ${cause}`, { cause: error });
    }
  };
  for (const file of transform.inFile ? files.values() : []) {
    if (!file.isTarget || !file.isParsed) continue;
    collect(() => transform.inFile?.(file, context), file);
  }
  collect(() => transform.inProject?.(context));
  return entries;
}
