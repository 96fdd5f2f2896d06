import type { Range } from '../finding.js';
import type { Ignore } from './facts.js';

const DIRECTIVE = /rubymend:ignore(-file)?(?![\w-])[ \t]*\[?([\w, \t-]*)/;

function endOfLine(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

/** `# rubymend:ignore [names] -- why` silences its own line or, alone on a line, the next. */
export function ignoresIn(text: string, comments: readonly Range[]): Ignore[] {
  if (!text.includes('rubymend:ignore')) return [];
  return comments.flatMap((comment) => {
    const match = DIRECTIVE.exec(text.slice(comment.start, comment.end));
    if (!match) return [];
    const names = (match[2] as string).replace(/(^|\s)--.*/, '').match(/\w[\w-]*/g) ?? [];
    if (match[1]) return { start: 0, end: text.length, names };
    const start = text.lastIndexOf('\n', comment.start) + 1;
    const end = endOfLine(text, comment.start);
    const alone = /^\s*(<%[-#]?\s*)?$/.test(text.slice(start, comment.start));
    return alone ? { start: end + 1, end: endOfLine(text, end + 1), names } : { start, end, names };
  });
}
