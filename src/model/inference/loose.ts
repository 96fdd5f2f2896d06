/** Definitions whose class the declarations do not settle, and the objects that may have them. */
import { append, lazily, memoised, remember, unionOf } from '../../collections.js';
import { isOnSelf, UNKNOWN, type ValueId } from '../../syntax/values.js';
import { BODY_EVALS, OBJECT_EVALS } from '../block-runners.js';
import type { Site } from '../file.js';
import { isComputed, type MethodDefinition, type Namespace, type Reference } from '../namespace.js';
import { pluginName } from '../plugin-mixins.js';
import { type Answer, Gathered, type Kind } from './answer.js';
import type { Inference } from './inference.js';

/** An object that is given methods, or a class whose instances are. */
interface Host extends Site {
  readonly value: ValueId;
  readonly side: 'object' | 'instances';
}

const NONE: readonly MethodDefinition[] = [];

function writtenHost({ model, calls }: Inference, { file, fact }: MethodDefinition): Host | undefined {
  const owner = file.values.get(fact.owner);
  const isSingleton = owner.kind === 'singleton';
  const value = isSingleton ? owner.of : fact.owner;
  if (!isOnSelf(value)) return { file, scope: fact.scope, value, side: isSingleton ? 'object' : 'instances' };
  for (const id of file.scopesAround(fact.scope)) {
    const scope = file.scope(id);
    if (scope.kind === 'singleton') return { file, scope: scope.parent, value: scope.of, side: 'object' };
    if (scope.kind !== 'block') continue;
    if (!(OBJECT_EVALS.has(scope.call) || BODY_EVALS.has(scope.call))) {
      // Unread code runs a block in a class of its own, but the project may run one on any of its objects.
      const isDefinee =
        model.contextAt({ file, scope: id }).definee === model.contextAt({ file, scope: fact.scope }).definee;
      const isOpener =
        isDefinee && model.contextAt({ file, scope: id }) !== model.contextAt({ file, scope: scope.parent });
      if (isOpener && calls.ownDefinitions(scope.call).length > 0)
        return { file, scope: id, value: UNKNOWN, side: 'object' };
      continue;
    }
    const side = isSingleton || OBJECT_EVALS.has(scope.call) ? 'object' : 'instances';
    return { file, scope: scope.parent, value: scope.receiver, side };
  }
  return undefined;
}

export class LooseDefinitions {
  private readonly written = new Map<MethodDefinition, readonly (Host | undefined)[]>();
  readonly named = memoised((name: string): readonly MethodDefinition[] =>
    this.inference.model.definitionsOf(name).filter(({ owner, file }) => !file.isLibrary && this.isLoose(owner)),
  );
  private readonly computedParentOf = memoised((owner: Namespace) => this.parentReferenceOf(owner, isComputed));
  /** The project's classes that a parent which is not found may be, by its name. */
  private readonly namesakeParentsOf = memoised((owner: Namespace): Answer | undefined => {
    const parent = this.parentReferenceOf(owner, (one) => one.isOpen && !(one.attached ?? one).declaredAt);
    const path = parent?.file.values.pathOf(parent.value);
    const namesakes = path === undefined ? [] : this.inference.classesEndingIn(path);
    const kinds = namesakes.map((type) => this.inference.kinds.exact(owner.attached ? type.singleton : type));
    return kinds.length > 0 ? { kinds, opening: undefined } : undefined;
  });
  /** `def has_tree = extend(Tree)`, in a module that no class is seen to have, gives `Tree` to unknown objects too. */
  private readonly onUnknownObjects = lazily(() => {
    const { model } = this.inference;
    const modules = model.extendedModules();
    const standIns = new Set(modules.map((module) => model.extendedOf(module)));
    const isHost = (type: Namespace): boolean => type.kind === 'class' && !type.isOpen && !standIns.has(type);
    return unionOf(
      modules
        .filter((module) => module.isAdrift || !model.descendantsOf(module).some(isHost))
        .map((module) => model.ancestorsOf(model.extendedOf(module) as Namespace)),
    );
  });
  private readonly unmixed = new Map<Namespace, boolean>();
  /** For each module that is mixed into what the declarations could not tell, those places. */
  private readonly mixins = lazily(() => {
    const { model } = this.inference;
    const hosts = new Map<Namespace, Host[]>();
    for (const file of model.files) {
      for (const { scope, how, receiver, module } of file.facts.mixins) {
        const mixin = model.moduleOf({ file, scope }, module);
        // In a block that unread code runs, `include` is for a class of that code's.
        const isStray =
          mixin?.isAdrift &&
          !(isOnSelf(receiver) && !file.methodAround(scope)) &&
          !model.typeOf({ file, scope }, receiver);
        const host: Host = { file, scope, value: receiver, side: how === 'extend' ? 'object' : 'instances' };
        for (const one of isStray ? [mixin] : model.pluginsAt({ file, scope, value: module }))
          for (const ancestor of model.ancestorsOf(one)) if (ancestor.isAdrift) append(hosts, ancestor, host);
      }
    }
    return hosts;
  });

  /** The mixins of a module that is only a value, as in `extend @theme`. */
  private readonly computedMixins = lazily(() => {
    const { model } = this.inference;
    return model.files.flatMap((file) =>
      file.facts.mixins.flatMap((fact) => {
        const mixin = { file, scope: fact.scope, value: fact.module };
        const isWritten = file.isLibrary || model.moduleOf(mixin, fact.module) || pluginName(mixin) !== undefined;
        return isWritten ? [] : { ...fact, file };
      }),
    );
  });
  private readonly takers = new Map<Namespace, Answer>();

  constructor(private readonly inference: Inference) {}

  /** Also a module that nothing is seen to mix in, for a framework may. */
  isLoose(owner: Namespace): boolean {
    const { model } = this.inference;
    if (owner.isAdrift) return true;
    if (owner.kind !== 'module' || owner.coreMethods !== undefined) return false;
    return remember(this.unmixed, owner, () => {
      const isFunctions = [...owner.methods.values()].some(([first]) => first?.fact.visibility === 'module_function');
      return !isFunctions && (!model.isMixedIn(owner) || this.onUnknownObjects().has(owner));
    });
  }

  /**
   * The objects that are given the definition in so many words, where it overrides what they have. Undefined if it
   * goes to a class that only unread code knows, as a `def` in an example group does.
   */
  hostsOf(definition: MethodDefinition): Answer | undefined {
    const { inference } = this;
    const { owner } = definition;
    const written =
      owner.kind === 'module'
        ? this.mixins().get(owner)
        : remember(this.written, definition, () => [writtenHost(inference, definition)]);
    if (!written?.[0]) return undefined;
    const objects = new Gathered();
    let isGiven = false;
    for (const host of written) {
      if (!host) continue;
      const answer = inference.of(host, host.value);
      const hosts = host.side === 'object' ? answer : inference.instancesOf(answer, false);
      // `config.include Helpers` hands the module to a framework, for classes of its own.
      if (host.side === 'instances' && hosts.kinds.length > 0 && hosts.kinds.every(({ type }) => type.isOpen)) continue;
      objects.merge(hosts);
      isGiven = true;
    }
    return isGiven ? objects : undefined;
  }

  /** The objects into which the project mixes a value that may be this module. */
  takersOf(module: Namespace): Answer {
    const { inference } = this;
    return remember(this.takers, module, () => {
      const objects = new Gathered();
      for (const mixin of module.kind === 'module' ? this.computedMixins() : []) {
        const { kinds, opening } = inference.of(mixin, mixin.module);
        const isListed = kinds.some(
          ({ type }) => type.attached && inference.model.ancestorsOf(type.attached).includes(module),
        );
        if (!isListed && !(opening && this.isLoose(module))) continue;
        const receiver = inference.of(mixin, mixin.receiver);
        objects.merge(mixin.how === 'extend' ? receiver : inference.instancesOf(receiver, false));
      }
      return objects;
    });
  }

  /**
   * For a class below `Class.new(parent)`: the objects of what that parent may be. It is open where the parent is any
   * class that the program has at hand, and not what a named class builds, as in `Struct.new(:x)`.
   */
  parentsOf(owner: Namespace): Answer | undefined {
    const { inference } = this;
    const parent = this.computedParentOf(owner);
    if (!parent) return this.namesakeParentsOf(owner);
    const { kinds, opening } = inference.of(parent, parent.value);
    const written = parent.file.values.origin(parent.value);
    const isBuilt =
      written.kind === 'call' &&
      written.name !== 'const_get' &&
      parent.file.values.pathOf(written.receiver) !== undefined;
    const classes = { kinds: kinds.filter(({ type }) => type.attached), opening: isBuilt ? undefined : opening };
    return owner.attached ? classes : inference.instancesOf(classes, true);
  }

  /** Those of a name that such an object may have. `isMissing` if its class has no method of that name. */
  reaching(kind: Kind, name: string, isMissing: boolean): readonly MethodDefinition[] {
    const loose = kind.made ? NONE : this.named(name);
    return loose.length === 0 ? NONE : this.onObjectsOf(kind, loose, isMissing);
  }

  /** Where the first superclass that passes the test is written. */
  private parentReferenceOf(owner: Namespace, passes: (superclass: Namespace) => boolean): Reference | undefined {
    const chain = this.inference.model.ancestorsOf(owner);
    const at = chain.findIndex((one) => one.kind === 'class' && !one.isAdrift && passes(one));
    const heir = chain.slice(0, Math.max(0, at)).findLast(({ kind }) => kind === 'class');
    const parent = (heir?.attached ?? heir)?.superclass;
    return parent && 'file' in parent ? parent : undefined;
  }

  private onObjectsOf(kind: Kind, loose: readonly MethodDefinition[], isMissing: boolean): MethodDefinition[] {
    const { dispatch } = this.inference;
    return loose.filter((definition) => {
      const hosts = this.hostsOf(definition);
      if (!hosts || hosts.opening) return isMissing || (hosts !== undefined && kind.type.coreMethods === undefined);
      return hosts.kinds.some((host) => dispatch.overlap(host, kind));
    });
  }
}
