/** What an expression is at a place, and so what `self` is. A type is the namespace whose methods the object has. */

import { remember } from '../collections.js';
import { isView } from '../project/file-kinds.js';
import type { Scope } from '../syntax/facts.js';
import { wordSet } from '../syntax/names.js';
import { IMPLICIT, NIL, type ScopeId, TOP_LEVEL, UNKNOWN, type ValueId, type ValueOf } from '../syntax/values.js';
import { BlockRunners } from './block-runners.js';
import type { Context, Declarations, Narrowing, Typing } from './context.js';
import type { RubyFile, Site } from './file.js';
import { type ConstantLookup, notFound } from './lookups.js';
import {
  adrift,
  anonymousSubclass,
  type Constant,
  type Namespace,
  openNamespace,
  type Reference,
} from './namespace.js';
import { ScopeMap } from './scopes.js';

const DEEPEST = 24;
const STEPS = wordSet('new allocate class singleton_class');
const KEEP_RECEIVER = wordSet('tap dup clone freeze itself extend');
const PASS_RECEIVER = wordSet('tap then yield_self instance_eval class_eval module_eval');

/** The assignments to the instance variables of one name, in whatever class. */
interface Writes {
  readonly stores: readonly Reference[];
  readonly isSetByName: boolean;
}

export class Types implements Typing {
  /** The type of the top level's `self`. */
  readonly main: Namespace;
  private readonly contexts = new ScopeMap<Context>();
  private readonly outsiders = new Map<string, Namespace>();
  private readonly writes = new Map<string, Writes>();
  private readonly variables = new Map<Namespace, Map<string, Namespace | undefined>>();
  /** One class stands for the singleton classes of all the instances of a type. */
  private readonly objectSingletons = new Map<Namespace, Namespace>();
  private readonly runners: BlockRunners;
  private depth = 0;

  constructor(private readonly world: Declarations) {
    this.main = anonymousSubclass(world.core.object);
    this.runners = new BlockRunners(world, this);
  }

  /** Declarations have been added, so what was worked out from the earlier ones is void. */
  reset(): void {
    this.contexts.clear();
    this.variables.clear();
    this.runners.reset();
  }

  /** Undefined if the syntax does not tell. A constant that nothing at hand defines gives an open namespace. */
  of(site: Site, value: ValueId, narrowing?: Narrowing): Namespace | undefined {
    if (value === UNKNOWN || this.depth > DEEPEST) return undefined;
    this.depth++;
    const type = this.evaluate(site, value, narrowing);
    this.depth--;
    return type;
  }

  /** The class or module that an expression is. */
  moduleOf(site: Site, value: ValueId): Namespace | undefined {
    const type = this.of(site, value);
    if (type === this.main) return this.world.core.object;
    return type?.attached;
  }

  /** The class or module that a constant holds, through any aliases. */
  namespaceIn(constant: Constant): Namespace | undefined {
    return this.typeIn(constant)?.attached;
  }

  /** Looks up one name of a path. */
  lookUp(site: Site, qualifier: ValueId, name: string, ignoring?: Constant): ConstantLookup {
    const { constants, scopes } = this.world;
    if (qualifier === IMPLICIT) return constants.bare(scopes.nestingAt(site.file, site.scope), name, ignoring);
    const owner = qualifier === TOP_LEVEL ? this.world.core.object : this.moduleOf(site, qualifier);
    if (owner) return constants.qualified(owner, name);
    return notFound([{ kind: 'receiver', text: 'what stands before `::` is not known' }], []);
  }

  contextAt({ file, scope }: Site): Context {
    return this.contexts.get(file, scope) ?? this.settleContext(file, scope);
  }

  /** The module that gets a method. `owner` is implicit for a plain `def`. */
  ownerAt(site: Site, owner: ValueId): Namespace | undefined {
    return owner === IMPLICIT ? this.contextAt(site).definee : this.moduleOf(site, owner);
  }

  /** Where `def` puts a method under `instance_eval`: on the one object. */
  singletonOf(type: Namespace): Namespace {
    if (type.attached || type === this.main) return type;
    return remember(this.objectSingletons, type, () => this.world.register(anonymousSubclass(type)));
  }

  /** The module that a path of constants names from a place, as if it were written there. */
  moduleAt(site: Site, path: string): Namespace | undefined {
    let module: Namespace | undefined;
    for (const [index, name] of path.split('::').entries()) {
      if (name === '') module = this.world.core.object;
      else if (index > 0 && !module) return undefined;
      else {
        const lookup = module ? this.world.constants.qualified(module, name) : this.lookUp(site, IMPLICIT, name);
        module = lookup.kind === 'found' ? this.namespaceIn(lookup.constant) : undefined;
      }
    }
    return module;
  }

  /** Stands for a class that the code names, and that nothing at hand defines. */
  outsider(path: string): Namespace {
    return remember(this.outsiders, path, () => openNamespace(path, 'class'));
  }

  /** The class that stands for those objects of a type which have methods of their own, if any has. */
  extendedOf(type: Namespace): Namespace | undefined {
    return this.objectSingletons.get(type);
  }

  /** The modules for which there is such a class. */
  extendedModules(): Namespace[] {
    return [...this.objectSingletons.keys()].filter(({ kind }) => kind === 'module');
  }

  private evaluate(around: Site, id: ValueId, narrowing?: Narrowing): Namespace | undefined {
    const { file } = around;
    const value = file.values.get(id);
    const site = 'scope' in value && value.scope !== around.scope ? { file, scope: value.scope } : around;
    switch (value.kind) {
      case 'implicit':
      case 'self': {
        const { self } = this.contextAt(site);
        return narrowing && self === narrowing.from ? narrowing.to : self;
      }
      case 'literal':
      case 'name':
      case 'text':
      case 'list':
        return this.world.core.get(value.type);
      case 'hash':
        return this.world.core.get('Hash');
      case 'constant':
        return id === TOP_LEVEL ? this.world.core.object.singleton : this.constantType(site, id, value);
      case 'module':
        return this.world.scopes.namespaceOf(file, value.body)?.singleton;
      case 'instance':
        return this.afterStep(this.of(site, value.of, narrowing), 'new');
      case 'singleton':
        return this.afterStep(this.of(site, value.of, narrowing), 'singleton_class');
      case 'local':
        return this.of(site, value.value, narrowing);
      case 'variable':
        return value.holder === IMPLICIT ? this.variableType(this.contextAt(site).self, value.name) : undefined;
      case 'parameter':
        return this.parameterType(site, id, narrowing);
      case 'call':
        return STEPS.has(value.name) || KEEP_RECEIVER.has(value.name)
          ? this.afterStep(this.of(site, value.receiver, narrowing), value.name)
          : undefined;
      default:
        return undefined;
    }
  }

  /** The first parameter of a block that is given the receiver, as that of `tap` is. */
  private parameterType({ file, scope }: Site, id: ValueId, narrowing?: Narrowing): Namespace | undefined {
    const block = file.scope(scope);
    const body = file.values.get(block.body ?? UNKNOWN);
    const isGiven = block.kind === 'block' && PASS_RECEIVER.has(block.call);
    return isGiven && body.kind === 'body' && body.parameters[0] === id
      ? this.of({ file, scope: block.parent }, block.receiver, narrowing)
      : undefined;
  }

  private afterStep(type: Namespace | undefined, step: string): Namespace | undefined {
    if (!type || KEEP_RECEIVER.has(step)) return type;
    if (step === 'new' || step === 'allocate') return type === this.main ? this.world.core.object : type.attached;
    if (step === 'singleton_class') return this.singletonOf(type).singleton;
    if (type.attached) return this.world.core.get(type.attached.kind === 'class' ? 'Class' : 'Module').singleton;
    // The class of an object that is known only by a module could be any that includes it.
    return type.kind === 'class' ? type.singleton : undefined;
  }

  private constantType(site: Site, id: ValueId, { qualifier, name }: ValueOf<'constant'>): Namespace | undefined {
    const lookup = this.lookUp(site, qualifier, name);
    if (lookup.kind === 'found') return this.typeIn(lookup.constant);
    const path = site.file.values.pathOf(id);
    if (path === undefined || (lookup.kind === 'unknown' && lookup.doubt.kind !== 'ancestor')) return undefined;
    return this.outsider(path.replace(/^::/, '')).singleton;
  }

  private typeIn(constant: Constant): Namespace | undefined {
    return constant.namespace?.singleton ?? this.assignedType(constant);
  }

  private assignedType(constant: Constant): Namespace | undefined {
    // `module Short` only reopens what `Short = Real` has assigned.
    const assignments = constant.definitions.filter(({ value }) => value !== IMPLICIT);
    return agreed(assignments.map((assignment) => this.of(assignment, assignment.value)));
  }

  /** An instance variable has a type if all its assignments in the class and its ancestors agree. */
  private variableType(self: Namespace | undefined, name: string): Namespace | undefined {
    const bare = name.slice(1);
    if (!self || name[0] !== '@' || bare[0] === '@') return undefined;
    const known = remember(this.variables, self, () => new Map());
    if (!known.has(name)) {
      known.set(name, undefined);
      const chain = this.world.hierarchy.ancestors(self);
      const { stores, isSetByName } = remember(this.writes, name, () => this.writesTo(name));
      const types: (Namespace | undefined)[] = [];
      for (const store of stores)
        if (chain.includes(this.contextAt(store).self as Namespace)) types.push(this.of(store, store.value));
      known.set(name, isSetByName || this.world.methods.ownerOf(self, `${bare}=`) ? undefined : agreed(types));
    }
    return known.get(name);
  }

  private writesTo(name: string): Writes {
    const { mentions } = this.world;
    const bare = name.slice(1);
    const stores: Reference[] = [];
    for (const file of mentions.filesOf(bare, ['variable'])) {
      for (const id of file.values.named(name)) {
        const store = file.values.get(id);
        if (store.kind === 'store' && store.value !== NIL)
          stores.push({ file, scope: store.scope, value: store.value });
      }
    }
    return { stores, isSetByName: mentions.of(bare, ['variable']).some((use) => use.is('Writer') && use.detail) };
  }

  private settleContext(file: RubyFile, scope: ScopeId): Context {
    const shape = file.scope(scope);
    // Blocks may nest two thousand deep, so those around this one are worked out first, and not by recursion.
    const pending: ScopeId[] = [];
    for (let id = shape.parent; id > 0 && file.scope(id).kind === 'block'; id = file.scope(id).parent) {
      if (this.contexts.get(file, id)) break;
      pending.push(id);
    }
    while (pending.length > 0) this.contextAt({ file, scope: pending.pop() as ScopeId });
    // A block that is found to depend on itself has an unknown self.
    if (shape.kind === 'block') this.contexts.set(file, scope, { self: undefined, definee: this.main });
    return this.contexts.set(file, scope, this.findContext({ file, scope }, shape));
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
    const { dslSelf } = site.file.source;
    const self = dslSelf === undefined ? undefined : (this.moduleAt(site, dslSelf) ?? this.outsider(dslSelf));
    if (self) return { self, definee: this.singletonOf(self) };
    return isView(site.file.source)
      ? { self: undefined, definee: adrift() }
      : { self: this.main, definee: this.world.core.object };
  }
}

function agreed(types: readonly (Namespace | undefined)[]): Namespace | undefined {
  return types.every((type) => type === types[0]) ? types[0] : undefined;
}
