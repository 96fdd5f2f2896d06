/**
 * What the installed gems say. A gem's class stays an open namespace in the model, for a gem can add to its classes in
 * ways that no summary follows. But a name that no gem has at all cannot come from one.
 */
import { append, lazily, memoised, remember } from '../collections.js';
import type { GemNamespace, GemSet, GemSide, GemSummary } from './gem-summary.js';
import type { Namespace } from './namespace.js';

/** One side of one of a gem's classes or modules. */
export interface GemAncestor extends GemSide {
  readonly gem: string;
  readonly name: string;
  readonly isSingleton: boolean;
}

interface Chain {
  readonly ancestors: GemAncestor[];
  /** Some superclass or mixin is in no gem that was read, and is not Ruby's own. */
  hasGap: boolean;
}

const NO_CHAIN: Chain = { ancestors: [], hasGap: false };

export function lists(names: string | undefined, name: string): boolean {
  return names?.includes(` ${name} `) ?? false;
}

export function labelIn({ name, isSingleton }: GemAncestor, method: string): string {
  return `${name}${isSingleton ? '.' : '#'}${method}`;
}

/** Gems are written in snake_case, so a missing one may have any such name. It hardly has one with capitals. */
export function mayBeUnreadGems({ missing }: Gems, method: string): boolean {
  return missing.length > 0 && !/\p{Lu}/u.test(method);
}

type NameList = 'defines' | 'calls' | 'constants' | 'hostCalls' | 'hostOverrides';

function indexOf(gems: readonly GemSummary[], key: NameList): Map<string, string> {
  const index = new Map<string, string>();
  for (const gem of gems)
    for (const name of gem[key]?.split(' ') ?? []) if (!index.has(name)) index.set(name, gem.name);
  return index;
}

/** `start` for `Host::Adapter#start` */
function methodIn(label: string): string {
  return label.slice(Math.max(label.lastIndexOf('#'), label.lastIndexOf('.')) + 1);
}

export class Gems {
  readonly found: readonly GemSummary[];
  readonly missing: readonly string[];
  /** The same without the gems that only the tests load, whose objects the program itself does not meet. */
  readonly ofProgram: () => Gems;
  private readonly definers = lazily(() => indexOf(this.found, 'defines'));
  private readonly callers = lazily(() => indexOf(this.found, 'calls'));
  private readonly constants = lazily(() => indexOf(this.found, 'constants'));
  private readonly namespaces = lazily(() => {
    const parts = new Map<string, (GemNamespace & { readonly gem: string })[]>();
    for (const { name: gem, namespaces } of this.found)
      for (const [name, part] of Object.entries(namespaces)) append(parts, name, { ...part, gem });
    return parts;
  });
  private readonly hosted = memoised((key: NameList) => indexOf(this.found, key));
  private readonly hostedMethods = lazily(
    () => new Set([...this.hosted('hostCalls').keys(), ...this.hosted('hostOverrides').keys()].map(methodIn)),
  );
  private readonly chains = memoised((namespace: Namespace) => this.findChain(namespace));
  private readonly catchers = new Map<string, boolean>();

  constructor(
    { found, missing, forTests = [] }: GemSet,
    private readonly isCore: (name: string) => boolean,
  ) {
    this.found = found;
    this.missing = missing;
    const isInProgram = (name: string): boolean => !forTests.includes(name);
    this.ofProgram = lazily(
      () =>
        new Gems(
          { found: found.filter(({ name }) => isInProgram(name)), missing: missing.filter(isInProgram) },
          isCore,
        ),
    );
  }

  /** A gem that defines such a method in any class. */
  defining(method: string): string | undefined {
    return this.definers().get(method);
  }

  /** A gem that defines both methods, in any of its classes. */
  definingBoth(one: string, other: string): string | undefined {
    if (!this.defining(one) || !this.defining(other)) return undefined;
    return this.found.find(({ defines }) => lists(defines, one) && lists(defines, other))?.name;
  }

  /** A gem that calls such a method on objects that may be the project's. */
  calling(method: string): string | undefined {
    return this.callers().get(method);
  }

  /** False if no gem builds on such a method of any class, which spares a search of the heirs. */
  mayBuildOn(method: string): boolean {
    return this.hostedMethods().has(methodIn(method));
  }

  /** A gem that calls or overrides the method of that class. It may have written the name without its outer modules. */
  buildingOn(host: Namespace, method: string, how: 'hostCalls' | 'hostOverrides'): string | undefined {
    const index = this.hosted(how);
    const steps = host.label(method).split('::');
    return steps.map((_, at) => index.get(steps.slice(at).join('::'))).find(Boolean);
  }

  definingConstant(name: string): string | undefined {
    return this.constants().get(name);
  }

  declares(path: string): boolean {
    return this.namespaces().has(path);
  }

  /** Whether a namespace that the project only names, or reopens, is a gem's, with all its ancestors. */
  covers(namespace: Namespace): boolean {
    const { ancestors, hasGap } = this.chainOf(namespace);
    return ancestors.length > 0 && !hasGap;
  }

  /** What the gems give the objects of that namespace, as far as their summaries follow it. */
  ancestorsOf(namespace: Namespace): readonly GemAncestor[] {
    return this.chainOf(namespace).ancestors;
  }

  /** The one of those that has a method. */
  ownerOf(namespace: Namespace, method: string): GemAncestor | undefined {
    return this.ancestorsOf(namespace).find(({ methods }) => lists(methods, method));
  }

  /** Whether a gem's class of that full name, or its objects, answer any name through `method_missing`. */
  catchesNames(path: string): boolean {
    return remember(this.catchers, path, () => {
      const chain: Chain = { ancestors: [], hasGap: false };
      for (const isSingleton of [false, true]) this.add(chain, path, isSingleton, new Set());
      return chain.ancestors.some(({ name, methods }) => !this.isCore(name) && lists(methods, 'method_missing'));
    });
  }

  private chainOf(namespace: Namespace): Chain {
    return this.found.length === 0 ? NO_CHAIN : this.chains(namespace);
  }

  private findChain(namespace: Namespace): Chain {
    const name = (namespace.attached ?? namespace).name.replace(/^::/, '');
    if (!this.namespaces().has(name)) return NO_CHAIN;
    const chain: Chain = { ancestors: [], hasGap: false };
    this.add(chain, name, namespace.attached !== undefined, new Set());
    return chain;
  }

  private add(chain: Chain, written: string, isSingleton: boolean, seen: Set<string>): void {
    const name = written.replace(/^::/, '');
    if (seen.has(`${isSingleton} ${name}`)) return;
    seen.add(`${isSingleton} ${name}`);
    const parts = this.namespaces().get(name);
    chain.hasGap ||= !parts && !this.isCore(name);
    for (const { gem, superclass, instance, singleton, classMixins } of parts ?? []) {
      const side = isSingleton ? singleton : instance;
      chain.ancestors.push({ ...side, gem, name, isSingleton });
      for (const mixin of [...(side?.mixins ?? []), ...((isSingleton && classMixins) || [])])
        this.add(chain, mixin, false, seen);
      // What a class includes may give it class methods too.
      for (const mixin of (isSingleton && instance?.mixins) || []) this.add(chain, mixin, true, seen);
      if (superclass) this.add(chain, superclass, isSingleton, seen);
    }
  }
}
