/** What a read of a constant finds, which depends on when it runs. */
import { IMPLICIT, type ValueId } from '../syntax/values.js';
import { ConstantSwaps } from './constant-swaps.js';
import type { Site } from './file.js';
import type { ConstantLookup } from './lookups.js';
import type { Model } from './model.js';
import type { Constant, Reference } from './namespace.js';
import type { Types } from './types.js';

/** A constant as it is written: `receiver` is what stands before its `::`. */
export interface ConstantReference extends Site {
  readonly name: string;
  readonly receiver: ValueId;
  /** Missing for a name that is only thought of at that place. */
  readonly start?: number;
}

/** A constant, or a value that a `const_set` may put in its place. */
export interface Held extends Pick<Constant, 'namespace'> {
  readonly definitions: readonly Reference[];
}

/** The read in `TAX = TAX * 2` or `class Item < Item`, which runs before the only definition does. */
function helpsDefine({ file, scope, start = -1 }: ConstantReference, { definitions }: Constant): boolean {
  const [only] = definitions;
  if (definitions.length !== 1 || only?.file !== file || only.scope !== scope || start < only.end) return false;
  const isIt = (fact: { readonly start: number }): boolean => fact.start === only.start;
  const opened = file.facts.scopes.find((scope) => scope.kind === 'class' && isIt(scope));
  const valueEnd = opened?.kind === 'class' ? opened.superclassEnd : file.facts.constants.find(isIt)?.valueEnd;
  return start < (valueEnd ?? 0);
}

/** A `const_set` in a method or a block runs late or never. */
function isSetLate({ namespace, definitions }: Constant): boolean {
  return (
    !namespace &&
    definitions.length > 0 &&
    definitions.every(({ file, scope }) => file.scope(scope).kind === 'block' || file.methodAround(scope))
  );
}

export class ConstantReads {
  private readonly swaps: ConstantSwaps;

  constructor(
    model: Model,
    private readonly types: Types,
  ) {
    this.swaps = new ConstantSwaps(model);
  }

  resolve(reference: ConstantReference): ConstantLookup {
    const lookup = this.types.lookUp(reference, reference.receiver, reference.name);
    return this.behind(reference, lookup, (constant) => helpsDefine(reference, constant)) ?? lookup;
  }

  /** All that the read may give at one time or another. `lookup` is what it resolves to. */
  held(reference: ConstantReference, lookup: ConstantLookup): Held[] {
    const held: Held[] = lookup.kind === 'found' ? [lookup.constant] : [];
    const hidden = this.behind(reference, lookup, isSetLate);
    if (hidden?.kind === 'found') held.push(hidden.constant);
    const definitions = this.swaps.valuesFor(reference.name, hidden ?? lookup);
    if (definitions.length > 0) held.push({ definitions });
    return held;
  }

  /** What a bare name finds instead, if the constant that it has found may not exist yet. */
  private behind(
    reference: ConstantReference,
    lookup: ConstantLookup,
    mayBeMissing: (constant: Constant) => boolean,
  ): ConstantLookup | undefined {
    const isHiding = lookup.kind === 'found' && reference.receiver === IMPLICIT && mayBeMissing(lookup.constant);
    return isHiding ? this.types.lookUp(reference, IMPLICIT, reference.name, lookup.constant) : undefined;
  }
}
