/** How values pass through Ruby's own methods, from data/core-flow.json. What the table lacks is unknown. */
import { readFileSync } from 'node:fs';
import { append, lazily } from '../../collections.js';
import { shippedFile } from '../../installation.js';
import { IMPLICIT, type ValueOf } from '../../syntax/values.js';
import type { Namespace } from '../namespace.js';

export interface Signature {
  /** The name of a class, or one of the lowercase words that results.ts knows. */
  readonly gives: string;
  /** With an argument that may be a count or a range, it gives several. */
  readonly orSome?: boolean;
  readonly withoutBlock?: string;
  /** What the block gets: `element`, `key`, `self`, `argument`, `unknown` or the name of a class. */
  readonly yields?: readonly string[];
  /** What becomes of the arguments. Missing where that is not known. */
  readonly takes?: 'elements' | 'contents' | 'entry' | 'key' | 'compared' | 'text';
  /** The block's value goes where it cannot be followed. */
  readonly keepsResult?: boolean;
  /** So do the elements. */
  readonly regroups?: boolean;
  /** With no block, the elements do. */
  readonly sums?: boolean;
  /** The arguments come out elsewhere, as in a `catch` or in an exception. */
  readonly handsOn?: boolean;
  /** It makes text of the receiver. */
  readonly shows?: boolean;
  /** It gives the receiver's text, or other text that is made of it. */
  readonly respells?: 'same' | 'other';
  /** Every class keeps to this, so it holds for an unknown receiver too. */
  readonly isConvention?: boolean;
}

const GROUPS: Readonly<Record<string, string>> = {
  Array: 'Sequence',
  Set: 'Sequence',
  Range: 'Sequence',
  Symbol: 'String',
  StringIO: 'IO',
  Logger: 'IO',
};

const table = lazily(() => {
  const groups: Record<string, Record<string, Signature>> = JSON.parse(
    readFileSync(shippedFile('data/core-flow.json'), 'utf8'),
  );
  const byName = (group: Record<string, Signature>): Map<string, Signature> =>
    new Map(Object.entries(group).flatMap(([names, signature]) => names.split(' ').map((name) => [name, signature])));
  return new Map(Object.entries(groups).map(([name, group]) => [name, byName(group)]));
});

export function signatureIn(group: string, method: string): Signature | undefined {
  return table().get(group)?.get(method) ?? table().get('Object')?.get(method);
}

/** Whether a class that has its own method of the name still does what Object's does. */
function isBinding({ isConvention, gives, takes }: Signature): boolean {
  return isConvention === true || gives === 'self' || takes === 'compared';
}

/** `ancestors` are the receiver's. `thread.raise` returns, though `raise` does not. */
export function signatureOf(ancestors: readonly Namespace[], method: string): Signature | undefined {
  let isOverridden = false;
  for (const ancestor of ancestors) {
    const { name, coreMethods, attached } = ancestor;
    if (coreMethods === undefined) continue;
    const signature = table()
      .get(GROUPS[name] ?? name)
      ?.get(method);
    if (signature) return name === 'Object' && isOverridden && !isBinding(signature) ? undefined : signature;
    isOverridden ||= ancestor.definesInCore(method) && !/^(Kernel|Module)$/.test((attached ?? ancestor).name);
  }
  return undefined;
}

/** A signature is of the usual call. `delete(key) { fallback }` and `min_by(2) { … }` do more than it says. */
export function describes({ gives, yields, orSome }: Signature, { block, arguments: given }: ValueOf<'call'>): boolean {
  if (yields) return gives !== 'element' || orSome === true || given.length === 0;
  return block === IMPLICIT || /^(fetched|unknown|nothing|TrueClass|Integer)$/.test(gives);
}

/** What the method does on those of Ruby's collections, strings and streams that have it. */
export function signaturesNamed(method: string): readonly Signature[] {
  return usualSignatures().get(method) ?? [];
}

const usualSignatures = lazily(() => {
  const byName = new Map<string, Signature[]>();
  for (const group of ['Sequence', 'Hash', 'String', 'IO', 'Object'])
    for (const [name, signature] of table().get(group) ?? []) append(byName, name, signature);
  return byName;
});
