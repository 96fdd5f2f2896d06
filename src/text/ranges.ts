import type { Range } from '../finding.js';

export function covers(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function startsIn({ start }: Pick<Range, 'start'>, range: Range | undefined): boolean {
  return range !== undefined && start >= range.start && start < range.end;
}
