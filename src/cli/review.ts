/** `fix --interactive`: one question for each fix. */
import { createInterface } from 'node:readline';
import picocolors from 'picocolors';
import type { Colors } from 'picocolors/types.js';
import { groupBy } from '../collections.js';
import type { Outcome, Reported } from '../engine/outcome.js';
import type { Edit } from '../finding.js';
import { lineIn } from '../project/positions.js';
import { textOf } from '../project/source-file.js';
import { colouredPair } from '../report/coloured-diff.js';
import { Report } from '../report/report.js';
import { describeFinding } from '../report/text.js';
import { counted, printable } from '../report/wording.js';
import { print, takesColour } from './terminal.js';

const MOST_LINES_SHOWN = 12;
const ANSWERS = ['yes', 'no', 'all', 'quit'] as const;

/** The line that some edits start in, before and after them. */
function preview(report: Report, edits: readonly Edit[], colours: Colors): string {
  const [first] = edits as [Edit];
  const source = report.sourceOf(first);
  const { text } = textOf(source);
  const { path, line } = report.locate(first);
  const { start = 0, text: before = '' } = lineIn(source, line) ?? {};
  let [after, at] = ['', start];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    after += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  const [changed = '', ...added] = (after + text.slice(at, start + before.length)).split(/\r?\n/).map(printable);
  const lines = [
    ...colouredPair(printable(before), changed, colours),
    ...added.map((more) => colours.green(`+${more}`)),
  ];
  return `  ${colours.dim(`${printable(path)}:${line}`)}\n${lines.map((shown) => `  ${shown}\n`).join('')}`;
}

function sitesOf(report: Report, { fix }: Reported, colours: Colors): string {
  const edits = [...(fix?.edits ?? []), ...(fix?.replacements ?? [])];
  const lines = [...groupBy(edits, (edit) => `${report.locate(edit).line} ${edit.path}`).values()];
  const more =
    lines.length > MOST_LINES_SHOWN ? `  … and ${counted(lines.length - MOST_LINES_SHOWN, 'more line')}\n` : '';
  return (
    lines
      .slice(0, MOST_LINES_SHOWN)
      .map((inLine) => preview(report, inLine, colours))
      .join('') + more
  );
}

/** The end of the input is a way to quit. */
async function ask(lines: AsyncIterator<string>, question: string): Promise<(typeof ANSWERS)[number]> {
  for (;;) {
    await print(process.stderr, `${question} [y]es, [n]o, [a]ll the rest, [q]uit: `);
    const { done, value } = await lines.next();
    if (done || !process.stdin.isTTY) await print(process.stderr, '\n');
    if (done) return 'quit';
    const typed = value.trim().toLowerCase();
    const answer = ANSWERS.find((word) => typed === word || typed === word[0]);
    if (answer) return answer;
  }
}

/** Returns the outcome with the fixes that the user has accepted. */
export async function review(outcome: Outcome): Promise<Outcome> {
  const fixes = outcome.findings.filter(({ applied }) => applied);
  if (fixes.length === 0) return outcome;
  const report = new Report(outcome);
  const colours = picocolors.createColors(takesColour(process.stderr));
  const input = createInterface({ input: process.stdin, terminal: false });
  const lines = input[Symbol.asyncIterator]();
  let accepted: Reported[] = [];
  for (const [index, finding] of fixes.entries()) {
    await print(
      process.stderr,
      `\n${describeFinding(report, finding, colours, false)}${sitesOf(report, finding, colours)}`,
    );
    const answer = await ask(
      lines,
      colours.bold(`(${index + 1}/${fixes.length}) ${finding.rename ? 'Rename it' : 'Apply it'}?`),
    );
    if (answer === 'yes') accepted.push(finding);
    if (answer === 'all') accepted = accepted.concat(fixes.slice(index));
    if (answer === 'all' || answer === 'quit') break;
  }
  input.close();
  await print(process.stderr, '\n');
  return accepted.length === fixes.length
    ? outcome
    : outcome.keeping(accepted, 'declined', 'it was not accepted in the review');
}
