/** Finds which of the chosen fixes can land together: none overlaps another, and Prism passes every file. */
import { append, groupBy } from '../collections.js';
import type { Edit, Fix, Place, Safety } from '../finding.js';
import type { FileProblem, RubyFile } from '../model/file.js';
import { lineIn } from '../project/positions.js';
import type { CheckJob, CheckResult, Tasks } from '../tasks/jobs.js';
import { allowingFor, type FilesByPath } from './admit.js';
import { bisect } from './bisect.js';
import { type Entry, hasLevel, withoutFix } from './entry.js';
import { mergeEdits, type Share, sharesOf } from './merge-edits.js';

export interface Plan {
  /** The entries in their given order, each amended if its fix was lowered or dropped. */
  readonly entries: readonly Entry[];
  readonly landed: ReadonlySet<Entry>;
  readonly edits: ReadonlyMap<RubyFile, readonly Edit[]>;
  /** What Prism found wrong with files that had passed as valid. */
  readonly problems: ReadonlyMap<RubyFile, FileProblem>;
}

type Objection = NonNullable<CheckResult['objection']>;

function jobFor({ source }: RubyFile, shares: readonly Share[]): CheckJob {
  return {
    bytes: source.bytes,
    isTemplate: source.kind === 'template',
    edits: mergeEdits(shares).edits.map(({ start, end, text, effect }) => ({ start, end, text, effect })),
    retired: [...new Set(shares.flatMap(({ fix }) => fix.retires?.name ?? []))],
  };
}

function placeOfLine(file: RubyFile, line: number | undefined): Place | undefined {
  const found = line === undefined ? undefined : lineIn(file.source, line);
  return found && file.place({ start: found.start, end: found.start + found.text.length });
}

class Planner {
  private readonly entries: Entry[];
  /** The fixes that are still in the running, and the index of each one's entry. */
  private readonly live = new Map<Fix, number>();
  private readonly shares = new Map<RubyFile, Share[]>();
  private readonly filesOf = new Map<Fix, RubyFile[]>();
  private readonly unchecked = new Set<RubyFile>();
  private readonly problems = new Map<RubyFile, FileProblem>();

  constructor(
    entries: readonly Entry[],
    private readonly levels: readonly Safety[],
    files: FilesByPath,
    private readonly tasks: Tasks,
  ) {
    this.entries = [...entries];
    for (const [index, entry] of entries.entries()) {
      if (!entry.fix) continue;
      this.live.set(entry.fix, index);
      for (const [path, share] of sharesOf(entry.fix)) {
        const file = files.get(path) as RubyFile;
        append(this.shares, file, share);
        append(this.filesOf, entry.fix, file);
        this.unchecked.add(file);
      }
    }
  }

  async plan(): Promise<Plan> {
    for (const file of this.shares.keys()) this.dropOverlaps(file);
    while (this.unchecked.size > 0) {
      const round = [...this.unchecked]
        .map((file) => ({ file, shares: this.liveIn(file) }))
        .filter(({ file, shares }) => shares.length > 0 && file.source.kind !== 'document');
      this.unchecked.clear();
      const results = await this.tasks.checkEdits(round.map(({ file, shares }) => jobFor(file, shares)));
      for (const [index, { file }] of round.entries()) await this.settle(file, results[index] as CheckResult);
    }
    const merged = [...this.shares.keys()].map((file) => ({ file, ...mergeEdits(this.liveIn(file)) }));
    return {
      entries: this.entries,
      landed: new Set(Array.from(this.live.values(), (index) => this.entries[index] as Entry)),
      edits: new Map(merged.filter(({ edits }) => edits.length > 0).map(({ file, edits }) => [file, edits])),
      problems: this.problems,
    };
  }

  private liveIn(file: RubyFile): Share[] {
    return this.shares.get(file)?.filter(({ fix }) => this.live.has(fix)) ?? [];
  }

  /** The files of a fix that leaves the running must be checked again, for another fix may have leant on it. */
  private amend(fix: Fix, change: (entry: Entry) => Entry): void {
    const index = this.live.get(fix);
    if (index === undefined) return;
    const entry = change(this.entries[index] as Entry);
    this.entries[index] = entry;
    if (hasLevel(entry, this.levels)) return;
    this.live.delete(fix);
    for (const file of this.filesOf.get(fix) ?? []) this.unchecked.add(file);
  }

  private drop(fix: Fix, kind: string, reason: string, place?: Place): void {
    this.amend(fix, (entry) => withoutFix(entry, kind, reason, place));
  }

  private dropOverlaps(file: RubyFile): void {
    for (let { overlaps } = mergeEdits(this.liveIn(file)); overlaps.length > 0; ) {
      for (const { winner, loser, place } of overlaps) {
        const other = this.entries[this.live.get(winner) ?? -1];
        if (!other) continue;
        const what = winner === loser ? 'its own edits overlap' : `it overlaps a fix of ${other.transform}`;
        const next = winner === loser ? '' : '; run again once that has landed';
        this.drop(loser, 'overlap', `the fix was dropped: ${what} at ${file.cite(place.start)}${next}`, place);
      }
      ({ overlaps } = mergeEdits(this.liveIn(file)));
    }
  }

  private async settle(file: RubyFile, { problem, objection, leftovers }: CheckResult): Promise<void> {
    if (problem && !file.problem && !this.problems.has(file)) {
      this.problems.set(file, problem);
      for (const { fix } of this.liveIn(file)) this.amend(fix, (entry) => allowingFor(entry, file, problem));
    }
    if (objection) await this.sift(file, objection);
    for (const { name, line, offset } of leftovers ?? []) {
      const reason = `Prism finds a use of \`${name}\` at ${file.cite(offset)} that the fix would miss; rename it by hand`;
      for (const { fix, spared } of this.liveIn(file)) {
        if (fix.retires?.name !== name || spared.some(({ start, end }) => start <= offset && offset < end)) continue;
        this.drop(fix, 'cross-check', reason, placeOfLine(file, line));
      }
    }
  }

  /** Drops the fixes that Prism objects to, and leaves the file's others. */
  private async sift(file: RubyFile, first: Objection): Promise<void> {
    let objection = first;
    const passes = async (shares: readonly Share[]): Promise<boolean> => {
      const [result] = await this.tasks.checkEdits([jobFor(file, shares)]);
      objection = result?.objection ?? objection;
      return !result?.objection;
    };
    await bisect(this.liveIn(file), passes, ({ fix }) => {
      const place = placeOfLine(file, objection.line);
      const where = place ? file.cite(place.start) : file.shownPath;
      const reason = `the fix was dropped: at ${where}, ${objection.cause}; make the change by hand`;
      this.drop(fix, 'cross-check', reason, place);
    });
  }
}

/** The checks that `plan` will make of these fixes, in the files where no other fix joins them. */
export function checksFor(fixes: readonly Fix[], files: FilesByPath): CheckJob[] {
  const shares = groupBy(
    fixes.flatMap((fix) => [...sharesOf(fix)]),
    ([path]) => path,
  );
  return Array.from(shares, ([path, inFile]) =>
    jobFor(
      files.get(path) as RubyFile,
      inFile.map(([, share]) => share),
    ),
  );
}

/** Where two fixes overlap, the earlier entry wins. One that is lowered out of the levels does not land. */
export function plan(
  entries: readonly Entry[],
  levels: readonly Safety[],
  files: FilesByPath,
  tasks: Tasks,
): Promise<Plan> {
  return new Planner(entries, levels, files, tasks).plan();
}
