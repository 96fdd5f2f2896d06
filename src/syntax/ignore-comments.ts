import type { Range } from '../finding.js';
import { lineStart } from '../text/lines.js';
import type { Ignore } from './facts.js';

const DIRECTIVE = /rubymend:ignore(-file)?(?![\w-])[ \t]*\[?([\w, \t-]*)/;

function endOfLine(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

function lineMeantBy(text: string, comment: Range): Range {
  const start = lineStart(text, comment.start);
  const end = endOfLine(text, comment.start);
  const alone = /^\s*(<%[-#]?\s*)?$/.test(text.slice(start, comment.start));
  return alone ? { start: end + 1, end: endOfLine(text, end + 1) } : { start, end };
}

export function mayHaveDirectives(text: string): boolean {
  return text.includes('rubymend:');
}

/** `# rubymend:ignore [names] -- why` silences its own line or, alone on a line, the next. */
export function ignoresIn(text: string, comments: readonly Range[]): Ignore[] {
  if (!text.includes('rubymend:ignore')) return [];
  return comments.flatMap((comment) => {
    const match = DIRECTIVE.exec(text.slice(comment.start, comment.end));
    if (!match) return [];
    const names = (match[2] as string).replace(/(^|\s)--.*/, '').match(/\w[\w-]*/g) ?? [];
    if (match[1]) return { start: 0, end: text.length, names };
    return { ...lineMeantBy(text, comment), names };
  });
}

/** `# rubymend:trust` covers its line in the same way. */
export function trustedIn(text: string, comments: readonly Range[]): Range[] | undefined {
  if (!text.includes('rubymend:trust')) return undefined;
  return comments
    .filter(({ start, end }) => /rubymend:trust(?![\w-])/.test(text.slice(start, end)))
    .map((comment) => lineMeantBy(text, comment));
}
