/** Which of Ruby's own classes a call on an unknown receiver could be meant for. */
import { remember } from '../collections.js';
import type { Core } from './core.js';
import type { Model } from './model.js';
import type { Namespace } from './namespace.js';

export class CoreNamesakes {
  private readonly reachable = new Map<Namespace, boolean>();

  constructor(
    private readonly model: Model,
    private readonly core: Core,
  ) {}

  /** Leaves out the libraries that nothing requires. */
  ownersOf(name: string): readonly Namespace[] {
    return this.core
      .definersOf(name)
      .filter((side) => side.definesInCore(name) && !this.model.provenance.isUnrequired(side.attached ?? side));
  }

  reachableOwnerOf(name: string): Namespace | undefined {
    return this.ownersOf(name).find((owner) => remember(this.reachable, owner, () => this.isReachable(owner)));
  }

  private isReachable(owner: Namespace): boolean {
    const { model } = this;
    const { attached, name } = owner;
    // The instance methods of `Process` or `Math` are only copies of its functions.
    const heirs = [...model.coreDescendantsOf(owner), ...model.descendantsOf(owner)];
    if (
      owner.kind === 'module' &&
      !owner.isAdrift &&
      heirs.every(({ kind, attached }) => kind === 'module' || attached === owner)
    )
      return false;
    if (!attached) {
      // RubyGems is always loaded, but its objects reach only code that asks it for them.
      return (
        !name.startsWith('Gem::') ||
        model.mentionsOf('Gem', ['constant']).some(({ file }) => !file.isLibrary && !file.path.endsWith('.gemspec'))
      );
    }
    // A class is a value only where it, or one below it, is handed over.
    return model
      .coreDescendantsOf(attached)
      .concat(model.descendantsOf(attached))
      .flatMap((heir) => model.mentionsOf(heir.name.replace(/.*::/, ''), ['constant', 'const_get']))
      .some((read) => !read.file.isLibrary && read.detail === '' && !read.is('ClassLike'));
  }
}
