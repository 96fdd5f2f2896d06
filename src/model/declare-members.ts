/** Gives the namespaces their methods and mixins, and the constants that depend on `self`. */

import { groupBy } from '../collections.js';
import type { MethodFact, MixinFact } from '../syntax/facts.js';
import { escapeRegExp, wordSet } from '../syntax/names.js';
import { IMPLICIT, type ScopeId, SELF, UNKNOWN, type ValueId } from '../syntax/values.js';
import { addConstant, isDeclaredEarly } from './declare-namespaces.js';
import { Descendants } from './descendants.js';
import type { RubyFile } from './file.js';
import { adrift, type MethodDefinition, type Namespace, type Parent } from './namespace.js';
import { pluginName } from './plugin-mixins.js';
import type { World } from './world.js';

/** A mixin that a hook such as `included` adds to each class that takes the module. */
interface HookMixin {
  readonly module: Namespace;
  readonly how: MixinFact['how'];
  readonly mixin: Parent;
}

function define(world: World, definition: MethodDefinition): void {
  const { owner } = definition;
  const library = owner.coreMethods === undefined ? undefined : world.core.libraryOf(owner.attached ?? owner);
  if (owner.methods.size === 0) world.register(owner);
  owner.addMethod(definition, library !== undefined && world.requirements.provides(library), world.newMethodTable);
  world.definitions.add(definition);
}

function addMethod(world: World, file: RubyFile, fact: MethodFact): void {
  const owner = world.types.ownerAt({ file, scope: fact.scope }, fact.owner) ?? adrift();
  define(world, { file, fact, owner });
  if (fact.visibility === 'module_function') define(world, { file, fact, owner: owner.singleton });
}

function mixInto(world: World, target: Namespace, how: MixinFact['how'], mixin: Parent): void {
  const side = world.register(how === 'extend' ? target.singleton : target);
  (how === 'prepend' ? side.prepends : side.includes).push(mixin);
}

const MIXIN_HOOKS = wordSet('included extended prepended inherited append_features');

/** The parameter of a hook such as `included`. */
function isHost(file: RubyFile, id: ValueId): boolean {
  const value = file.values.origin(id);
  const scope = value.kind === 'parameter' ? file.scope(value.scope) : undefined;
  return scope?.kind === 'method' && MIXIN_HOOKS.has(scope.name);
}

/** The module whose hook a mixin stands in: `def self.included(base)`, or `included do`. */
function hookOwner(world: World, file: RubyFile, fact: MixinFact): Namespace | undefined {
  const scope = file.scope(fact.scope);
  const inBlock =
    scope.kind === 'block' && fact.receiver === SELF && (scope.call === 'included' || isHost(file, scope.receiver));
  if (!inBlock && !isHost(file, fact.receiver)) return undefined;
  return world.types.contextAt({ file, scope: inBlock ? scope.parent : fact.scope }).self?.attached;
}

function addMixin(world: World, file: RubyFile, fact: MixinFact, hooks: HookMixin[]): void {
  const { types } = world;
  const mixin = { file, scope: fact.scope, value: fact.module };
  const module = hookOwner(world, file, fact);
  if (module) {
    hooks.push({ module, how: fact.how, mixin });
    return;
  }
  const type = types.of(mixin, fact.receiver);
  const target = fact.how === 'extend' ? type && types.singletonOf(type) : types.moduleOf(mixin, fact.receiver);
  if (target) {
    mixInto(world, target, fact.how === 'extend' ? 'include' : fact.how, mixin);
  } else if (!type && fact.module !== UNKNOWN) {
    const stray = types.moduleOf(mixin, fact.module);
    if (stray?.kind === 'module') setAdrift(world, stray);
  }
}

function hasMixins({ includes, prepends }: Namespace): boolean {
  return includes.length + prepends.length > 0;
}

function setAdrift(world: World, module: Namespace): void {
  for (const ancestor of world.hierarchy.ancestors(module))
    if (ancestor.coreMethods === undefined) ancestor.isAdrift = true;
}

/** One that is also seen to be mixed in keeps its place. */
function setPluginsAdrift(world: World): void {
  const own = world.files.filter(({ isLibrary }) => !isLibrary);
  const names = new Set(
    own.flatMap((file) => file.facts.mixins.flatMap(({ module }) => pluginName({ file, value: module }) ?? [])),
  );
  if (names.size === 0) return;
  const descendants = new Descendants([...world.namespaces].filter(hasMixins), world.hierarchy);
  for (const module of [...names].flatMap((name) => world.modulesNamed(name)))
    if (!descendants.hasClassBelow(module)) setAdrift(world, module);
}

/** `ActiveSupport::Concern` extends each includer with the module's `ClassMethods`. */
function concernHooks(world: World): HookMixin[] {
  return [...world.namespaces].flatMap((module): HookMixin[] => {
    const mixin = module.constants.get('ClassMethods')?.namespace;
    const isConcern =
      mixin &&
      module.singleton.includes.some(
        (parent) => 'value' in parent && parent.file.values.pathOf(parent.value)?.endsWith('Concern'),
      );
    return isConcern ? [{ module, how: 'extend', mixin }] : [];
  });
}

function applyHooks(world: World, hooks: readonly HookMixin[]): void {
  const byModule = groupBy(hooks, (hook) => hook.module);
  const additions = (hooks.length > 0 ? [...world.namespaces] : []).filter(hasMixins).flatMap((host) => {
    const chain = world.hierarchy.ancestors(host);
    const superclass = world.hierarchy.superclassOf(host);
    const own = superclass ? chain.slice(0, chain.length - world.hierarchy.ancestors(superclass).length) : chain;
    return own
      .flatMap((module) => (module === host ? [] : (byModule.get(module) ?? [])))
      .map((hook) => ({ host, hook }));
  });
  for (const { host, hook } of additions) mixInto(world, host.attached ?? host, hook.how, hook.mixin);
  for (const { module, mixin } of hooks)
    if (module.isAdrift) setAdrift(world, world.hierarchy.resolveParent(mixin, 'module'));
}

function addLateConstants(world: World, file: RubyFile): void {
  const ownerOf = (scope: ScopeId, owner: ValueId): Namespace | undefined =>
    owner === IMPLICIT ? world.scopes.nestingAt(file, scope).innermost : world.types.moduleOf({ file, scope }, owner);
  for (const fact of file.facts.constants) {
    if (isDeclaredEarly(file, fact)) continue;
    const owner = ownerOf(fact.scope, fact.owner);
    if (owner) addConstant(world, file, fact, owner);
    else if (fact.how !== 'private') world.constants.strayPatterns.push(new RegExp(`^${escapeRegExp(fact.name)}$`));
  }
  for (const { scope, owner, pattern } of file.facts.computedConstants) {
    // Any name on any class says nothing, and would put every constant in doubt.
    const patterns =
      ownerOf(scope, owner)?.computedConstants ?? (pattern === '^.*$' ? [] : world.constants.strayPatterns);
    patterns.push(new RegExp(pattern, 'u'));
  }
}

function isInBlock(file: RubyFile, scope: ScopeId): boolean {
  for (let id = scope; id > 0; id = file.scope(id).parent) {
    const { kind } = file.scope(id);
    if (kind !== 'method') return kind === 'block';
  }
  return false;
}

export function declareMembers(world: World): void {
  const hooks: HookMixin[] = [];
  // What a block defines depends on the method that runs it, so blocks come second.
  const inBlocks: (() => void)[] = [];
  for (const file of world.files) {
    for (const fact of file.facts.mixins) {
      if (isInBlock(file, fact.scope)) inBlocks.push(() => addMixin(world, file, fact, hooks));
      else addMixin(world, file, fact, hooks);
    }
    for (const fact of file.facts.methods) {
      if (isInBlock(file, fact.scope)) inBlocks.push(() => addMethod(world, file, fact));
      else addMethod(world, file, fact);
    }
  }
  world.reset();
  for (const add of inBlocks) add();
  world.reset();
  applyHooks(world, [...hooks, ...concernHooks(world)]);
  setPluginsAdrift(world);
  for (const file of world.files) addLateConstants(world, file);
  world.reset();
  world.constants.settle();
}
