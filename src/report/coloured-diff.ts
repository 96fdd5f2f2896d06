/** A diff for a terminal. */
import { diffArrays } from 'diff';
import type { Colors } from 'picocolors/types.js';
import { printable } from './wording.js';

const LONGEST_COMPARED = 1000;

function tokensOf(line: string): string[] {
  return line.match(/[\p{L}\p{M}\p{N}_]+|./gsu) ?? [];
}

/** A removed line and the line that replaces it, with what differs between them set off. */
function colouredPair(before: string, after: string, colours: Colors): [string, string] {
  const parts =
    before.length + after.length > LONGEST_COMPARED ? undefined : diffArrays(tokensOf(before), tokensOf(after));
  const side = (line: string, own: 'removed' | 'added', other: 'removed' | 'added'): string =>
    parts
      ?.flatMap((part) => (part[other] ? [] : part[own] ? colours.inverse(part.value.join('')) : part.value))
      .join('') ?? line;
  return [colours.red(`-${side(before, 'removed', 'added')}`), colours.green(`+${side(after, 'added', 'removed')}`)];
}

/** Removed lines and the lines that replace them, each with its sign. */
export function colouredChange(removed: readonly string[], added: readonly string[], colours: Colors): string[] {
  const pairs = removed
    .slice(0, added.length)
    .map((line, index) => colouredPair(line.slice(1), added[index]?.slice(1) ?? '', colours));
  return [
    ...removed.map((line, index) => pairs[index]?.[0] ?? colours.red(line)),
    ...added.map((line, index) => pairs[index]?.[1] ?? colours.green(line)),
  ];
}

/** One file's diff, with no character in it that could drive the terminal. */
export function colouredDiff(diff: string, colours: Colors): string {
  const lines = diff
    .replace(/\r?\n$/, '')
    .split(/\r?\n/)
    .map(printable);
  let at = lines.findIndex((line) => line.startsWith('@@'));
  const shown = lines.slice(0, at).map(colours.bold);
  const take = (sign: string): string[] => {
    const start = at;
    while (lines[at]?.startsWith(sign)) at++;
    return lines.slice(start, at);
  };
  for (let line = lines[at]; line !== undefined; line = lines[at]) {
    if (/^[-+]/.test(line)) {
      for (const coloured of colouredChange(take('-'), take('+'), colours)) shown.push(coloured);
    } else {
      shown.push(line.startsWith('@@') ? colours.cyan(line) : line);
      at++;
    }
  }
  return `${shown.join('\n')}\n`;
}
