/** The flow of data: files, facts, model, findings, edits, cross-check. */
import type { RubyFile } from '../model/file.js';
import type { GemSet } from '../model/gem-summary.js';
import { decode } from '../project/encoding.js';
import { type Project, shownPath } from '../project/project.js';
import { withDefiners } from '../syntax/definers.js';
import type { Tasks } from '../tasks/jobs.js';
import type { Transform } from '../transform.js';
import { Draft } from './draft.js';
import { type Entry, hasLevel } from './entry.js';
import { Finder, type Search } from './finder.js';
import { Outcome } from './outcome.js';
import { checksFor } from './plan.js';
import { Reader } from './reader.js';
import { type Setting, takeSteps } from './steps.js';

export interface RunSettings extends Search {
  readonly tasks: Tasks;
  /** The caller will ask the model, even if no transform does. */
  readonly readsAll?: boolean;
  readonly showsEdits?: boolean;
  /** Only for transforms that look at nothing but facts and comments, and whose names differ. */
  readonly keepsConclusions?: boolean;
  /** Called only if the model is needed. */
  readonly findGems?: (files: readonly RubyFile[]) => Promise<GemSet>;
}

/** While this thread builds the model, the others can check the fixes that need none. */
async function checkEarly({ transforms, levels, finder, first, tasks }: Setting): Promise<void> {
  let entries: Entry[] = [];
  for (const transform of transforms) {
    if (transform.readsModel === false && !transform.readsConstants)
      entries = entries.concat(await finder.find(transform, first));
  }
  const fixes = entries.flatMap((entry) => (entry.fix && hasLevel(entry, levels) ? entry.fix : []));
  await tasks.expectChecks(checksFor(fixes, first.byPath));
}

function readConcerned(reader: Reader, finder: Finder, transforms: readonly Transform[]): Promise<RubyFile[]> {
  const { project } = reader;
  const sources = project.files.filter((source) => {
    if (source.kind === 'data' || source.role !== 'target') return false;
    // Most files fail the test, so the text is not kept.
    const { text, problem } = decode(source.bytes);
    const shown = shownPath(project, source);
    return source.problem || problem || transforms.some((transform) => finder.isConcerned(transform, text, shown));
  });
  const constants = transforms.flatMap(({ readsConstants = [] }) => readsConstants);
  return reader.readFiles(withDefiners(project.files, sources, constants));
}

export async function run(project: Project, settings: RunSettings): Promise<Outcome> {
  const { isWanted = () => true, levels, tasks, transforms } = settings;
  const needsModel = settings.readsAll || transforms.some(({ readsModel }) => readsModel !== false);
  const keeps = needsModel && settings.keepsConclusions;
  const needsFacts = needsModel || transforms.some(({ readsFacts }) => readsFacts !== false);
  const reader = new Reader(project, tasks, { isWatched: keeps, isLight: needsFacts ? undefined : true });
  const choices = [levels, transforms.map(({ name }) => name)];
  const conclusions = keeps ? (await import('./kept/conclusions.js')).Conclusions.open(reader, choices) : undefined;
  const finder = new Finder(reader, settings, conclusions);
  const files = await (needsModel ? reader.readProject() : readConcerned(reader, finder, transforms));
  const documents = transforms.some(({ step, renames }) => renames || step === 'rename' || step === 'variables')
    ? await reader.readDocuments()
    : [];
  const first = new Draft(project, files, needsModel ? await settings.findGems?.(files) : undefined, documents);
  const setting = { transforms, levels, tasks, reader, finder, first, showsEdits: settings.showsEdits };
  if (needsModel) await checkEarly(setting);
  const course = await takeSteps(setting);
  conclusions?.keep();
  return new Outcome({ ...setting, isWanted }, course);
}
