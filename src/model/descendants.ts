/** The way down from a class or module. Only direct heirs are kept, for most classes are never asked about. */
import { append, emptyList, remember } from '../collections.js';
import type { Hierarchy } from './hierarchy.js';
import type { Namespace } from './namespace.js';

const NONE: readonly Namespace[] = emptyList();

export class Descendants {
  private readonly members = new Set<Namespace>();
  private readonly heirs = new Map<Namespace, Namespace[]>();
  private readonly found = new Map<Namespace, readonly Namespace[]>();

  /** Only the given namespaces and their singleton classes count as descendants, but others may lie between. */
  constructor(namespaces: Iterable<Namespace>, hierarchy: Hierarchy) {
    for (const namespace of namespaces) this.members.add(namespace);
    for (const namespace of this.members) if (!namespace.attached) this.members.add(namespace.singleton);
    const reached = new Set(this.members);
    for (const heir of reached) {
      for (const parent of hierarchy.parentsOf(heir)) {
        append(this.heirs, parent, heir);
        reached.add(parent);
      }
    }
  }

  /** The type itself comes first. */
  of(type: Namespace): readonly Namespace[] {
    return remember(this.found, type, () => {
      if (this.isLeaf(type)) return [type];
      const reached = new Set([type]);
      for (const parent of reached) for (const heir of this.heirs.get(parent) ?? NONE) reached.add(heir);
      return [...reached].filter((namespace) => namespace === type || this.members.has(namespace));
    });
  }

  /** Without a list of them all, which is long for a mixin such as `Comparable`. */
  hasClassBelow(type: Namespace): boolean {
    const reached = new Set([type]);
    for (const parent of reached) {
      for (const heir of this.heirs.get(parent) ?? NONE) {
        if (heir.kind === 'class' && this.members.has(heir)) return true;
        reached.add(heir);
      }
    }
    return false;
  }

  isLeaf(type: Namespace): boolean {
    return !this.heirs.has(type);
  }
}
