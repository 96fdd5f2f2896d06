/** What its author has lined up in a file. Only blanks between tokens are spoken of, never those of a string. */
import { countLeading } from '../collections.js';
import type { Range } from '../finding.js';
import { Columns, USUAL_TAB } from '../text/columns.js';
import { Anchors } from './anchors.js';
import { treeFromPrism } from './from-prism/index.js';
import { withPlainLetters } from './misreads.js';
import { wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import type { Parser } from './parser.js';
import { codeOfTemplate } from './template.js';

/** The line that starts with `token` moves as far as `anchor` does. */
export interface Tie {
  readonly token: number;
  readonly anchor: number;
}

export interface Alignment {
  readonly columns: Columns;
  readonly ties: readonly Tie[];
  /** Each has the tokens of one padded column: of `=`, of `=>`, of trailing comments, and so on. */
  readonly tables: readonly (readonly number[])[];
}

/** A row's number, and its token in a column. */
type Row = readonly [number, Range | undefined];

const TEXTS = wordSet(
  'string heredoc_body regex subshell delimited_symbol bare_string bare_symbol character uninterpreted ERROR',
);
const OTHER_TAB = 4;
/** How many lines away a padded row of the same column is looked for. */
const NEAR = 4;

/** Tests whether an offset is strictly inside one of the ranges. */
function inside(ranges: readonly Range[]): (offset: number) => boolean {
  const outermost: Range[] = [];
  for (const range of ranges.toSorted((a, b) => a.start - b.start))
    if (range.end > (outermost.at(-1)?.end ?? 0)) outermost.push(range);
  return (offset) => offset < (outermost[countLeading(outermost, ({ start }) => start < offset) - 1]?.end ?? 0);
}

function tiesOf(root: SyntaxNode, columns: Columns, isCode: (token: number) => boolean): Tie[] {
  const anchors = new Anchors(root, columns);
  // Where only tabs indent, a line with nothing but tabs in front is under a token by chance.
  const indentsWithTabs = !/^ {2}/m.test(columns.text);
  return columns.lineStarts.flatMap((start) => {
    const token = columns.firstOnLine(start);
    const anchor = token > start && !columns.isBlankLine(start) && isCode(token) ? anchors.of(token) : undefined;
    if (anchor === undefined) return [];
    const isChance = indentsWithTabs && columns.text[token - 1] === '\t';
    return { token, anchor: isChance ? columns.firstOnLine(anchor) : anchor };
  });
}

/** The operator of an assignment or of a pair, the value after `key:`, a `then`, or the original of an alias. */
function markOf(node: SyntaxNode, { text }: Columns): Range | undefined {
  const [left, right] = [node.children[0], node.children.at(-1)];
  const isWord = node.type === 'alias' || (right?.type === 'then' && text.startsWith('then', right.start));
  if (right && isWord) return { start: right.start, end: right.start };
  if (!left || !right || !/^(pair|assignment|operator_assignment)$/.test(node.type)) return undefined;
  const [, gap, operator = ''] = /^(:? +)(=>|[^\s\w]*=)?/.exec(text.slice(left.end, right.start)) ?? [];
  if (gap === undefined) return undefined;
  const start = left.end + gap.length;
  return { start, end: start + operator.length };
}

/** The comma that ends an item's line. */
function commaAfter({ end }: SyntaxNode, { text }: Columns): Range | undefined {
  const pattern = /( +),[ \t]*(?:#|\r?\n)/y;
  pattern.lastIndex = end;
  const start = end + (pattern.exec(text)?.[1]?.length ?? 0);
  return start > end ? { start, end: start } : undefined;
}

/** The runs of marks that end in one column, with few rows between. Without any padding, they do so by chance. */
function tablesAmong(rows: readonly Row[], columns: Columns): number[][] {
  const runs: Range[][] = [];
  const latest = new Map<number, { row: number; run: Range[] }>();
  for (const [row, mark] of rows) {
    if (!mark) continue;
    const column = columns.of(mark.end);
    const above = latest.get(column);
    const run = above && row - above.row < NEAR ? above.run : [];
    if (run.push(mark) === 1) runs.push(run);
    latest.set(column, { row, run });
  }
  return runs
    .map((run) => run.map(({ start }) => start))
    .filter((run) => {
      const gaps = run.map((token) => columns.text.slice(columns.gapStart(token), token));
      return run.length > 1 && gaps.every((gap) => /^ +$/.test(gap)) && gaps.some((gap) => gap.length > 1);
    });
}

/** Trailing comments, and the lines on which they go on. */
function commentRows(comments: readonly Range[], columns: Columns): Row[] {
  const rows: Row[] = [];
  for (const { start } of comments) {
    const line = columns.lineOf(start);
    const [above, mark] = rows.at(-1) ?? [];
    const goesOn = above === line - 1 && mark && columns.of(mark.start) === columns.of(start);
    if (goesOn || columns.firstOnLine(start) < start) rows.push([line, { start, end: start }]);
  }
  return rows;
}

/** `parser` is asked for only if Prism gives no tree. */
export async function alignmentOf(
  parser: () => Promise<Parser>,
  source: string,
  isTemplate: boolean,
): Promise<Alignment> {
  const ruby = isTemplate ? codeOfTemplate(source).ruby : source;
  const { root, comments, errors } = treeFromPrism(ruby) ?? (await parser()).parse(withPlainLetters(ruby));
  const nodes = root.descendants();
  const isText = inside([...nodes.filter(({ type }) => TEXTS.has(type)), ...comments, ...errors]);
  // The Ruby of a template has blanks and semicolons where the template has text and tags.
  const isCode = (token: number): boolean => !isText(token) && ruby[token] === source[token] && ruby[token] !== ';';

  const readings = (/^\t+ /m.test(source) ? [USUAL_TAB, OTHER_TAB] : [USUAL_TAB]).map((tab) => {
    const columns = new Columns(source, tab);
    const ties = tiesOf(root, columns, isCode);
    const aligned = ties.filter(
      ({ token, anchor }) => anchor > columns.firstOnLine(anchor) && columns.of(anchor) === columns.of(token),
    );
    return { columns, ties, fit: aligned.length };
  });
  const { columns, ties } = readings.reduce((best, next) => (next.fit > best.fit ? next : best));

  const firstOfEachLine = ({ children }: SyntaxNode): SyntaxNode[] =>
    children.filter(({ start }, index) => (children[index - 1]?.start ?? -1) < columns.lineStart(start));
  const operators = nodes
    .filter(({ children }) => children.length > 1)
    .map(firstOfEachLine)
    .flatMap((lines) => [markOf, commaAfter].map((find) => lines.map((node, row): Row => [row, find(node, columns)])));
  const tables = [...operators, commentRows(comments, columns)]
    .flatMap((rows) => tablesAmong(rows, columns))
    .filter((table) => table.every(isCode) && table.some((token) => columns.firstOnLine(token) < token));
  const inTables = new Set(tables.flat());
  return { columns, ties: ties.filter(({ token }) => !inTables.has(token)), tables };
}

/** What stands in a column, and a row of it that is padded. */
const COLUMNS = [
  [/=/, /\S {2,}[-+*|&]*=/],
  [/#/, /\S {2,}#/],
  [/ ,/, /\S {2,},/],
  [/:/, /: {2}/],
  [/ then\b/, / {2}then\b/],
  [/ /, /\balias \S+ {2}/],
] as const;

/** Whether a line goes on at an offset. The place just inside a bracket is an anchor even where the line ends. */
function goesOnAt(columns: Columns, offset: number): boolean {
  const { text, lineStarts } = columns;
  return /[([{]/.test(text.charAt(offset - 1)) || /\S/.test(text.slice(offset, lineStarts[columns.lineOf(offset) + 1]));
}

/** A quick test that spares most files a parse: whether anything may be aligned with what follows a range. */
export function mayBeAlignedAfter(columns: Columns, { start: offset, end }: Range): boolean {
  if (!goesOnAt(columns, end)) return false;
  const { text, lineStarts } = columns;
  const line = columns.lineOf(offset);
  const rest = text.slice(offset, lineStarts[line + 1]);
  const near = text.slice(lineStarts[Math.max(0, line - NEAR)], lineStarts[line + 1 + NEAR]);
  if (COLUMNS.some(([mark, padded]) => mark.test(rest) && padded.test(near))) return true;
  const [indent, column] = [columns.indentOf(offset), columns.of(offset)];
  // A heredoc may stand between a line and its continuation.
  if (rest.includes('<<')) return true;
  for (let next = line + 1; next < lineStarts.length; next++) {
    const start = lineStarts[next] as number;
    if (columns.isBlankLine(start)) continue;
    const depth = columns.indentOf(start);
    if (depth > column || (depth > indent && text[start] === '\t')) return true;
    if (depth < indent || (depth === indent && !/[,\\]\s*(#.*)?\s*$/.test(rest)))
      return text[columns.firstOnLine(start)] === '#' || /["']/.test(rest.replace(/"[^"]*"|'[^']*'|#.*/g, ''));
  }
  return false;
}
