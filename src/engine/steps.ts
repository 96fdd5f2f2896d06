/**
 * Takes the transforms through their steps. Each step sees the text that those before it left, with one saving: a fix
 * that changes no meaning waits, since the model would be the same after it. It lands with the next fix in its file.
 */
import { scriptedRenames } from '../../transforms/scripted-renames.js';
import { groupBy } from '../collections.js';
import type { Edit, Fix, Safety } from '../finding.js';
import type { FileProblem } from '../model/file.js';
import type { Tasks } from '../tasks/jobs.js';
import { STEPS, type Step, type Transform } from '../transform.js';
import { admitMoves } from './admit-moves.js';
import { type Draft, EditedFile } from './draft.js';
import { type Entry, hasLevel } from './entry.js';
import type { Finder } from './finder.js';
import { gather } from './gather.js';
import { mergeEdits, sharesOf } from './merge-edits.js';
import { plan } from './plan.js';
import type { Reader } from './reader.js';
import { realign } from './realign.js';
import { keysOf, type Selection } from './selection.js';

/** Each link of `Zoo.Cat.LEVEL` takes a round. The bound is for transforms that undo each other. */
const MOST_ROUNDS = 16;

/** What stays the same, whichever of a run's fixes are chosen. */
export interface Setting {
  readonly transforms: readonly Transform[];
  readonly levels: readonly Safety[];
  /** False where only the findings are wanted, so that the layout of the edits need not be worked out. */
  readonly showsEdits?: boolean;
  readonly tasks: Tasks;
  readonly reader: Reader;
  readonly finder: Finder;
  /** The files as they are on the disk. */
  readonly first: Draft;
}

export interface Found {
  /** Amended if its fix is lowered or dropped. */
  entry: Entry;
  state: 'waiting' | 'landed' | 'left';
  readonly by: Transform;
  /** What its offsets point into. */
  readonly draft: Draft;
  /** Tells it again in a run with other fixes. */
  readonly key: string;
}

export interface Course {
  readonly found: readonly Found[];
  readonly edited: readonly EditedFile[];
  /** The changes of blanks that keep the alignment, by the fix that calls for them. */
  readonly spacing: ReadonlyMap<Found, readonly Edit[]>;
  /** By path, what Prism found wrong with files that had passed as valid. */
  readonly problems: ReadonlyMap<string, FileProblem>;
  readonly warnings: readonly string[];
}

function rankOf({ step }: Transform): number {
  return STEPS.indexOf(STEPS.includes(step as Step) ? (step as Step) : 'repair');
}

/** Each transform and each of its sequels, with its turn. */
function turnsOf({ transforms, reader }: Setting): Map<Transform, number> {
  return new Map(
    transforms.flatMap((transform, place) => {
      const series = [transform, ...(transform.sequels?.(reader.project.config) ?? [])];
      const first = rankOf(transform) - (transform.runsAlone ? 1 / (100 + place) : 0);
      const turns = series.map((one, index) => [one, first + index / series.length] as const);
      // Renames that are asked for go first, one script after another, for plans made apart cannot see a clash.
      const early = STEPS.indexOf('rename') - 1 / (100 + place);
      return transform.renames ? [...turns, [scriptedRenames(transform), early] as const] : turns;
    }),
  );
}

function fixOf({ entry }: Found): Fix {
  return entry.fix as Fix;
}

function changesMeaning(found: Found): boolean {
  return fixOf(found).edits.some(({ effect }) => effect?.kind !== 'none');
}

/** Those of the waiting fixes that stand in the way of a fresh one. */
function inTheWay(waiting: readonly Found[], fresh: readonly Found[]): Found[] {
  if (waiting.length === 0) return [];
  const shares = [...waiting, ...fresh].flatMap((found) => [...sharesOf(fixOf(found))]);
  const older = new Set(waiting.map(fixOf));
  const blocking = new Set<Fix>();
  for (const inFile of groupBy(shares, ([path]) => path).values()) {
    if (!inFile.some(([, { fix }]) => older.has(fix))) continue;
    const { overlaps } = mergeEdits(inFile.map(([, share]) => share));
    for (const { winner, loser } of overlaps) if (!older.has(loser)) blocking.add(winner);
  }
  return waiting.filter((found) => blocking.has(fixOf(found)));
}

/** The fixes, with those that wait in the same files: their offsets would not outlast the edits. */
function withNeighbours(fixes: readonly Found[], waiting: readonly Found[]): Found[] {
  const pathsOf = new Map(waiting.map((found) => [found, [...sharesOf(fixOf(found)).keys()]]));
  const byPath = groupBy(
    waiting.flatMap((found) => (pathsOf.get(found) ?? []).map((path) => ({ path, found }))),
    ({ path }) => path,
  );
  const all = new Set(fixes);
  for (const found of all) {
    for (const path of pathsOf.get(found) ?? []) {
      for (const neighbour of byPath.get(path) ?? []) all.add(neighbour.found);
      byPath.delete(path);
    }
  }
  return waiting.filter((found) => all.has(found));
}

class Stepper {
  private draft: Draft;
  private found: Found[] = [];
  private readonly edited = new Map<string, EditedFile>();
  /** Edited since the draft was read. */
  private readonly unread: EditedFile[] = [];
  private readonly problems = new Map<string, FileProblem>();
  private readonly warnings: string[] = [];

  constructor(
    private readonly setting: Setting,
    private readonly selection: Selection | undefined,
  ) {
    this.draft = setting.first;
  }

  async run(): Promise<Course> {
    const { transforms } = this.setting;
    const turns = turnsOf(this.setting);
    const due = new Set(turns.keys());
    for (let round = 1; due.size > 0; ) {
      const rank = Math.min(...Array.from(due, (transform) => turns.get(transform) as number));
      const now = [...turns.keys()].filter((transform) => due.has(transform) && turns.get(transform) === rank);
      await this.find(now);
      for (const transform of now) due.delete(transform);

      const mayUncover = rank < STEPS.indexOf('rename') && !now.some(({ step }) => step === 'rename');
      const again = transforms.filter((one) => mayUncover && one.repeats === true && rankOf(one) <= rank);
      if (due.size === 0 && again.length === 0) break;
      if (!(await this.land(this.waiting().filter(changesMeaning))) || again.length === 0) continue;
      if (round < MOST_ROUNDS) for (const transform of again) due.add(transform);
      if (round++ === MOST_ROUNDS)
        this.warnings.push(`the fixes had not settled after ${MOST_ROUNDS} rounds; run again`);
    }
    await this.land(this.waiting());
    const landed = this.found.filter(({ state }) => state === 'landed');
    const realigned = await realign(
      Array.from(this.edited.values(), gather),
      this.setting.showsEdits === false ? [] : landed,
      this.setting.tasks,
    );
    return { found: this.found, ...realigned, problems: this.problems, warnings: this.warnings };
  }

  private waiting(): Found[] {
    return this.found.filter(({ state }) => state === 'waiting');
  }

  /** What a transform says of this draft replaces all that it has said before, but for the fixes that have landed. */
  private async find(transforms: readonly Transform[]): Promise<void> {
    const { finder, reader } = this.setting;
    if (this.unread.length > 0) this.draft = await this.draft.after(this.unread.splice(0), reader);
    this.found = this.found.filter(({ by, state }) => state === 'landed' || !transforms.includes(by));

    let fresh: Found[] = [];
    for (const transform of transforms)
      fresh = fresh.concat(this.choose(transform, await finder.find(transform, this.draft)));
    const blocking = inTheWay(
      this.waiting(),
      fresh.filter(({ state }) => state === 'waiting'),
    );
    if (blocking.length === 0) {
      this.found = this.found.concat(fresh);
      return;
    }
    await this.land(blocking);
    await this.find(transforms);
  }

  private choose(by: Transform, entries: readonly Entry[]): Found[] {
    const { draft, selection } = this;
    const keys = keysOf(entries, draft);
    return entries.map((entry, index) => {
      const key = keys[index] as string;
      if (!hasLevel(entry, this.setting.levels)) return { entry, state: 'left', by, draft, key };
      const refused = selection?.refuse(entry, key);
      return { entry: refused ?? entry, state: refused ? 'left' : 'waiting', by, draft, key };
    });
  }

  /** Whether any text has changed. */
  private async land(fixes: readonly Found[]): Promise<boolean> {
    if (fixes.length === 0) return false;
    const waiting = this.waiting();
    const all = fixes.length === waiting.length ? waiting : withNeighbours(fixes, waiting);
    const { levels, tasks } = this.setting;
    const moved = this.found.flatMap((found) => (found.state === 'landed' && fixOf(found).moves) || []);
    const planned = await plan(
      admitMoves(
        this.setting.reader.project,
        all.map(({ entry }) => entry),
        moved,
      ),
      levels,
      this.draft.byPath,
      tasks,
    );
    for (const [index, found] of all.entries()) {
      found.entry = planned.entries[index] as Entry;
      found.state = planned.landed.has(found.entry) ? 'landed' : 'left';
    }
    for (const [{ path }, problem] of planned.problems) if (!this.problems.has(path)) this.problems.set(path, problem);
    for (const [file, edits] of planned.edits) {
      const edited = new EditedFile(file, edits);
      this.edited.set(file.path, edited);
      this.unread.push(edited);
    }
    return planned.edits.size > 0;
  }
}

/** With no selection, every fix of the chosen levels is tried. */
export function takeSteps(setting: Setting, selection?: Selection): Promise<Course> {
  return new Stepper(setting, selection).run();
}
