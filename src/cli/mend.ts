/** `diff`, `check` and `fix`, which differ only in what they do with one outcome. */
import type { Transaction } from '../disk/transaction.js';
import type { Outcome } from '../engine/outcome.js';
import { FORMATS } from '../report/formats.js';
import { Report, type View } from '../report/report.js';
import type { Request } from './arguments.js';
import { examine, examineUntouched, rootOf } from './examine.js';
import { print, takesColour } from './terminal.js';

/** Undefined if `--verify` cannot be made to pass. */
async function fix(request: Request): Promise<Outcome | undefined> {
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
  return inTransaction(rootOf(request), work, () => tests?.stop());
}

export async function mend(command: View['command'], request: Request): Promise<number> {
  const outcome = await (command === 'fix' ? fix : examineUntouched)(request);
  if (!outcome) return 1;

  const colour = { stdout: takesColour(process.stdout), stderr: takesColour(process.stderr) };
  const { stdout, stderr = '' } = (await FORMATS[request.format]())(new Report(outcome), { command, colour });
  await print(process.stdout, stdout);
  await print(process.stderr, stderr);
  return command === 'check' && outcome.findings.length > 0 ? 1 : 0;
}
