/** What a designation comes to. Each kind of name that can be renamed is one member of the union. */
import type { Constant, MethodDefinition } from '../../model/namespace.js';

export interface MethodTarget {
  readonly kind: 'method';
  /** Bare of a writer's `=`. */
  readonly name: string;
  readonly isWriter: boolean;
  /** It was pointed at as the variable behind an attribute. */
  readonly isVariable?: boolean;
  /** Their families are meant. None is a library's. */
  readonly definitions: readonly MethodDefinition[];
}

export interface ConstantTarget {
  readonly kind: 'constant';
  readonly name: string;
  /** Missing where the lookup finds none. */
  readonly constant?: Constant;
}

interface VariableTarget {
  readonly kind: 'variable';
  /** With its sigil. */
  readonly name: string;
}

export type Target = MethodTarget | ConstantTarget | VariableTarget;
