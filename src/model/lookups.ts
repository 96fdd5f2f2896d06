/** The model's answers: found, absent or unknown, each with the places that were searched, in order. */
import type { Constant, MethodDefinition, Namespace } from './namespace.js';

export interface SearchStep {
  readonly namespace: Namespace;
  readonly via: 'nesting' | 'ancestors' | 'Object';
}

/** Why a name that was not found may be there all the same. */
export interface Doubt {
  /** `ancestor`: one was not read. `hook`: a `const_missing` or `method_missing`. `computed`: code may define it. */
  readonly kind: 'ancestor' | 'hook' | 'computed' | 'receiver';
  /** A clause for a message. */
  readonly text: string;
}

export type ConstantLookup = { readonly searched: readonly SearchStep[] } & (
  | { readonly kind: 'found'; readonly constant: Constant; readonly via: SearchStep['via']; readonly doubt?: Doubt }
  | { readonly kind: 'absent' }
  | { readonly kind: 'unknown'; readonly doubt: Doubt }
);

export type MethodLookup = { readonly searched: readonly Namespace[] } & (
  | {
      readonly kind: 'found';
      readonly owner: Namespace;
      /** None for one of Ruby's own. */
      readonly definitions: readonly MethodDefinition[];
      /** An ancestor in front of the owner that was not read. */
      readonly doubt?: Doubt;
    }
  | { readonly kind: 'absent' }
  | { readonly kind: 'unknown'; readonly doubt: Doubt }
);

export function openAncestor(namespace: Namespace): Doubt {
  return { kind: 'ancestor', text: `the code of ${(namespace.attached ?? namespace).name} was not read` };
}
