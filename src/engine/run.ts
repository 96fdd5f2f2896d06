/** The flow of data: files, facts, model, findings, edits, cross-check. */
import { lazily } from '../collections.js';
import type { RubyFile } from '../model/file.js';
import { Model } from '../model/model.js';
import { decode } from '../project/encoding.js';
import type { Project } from '../project/project.js';
import type { Tasks } from '../tasks/jobs.js';
import { analyseFiles, analyseProject } from './analyse.js';
import type { Entry } from './entry.js';
import { findEntries, hasLevel, type Search } from './find.js';
import { Outcome } from './outcome.js';
import { checksFor, plan } from './plan.js';

export interface RunSettings extends Search {
  readonly tasks: Tasks;
  /** The caller will ask the model, even if no transform does. */
  readonly readsAll?: boolean;
}

/** While this thread builds the model, the others can check the fixes that need none. */
async function checkEarly(project: Project, files: readonly RubyFile[], settings: RunSettings): Promise<void> {
  const byPath = new Map(files.map((file) => [file.path, file]));
  const transforms = settings.transforms.filter(({ readsModel }) => readsModel === false);
  const entries = await findEntries(project, byPath, () => new Model(files), { ...settings, transforms });
  const fixes = entries.flatMap((entry) => (entry.fix && hasLevel(entry, settings.levels) ? entry.fix : []));
  settings.tasks.expectChecks(checksFor(fixes, byPath));
}

async function readAll(project: Project, settings: RunSettings): Promise<RubyFile[]> {
  const files = await analyseProject(project, settings.tasks);
  await checkEarly(project, files, settings);
  return files;
}

function readConcerned(project: Project, settings: RunSettings): Promise<RubyFile[]> {
  const sources = project.files.filter((source) => {
    if (source.kind === 'data' || source.role !== 'target') return false;
    // Most files fail the test, so the text is not kept.
    const { text, problem } = decode(source.bytes);
    return (
      source.problem ||
      problem ||
      settings.transforms.some(({ concerns }) => concerns?.(text, project.config) !== false)
    );
  });
  return analyseFiles(project, sources, settings.tasks);
}

export async function run(project: Project, settings: RunSettings): Promise<Outcome> {
  const { isWanted = () => true, levels, tasks, transforms } = settings;
  const needsModel = settings.readsAll || transforms.some(({ readsModel }) => readsModel !== false);
  const files = await (needsModel ? readAll : readConcerned)(project, settings);
  const byPath = new Map(files.map((file) => [file.path, file]));
  const modelOf = lazily(() => new Model(files));

  const planWith = async (entries: readonly Entry[], indexes?: ReadonlySet<number>): Promise<Outcome> => {
    const isChosen = (entry: Entry, index: number): boolean => hasLevel(entry, levels) && (indexes?.has(index) ?? true);
    const planned = await plan(entries, isChosen, byPath, tasks);
    return new Outcome({ project, files, transforms, model: modelOf, isWanted }, planned, planWith);
  };
  return planWith(await findEntries(project, byPath, modelOf, settings));
}
