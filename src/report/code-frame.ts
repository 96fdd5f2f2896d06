import type { Colors } from 'picocolors/types.js';
import type { Range } from '../finding.js';
import { lineIn } from '../project/positions.js';
import type { SourceFile } from '../project/source-file.js';
import { printable } from './wording.js';

const MARGIN = 60;
const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{1f300}-\u{1faff}\u{20000}-\u{3fffd}]/gu;

/** As many of `sign` as the text is wide on a terminal. Tabs stay tabs. */
function under(text: string, sign: string): string {
  return text.replace(/\p{M}/gu, '').replace(WIDE, '  ').replace(/[^\t]/gu, sign);
}

/** The first line of a range, with carets below it. Of a long line only the part around the range is shown. */
export function codeFrame(source: SourceFile, range: Range, lineNumber: number, colours: Colors): string {
  const line = lineIn(source, lineNumber);
  if (!line || line.text.trim() === '') return '';
  const start = Math.max(0, range.start - line.start);
  const end = Math.min(range.end - line.start, start + 2 * MARGIN);
  const before = printable((start > MARGIN ? '…' : '') + line.text.slice(Math.max(0, start - MARGIN), start));
  const marked = printable(line.text.slice(start, end));
  const after = printable(line.text.slice(end, end + MARGIN) + (line.text.length > end + MARGIN ? '…' : ''));
  const number = String(lineNumber).padStart(5);
  return (
    `${colours.dim(`${number} |`)} ${before}${marked}${after}\n` +
    `${colours.dim(`${' '.repeat(number.length)} |`)} ${under(before, ' ')}${colours.red(under(marked, '^') || '^')}\n`
  );
}
