/** The flow of data: files, facts, model, findings, edits, cross-check. */
import { lazily } from '../collections.js';
import type { Edit, Safety } from '../finding.js';
import type { RubyFile } from '../model/file.js';
import { Model } from '../model/model.js';
import type { Project } from '../project/project.js';
import { textOf } from '../project/source-file.js';
import type { Tasks } from '../tasks/jobs.js';
import type { Transform, TransformContext } from '../transform.js';
import { admit, type FilesByPath } from './admit.js';
import { analyseFiles, analyseProject } from './analyse.js';
import type { Entry } from './entry.js';
import { gather } from './gather.js';
import { Outcome } from './outcome.js';
import { checksFor, plan } from './plan.js';
import { findUnread } from './unread-words.js';

export interface RunSettings {
  /** In the order in which they run. */
  readonly transforms: readonly Transform[];
  readonly levels: readonly Safety[];
  readonly tasks: Tasks;
  /** The caller will ask the model, even if no transform does. */
  readonly readsAll?: boolean;
  /** A finding that fails this test is neither reported nor fixed. */
  readonly isWanted?: (entry: Entry) => boolean;
}

function readFiles(project: Project, { transforms, tasks, readsAll }: RunSettings): Promise<RubyFile[]> {
  if (readsAll || transforms.some((transform) => transform.readsModel !== false)) return analyseProject(project, tasks);
  const sources = project.files.filter((source) => {
    if (source.kind === 'data' || source.role !== 'target') return false;
    const { text, problem } = textOf(source);
    return (
      source.problem || problem || transforms.some((transform) => transform.concerns?.(text, project.config) !== false)
    );
  });
  return analyseFiles(project, sources, tasks);
}

function hasLevel({ fix }: Entry, levels: readonly Safety[]): boolean {
  return fix !== null && levels.includes(fix.safety);
}

/** Runs the transforms, and returns what may be reported. `model` is called only if one of them asks. */
async function findEntries(
  project: Project,
  byPath: FilesByPath,
  model: () => Model,
  settings: RunSettings,
): Promise<Entry[]> {
  const files = [...byPath.values()];
  const { isWanted = () => true, levels } = settings;
  const entries: Entry[] = [];
  const plannedEdits: Edit[] = [];
  const context: TransformContext = {
    config: project.config,
    isGem: project.isGem,
    files,
    plannedEdits,
    get model() {
      return model();
    },
    findUnread: (words) => findUnread(project, files, words),
  };
  for (const transform of settings.transforms) {
    await transform.prepare?.();
    for (const found of gather(transform, byPath, context)) {
      const entry = admit(found, byPath);
      if (!entry || !isWanted(entry)) continue;
      entries.push(entry);
      if (hasLevel(entry, levels)) for (const edit of entry.fix?.edits ?? []) plannedEdits.push(edit);
    }
    // While this thread builds the model, the others can check what has been found without it.
    const next = settings.transforms[settings.transforms.indexOf(transform) + 1];
    if (transform.readsModel === false && next) {
      settings.tasks.expectChecks(
        checksFor(
          entries.flatMap((entry) => (entry.fix && hasLevel(entry, levels) ? entry.fix : [])),
          byPath,
        ),
      );
    }
  }
  return entries;
}

export async function run(project: Project, settings: RunSettings): Promise<Outcome> {
  const { isWanted = () => true, levels, tasks, transforms } = settings;
  const files = await readFiles(project, settings);
  const byPath = new Map(files.map((file) => [file.path, file]));
  const modelOf = lazily(() => new Model(files));

  const planWith = async (entries: readonly Entry[], indexes?: ReadonlySet<number>): Promise<Outcome> => {
    const isChosen = (entry: Entry, index: number): boolean => hasLevel(entry, levels) && (indexes?.has(index) ?? true);
    const planned = await plan(entries, isChosen, byPath, tasks);
    return new Outcome({ project, files, transforms, model: modelOf, isWanted }, planned, planWith);
  };
  return planWith(await findEntries(project, byPath, modelOf, settings));
}
