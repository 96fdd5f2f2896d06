/** From a request to its outcome. */
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Outcome } from '../engine/outcome.js';
import { run } from '../engine/run.js';
import { chosenLevels, chosenTransforms, steered } from '../options.js';
import { loadProject } from '../project/project.js';
import { WORK_FOLDER } from '../project/root.js';
import { scopeOf } from '../project/scope.js';
import { ON_THIS_THREAD } from '../tasks/tasks.js';
import type { Request } from './arguments.js';
import { warn } from './terminal.js';

export function rootOf({ paths, flags }: Request): string {
  return scopeOf(process.cwd(), paths, flags.root).root;
}

export async function examine({ command, paths, flags, options }: Request): Promise<Outcome> {
  const settings = {
    transforms: chosenTransforms(options),
    levels: chosenLevels(options),
    tasks: ON_THIS_THREAD,
    readsAll: command === 'explain',
  };
  const { root, config, exclude, library: libraries } = flags;
  const project = steered(loadProject({ cwd: process.cwd(), paths, root, config, exclude, libraries }), options);
  const outcome = await run(project, settings);
  for (const warning of outcome.warnings) warn(warning);
  return outcome;
}

/** For a command that does not write. It first undoes a fix that was cut short. */
export async function examineUntouched(request: Request): Promise<Outcome> {
  const root = rootOf(request);
  if (existsSync(path.join(root, WORK_FOLDER)))
    (await import('../disk/transaction.js')).Transaction.recover(root, warn);
  return examine(request);
}
