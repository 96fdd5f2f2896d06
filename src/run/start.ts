/** From options to an outcome: the one way in, for the command line and for scripts alike. */

import { BUILT_IN_TRANSFORMS } from '../../transforms/index.js';
import type { Outcome } from '../engine/outcome.js';
import { run } from '../engine/run.js';
import type { RubyFile } from '../model/file.js';
import type { GemSet } from '../model/gem-summary.js';
import { projectFromSources } from '../project/in-memory.js';
import { loadProject, type Project, type ProjectOptions } from '../project/project.js';
import type { Unsaved } from '../project/unsaved.js';
import { asTransform } from '../scripting/check-shape.js';
import type { Listeners } from '../tasks/jobs.js';
import { Pool } from '../tasks/pool.js';
import type { Transform } from '../transform.js';
import { chosenFollowers, chosenJobs, chosenLevels, chosenTransforms, steered } from './choices.js';
import type { Options } from './options.js';
import { unmatchedNames } from './unmatched-names.js';

/** What no option asks for. */
export interface Extras extends Listeners {
  readonly unsaved?: Unsaved;
  readonly readsAll?: boolean;
  readonly showsEdits?: boolean;
  /** Nothing will be written, so the findings may be those of an earlier run. */
  readonly isDry?: boolean;
  /** No transform of the project's would run, so none is missed. */
  readonly isRename?: boolean;
  readonly isRewrite?: boolean;
}

async function projectFor(
  options: Options,
  unsaved: Unsaved | undefined,
  onRuby: ProjectOptions['onRuby'],
): Promise<Project> {
  const { cwd = process.cwd(), paths = [], sources } = options;
  if (sources) return projectFromSources(sources, options);
  const where = { ...options, cwd, paths, onRuby };
  return unsaved ? (await import('../project/unsaved.js')).loadAround(unsaved, where) : loadProject(where);
}

/** The others read trees or text, where a footprint cannot follow them. */
function isWatchable(transform: Transform, { config }: Project): boolean {
  return BUILT_IN_TRANSFORMS.includes(transform) && !transform.offByDefault && !transform.sequels?.(config).length;
}

function isRuleFile(path: string): boolean {
  return /\.ya?ml$/i.test(path);
}

/** Notes in `scripts` the file that each came from. */
export async function loaded(
  base: string,
  given: NonNullable<Options['transforms']>,
  scripts: Map<Transform, string>,
): Promise<Transform[]> {
  const transforms: Transform[] = [];
  for (const one of given) {
    if (typeof one !== 'string') {
      transforms.push(asTransform(one, '`transforms`'));
      continue;
    }
    const script = isRuleFile(one)
      ? (await import('../scripting/load-rules.js')).loadRules(base, one)
      : await (await import('../scripting/load.js')).loadScript(base, one);
    for (const transform of script.transforms) scripts.set(transform, script.absolutePath);
    transforms.push(...script.transforms);
  }
  return transforms;
}

export async function startRun(options: Options, extras: Extras = {}): Promise<Outcome> {
  const pool = new Pool(chosenJobs(options), extras);
  return runOn(pool, options, extras).finally(() => pool.rest());
}

async function runOn(
  pool: Pool,
  options: Options,
  { unsaved, readsAll, showsEdits, isDry, isRename, isRewrite }: Extras,
): Promise<Outcome> {
  const levels = chosenLevels(options);
  const isCached = options.cache !== false && options.sources === undefined;
  const willParseAll = !isCached && !isRewrite && !options.only?.length;
  const project = steered(await projectFor(options, unsaved, willParseAll ? pool.expectRuby : undefined), options);
  // The project may be a stranger's, and a transform is code.
  const configured = project.config.transforms.filter((path) => options.allowConfigTransforms || isRuleFile(path));
  if (configured.length < project.config.transforms.length && !isRename && !isRewrite) {
    project.warnings.push(
      'the configuration names transforms, which are code; they run only with --allow-config-transforms',
    );
  }
  const scripts = new Map<Transform, string>();
  const own = await loaded(options.cwd ?? process.cwd(), options.transforms ?? [], scripts);
  const transforms = isRename
    ? [...own, ...chosenFollowers(options, project.config)]
    : isRewrite
      ? own
      : chosenTransforms(options, own, await loaded(project.root, configured, scripts), project.config);
  const ref = options.changedSince;
  const isWanted =
    ref === undefined ? undefined : (await import('../engine/changed-since.js')).changedSince(project, ref);
  const tasks = isCached ? (await import('../cache/cached-tasks.js')).withCache(pool, project) : pool;
  const findGems = async (files: readonly RubyFile[]): Promise<GemSet> => {
    const readsInstalled = options.gems !== false && options.sources === undefined;
    const installed = readsInstalled ? { tasks: pool, isCached } : undefined;
    return (await import('../gems/find-gems.js')).findGems(project, files, { tasks, installed });
  };
  const outcome = await run(project, {
    findGems,
    transforms,
    scripts,
    levels,
    tasks,
    isWanted,
    readsAll,
    showsEdits,
    keepsConclusions: isDry && isCached && transforms.every((one) => isWatchable(one, project)),
  });
  project.warnings.push(...unmatchedNames(outcome, options));
  return outcome;
}
