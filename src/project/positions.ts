import { countLeading } from '../collections.js';
import { type SourceFile, textOf } from './source-file.js';

/** Both count from 1. A column counts characters, and a byte-order mark is none. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

interface Layout {
  readonly lineStarts: readonly number[];
  /** Where the text has a unit that takes no column: the second half of a surrogate pair, or a byte-order mark. */
  readonly widthless: readonly number[];
}

const layouts = new WeakMap<SourceFile, Layout>();

function layoutOf(file: SourceFile): Layout {
  let layout = layouts.get(file);
  if (!layout) {
    const { text } = textOf(file);
    const lineStarts = [0];
    for (let end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', end + 1)) lineStarts.push(end + 1);
    const pairs = text.length === file.bytes.length ? [] : text.matchAll(/^\ufeff|[\ud800-\udbff][\udc00-\udfff]/g);
    layout = { lineStarts, widthless: Array.from(pairs, ({ index, 0: units }) => index + units.length - 1) };
    layouts.set(file, layout);
  }
  return layout;
}

/** How many of the sorted numbers are below `limit`. */
function countBelow(sorted: ArrayLike<number>, limit: number): number {
  return countLeading(sorted, (number) => number < limit);
}

export function lineAt(file: SourceFile, offset: number): number {
  return countBelow(layoutOf(file).lineStarts, offset + 1);
}

export function positionIn(file: SourceFile, offset: number): Position {
  const { lineStarts, widthless } = layoutOf(file);
  const line = lineAt(file, offset);
  const start = lineStarts[line - 1] as number;
  return { line, column: offset - start + 1 - (countBelow(widthless, offset) - countBelow(widthless, start)) };
}

/** Where a line starts, and its text without the line end or a byte-order mark. Undefined past the last line. */
export function lineIn(file: SourceFile, line: number): { start: number; text: string } | undefined {
  const { lineStarts } = layoutOf(file);
  const { text } = textOf(file);
  const start = line === 1 && text.startsWith('\ufeff') ? 1 : lineStarts[line - 1];
  return start === undefined ? undefined : { start, text: text.slice(start, lineStarts[line]).replace(/\r?\n$/, '') };
}
