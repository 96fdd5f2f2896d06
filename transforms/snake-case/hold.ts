/** Why a name is not renamed. */
import type { Place, Range } from '../../src/finding.js';
import type { RubyFile } from '../../src/model/file.js';
import type { MethodDefinition } from '../../src/model/namespace.js';

/** The keys that summaries count by. */
type HoldKind =
  | 'keyword'
  | 'hook'
  | 'taken'
  | 'asked'
  | 'data'
  | 'eval'
  | 'unparsed'
  | 'computed'
  | 'listed'
  | 'own-name'
  | 'constant'
  | 'outside'
  | 'library'
  | 'no-caller'
  | 'no-alias';

export interface Hold {
  /** Advice where the rename is known to do harm, unsafe where it only might. */
  readonly level: 'advice' | 'unsafe';
  readonly kind: HoldKind;
  /** A clause that names the place. */
  readonly cause: string;
  readonly place?: Place;
}

export type InFile<Fact> = Fact & { readonly file: RubyFile };

export type Spot = InFile<Range>;

export function spotOf({ file, fact }: MethodDefinition): Spot {
  return { file, start: fact.start, end: fact.end };
}

function hold(level: Hold['level'], kind: HoldKind, cause: string, spot: Spot | undefined): Hold {
  return {
    level,
    kind,
    cause: spot ? `${cause} (${spot.file.cite(spot.start)})` : cause,
    place: spot?.file.place(spot),
  };
}

export function advice(kind: HoldKind, cause: string, spot?: Spot): Hold {
  return hold('advice', kind, cause, spot);
}

export function unsafe(kind: HoldKind, cause: string, spot?: Spot): Hold {
  return hold('unsafe', kind, cause, spot);
}
