/** Which classes an entry is about. */

import { append, groupBy, remember } from '../../collections.js';
import { type Selector, wordsOf } from '../../project/frameworks.js';
import type { RubyFile } from '../file.js';
import type { Gems } from '../gems.js';
import type { Namespace } from '../namespace.js';

/** Names with `*` and classes of letters, such as `do_[A-Z]*`. */
export function namePattern(words: string | undefined): RegExp {
  const sources = wordsOf(words).map((word) => word.replace(/[^\w[\]*-]/g, '\\$&').replaceAll('*', '.*'));
  return new RegExp(sources.length > 0 ? `^(?:${sources.join('|')})$` : '^(?!)');
}

/** A table's paths may start in any folder, since an engine or a plugin has an `app` of its own. */
export function pathPattern(globs: string | undefined): RegExp {
  const sources = wordsOf(globs).map((glob) =>
    glob.replace(/\*\*\/?|\*|[^\w/]/g, (part) => (part[1] ? '.*' : part === '*' ? '[^/]*' : `\\${part}`)),
  );
  return new RegExp(sources.length > 0 ? `(?:^|/)(?:${sources.join('|')})$` : '^(?!)');
}

export function plainName({ name }: Namespace): string {
  return name.startsWith('::') ? name.slice(2) : name;
}

/** False where the project is the framework itself, and so has its methods written out. */
export function isForeign({ isOpen, declaredAt }: Namespace): boolean {
  return isOpen || declaredAt?.file.isLibrary === true;
}

/** A long list of classes and modules, sorted out once for all the selections that search it. */
export class Candidates {
  readonly foreign: readonly Namespace[];
  /** By their own names, and by those of their ancestors in gems. */
  readonly byName = new Map<string, Namespace[]>();
  readonly byFile: ReadonlyMap<RubyFile | undefined, readonly Namespace[]>;
  private readonly ranks = new Map<Namespace, number>();

  constructor(
    readonly all: readonly Namespace[],
    gems: Gems,
  ) {
    this.foreign = all.filter(isForeign);
    this.byFile = groupBy(all, ({ declaredAt }) => declaredAt?.file);
    for (const module of all) {
      this.ranks.set(module, this.ranks.size);
      append(this.byName, plainName(module), module);
      for (const { name } of gems.ancestorsOf(module)) append(this.byName, name, module);
    }
  }

  inOrder(modules: readonly Namespace[]): Namespace[] {
    return [...new Set(modules)].sort((a, b) => (this.ranks.get(a) as number) - (this.ranks.get(b) as number));
  }
}

export class Selection {
  private readonly below: ReadonlySet<string>;
  private readonly unread: RegExp | undefined;
  private readonly paths: RegExp;
  private readonly picked = new Map<Candidates, readonly Namespace[]>();
  private readonly hasPaths: boolean;
  readonly isEverything: boolean;

  constructor(
    { below, unread, paths }: Selector,
    private readonly gems: Gems,
  ) {
    this.below = new Set(wordsOf(below));
    this.unread = unread ? namePattern(unread) : undefined;
    this.paths = pathPattern(paths);
    this.hasPaths = Boolean(paths);
    this.isEverything = !below && !unread && !paths;
  }

  picksFile({ path }: RubyFile): boolean {
    return this.paths.test(path);
  }

  among(candidates: Candidates): readonly Namespace[] {
    return remember(this.picked, candidates, () => {
      const { all, foreign, byName, byFile } = candidates;
      if (this.isEverything) return all;
      const named = [...this.below].flatMap((name) => byName.get(name) ?? []);
      const files = this.hasPaths ? [...byFile.keys()].filter((file) => file && this.picksFile(file)) : [];
      const placed = files.flatMap((file) => byFile.get(file) ?? []);
      const fitting = this.unread ? foreign.filter((module) => this.fits(module)) : [];
      return candidates.inOrder([...fitting, ...named, ...placed.filter((module) => this.picks(module))]);
    });
  }

  /** Whether all that is below this ancestor is picked. Of a singleton class, its class decides. */
  picks(ancestor: Namespace): boolean {
    const module = ancestor.attached ?? ancestor;
    if (this.isEverything || this.below.has(plainName(module)) || this.fits(module)) return true;
    if (this.gems.ancestorsOf(module).some((above) => this.below.has(above.name))) return true;
    const { declaredAt, methods } = module;
    // A module that only holds others is no helper, wherever it is first opened.
    return this.hasPaths && declaredAt !== undefined && methods.size > 0 && this.picksFile(declaredAt.file);
  }

  private fits(module: Namespace): boolean {
    return this.unread !== undefined && isForeign(module) && this.unread.test(plainName(module));
  }
}
