/** Ruby's search for a constant: the nesting, then the ancestors of the innermost class, then Object. */

import { newMap, remember } from '../collections.js';
import { FoundConstant, NOWHERE, Route } from './constant-route.js';
import type { Core } from './core.js';
import type { GemLookups } from './gem-lookups.js';
import type { Hierarchy } from './hierarchy.js';
import {
  type ConstantLookup,
  type Doubt,
  hookDoubt,
  notFound,
  openAncestors,
  placeOf,
  type SearchStep,
} from './lookups.js';
import type { MethodResolver } from './method-lookup.js';
import type { Constant, Namespace } from './namespace.js';

/** The classes and modules that are open around a place, as `Module.nesting` lists them. Equal nestings are one object. */
export class Nesting {
  private readonly inner = new Map<Namespace, Nesting>();

  constructor(
    /** Innermost first. Empty at the top level. */
    readonly namespaces: readonly Namespace[],
    /** Where a constant that is assigned here lands. */
    readonly innermost: Namespace,
  ) {}

  enter(namespace: Namespace): Nesting {
    return remember(this.inner, namespace, () => new Nesting([namespace, ...this.namespaces], namespace));
  }
}

export class ConstantResolver {
  /** The names that a `const_set` on an unknown receiver could give any class. */
  readonly strayPatterns: RegExp[] = [];
  private readonly answers = new Map<Nesting | Namespace, Map<string, ConstantLookup>>();
  private isSettled = false;

  constructor(
    private readonly core: Core,
    private readonly hierarchy: Hierarchy,
    private readonly methods: MethodResolver,
    private readonly gems: () => GemLookups,
  ) {}

  /** No more declarations will come, so searches can be remembered. */
  settle(): void {
    this.isSettled = true;
  }

  /** `Name`. `ignoring` does not exist yet, as while Ruby evaluates its value or its superclass. */
  bare(nesting: Nesting, name: string, ignoring?: Constant): ConstantLookup {
    const answers = ignoring ? undefined : this.answersOf(nesting);
    return answers?.get(name) ?? kept(answers, name, this.findBare(nesting, name, ignoring));
  }

  /** `Owner::Name`, which does not reach the top level unless the owner is Object. */
  qualified(owner: Namespace, name: string): ConstantLookup {
    const answers = this.answersOf(owner);
    return answers?.get(name) ?? kept(answers, name, this.findQualified(owner, name));
  }

  /** `Owner.const_get(:Name)`, which does. */
  reflected(owner: Namespace, name: string, inherits: boolean): ConstantLookup {
    return this.run(inherits ? this.inherited(NOWHERE, owner) : new Route(NOWHERE, [owner], NOWHERE), owner, name);
  }

  private findBare({ namespaces, innermost }: Nesting, name: string, ignoring?: Constant): ConstantLookup {
    // Most names are in the nesting, and there they are found without working out any ancestors.
    for (let index = 0; index < namespaces.length; index++) {
      const namespace = namespaces[index] as Namespace;
      if (namespace.isOpen) break;
      const constant = namespace.constants.get(name);
      if (constant && constant !== ignoring)
        return new FoundConstant(constant, new Route(namespaces, NOWHERE, NOWHERE), index, NOWHERE, innermost);
    }
    return this.run(this.inherited(namespaces, innermost), innermost, name, ignoring);
  }

  private findQualified(owner: Namespace, name: string): ConstantLookup {
    const { object } = this.core;
    const route = new Route(NOWHERE, this.ownFirst(owner), NOWHERE, owner === object ? undefined : object);
    return this.run(route, owner, name);
  }

  /** Undefined while what is found must not be remembered. */
  private answersOf(key: Nesting | Namespace): Map<string, ConstantLookup> | undefined {
    return this.isSettled && !this.hierarchy.isWorking ? remember(this.answers, key, newMap) : undefined;
  }

  /** A class's own constants come before those of the modules that it prepends. */
  private ownFirst(namespace: Namespace): readonly Namespace[] {
    const chain = this.hierarchy.ancestors(namespace);
    return chain[0] === namespace ? chain : [namespace, ...chain.filter((ancestor) => ancestor !== namespace)];
  }

  private inherited(nesting: readonly Namespace[], namespace: Namespace): Route {
    const fallback = namespace.kind === 'module' ? this.ownFirst(this.core.object) : NOWHERE;
    return new Route(nesting, this.ownFirst(namespace), fallback);
  }

  private run(route: Route, asked: Namespace, name: string, ignoring?: Constant): ConstantLookup {
    let open = NOWHERE;
    for (let index = 0, { length } = route; index < length; index++) {
      const namespace = route.at(index);
      const constant = namespace.constants.get(name);
      if (!(constant || namespace.isOpen) || route.skips(index)) continue;
      if (constant && constant !== ignoring) return new FoundConstant(constant, route, index, open, asked);
      if (namespace.isOpen && (!this.isSettled || this.gems().mayHaveConstant(namespace, name)))
        open = [...open, namespace];
    }
    return this.missed(route.steps(), asked, name, open);
  }

  private missed(
    search: readonly SearchStep[],
    asked: Namespace,
    name: string,
    open: readonly Namespace[],
  ): ConstantLookup {
    const doubts = [
      ...this.hookOf(asked),
      ...this.generatorsOf(search, name),
      ...this.gems().constantIn(open, name),
      ...openAncestors(open, asked),
    ];
    return notFound(doubts, search);
  }

  private hookOf(asked: Namespace): Doubt[] {
    const supplier = this.isSettled ? this.methods.hookOwner(asked.singleton, 'const_missing') : undefined;
    return supplier ? [hookDoubt(supplier, 'const_missing', 'may supply it')] : [];
  }

  private generatorsOf(search: readonly SearchStep[], name: string): Doubt[] {
    const matches = (patterns: readonly RegExp[]): boolean =>
      patterns.length > 0 && patterns.some((pattern) => pattern.test(name));
    const owners = search.filter((step) => matches(step.namespace.computedConstants)).map((step) => step.namespace);
    const isStray = matches(this.strayPatterns);
    if (!isStray && owners.length === 0) return [];
    const text = 'a `const_set` of a computed name may define it';
    return [{ kind: 'computed', text, place: placeOf(owners[0]?.declaredAt), classes: isStray ? undefined : owners }];
  }
}

function kept(answers: Map<string, ConstantLookup> | undefined, name: string, lookup: ConstantLookup): ConstantLookup {
  answers?.set(name, lookup);
  return lookup;
}
