/** Which methods a call may run, given what its receiver may be. */
import { intersect, lazily, memoised, newMap, remember, unionOf } from '../../collections.js';
import type { MethodDefinition, Namespace } from '../namespace.js';
import type { Answer, Kind } from './answer.js';
import type { Inference } from './inference.js';

/** What one kind of object does with a name. All lists are empty if it raises a NoMethodError. */
export interface Targets {
  readonly definitions: readonly MethodDefinition[];
  /** Ruby's own classes and modules whose method it may be. */
  readonly core: readonly Namespace[];
  /** Ancestors that were not read, where nothing that was read has the method. */
  readonly unread: readonly Namespace[];
  /** Those whose `method_missing` gets it. */
  readonly catchers: readonly Namespace[];
  /** The definitions are only ones whose class is not known, so the method may as well come from elsewhere. */
  readonly isGuess?: boolean;
}

/** Where a name may go that no class of an object is seen to have. */
type Fallbacks = Pick<Targets, 'unread' | 'catchers'>;

const NO_OTHERS: ReadonlySet<Namespace> = new Set();
const NO_FALLBACKS: Fallbacks = { unread: [], catchers: [] };

export class Dispatch {
  private readonly known = new Map<Kind, Map<string, Targets>>();
  /** Every class and module that shares an object with a type. */
  readonly kinOf = memoised((type: Namespace) => this.findKin(type));
  /** What `super` may run from a definition. */
  readonly above = memoised((definition: MethodDefinition) => this.findAbove(definition));
  /** The ancestors that only some objects of the kind have. */
  private readonly othersOf = memoised((kind: Kind) => this.findOthers(kind));
  private readonly hasCatcher = memoised((type: Namespace) =>
    this.inference.model.ancestorsOf(type).some(({ methods }) => methods.has('method_missing')),
  );
  private readonly conditionalMixins = lazily(() => {
    const { model } = this.inference;
    const mixins = model.files.flatMap((file) =>
      file.facts.mixins.flatMap(
        ({ scope, module, isConditional }) => (isConditional && model.moduleOf({ file, scope }, module)) || [],
      ),
    );
    return new Set(mixins.flatMap((mixin) => model.ancestorsOf(mixin)));
  });
  private readonly fallbacks = new Map<Kind, Fallbacks>();
  private readonly removed = new Map<string, boolean>();

  constructor(private readonly inference: Inference) {}

  /** Whether an object of that kind may have the methods of a class or module. */
  mayHave(kind: Kind, owner: Namespace): boolean {
    return this.inference.model.ancestorsOf(kind.type).includes(owner) || this.othersOf(kind).has(owner);
  }

  /** All of those. */
  ownersOf(kind: Kind): Namespace[] {
    return [...this.inference.model.ancestorsOf(kind.type), ...this.othersOf(kind)];
  }

  /** Whether one object may be of both kinds. */
  overlap(one: Kind, other: Kind): boolean {
    if (one.type === other.type) return true;
    if (one.isExact) return this.mayHave(one, other.type);
    if (other.isExact) return this.mayHave(other, one.type);
    return !this.areApart(one.type, other.type) && this.kinOf(one.type).has(other.type);
  }

  /** Whether what an answer stands for may be an object of that kind. */
  mayBe({ kinds, opening }: Answer, kind: Kind): boolean {
    if (opening !== undefined) return true;
    for (let index = 0; index < kinds.length; index++) if (this.overlap(kinds[index] as Kind, kind)) return true;
    return false;
  }

  targets(kind: Kind, name: string): Targets {
    const plain = kind.made || kind.spelt ? this.inference.kinds.exact(kind.type) : kind;
    const targets = this.known.get(plain)?.get(name) ?? this.lookUpOnce(plain, name);
    const isMissing = targets.definitions.length + targets.core.length === 0;
    const loose = this.inference.loose.reaching(kind, name, isMissing);
    if (loose.length === 0) return targets;
    const { definitions, core, unread, catchers } = targets;
    return { definitions: [...new Set([...definitions, ...loose])], core, unread, catchers, isGuess: isMissing };
  }

  /** Whether a call on such a receiver may run that definition. */
  reaches(receiver: Answer, definition: MethodDefinition): boolean {
    return (
      receiver.opening !== undefined ||
      receiver.kinds.some((kind) => {
        const { definitions, core, catchers, unread } = this.targets(kind, definition.fact.name);
        const isHandedOn = catchers.length + unread.length > 0 || definitions.length + core.length === 0;
        return isHandedOn || definitions.some(({ fact }) => fact === definition.fact);
      })
    );
  }

  /** Whether `method_missing` may get a call of a method that is defined, since it is hidden or taken away. */
  mayMiss(kind: Kind, name: string, isOnSelf: boolean): boolean {
    const { model } = this.inference;
    if (!this.hasCatcher(kind.type)) return false;
    const isHidden = ({ fact }: MethodDefinition): boolean => fact.visibility !== undefined && !isOnSelf;
    return (
      model.mentionsOf(name, ['declared']).length > 0 ||
      this.targets(kind, name).definitions.some((one) => isHidden(one) || !this.surelyDefines(one.owner, name))
    );
  }

  /** Two classes share no object unless one inherits from the other. That spares most of them a list of their kin. */
  private areApart(one: Namespace, other: Namespace): boolean {
    if (one.kind !== 'class' || other.kind !== 'class' || one.isOpen || other.isOpen) return false;
    return !this.inference.model.areKin(one, other);
  }

  private findAbove({ owner, fact }: MethodDefinition): Targets {
    const { model } = this.inference;
    const targets = {
      definitions: new Set<MethodDefinition>(),
      core: new Set<Namespace>(),
      unread: new Set<Namespace>(),
    };
    const definers = model.definersOf(fact.name);
    for (const heir of owner.kind === 'class' ? [owner] : model.descendantsOf(owner)) {
      const chain = model.ancestorsOf(heir);
      const rest = chain.slice(chain.indexOf(owner) + 1);
      const parents = this.upToSure(
        rest.filter((ancestor) => definers.has(ancestor)),
        fact.name,
      );
      const [parent] = parents;
      for (const definition of parents.flatMap(({ methods }) => methods.get(fact.name) ?? []))
        targets.definitions.add(definition);
      if (parent?.definesInCore(fact.name)) targets.core.add(parent);
      const unread = !parent?.methods.has(fact.name) && chain.find((ancestor) => ancestor.isOpen);
      if (unread) targets.unread.add(unread);
    }
    return {
      definitions: [...targets.definitions],
      core: [...targets.core],
      unread: [...targets.unread],
      catchers: [],
    };
  }

  private findKin(type: Namespace): ReadonlySet<Namespace> {
    const { model } = this.inference;
    const kin = new Set(model.ancestorsOf(type));
    for (const descendant of model.descendantsOf(type).concat(model.coreDescendantsOf(type))) {
      for (const ancestor of model.ancestorsOf(descendant)) {
        // What follows a class are its own ancestors, and those were added with it.
        if (ancestor.kind === 'class' && kin.has(ancestor)) break;
        kin.add(ancestor);
      }
    }
    return kin;
  }

  private findOthers({ type, isExact }: Kind): ReadonlySet<Namespace> {
    const { model } = this.inference;
    const ancestors = model.ancestorsOf(type);
    const others = new Set(isExact || (model.isLeaf(type) && !type.coreMethods) ? undefined : this.kinOf(type));
    for (const ancestor of ancestors) {
      const extended = model.extendedOf(ancestor);
      // What one `Object.new` is given says nothing of the objects of other classes.
      if (extended && (extended.superclass === type || extended.superclass !== model.core('Object')))
        for (const other of model.ancestorsOf(extended)) others.add(other);
    }
    if (others.size > 0) for (const ancestor of ancestors) others.delete(ancestor);
    return others.size > 0 ? others : NO_OTHERS;
  }

  /** A method that is defined or mixed in under a condition, or is removed, may leave the call to the next ancestor. */
  private surelyDefines(owner: Namespace, name: string): boolean {
    const definitions = owner.methods.get(name);
    if (!definitions) return true;
    const isRemoved = remember(this.removed, name, () =>
      this.inference.model.mentionsOf(name, ['declared']).some(({ detail }) => detail === 'remove_method'),
    );
    return !isRemoved && definitions.some(({ fact }) => !fact.isConditional) && !this.conditionalMixins().has(owner);
  }

  private upToSure(owners: readonly Namespace[], name: string): readonly Namespace[] {
    if (owners.length < 2) return owners;
    const last = owners.findIndex((owner) => this.surelyDefines(owner, name));
    return last < 0 ? owners : owners.slice(0, last + 1);
  }

  private lookUpOnce(kind: Kind, name: string): Targets {
    const byName = remember(this.known, kind, newMap);
    return remember(byName, name, () => this.withRivals(kind, name, this.lookUp(kind, name)));
  }

  /** A class that is declared below two parents may have the method from either. */
  private withRivals({ type }: Kind, name: string, targets: Targets): Targets {
    const { model, kinds } = this.inference;
    const heirs = model.heirsOfRivals(type);
    if (heirs.length === 0) return targets;
    const ancestors = model.ancestorsOf(type);
    const inherits = (heir: Namespace): boolean =>
      !ancestors.slice(0, ancestors.indexOf(heir) + 1).some((one) => one.defines(name));
    const rivals = heirs.filter(inherits).flatMap((heir) => model.rivalParentsOf(heir));
    const all = [targets, ...rivals.map((parent) => this.lookUp(kinds.exact(parent), name))];
    return {
      definitions: [...unionOf(all.map(({ definitions }) => definitions))],
      core: [...unionOf(all.map(({ core }) => core))],
      unread: [...unionOf(all.map(({ unread }) => unread))],
      catchers: [...unionOf(all.map(({ catchers }) => catchers))],
      isGuess: undefined,
    };
  }

  private lookUp(kind: Kind, name: string): Targets {
    const { model } = this.inference;
    const ancestors = model.ancestorsOf(kind.type);
    const others = this.othersOf(kind);
    const definers = model.definersOf(name);
    const isLoaded = (owner: Namespace): boolean => definers.has(owner) && !model.provenance.isUnloaded(owner);
    const owners = [...this.upToSure(ancestors.filter(isLoaded), name)];
    const first = owners.at(0);
    if (intersect(others, definers)) for (const other of others) if (isLoaded(other)) owners.push(other);
    const definitions = owners.flatMap((owner) => owner.methods.get(name) ?? []);
    const core = owners.filter((owner) => owner.coreMethods !== undefined && !owner.methods.has(name));
    // What a module or a base class calls on itself, the classes below it are taken to have.
    const isAnswered = first !== undefined || (owners.length > 0 && !kind.isExact);
    const { unread, catchers } = isAnswered ? NO_FALLBACKS : this.fallbacksOf(kind);
    // An unread class may well have its own `name` or `display`, in front of the one that every object has.
    const inFront = first && core.includes(first) ? ancestors.slice(0, ancestors.indexOf(first)) : [];
    return {
      definitions,
      core,
      unread: inFront.length > 0 ? inFront.filter(({ isOpen }) => isOpen) : unread,
      catchers,
      isGuess: undefined,
    };
  }

  private fallbacksOf(kind: Kind): Fallbacks {
    return remember(this.fallbacks, kind, () => {
      const owners = this.ownersOf(kind);
      return {
        unread: owners.filter(({ isOpen }) => isOpen),
        catchers: owners.filter(
          (owner) =>
            owner.methods.has('method_missing') ||
            (owner.definesInCore('method_missing') && !/^(BasicObject|Exception)$/.test(owner.name)),
        ),
      };
    });
  }
}
