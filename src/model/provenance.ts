/** Where a class or module comes from, if not from the project alone, and so how much of it is known. */
import { memoised } from '../collections.js';
import type { Model } from './model.js';
import { isComputed, type Namespace } from './namespace.js';
import type { World } from './world.js';

export class Provenance {
  /** Whether the summaries of gems and the tables of frameworks list all that a class of the project's inherits. */
  readonly inheritsOnlyKnown = memoised(
    (type: Namespace): boolean =>
      !type.isOpen && this.model.ancestorsOf(type).every((one) => !one.isOpen || this.isKnown(one)),
  );
  /** Whether it has an ancestor of which nothing is known. */
  readonly inheritsUnread = memoised((type: Namespace): boolean =>
    this.model.ancestorsOf(type).some((ancestor) => this.isUnread(ancestor)),
  );

  constructor(
    private readonly model: Model,
    private readonly world: World,
  ) {}

  /** Whether it is a class or module from outside of which nothing is known, not even from a gem's summary. */
  isUnread(namespace: Namespace): boolean {
    const { gems } = this.world;
    if (!namespace.isOpen || namespace.isAdrift || gems.covers(namespace)) return false;
    // `include Rails.application.routes.url_helpers` is some gem's, and so was read if they all were.
    return !(isComputed(namespace) && gems.found.length > 0 && gems.ofProgram().missing.length === 0);
  }

  /** Whether it is a class or module of the standard library. */
  isStandard(namespace: Namespace): boolean {
    return this.world.core.libraryOf(namespace) !== undefined;
  }

  /** Whether it is part of the standard library that no file requires, such as the mixin that `json` gives Object. */
  isUnrequired(namespace: Namespace): boolean {
    const library = this.world.core.libraryOf(namespace);
    return library !== undefined && !this.world.requirements.includes(library);
  }

  /** Whether Ruby defines it for this program: not if its library is never required, or is the project itself. */
  isRubysOwn(namespace: Namespace): boolean {
    const library = this.world.core.libraryOf(namespace);
    const isProject = this.world.files.some((file) => !file.isLibrary && file.path === `lib/${library}.rb`);
    return namespace.coreMethods !== undefined && !isProject && !this.isUnrequired(namespace);
  }

  /** Whether it is one of the mixins that a library gives every object, and nothing loads that library. */
  isUnloaded(owner: Namespace): boolean {
    return (
      owner.kind === 'module' &&
      owner.methods.size === 0 &&
      this.isUnrequired(owner) &&
      this.model.everyObject().includes(owner)
    );
  }

  private isKnown(parent: Namespace): boolean {
    const { frameworks, gems } = this.model;
    return (
      !parent.isAdrift &&
      !this.isUnread(parent) &&
      (frameworks.describes(parent.attached ?? parent) ?? !gems.ownerOf(parent, 'method_missing'))
    );
  }
}
