/** Places every class, module and assigned constant. A path such as `class A::B` waits until `A` is known. */

import { type ConstantFact, opensConstant, type Scope } from '../syntax/facts.js';
import { IMPLICIT, type ScopeId, SELF, UNKNOWN, type ValueId } from '../syntax/values.js';
import type { RubyFile, Site } from './file.js';
import { adrift, Namespace, openNamespace } from './namespace.js';
import type { World } from './world.js';

interface Declaration extends Site {
  /** The path that has to resolve first, if any. */
  readonly qualifier: ValueId;
  readonly declare: (owner: Namespace) => void;
  /** The constant that it opens as a class or module. */
  readonly opens: string | undefined;
  /** The constant that it makes another name for a path, as in `::Short = Long::Name`. */
  readonly aliases: string | undefined;
  /** `class << Gem` says too little of `Gem` to assume a module for it. */
  readonly isSingleton: boolean;
}

function isPath({ values }: RubyFile, value: ValueId): boolean {
  return values.pathOf(value) !== undefined;
}

function declareChild(world: World, owner: Namespace, name: string, kind: Namespace['kind']): Namespace {
  const constant = owner.constant(name);
  const library = constant.namespace && world.core.libraryOf(constant.namespace);
  // A project's own `Logger` is not the standard library's, unless the project requires that.
  const isNamesake = library !== undefined && owner === world.core.object && !world.requirements.includes(library);
  const existing = isNamesake ? undefined : world.types.namespaceIn(constant);
  if (existing) return world.register(existing);
  const namespace = new Namespace(owner.pathOf(name), kind);
  // Under a gem that was read, what the gem lacks is the project's own.
  const isGem =
    owner === world.core.object
      ? (world.gems.declares(name) || world.requirements.isGemNamespace(name)) && !isNamesake
      : world.gems.declares(namespace.name) ||
        (owner.isOpen && owner.declaredAt !== undefined && !world.gems.declares(owner.name));
  // `Point = build_class`, then `class Point`.
  namespace.isOpen =
    isGem ||
    constant.definitions.some(({ file, value }) => value !== IMPLICIT && file.values.get(value).kind !== 'module');
  constant.namespace = namespace;
  return world.register(namespace);
}

function openScope(world: World, file: RubyFile, id: ScopeId, namespace: Namespace): void {
  const scope = file.scope(id);
  const superclass = opensConstant(scope) || scope.kind === 'anonymous' ? scope.superclass : undefined;
  if (superclass && namespace.coreMethods === undefined && !namespace.superclass) {
    namespace.superclass = { file, scope: scope.parent, value: superclass };
    // Naming a superclass is how a class is first defined, so it is the project's own even in a gem's namespace.
    if (!namespace.declaredAt) namespace.isOpen = false;
  } else if (superclass && namespace.coreMethods === undefined) {
    namespace.laterSuperclasses ??= [];
    namespace.laterSuperclasses.push({ file, scope: scope.parent, value: superclass });
  }
  namespace.declaredAt ??= {
    file,
    scope: scope.parent,
    start: scope.start,
    end: scope.start + (opensConstant(scope) ? scope.name.length : 0),
  };
  world.scopes.open(file, id, namespace);
}

function declareNamed(
  world: World,
  file: RubyFile,
  id: ScopeId,
  scope: Scope & { kind: 'class' | 'module' },
): Declaration {
  const declare = (owner: Namespace): void => {
    openScope(world, file, id, declareChild(world, owner, scope.name, scope.kind));
    const { start, parent } = scope;
    owner
      .constant(scope.name)
      .definitions.push({ file, scope: parent, value: IMPLICIT, start, end: start + scope.name.length });
  };
  return {
    file,
    scope: scope.parent,
    qualifier: scope.qualifier,
    declare,
    opens: scope.name,
    aliases: undefined,
    isSingleton: false,
  };
}

function declareSingleton(
  world: World,
  file: RubyFile,
  id: ScopeId,
  scope: Scope & { kind: 'singleton' },
): Declaration {
  const site = { file, scope: scope.parent };
  const declare = (): void => {
    const type = world.types.of(site, scope.of);
    world.scopes.open(file, id, world.register(type ? world.types.singletonOf(type) : adrift()));
  };
  const isPlain = scope.of === SELF && /^(class|module|top)$/.test(file.scope(scope.parent).kind);
  return {
    file,
    scope: scope.parent,
    qualifier: isPlain ? IMPLICIT : isPath(file, scope.of) ? scope.of : UNKNOWN,
    declare,
    opens: undefined,
    aliases: undefined,
    isSingleton: true,
  };
}

export function addConstant(world: World, file: RubyFile, fact: ConstantFact, owner: Namespace): void {
  const { name, scope, start, end, value } = fact;
  const constant = world.register(owner).constant(name);
  if (fact.how === 'private') constant.isPrivate = true;
  else if (fact.how !== 'autoload' || !constant.namespace)
    constant.definitions.push({ file, scope, start, end, value });
}

function declareAssigned(world: World, file: RubyFile, fact: ConstantFact): Declaration {
  const declare = (owner: Namespace): void => {
    const value = file.values.get(fact.value);
    const id = value.kind === 'module' ? value.body : 0;
    const built = file.scope(id);
    if (built.kind === 'anonymous') {
      openScope(
        world,
        file,
        id,
        declareChild(world, owner, fact.name, built.builder === 'Module' ? 'module' : 'class'),
      );
    }
    addConstant(world, file, fact, owner);
  };
  const aliases = fact.owner !== IMPLICIT && isPath(file, fact.value) ? fact.name : undefined;
  return { file, scope: fact.scope, qualifier: fact.owner, declare, opens: undefined, aliases, isSingleton: false };
}

/** Whether a constant is placed along with the classes. The others need to know what `self` is. */
export function isDeclaredEarly(file: RubyFile, fact: ConstantFact): boolean {
  return fact.how === 'assignment' && (fact.owner === IMPLICIT || isPath(file, fact.owner));
}

/** It adds the scopes of `Class.new` and its kin to `built`. */
function declarationsIn(world: World, file: RubyFile, built: Site[]): Declaration[] {
  // Constants go first, so that `Short = Long::Name` is known before `class Short` reopens it.
  const declarations = file.facts.constants
    .filter((fact) => isDeclaredEarly(file, fact))
    .map((fact) => declareAssigned(world, file, fact));
  file.facts.scopes.forEach((scope, id) => {
    if (opensConstant(scope)) declarations.push(declareNamed(world, file, id, scope));
    if (scope.kind === 'singleton') declarations.push(declareSingleton(world, file, id, scope));
    if (scope.kind === 'anonymous') built.push({ file, scope: id });
  });
  return declarations;
}

function knownModule(world: World, site: Site, path: ValueId): Namespace | undefined {
  const module = isPath(site.file, path) ? world.types.moduleOf(site, path) : undefined;
  return module && (!module.isOpen || world.namespaces.has(module)) ? module : undefined;
}

/** `class Short` cannot reopen the class behind `Short = Long::Name` before that class is placed. */
function awaitsAlias(world: World, owner: Namespace, name: string, aliases: ReadonlySet<string>): boolean {
  const constant = owner.constants.get(name);
  if (!constant) return aliases.has(name);
  return (
    !constant.namespace &&
    constant.definitions.some((alias) => isPath(alias.file, alias.value) && !knownModule(world, alias, alias.value))
  );
}

/** In `class App::Job` with no `App` anywhere, `App` is a gem's, or one that an autoloader makes. */
function assumedOwner(world: World, site: Declaration): Namespace {
  const path = site.file.values.pathOf(site.qualifier);
  if (site.isSingleton) return adrift();
  if (path === undefined) return world.types.moduleOf(site, site.qualifier) ?? adrift();
  let owner = world.core.object;
  for (const [index, name] of path.split('::').entries()) {
    if (name === '') continue;
    const lookup = index === 0 ? world.types.lookUp(site, IMPLICIT, name) : world.constants.qualified(owner, name);
    const constant = lookup.kind === 'found' ? lookup.constant : owner.constant(name);
    const known = world.types.namespaceIn(constant);
    owner = world.register(known ?? openNamespace(constant.owner.pathOf(name), 'module'));
    if (!known) constant.namespace = owner;
  }
  return owner;
}

/** Runs the declarations that `ownerOf` finds an owner for, and returns the others. */
function declareSome(
  pending: readonly Declaration[],
  ownerOf: (declaration: Declaration) => Namespace | undefined,
): Declaration[] {
  const owners = pending.map(ownerOf);
  return pending.filter((declaration, index) => {
    const owner = owners[index];
    if (owner) declaration.declare(owner);
    return !owner;
  });
}

export function declareNamespaces(world: World): void {
  const { scopes } = world;
  const placed = ({ file, scope }: Site): boolean => scopes.isPlaced(file, scope);
  const depthOf = ({ file, qualifier, isSingleton }: Declaration): number =>
    (isSingleton ? undefined : file.values.pathOf(qualifier)?.split('::').length) ?? 1000;
  const knownOwner = (declaration: Declaration): Namespace | undefined => {
    const { file, scope, qualifier } = declaration;
    if (!placed(declaration)) return undefined;
    return qualifier === IMPLICIT
      ? scopes.nestingAt(file, scope).innermost
      : knownModule(world, declaration, qualifier);
  };
  const built: Site[] = [];
  let pending = world.files.flatMap((file) => declarationsIn(world, file, built));
  while (pending.length > 0) {
    const before = pending.length;
    const aliases = new Set(pending.filter(({ aliases }) => aliases).map(({ aliases }) => aliases as string));
    const readyOwner = (declaration: Declaration): Namespace | undefined => {
      const owner = knownOwner(declaration);
      return owner && declaration.opens && awaitsAlias(world, owner, declaration.opens, aliases) ? undefined : owner;
    };
    pending = declareSome(pending, (declaration) =>
      declaration.qualifier === IMPLICIT ? readyOwner(declaration) : undefined,
    );
    if (pending.length < before) continue;
    world.reset();
    pending = declareSome(pending, readyOwner);
    if (pending.length < before) continue;
    pending = declareSome(pending, knownOwner);
    if (pending.length < before) continue;
    const shortest = pending
      .filter(placed)
      .reduce((least, declaration) => Math.min(least, depthOf(declaration)), Number.POSITIVE_INFINITY);
    pending = declareSome(pending, (declaration) =>
      placed(declaration) && depthOf(declaration) === shortest ? assumedOwner(world, declaration) : undefined,
    );
  }
  for (const site of built) declareAnonymous(world, site);
  // A name that is known only as part of a path passes for a module, until a class is seen to inherit from it.
  for (const namespace of world.namespaces) {
    const parent = namespace.attached ? undefined : world.hierarchy.superclassOf(namespace);
    if (parent?.isOpen) parent.kind = 'class';
  }
  world.reset();
}

function declareAnonymous(world: World, { file, scope: id }: Site): void {
  const scope = file.scope(id);
  if (scope.kind !== 'anonymous' || world.scopes.namespaceOf(file, id)) return;
  const kind = scope.builder === 'Module' ? 'module' : 'class';
  openScope(world, file, id, world.register(new Namespace(`#<anonymous ${kind}>`, kind)));
}
