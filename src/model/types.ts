/** What an expression is at a place, and so what `self` is. A type is the namespace whose methods the object has. */
import { remember } from '../collections.js';
import { HOST, IMPLICIT, type Scope, type ScopeId, SELF, UNKNOWN, type Value } from '../syntax/facts.js';
import { BlockRunners } from './block-runners.js';
import type { Context, Declarations, Narrowing, Typing } from './context.js';
import type { Site } from './file.js';
import type { ConstantLookup } from './lookups.js';
import { adrift, anonymousSubclass, type Constant, type Namespace, openNamespace } from './namespace.js';
import { ScopeMap } from './scopes.js';

const DEEPEST = 12;

export class Types implements Typing {
  /** The type of the top level's `self`. */
  readonly main: Namespace;
  private readonly contexts = new ScopeMap<Context>();
  private readonly outsiders = new Map<string, Namespace>();
  private readonly variables = new Map<Namespace, Map<string, Namespace | undefined>>();
  /** One class stands for the singleton classes of all the instances of a type. */
  private readonly objectSingletons = new Map<Namespace, Namespace>();
  private readonly runners: BlockRunners;
  private depth = 0;
  private isSeeking = false;

  constructor(private readonly world: Declarations) {
    this.main = anonymousSubclass(world.core.object);
    this.runners = new BlockRunners(world, this);
  }

  /** Declarations have been added, so what was worked out from the earlier ones is void. */
  reset(): void {
    this.contexts.clear();
    this.variables.clear();
  }

  /** Undefined if the syntax does not tell. A constant that nothing at hand defines gives an open namespace. */
  of(site: Site, value: Value, narrowing?: Narrowing): Namespace | undefined {
    if (value === UNKNOWN || this.depth > DEEPEST) return undefined;
    this.depth++;
    const type = this.evaluate(site, value, narrowing);
    this.depth--;
    return type;
  }

  /** The class or module that an expression is. */
  moduleOf(site: Site, value: Value): Namespace | undefined {
    const type = this.of(site, value);
    if (type === this.main) return this.world.core.object;
    return type?.attached;
  }

  /** The class or module that a constant holds, through any aliases. */
  namespaceIn(constant: Constant): Namespace | undefined {
    return this.typeIn(constant)?.attached;
  }

  /** Looks up one name of a path. */
  lookUp(site: Site, qualifier: Value, name: string, ignoring?: Constant): ConstantLookup {
    const { constants, scopes } = this.world;
    if (qualifier === IMPLICIT) return constants.bare(scopes.nestingAt(site.file, site.scope), name, ignoring);
    const owner = qualifier === '::Object' ? this.world.core.object : this.moduleOf(site, qualifier);
    if (owner) return constants.qualified(owner, name);
    return { kind: 'unknown', doubt: { kind: 'receiver', text: 'what stands before `::` is not known' }, searched: [] };
  }

  contextAt({ file, scope }: Site): Context {
    const known = this.contexts.get(file, scope);
    if (known) return known;
    const shape = file.scope(scope);
    // Blocks may nest two thousand deep, so those around this one are worked out first, and not by recursion.
    const isPending = (id: ScopeId): boolean =>
      id > 0 && !this.contexts.get(file, id) && file.scope(id).kind === 'block';
    const pending: ScopeId[] = [];
    for (let id = shape.parent; isPending(id); id = file.scope(id).parent) pending.push(id);
    for (const id of pending.reverse()) this.contextAt({ file, scope: id });
    // A block that is found to depend on itself has an unknown self.
    if (shape.kind === 'block') this.contexts.set(file, scope, { self: undefined, definee: this.main });
    return this.contexts.set(file, scope, this.findContext({ file, scope }, shape));
  }

  /** The module that gets a method. `owner` is implicit for a plain `def`. */
  ownerAt(site: Site, owner: Value): Namespace | undefined {
    return owner === IMPLICIT ? this.contextAt(site).definee : this.moduleOf(site, owner);
  }

  /** Where `def` puts a method under `instance_eval`: on the one object. */
  singletonOf(type: Namespace): Namespace {
    if (type.attached || type === this.main) return type;
    return remember(this.objectSingletons, type, () => this.world.register(anonymousSubclass(type)));
  }

  private evaluate(site: Site, value: Value, narrowing?: Narrowing): Namespace | undefined {
    const step = value.lastIndexOf('.');
    const path = value.lastIndexOf('::');
    if (step > path) return this.afterStep(this.of(site, value.slice(0, step), narrowing), value.slice(step + 1));
    if (path >= 0)
      return this.constantType(site, value, path === 0 ? '::Object' : value.slice(0, path), value.slice(path + 2));
    if (value === IMPLICIT || value === SELF) {
      const { self } = this.contextAt(site);
      return narrowing && self === narrowing.from ? narrowing.to : self;
    }
    const { file } = site;
    switch (value[0]) {
      case '#':
        return this.world.scopes.namespaceOf(file, Number(value.slice(1)))?.singleton;
      case '$': {
        const local = file.facts.tracedLocals[Number(value.slice(1))];
        return local && this.of({ file, scope: local.scope }, local.value, narrowing);
      }
      case '@':
        return this.variableType(this.contextAt(site).self, value.slice(1));
      default:
        return value === HOST ? undefined : this.constantType(site, value, IMPLICIT, value);
    }
  }

  private afterStep(type: Namespace | undefined, step: string): Namespace | undefined {
    if (!type) return undefined;
    if (step === 'new') return type === this.main ? this.world.core.object : type.attached;
    if (step === 'singleton_class') return this.singletonOf(type).singleton;
    if (type.attached) return this.world.core.get(type.attached.kind === 'class' ? 'Class' : 'Module').singleton;
    // The class of an object that is known only by a module could be any that includes it.
    return type.kind === 'class' ? type.singleton : undefined;
  }

  private constantType(site: Site, value: Value, qualifier: Value, name: string): Namespace | undefined {
    const lookup = this.lookUp(site, qualifier, name);
    if (lookup.kind === 'found') return this.typeIn(lookup.constant);
    // Reading `class Line < Item` as it will be repaired lets one run mend what depends on it too.
    const meant = lookup.kind === 'absent' && qualifier === IMPLICIT ? this.meantAt(site, name) : undefined;
    if (meant) return this.typeIn(meant);
    if (!/^[:\p{Lu}][^.]*$/u.test(value) || (lookup.kind === 'unknown' && lookup.doubt.kind !== 'ancestor'))
      return undefined;
    const path = value.replace(/^::/, '');
    return remember(this.outsiders, path, () => openNamespace(path, 'class')).singleton;
  }

  /** The search evaluates the mixins around the place, which must not start another. */
  meantAt(site: Site, name: string): Constant | undefined {
    if (this.isSeeking || this.world.requirements.featureLike(name)) return undefined;
    this.isSeeking = true;
    const meant = this.world.meantConstant(site, name);
    this.isSeeking = false;
    return meant;
  }

  private typeIn(constant: Constant): Namespace | undefined {
    return (
      constant.namespace?.singleton ??
      agreed(constant.definitions.map((definition) => this.of(definition, definition.value)))
    );
  }

  /** An instance variable has a type if all its assignments in the class and its ancestors agree. */
  private variableType(self: Namespace | undefined, name: string): Namespace | undefined {
    if (!self) return undefined;
    const known = remember(this.variables, self, () => new Map());
    if (!known.has(name)) {
      known.set(name, undefined);
      const chain = this.world.hierarchy.ancestors(self);
      const types = this.world.mentions
        .of(name, ['variable'])
        .filter((mention) => mention.is('Writer') && mention.detail !== IMPLICIT)
        .filter((mention) => chain.includes(this.contextAt(mention).self as Namespace))
        .map((mention) => this.of(mention, mention.detail));
      known.set(name, this.world.methods.ownerOf(self, `${name}=`) ? undefined : agreed(types));
    }
    return known.get(name);
  }

  private findContext(site: Site, scope: Scope): Context {
    const { file } = site;
    const outer = { file, scope: scope.parent };
    if (scope.kind === 'top') return this.topContext(site);
    if (scope.kind === 'block') return this.runners.contextOf(site, scope);
    if (scope.kind !== 'method') {
      const namespace = this.world.scopes.namespaceOf(file, site.scope) ?? adrift();
      return { self: namespace.singleton, definee: namespace, isClassBody: scope.kind === 'anonymous' };
    }
    const owner = this.ownerAt(outer, scope.owner);
    // A `def` inside `def self.setup` defines an instance method.
    return { self: owner?.isAdrift && owner.isOpen ? undefined : owner, definee: this.contextAt(outer).definee };
  }

  private topContext(site: Site): Context {
    const { kind, dslSelf } = site.file.source;
    const self = dslSelf === undefined ? undefined : this.of(site, `::${dslSelf.replace(/^::/, '')}.new`);
    if (self) return { self, definee: this.singletonOf(self) };
    return kind === 'template'
      ? { self: undefined, definee: adrift() }
      : { self: this.main, definee: this.world.core.object };
  }
}

function agreed(types: readonly (Namespace | undefined)[]): Namespace | undefined {
  return types.every((type) => type === types[0]) ? types[0] : undefined;
}
