import { memoised } from '../collections.js';
import type { Core } from './core.js';
import type { GemLookups } from './gem-lookups.js';
import type { Hierarchy } from './hierarchy.js';
import { hookDoubt, type MethodLookup, notFound, openAncestors } from './lookups.js';
import type { MethodDefinition, Namespace } from './namespace.js';

export class MethodResolver {
  constructor(
    private readonly core: Core,
    private readonly hierarchy: Hierarchy,
    private readonly gems: () => GemLookups,
    private readonly definitionsOf: (name: string) => readonly MethodDefinition[] | undefined,
  ) {}

  /** The classes and modules that define a method. Only for the finished model. */
  readonly definersOf = memoised((name: string): ReadonlySet<Namespace> => {
    const definers = new Set(this.core.definersOf(name));
    for (const { owner } of this.definitionsOf(name) ?? []) definers.add(owner);
    return definers;
  });

  /** Whatever a module is mixed into, it is an Object too. */
  chainOf(type: Namespace): readonly Namespace[] {
    if (type.chain) return type.chain;
    const own = this.hierarchy.ancestors(type);
    return type.kind === 'class' ? own : own.concat(this.hierarchy.ancestors(this.core.object));
  }

  /** The first ancestor that defines the method, leaving aside what is unknown. */
  ownerOf(type: Namespace, name: string): Namespace | undefined {
    return this.chainOf(type).find((ancestor) => ancestor.defines(name));
  }

  find(type: Namespace, name: string): MethodLookup {
    const chain = this.chainOf(type);
    const definers = this.definersOf(name);
    const open: Namespace[] = [];
    for (let index = 0; index < chain.length; index++) {
      const owner = chain[index] as Namespace;
      if (definers.has(owner)) {
        const definitions = owner.methods.get(name) ?? [];
        const doubts = openAncestors(open, type);
        return { kind: 'found', owner, definitions, doubts, doubt: doubts[0], searched: chain.slice(0, index + 1) };
      }
      // A gem's class may have any of Ruby's own for an ancestor.
      if (owner.isOpen && (this.gems().mayHaveMethod(owner, name) || this.core.hasMethod(name))) open.push(owner);
    }
    const catcher = this.hookOwner(type, 'method_missing');
    const hooks = catcher ? [hookDoubt(catcher, 'method_missing', 'may answer to it')] : [];
    return notFound([...hooks, ...openAncestors(open, type)], chain);
  }

  /** The ancestor that overrides one of Ruby's hooks, whose own versions only raise. */
  hookOwner(type: Namespace, hook: 'method_missing' | 'const_missing'): Namespace | undefined {
    const owner = this.ownerOf(type, hook);
    const isDefault = owner === this.core.get('BasicObject') || owner === this.core.get('Module');
    return isDefault && !owner.methods.has(hook) ? undefined : owner;
  }
}
