/** Ancestors in Ruby's order. */
import { remember } from '../collections.js';
import type { Core } from './core.js';
import type { RubyFile } from './file.js';
import { Namespace, openNamespace, type Parent, type Reference } from './namespace.js';

/** Finds the class or module that a reference names. `heir` is the class that is being given it as superclass. */
type ParentResolver = (reference: Reference, heir?: Namespace) => Namespace | undefined;

/** `Base`, or the `Migration` of `Migration[7.0]`. */
function writtenName({ file: { values }, value }: Reference): string | undefined {
  const call = values.get(value);
  return values.pathOf(call.kind === 'call' && call.name === '[]' ? call.receiver : value);
}

export class Hierarchy {
  private readonly chains = new Map<Namespace, readonly Namespace[]>();
  private readonly superclasses = new Map<Namespace, Namespace | null>();
  /** The chains that were finished while another was being worked out. */
  private readonly nested: Namespace[] = [];
  private depth = 0;
  private readonly outsiders = new Map<string, Namespace>();

  constructor(
    private readonly core: Core,
    private readonly resolve: ParentResolver,
  ) {}

  /** Declarations have been added, so what was worked out from the earlier ones is void. */
  reset(): void {
    this.chains.clear();
    this.superclasses.clear();
  }

  /** Some chain is only part way, so what is found through it now must not be remembered. */
  get isWorking(): boolean {
    return this.depth > 0;
  }

  /** An ancestor that does not resolve is never dropped: it stands in its place as an open namespace. */
  ancestors(namespace: Namespace): readonly Namespace[] {
    const known = this.chains.get(namespace);
    if (known) return known;
    const first = this.nested.length;
    this.depth++;
    const chain = this.linearize(namespace);
    this.depth--;
    // Those below it have copied a chain that lacked its later mixins.
    for (let at = first; at < this.nested.length; at++) {
      const other = this.nested[at] as Namespace;
      if (other !== namespace && this.chains.get(other)?.includes(namespace)) this.chains.delete(other);
    }
    if (this.isWorking) this.nested.push(namespace);
    else this.nested.length = 0;
    return chain;
  }

  private linearize(namespace: Namespace): readonly Namespace[] {
    // Looking up a mixin sees the ancestors that stand so far, as it does when Ruby runs the class body.
    this.chains.set(namespace, [namespace]);
    const superclass = this.superclassOf(namespace);
    const above = superclass ? this.ancestors(superclass) : [];
    const inherited = above.includes(namespace) ? above.filter((ancestor) => ancestor !== namespace) : above;
    if (namespace.includes.length + namespace.prepends.length > 0) return this.withMixins(namespace, inherited);
    const chain = [namespace].concat(inherited);
    this.chains.set(namespace, chain);
    return chain;
  }

  private withMixins(namespace: Namespace, inherited: readonly Namespace[]): readonly Namespace[] {
    const prepended: Namespace[] = [];
    const included: Namespace[] = [];
    const publish = (): readonly Namespace[] => {
      const chain = prepended.concat([namespace], included, inherited);
      this.chains.set(namespace, chain);
      return chain;
    };
    const plain = publish();
    let chain = plain;
    for (const mixin of namespace.includes) {
      this.mixInto(included, mixin, plain);
      chain = publish();
    }
    for (const mixin of namespace.prepends) {
      this.mixInto(prepended, mixin, [namespace]);
      chain = publish();
    }
    return chain;
  }

  superclassOf(namespace: Namespace): Namespace | undefined {
    if (namespace.kind === 'module' && !namespace.attached) return undefined;
    const known = this.superclasses.get(namespace);
    if (known !== undefined) return known ?? undefined;
    this.superclasses.set(namespace, null);
    const found = this.findSuperclass(namespace);
    this.superclasses.set(namespace, found ?? null);
    return found;
  }

  /** Those of later declarations, or of the ones in a file, that are not among its ancestors. */
  rivalSuperclassesOf(namespace: Namespace, inFile?: RubyFile): Namespace[] {
    const { attached, laterSuperclasses } = namespace;
    if (attached) return this.rivalSuperclassesOf(attached, inFile).map(({ singleton }) => singleton);
    if (!laterSuperclasses) return [];
    const later = laterSuperclasses
      .filter(({ file }) => !inFile || file === inFile)
      .map((parent) => this.resolveParent(parent, 'class', namespace));
    return [...new Set(later)].filter((parent) => !this.ancestors(namespace).includes(parent));
  }

  /** The superclass and the mixins. */
  parentsOf(namespace: Namespace): Namespace[] {
    const { includes, prepends } = namespace;
    const superclass = this.superclassOf(namespace);
    const parents = superclass ? [superclass] : [];
    for (const mixin of prepends.length > 0 ? [...includes, ...prepends] : includes) {
      const module = this.resolveParent(mixin, 'module');
      if (module.kind === 'module' || module.isOpen) parents.push(module);
    }
    return parents;
  }

  resolveParent(parent: Parent, kind: Namespace['kind'], heir?: Namespace): Namespace {
    if (parent instanceof Namespace) return parent;
    const found = this.resolve(parent, heir);
    // A module cannot be a superclass, so one that is found stands in front of a class that was not read.
    const isMisfit = heir && found?.kind === 'module' && !found.isOpen;
    if (found && found !== heir && !isMisfit) return found;
    const name = writtenName(parent) ?? `a ${kind} chosen at run time`;
    return remember(this.outsiders, `${kind} ${name}`, () => openNamespace(name, kind));
  }

  private findSuperclass(namespace: Namespace): Namespace | undefined {
    const { attached, superclass } = namespace;
    if (attached) {
      if (attached.kind === 'module') return this.core.get('Module');
      return this.superclassOf(attached)?.singleton ?? this.core.get('Class');
    }
    if (namespace === this.core.get('BasicObject')) return undefined;
    return superclass ? this.resolveParent(superclass, 'class', namespace) : this.core.object;
  }

  /** A module that is there already keeps its place, and those after it in the mixin's own chain follow it there. */
  private mixInto(list: Namespace[], mixin: Parent, present: readonly Namespace[]): void {
    const module = this.resolveParent(mixin, 'module');
    if (module.kind === 'class' && !module.isOpen) return;
    let cursor = 0;
    for (const ancestor of module.kind === 'class' ? [module] : this.ancestors(module)) {
      const at = list.indexOf(ancestor);
      if (at >= cursor) cursor = at + 1;
      else if (at < 0 && !present.includes(ancestor)) list.splice(cursor++, 0, ancestor);
    }
  }
}
