/** `diff`, `check` and `fix`, which differ only in what they do with one outcome. */
import { run } from '../engine/run.js';
import { writeChanges } from '../engine/write.js';
import { chosenLevels, chosenTransforms, steered } from '../options.js';
import { loadProject } from '../project/project.js';
import { FORMATS } from '../report/formats.js';
import { Report, type View } from '../report/report.js';
import { ON_THIS_THREAD } from '../tasks/tasks.js';
import type { Request } from './arguments.js';
import { complain, print, takesColour } from './terminal.js';

export async function mend(command: View['command'], { paths, flags, options, format }: Request): Promise<number> {
  const settings = { transforms: chosenTransforms(options), levels: chosenLevels(options), tasks: ON_THIS_THREAD };
  const { root, config, exclude, library: libraries } = flags;
  const project = steered(loadProject({ cwd: process.cwd(), paths, root, config, exclude, libraries }), options);
  const outcome = await run(project, settings);
  for (const warning of outcome.warnings) await complain('warning', warning);
  if (command === 'fix') writeChanges(project.root, outcome.changes);

  const colour = { stdout: takesColour(process.stdout), stderr: takesColour(process.stderr) };
  const { stdout, stderr = '' } = (await FORMATS[format]())(new Report(outcome), { command, colour });
  await print(process.stdout, stdout);
  await print(process.stderr, stderr);
  return command === 'check' && outcome.findings.length > 0 ? 1 : 0;
}
