/** Why a family cannot simply move. */
import type { Doubt, Range } from '../finding.js';
import type { RubyFile } from '../model/file.js';
import type { Model } from '../model/model.js';
import { isComputed, type MethodDefinition, type Namespace } from '../model/namespace.js';
import type { MacroSlot } from './suggested-form.js';

/** The keys that summaries count by. */
export type DoubtKind =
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
  | 'shared'
  | 'stubbed'
  | 'library'
  | 'missing-gem'
  | 'framework'
  | 'no-caller'
  | 'no-alias';

/** What lifts a doubt, where its kind does not tell: reading more code, trusting an `eval`, or ignoring data files. */
export type Remedy = 'library' | 'trust-evaluation' | 'ignore-files';

export interface RenameDoubt extends Doubt {
  readonly kind: DoubtKind;
  /**
   * `calls`: something may still call the old name, which a bridge serves. `holds`: the name may be seen, or defined
   * elsewhere. `clashes`: the rename is known to do harm, so not even `--unsafe` makes it.
   */
  readonly effect: 'calls' | 'holds' | 'clashes';
  /** A `# rubymend:trust` covers its place. A clash is certain, as is an alias that cannot be written. */
  readonly isLifted?: boolean;
  /** The entry of `snake-case.forms` that would lift it. */
  readonly form?: MacroSlot;
  /** Any form would lift it, for that says how unread code gets to the method. */
  readonly yieldsToForm?: boolean;
  readonly remedy?: Remedy;
}

export type InFile<Fact> = Fact & { readonly file: RubyFile };

export type Spot = InFile<Range>;

/** Unread code is taken for a missing gem's, if there is one. */
export function unreadKind({ gems }: Model): DoubtKind {
  return gems.missing.length > 0 ? 'missing-gem' : 'outside';
}

/** No library has the code of a class that is chosen at run time. */
export function remedyForUnread(unread: Namespace): Remedy | undefined {
  return isComputed(unread) ? undefined : 'library';
}

export function spotOf({ file, fact }: MethodDefinition): Spot {
  return { file, start: fact.start, end: fact.end };
}

function doubt(effect: RenameDoubt['effect'], kind: DoubtKind, cause: string, spot: Spot | undefined): RenameDoubt {
  return {
    effect,
    kind,
    text: spot ? `${cause} (${spot.file.cite(spot.start)})` : cause,
    place: spot?.file.place(spot),
    isLifted: effect !== 'clashes' && kind !== 'no-alias' && spot?.file.trusts(spot),
  };
}

export function standing(doubts: readonly RenameDoubt[]): RenameDoubt[] {
  return doubts.filter(({ isLifted }) => !isLifted);
}

export function calls(kind: DoubtKind, cause: string, spot?: Spot): RenameDoubt {
  return doubt('calls', kind, cause, spot);
}

export function holds(kind: DoubtKind, cause: string, spot?: Spot): RenameDoubt {
  return doubt('holds', kind, cause, spot);
}

export function clashes(kind: DoubtKind, cause: string, spot?: Spot): RenameDoubt {
  return doubt('clashes', kind, cause, spot);
}
