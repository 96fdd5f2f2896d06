/** `diff`, `check` and `fix`, which differ only in what they do with one outcome. */
import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Transaction } from '../disk/transaction.js';
import type { Outcome } from '../engine/outcome.js';
import { run } from '../engine/run.js';
import { chosenLevels, chosenTransforms, steered } from '../options.js';
import { loadProject } from '../project/project.js';
import { WORK_FOLDER } from '../project/root.js';
import { scopeOf } from '../project/scope.js';
import { FORMATS } from '../report/formats.js';
import { Report, type View } from '../report/report.js';
import { ON_THIS_THREAD } from '../tasks/tasks.js';
import type { Request } from './arguments.js';
import { print, takesColour, warn } from './terminal.js';

async function examine({ paths, flags, options }: Request): Promise<Outcome> {
  const settings = { transforms: chosenTransforms(options), levels: chosenLevels(options), tasks: ON_THIS_THREAD };
  const { root, config, exclude, library: libraries } = flags;
  const project = steered(loadProject({ cwd: process.cwd(), paths, root, config, exclude, libraries }), options);
  const outcome = await run(project, settings);
  for (const warning of outcome.warnings) warn(warning);
  return outcome;
}

async function read(root: string, request: Request): Promise<Outcome> {
  if (existsSync(path.join(root, WORK_FOLDER)))
    (await import('../disk/transaction.js')).Transaction.recover(root, warn);
  return examine(request);
}

/** Undefined if `--verify` cannot be made to pass. */
async function fix(root: string, request: Request): Promise<Outcome | undefined> {
  const [{ inTransaction }, { TestCommand }, { verify }] = await Promise.all([
    import('./guard.js'),
    import('./test-command.js'),
    import('./verify.js'),
  ]);
  const tests = request.flags.verify === undefined ? undefined : new TestCommand(request.flags.verify);
  const work = async (transaction: Transaction): Promise<Outcome | undefined> => {
    const found = await examine(request);
    const outcome = tests ? await verify(found, tests, transaction) : found;
    transaction.apply(outcome?.changes ?? []);
    transaction.commit();
    return outcome;
  };
  return inTransaction(root, work, () => tests?.stop());
}

export async function mend(command: View['command'], request: Request): Promise<number> {
  const { root } = scopeOf(process.cwd(), request.paths, request.flags.root);
  const outcome = await (command === 'fix' ? fix : read)(root, request);
  if (!outcome) return 1;

  const colour = { stdout: takesColour(process.stdout), stderr: takesColour(process.stderr) };
  const { stdout, stderr = '' } = (await FORMATS[request.format]())(new Report(outcome), { command, colour });
  await print(process.stdout, stdout);
  await print(process.stderr, stderr);
  return command === 'check' && outcome.findings.length > 0 ? 1 : 0;
}
