/** The one place that settles conflicts between fixes. */
import { remember } from '../collections.js';
import type { Edit, Fix, Place } from '../finding.js';
import { nestEdits, type Placed } from './nest-edits.js';

interface Overlap {
  /** The later of the two in the given order, which must give way. They are one fix if it overlaps itself. */
  readonly loser: Fix;
  readonly winner: Fix;
  readonly place: Place;
}

/** One fix's edits to one file. */
export interface Share {
  readonly fix: Fix;
  readonly edits: readonly Edit[];
  /** The uses of the retired name that it leaves on purpose. */
  readonly spared: readonly Place[];
}

export interface Merged {
  /** Sorted and apart, if there are no overlaps. */
  readonly edits: readonly Edit[];
  readonly overlaps: readonly Overlap[];
}

/** A fix's share in each file that it edits or has to be checked in. */
export function sharesOf(fix: Fix): Map<string, Share> {
  const blank = () => ({ fix, edits: [] as Edit[], spared: [] as Place[] });
  const shares = new Map<string, ReturnType<typeof blank>>();
  for (const edit of fix.edits) remember(shares, edit.path, blank).edits.push(edit);
  for (const path of fix.retires?.paths ?? []) remember(shares, path, blank);
  for (const place of fix.retires?.spared ?? []) shares.get(place.path)?.spared.push(place);
  return shares;
}

/** Two calls that end at one place each need their own closing parenthesis. */
function isBracket({ start, end, effect }: Edit): boolean {
  return start === end && effect?.kind === 'none';
}

/** Among insertions at one place: the end of an expression, then its brackets, then new statements. */
function rankInPlace(edit: Edit): number {
  return edit.effect?.kind === 'statements' ? 2 : isBracket(edit) ? 1 : 0;
}

/** Merges the shares of one file. An edit that two fixes both make is made once. */
export function mergeEdits(shares: readonly Share[]): Merged {
  const all = shares
    .flatMap(({ fix, edits }, rank) => edits.map((edit) => ({ fix, rank, edit })))
    .sort(
      (a, b) => a.edit.start - b.edit.start || a.edit.end - b.edit.end || rankInPlace(a.edit) - rankInPlace(b.edit),
    );
  if (!all.some(({ edit }) => edit.kept || edit.removes)) return inOrder(all);
  return inOrder(
    nestEdits(all, (inner) => {
      const { edits, overlaps } = inOrder(inner);
      return overlaps.length === 0 ? edits : undefined;
    }),
  );
}

function inOrder(all: readonly Placed[]): Merged {
  const edits: Edit[] = [];
  const overlaps: Overlap[] = [];
  let last: Placed | undefined;
  for (const next of all) {
    const { start, end, text } = next.edit;
    const isRepeat = last?.edit.start === start && last.edit.end === end && last.edit.text === text;
    if (isRepeat && !isBracket(next.edit)) continue;
    if (last && start < last.edit.end) {
      const [winner, loser] = last.rank <= next.rank ? [last, next] : [next, last];
      overlaps.push({ winner: winner.fix, loser: loser.fix, place: next.edit });
      continue;
    }
    edits.push(next.edit);
    last = next;
  }
  return { edits, overlaps };
}
