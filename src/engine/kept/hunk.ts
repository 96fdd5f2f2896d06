/** The whole lines in which two versions of a text differ, from the first such line to the last. */
import type { Range } from '../../finding.js';
import { lineStart } from '../../text/lines.js';

function lineBreaksIn(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = text.indexOf('\n', start); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) count++;
  return count;
}

export class Hunk {
  readonly before: Range;
  readonly after: Range;
  readonly addedLines: number;
  readonly firstLine: number;

  constructor(old: string, now: string) {
    const shorter = Math.min(old.length, now.length);
    let start = 0;
    while (start < shorter && old.charCodeAt(start) === now.charCodeAt(start)) start++;
    start = lineStart(old, start);
    let tail = 0;
    while (tail < shorter - start && old.charCodeAt(old.length - tail - 1) === now.charCodeAt(now.length - tail - 1))
      tail++;
    const startsLine = (text: string): boolean => text[text.length - tail - 1] === '\n';
    while (tail > 0 && !(startsLine(old) && startsLine(now))) tail--;
    this.before = { start, end: old.length - tail };
    this.after = { start, end: now.length - tail };
    this.firstLine = 1 + lineBreaksIn(old, 0, start);
    this.addedLines = lineBreaksIn(now, start, this.after.end) - lineBreaksIn(old, start, this.before.end);
  }

  /** Where an old offset is now. NaN for one inside. */
  offset(old: number): number {
    if (old < this.before.start) return old;
    return old < this.before.end ? Number.NaN : old + this.after.end - this.before.end;
  }

  /** The same for a line outside. */
  line(old: number): number {
    return old < this.firstLine ? old : old + this.addedLines;
  }
}
