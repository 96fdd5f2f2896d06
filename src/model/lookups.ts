/** The model's answers: found, absent or unknown, each with the places that were searched and all its doubts. */
import type { Doubt as FindingDoubt, Place, Range } from '../finding.js';
import type { RubyFile } from './file.js';
import type { Constant, MethodDefinition, Namespace } from './namespace.js';

export interface SearchStep {
  readonly namespace: Namespace;
  readonly via: 'nesting' | 'ancestors' | 'Object';
}

type DoubtKind =
  /** One was not read. */
  | 'ancestor'
  /** A `const_missing` or `method_missing`. */
  | 'hook'
  /** Code may define the name without writing it out. */
  | 'computed'
  /** The class of `self`, or of what the name is sent to, is not known. */
  | 'receiver'
  /** Another constant or method of that name may be the one. */
  | 'namesake'
  /** An `undef` or its kin. */
  | 'removed'
  | 'recursion'
  /** A `binding` or an `eval` can reach the name. */
  | 'evaluation'
  | 'rescue';

/** Why an answer may be wrong when the code runs. */
export interface Doubt extends FindingDoubt {
  readonly kind: DoubtKind;
  readonly classes?: readonly Namespace[];
}

interface Answer<Step> {
  readonly searched: readonly Step[];
  /** Unread ancestors come last. `doubt` is the first of these. */
  readonly doubts: readonly Doubt[];
}

type NotFound = { readonly kind: 'absent' } | { readonly kind: 'unknown'; readonly doubt: Doubt };

export type ConstantLookup = Answer<SearchStep> &
  (
    | { readonly kind: 'found'; readonly constant: Constant; readonly via: SearchStep['via']; readonly doubt?: Doubt }
    | NotFound
  );

export type MethodLookup = Answer<Namespace> &
  (
    | {
        readonly kind: 'found';
        readonly owner: Namespace;
        /** None for one of Ruby's own. */
        readonly definitions: readonly MethodDefinition[];
        /** An ancestor in front of the owner that was not read. */
        readonly doubt?: Doubt;
      }
    | NotFound
  );

const NO_DOUBTS: readonly Doubt[] = [];

/** Absent only where nothing is in doubt. */
export function notFound<Step>(doubts: readonly Doubt[], searched: readonly Step[]): Answer<Step> & NotFound {
  const [doubt] = doubts;
  return doubt ? { kind: 'unknown', doubt, doubts, searched } : { kind: 'absent', doubts, searched };
}

/** Whether nothing but an ancestor that was not read could have the name. */
export function isMissing(lookup: ConstantLookup | MethodLookup): boolean {
  return lookup.kind !== 'found' && lookup.doubts.every(({ kind }) => kind === 'ancestor');
}

export function placeOf(range: (Range & { readonly file: RubyFile }) | undefined): Place | undefined {
  return range?.file.place(range);
}

/** An ancestor that no file opens has the place of the class that was asked. */
export function openAncestors(open: readonly Namespace[], asked: Namespace): readonly Doubt[] {
  if (open.length === 0) return NO_DOUBTS;
  return open.map((namespace) => {
    const { name, declaredAt } = namespace.attached ?? namespace;
    const place = placeOf(declaredAt ?? (asked.attached ?? asked).declaredAt);
    return { kind: 'ancestor', text: `the code of ${name} was not read`, place, classes: [namespace] };
  });
}

export function hookDoubt(owner: Namespace, hook: string, effect: string): Doubt {
  const [definition] = owner.methods.get(hook) ?? [];
  const place = definition?.file.place(definition.fact);
  return { kind: 'hook', text: `${owner.label(hook)} ${effect}`, place, classes: [owner] };
}
