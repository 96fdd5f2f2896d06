/** What `self` is at a place, and what has to be known to work that out. */
import type { ValueId } from '../syntax/values.js';
import type { ConstantResolver } from './constant-lookup.js';
import type { Core } from './core.js';
import type { Site } from './file.js';
import type { Hierarchy } from './hierarchy.js';
import type { MentionIndex } from './mention-index.js';
import type { MethodResolver } from './method-lookup.js';
import type { MethodDefinition, Namespace } from './namespace.js';
import type { Requirements } from './outside.js';
import type { Scopes } from './scopes.js';

export interface Context {
  /** The type of `self`. Undefined in a block or a template that unknown code runs. */
  readonly self: Namespace | undefined;
  /** Where `def` puts a method. */
  readonly definee: Namespace;
  /** Where `self` is unknown, what it is around that place. */
  readonly around?: Namespace;
  /** In a lambda or a proc, which may yet be given to `instance_exec`. */
  readonly isPortable?: boolean;
  /** The block is evaluated as a class body. */
  readonly isClassBody?: boolean;
}

/** Inside a method, `self` is known only as its owner; a particular call may know a subclass. */
export interface Narrowing {
  readonly from: Namespace | undefined;
  readonly to: Namespace;
}

/** What the files declare. */
export interface Declarations {
  readonly core: Core;
  readonly hierarchy: Hierarchy;
  readonly methods: MethodResolver;
  readonly constants: ConstantResolver;
  readonly scopes: Scopes;
  readonly requirements: Requirements;
  readonly mentions: MentionIndex;
  readonly definitions: ReadonlyMap<string, readonly MethodDefinition[]>;
  innerModule(outer: Namespace | undefined, call: string): Namespace | undefined;
  register(namespace: Namespace): Namespace;
}

/** The types of expressions. A block's `self` depends on them, and they depend on it. */
export interface Typing {
  readonly main: Namespace;
  of(site: Site, value: ValueId, narrowing?: Narrowing): Namespace | undefined;
  contextAt(site: Site): Context;
  singletonOf(type: Namespace): Namespace;
}
