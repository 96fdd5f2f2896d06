/** A comment for a pull request. */
import { groupBy } from '../collections.js';
import type { Reported } from '../engine/outcome.js';
import { fileDiffs } from './json.js';
import { code, fenced, html, prose } from './markdown-text.js';
import type { Printer, Report } from './report.js';
import { levelOf } from './summary.js';
import { headline } from './text-summary.js';
import { counted } from './wording.js';

/** GitHub takes 65,536 characters. Counting bytes, with room to spare, also leaves space for a line of the user's. */
const MOST_BYTES = 64_000;
const MOST_NAMES_IN_A_ROW = 12;
const MOST_ROWS_UNFOLDED = 15;

/** Parts that are cut whole, and what goes around those that are kept. */
interface Section {
  readonly parts: readonly string[];
  readonly wrap: (kept: readonly string[]) => string;
}

function row(...cells: (string | number)[]): string {
  return `| ${cells.join(' | ')} |\n`;
}

function tableHead(...titles: string[]): string {
  return row(...titles) + row(...titles.map(() => '---'));
}

function leftOut(count: number, noun: string, command: string): string {
  return count > 0
    ? `${counted(count, `more ${noun}`)} left out to fit a comment; \`rubymend ${command}\` shows all.\n\n`
    : '';
}

function table(title: string, titles: string[], rows: readonly string[]): Section {
  const open = rows.length <= MOST_ROWS_UNFOLDED ? ' open' : '';
  return {
    parts: rows,
    wrap: (kept) =>
      `<details${open}><summary><b>${title}</b></summary>\n\n${tableHead(...titles)}${kept.join('')}\n${leftOut(rows.length - kept.length, 'row', 'check')}</details>\n\n`,
  };
}

function whereIs(report: Report, finding: Reported): string {
  const { path, line } = report.locate(finding);
  return code(`${path}:${line}`);
}

/** A hold's reason is its cause, then a next step that differs by name. Names with one cause share a row. */
function heldRows(held: readonly Reported[]): string[] {
  const byCause = groupBy(held, ({ reason = '' }) => reason.replace(/; (?!.*; ).*/s, ''));
  return [...byCause]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([cause, findings]) => {
      const names = findings.slice(0, MOST_NAMES_IN_A_ROW).map(({ rename }) => code(rename?.from ?? ''));
      const more = findings.length > names.length ? ` and ${findings.length - names.length} more` : '';
      return row(names.join(', ') + more, levelOf(findings[0] as Reported), prose(cause));
    });
}

function sectionsOf(report: Report): Section[] {
  const { renamed } = report.summary;
  const { findings } = report.outcome;
  const held = findings.filter(({ rename, applied }) => rename && !applied);
  // A diff says all that there is to say of a safe fix.
  const others = findings.filter(({ rename, applied, fix }) => !rename && (!applied || fix?.safety !== 'safe'));
  const otherRows = others.map((finding) =>
    row(
      whereIs(report, finding),
      `${code(finding.transform)}, ${levelOf(finding)}`,
      [finding.message, finding.reason].flatMap((text) => (text ? prose(text) : [])).join('<br>'),
    ),
  );
  const diffs = fileDiffs(report).map(
    ({ path, diff }) =>
      `<details><summary><code>${html(path)}</code></summary>\n\n${fenced('diff', diff)}\n</details>\n\n`,
  );
  return [
    table(
      `${counted(renamed.length, 'name')} to rename`,
      ['Old', 'New'],
      renamed.map(({ from, to }) => row(code(from), code(to))),
    ),
    table(`${counted(held.length, 'name')} held`, ['Names', 'Level', 'Reason'], heldRows(held)),
    table(`${counted(others.length, 'finding')} to read`, ['Where', 'Kind', 'Finding'], otherRows),
    {
      parts: diffs,
      wrap: (kept: readonly string[]) =>
        `### Changes\n\n${kept.join('')}${leftOut(diffs.length - kept.length, 'file', 'diff')}`,
    },
  ].filter(({ parts }) => parts.length > 0);
}

function sizeOf(text: string): number {
  return Buffer.byteLength(text);
}

function fitted({ parts, wrap }: Section, room: number): string {
  let left = room - sizeOf(wrap([]));
  return wrap(
    parts.filter((part) => {
      const fits = sizeOf(part) <= left;
      if (fits) left -= sizeOf(part);
      return fits;
    }),
  );
}

/** Each section gets an equal share, and what a small one does not need goes to the larger ones. */
function shareOut(sections: readonly Section[], room: number): string {
  const texts = new Map<Section, string>();
  let left = room;
  for (const section of sections.toSorted((a, b) => sizeOf(a.parts.join('')) - sizeOf(b.parts.join('')))) {
    const text = fitted(section, left / (sections.length - texts.size));
    texts.set(section, text);
    left -= sizeOf(text);
  }
  return sections.map((section) => texts.get(section)).join('');
}

export const printMarkdown: Printer = (report, { command }) => {
  const { summary } = report;
  const counts = Object.entries(summary.byTransform).map(([name, { safe, repair, unsafe, advice }]) =>
    row(code(name), safe, repair, unsafe, advice),
  );
  const head = [
    '## rubymend\n',
    `${headline(summary, command === 'check' ? 'diff' : command)}\n`,
    ...(counts.length > 0 ? [tableHead('Transform', 'Safe', 'Repair', 'Unsafe', 'Advice') + counts.join('')] : []),
    ...summary.caveats.map((caveat) => `> ${prose(caveat)}\n`),
    '',
  ].join('\n');
  return { stdout: `${(head + shareOut(sectionsOf(report), MOST_BYTES - sizeOf(head))).trimEnd()}\n` };
};
