/** Ruby's search for a constant: the nesting, then the ancestors of the innermost class, then Object. */

import { remember } from '../collections.js';
import type { Core } from './core.js';
import type { GemLookups } from './gem-lookups.js';
import type { Hierarchy } from './hierarchy.js';
import {
  type ConstantLookup,
  type Doubt,
  hookDoubt,
  NO_DOUBTS,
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
  private readonly searches = new Map<Nesting | Namespace, readonly SearchStep[]>();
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
    return ignoring
      ? this.findBare(nesting, name, ignoring)
      : this.answer(nesting, name, () => this.findBare(nesting, name));
  }

  /** `Owner::Name`, which does not reach the top level unless the owner is Object. */
  qualified(owner: Namespace, name: string): ConstantLookup {
    return this.answer(owner, name, () => this.findQualified(owner, name));
  }

  /** `Owner.const_get(:Name)`, which does. */
  reflected(owner: Namespace, name: string, inherits: boolean): ConstantLookup {
    return this.run(inherits ? this.inherited(owner) : steps([owner], 'ancestors'), owner, name);
  }

  private findBare(nesting: Nesting, name: string, ignoring?: Constant): ConstantLookup {
    // Most names are in the nesting, and there they are found without working out any ancestors.
    for (let index = 0; index < nesting.namespaces.length; index++) {
      const namespace = nesting.namespaces[index] as Namespace;
      if (namespace.isOpen) break;
      const constant = namespace.constants.get(name);
      if (!constant || constant === ignoring) continue;
      return {
        kind: 'found',
        constant,
        via: 'nesting',
        doubts: NO_DOUBTS,
        doubt: undefined,
        searched: steps(nesting.namespaces.slice(0, index + 1), 'nesting'),
      };
    }
    const search = this.remembered(nesting, () => [
      ...steps(nesting.namespaces, 'nesting'),
      ...this.inherited(nesting.innermost).filter((step) => !nesting.namespaces.includes(step.namespace)),
    ]);
    return this.run(search, nesting.innermost, name, ignoring);
  }

  private findQualified(owner: Namespace, name: string): ConstantLookup {
    const { object } = this.core;
    const search = this.remembered(owner, () =>
      steps(
        this.ownFirst(owner).filter((ancestor) => ancestor !== object || owner === object),
        'ancestors',
      ),
    );
    return this.run(search, owner, name);
  }

  private get mayRemember(): boolean {
    return this.isSettled && !this.hierarchy.isWorking;
  }

  private answer(key: Nesting | Namespace, name: string, find: () => ConstantLookup): ConstantLookup {
    if (!this.mayRemember) return find();
    const byName = remember(this.answers, key, () => new Map<string, ConstantLookup>());
    return remember(byName, name, find);
  }

  private remembered(key: Nesting | Namespace, search: () => readonly SearchStep[]): readonly SearchStep[] {
    return this.mayRemember ? remember(this.searches, key, search) : search();
  }

  /** A class's own constants come before those of the modules that it prepends. */
  private ownFirst(namespace: Namespace): readonly Namespace[] {
    const chain = this.hierarchy.ancestors(namespace);
    return chain[0] === namespace ? chain : [namespace, ...chain.filter((ancestor) => ancestor !== namespace)];
  }

  private inherited(namespace: Namespace): SearchStep[] {
    const fallback = namespace.kind === 'module' ? this.ownFirst(this.core.object) : [];
    return [...steps(this.ownFirst(namespace), 'ancestors'), ...steps(fallback, 'Object')];
  }

  private run(search: readonly SearchStep[], asked: Namespace, name: string, ignoring?: Constant): ConstantLookup {
    const open: Namespace[] = [];
    for (let index = 0; index < search.length; index++) {
      const { namespace, via } = search[index] as SearchStep;
      const constant = namespace.constants.get(name);
      if (constant && constant !== ignoring) {
        const doubts = openAncestors(open, asked);
        return { kind: 'found', constant, via, doubts, doubt: doubts[0], searched: search.slice(0, index + 1) };
      }
      if (namespace.isOpen && (!this.isSettled || this.gems().mayHaveConstant(namespace, name))) open.push(namespace);
    }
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

function steps(namespaces: readonly Namespace[], via: SearchStep['via']): SearchStep[] {
  return namespaces.map((namespace) => ({ namespace, via }));
}
