/**
 * Keeps aligned what was aligned. It runs once, after the last step, so it sees the sum of the fixes that have landed,
 * whichever those are. Each change of blanks is reported with a fix that calls for it.
 */
import { append } from '../collections.js';
import type { Edit } from '../finding.js';
import { textOf } from '../project/source-file.js';
import { type Alignment, alignmentOf, mayBeAlignedAfter } from '../syntax/alignment.js';
import { NestedTooDeeply } from '../syntax/node.js';
import { ParseFailure } from '../syntax/parser.js';
import type { Tasks } from '../tasks/jobs.js';
import { liveParser } from '../tasks/live-parser.js';
import { Columns } from '../text/columns.js';
import type { Patch } from '../text/revision.js';
import type { EditedFile } from './draft.js';
import type { Entry } from './entry.js';
import { type Spacing, spacingFor } from './spacing.js';

interface Landed {
  readonly entry: Entry;
}

export interface Realigned<Cause> {
  readonly edited: readonly EditedFile[];
  /** Their offsets are those of the text that the last step left. */
  readonly spacing: ReadonlyMap<Cause, readonly Edit[]>;
}

async function alignmentIn({ onDisk }: EditedFile): Promise<Alignment | undefined> {
  try {
    return await alignmentOf(liveParser, textOf(onDisk).text, onDisk.kind === 'template');
  } catch (error) {
    if (error instanceof ParseFailure || error instanceof NestedTooDeeply) return undefined;
    throw error;
  }
}

async function spacingIn<Cause>(file: EditedFile, causes: ReadonlyMap<Edit, Cause>): Promise<Spacing<Cause>[]> {
  const causeOf = ({ edits }: Patch): Cause | undefined => edits.map((edit) => causes.get(edit)).findLast(Boolean);
  const { patches } = file.revision();
  const columns = new Columns(textOf(file.onDisk).text);
  const matters = (patch: Patch): boolean =>
    patch.text.length !== patch.end - patch.start && Boolean(causeOf(patch)) && mayBeAlignedAfter(columns, patch);
  const alignment = file.onDisk.kind !== 'document' && patches.some(matters) ? await alignmentIn(file) : undefined;
  return alignment ? spacingFor(alignment, file.text(), patches, causeOf) : [];
}

export async function realign<Cause extends Landed>(
  files: readonly EditedFile[],
  landed: readonly Cause[],
  tasks: Tasks,
): Promise<Realigned<Cause>> {
  const causes = new Map<Edit, Cause>();
  for (const found of landed) {
    const { fix } = found.entry;
    for (const edit of fix?.edits ?? []) if (fix?.realigns ?? edit.effect) causes.set(edit, found);
  }
  const proposals: { file: EditedFile; edits: (Edit & Spacing<Cause>)[] }[] = [];
  for (const file of files) {
    const edits = (await spacingIn(file, causes)).map((edit) => ({ ...edit, path: file.onDisk.path }));
    if (edits.length > 0) proposals.push({ file, edits });
  }
  if (proposals.length === 0) return { edited: files, spacing: new Map() };
  // Were the alignment wrong about where a string ends, the cross-check would see the string change.
  const results = await tasks.checkEdits(
    proposals.map(({ file, edits }) => ({
      bytes: file.bytes(),
      isTemplate: file.onDisk.kind === 'template',
      edits: edits.map(({ start, end, text }) => ({ start, end, text, effect: { kind: 'none' } })),
      retired: [],
    })),
  );
  const spaced = new Map<EditedFile, EditedFile>();
  const spacing = new Map<Cause, Edit[]>();
  for (const [index, { file, edits }] of proposals.entries()) {
    if (results[index]?.objection || results[index]?.problem) continue;
    spaced.set(file, file.with(edits));
    for (const edit of edits) append(spacing, edit.cause, edit);
  }
  return { edited: files.map((file) => spaced.get(file) ?? file), spacing };
}
