/** All facts merged. Transforms and `explain` ask it; none of them looks a name up by itself. */

import { append, lazily, memoised, remember } from '../collections.js';
import { definesBlindly, unseenEvaluation } from '../syntax/facts.js';
import type { MentionKind } from '../syntax/mentions.js';
import type { QueryNode } from '../syntax/query-node.js';
import type { ScopeId, ValueId } from '../syntax/values.js';
import type { Nesting } from './constant-lookup.js';
import { ConstantReads, type ConstantReference, type Held } from './constant-reads.js';
import type { Context } from './context.js';
import { CoreNamesakes } from './core-namesakes.js';
import { declareMembers } from './declare-members.js';
import { declareNamespaces } from './declare-namespaces.js';
import { Descendants } from './descendants.js';
import type { RubyFile, Site } from './file.js';
import type { Searches } from './footprint.js';
import { Frameworks, NO_SURROUNDINGS, type Surroundings } from './frameworks/frameworks.js';
import { declareHosts } from './frameworks/mixins.js';
import type { GemLookups } from './gem-lookups.js';
import { type GemSet, NO_GEMS } from './gem-summary.js';
import type { Gems } from './gems.js';
import { findStringEvaluations, generationDoubts } from './generation.js';
import { Inference } from './inference/inference.js';
import type { ConstantLookup, Doubt, MethodLookup } from './lookups.js';
import type { Mention } from './mention.js';
import type { Constant, MethodDefinition, Namespace, Reference } from './namespace.js';
import { type NodeAnswer, NodeLookups } from './node-lookups.js';
import { findOutsideSign, type OutsideSign } from './outside-sign.js';
import { pluginName } from './plugin-mixins.js';
import { Provenance } from './provenance.js';
import { World } from './world.js';

const NONE: readonly never[] = [];

export class Model {
  readonly frameworks: Frameworks;
  readonly provenance: Provenance;
  private readonly world: World;
  private readonly reads: ConstantReads;
  private readonly signs = new Map<string, OutsideSign | undefined>();
  private readonly locals = new Map<string, Map<RubyFile, Map<ScopeId, number>>>();
  private readonly descendants = lazily(() => new Descendants(this.world.namespaces, this.world.hierarchy));
  private readonly coreDescendants = lazily(() => new Descendants(this.world.core.all(), this.world.hierarchy));
  /** The calls that evaluate a string, not a block. */
  readonly stringEvaluations = lazily(() => findStringEvaluations(this));
  /** Whether the project evaluates a string of which not all is written out. */
  readonly evaluatesUnseenCode = lazily(() =>
    this.files.some(({ facts, isLibrary }) => !isLibrary && unseenEvaluation(facts)),
  );
  /** The ancestors of a type that are also declared below another parent. */
  readonly heirsOfRivals = memoised((type: Namespace) =>
    this.ancestorsOf(type).filter((one) => this.rivalParentsOf(one).length > 0),
  );
  private readonly evaluatingFiles = lazily(() => new Set(this.stringEvaluations().map(({ file }) => file)));
  private readonly nodes = lazily(() => new NodeLookups(this));
  private readonly inferences = new Map<boolean, Inference>();
  private readonly namesakes = lazily(() => new CoreNamesakes(this, this.world.core));
  private constantsByName: Map<string, Constant[]> | undefined;

  constructor(
    readonly files: readonly RubyFile[],
    gems: GemSet = NO_GEMS,
    surroundings: Surroundings = NO_SURROUNDINGS,
  ) {
    this.world = new World(files, gems, surroundings.config.frameworks);
    this.reads = new ConstantReads(this, this.world.types);
    declareNamespaces(this.world);
    declareMembers(this.world);
    declareHosts(this.world);
    this.provenance = new Provenance(this, this.world);
    this.frameworks = new Frameworks(this, this.world.namespaces, surroundings);
  }

  get gems(): Gems {
    return this.world.gems;
  }

  get searches(): Searches {
    return this.world.searches;
  }

  get gemLookups(): GemLookups {
    return this.world.gemLookups;
  }

  /** What a `constant` or a `scope_resolution` names, through any aliases: `File`, `Cook::File`. */
  constant(node: QueryNode): NodeAnswer {
    return this.nodes().constant(node);
  }

  /** What a `call` or a bare `identifier` calls, or what a `def` defines: `Robot#move`, `Robot.build`. */
  method(node: QueryNode): NodeAnswer {
    return this.nodes().method(node);
  }

  /** One of Ruby's own classes or modules, by its full name. */
  core(name: string): Namespace {
    return this.world.core.get(name);
  }

  /** One of Ruby's own classes or modules that has such a method, leaving out libraries that nothing requires. */
  coreOwnerOf(name: string): Namespace | undefined {
    return this.namesakes().ownersOf(name)[0];
  }

  /** The same, of those that a value of unknown class could be. */
  reachableCoreOwnerOf(name: string): Namespace | undefined {
    return this.namesakes().reachableOwnerOf(name);
  }

  /** Infers receivers and follows values. With `isPublished`, outside code may call any public method. */
  inference(isPublished = false): Inference {
    return remember(this.inferences, isPublished, () => new Inference(this, isPublished));
  }

  /** The type of the top level's `self`. */
  get main(): Namespace {
    return this.world.types.main;
  }

  /** The class that stands for those objects of a type which have methods of their own, if any has. */
  extendedOf(type: Namespace): Namespace | undefined {
    return this.world.types.extendedOf(type);
  }

  /** The modules for which there is such a class. */
  extendedModules(): Namespace[] {
    return this.world.types.extendedModules();
  }

  /** The files that may mention a name in one of those ways. */
  filesMentioning(name: string, kinds: readonly MentionKind[]): readonly RubyFile[] {
    return this.world.mentions.filesOf(name, kinds);
  }

  /** The files that `require` could find as that feature, were any folder on the load path. */
  filesProviding(feature: string): readonly RubyFile[] {
    return this.world.requirements.provided.filesOf(feature);
  }

  hasCoreVariable(owner: Namespace, name: string): boolean {
    return this.world.core.hasVariable(owner, name);
  }

  isCoreMethod(name: string): boolean {
    return this.world.core.hasMethod(name);
  }

  /** Every mention of a name in the project and its libraries. */
  mentionsOf(name: string, kinds?: readonly MentionKind[]): readonly Mention[] {
    return this.world.mentions.of(name, kinds);
  }

  methodNames(): Iterable<string> {
    return this.world.definitions.keys();
  }

  methodNamesWithCapitals(): string[] {
    return this.world.definitions.namesWithCapitals();
  }

  /** The definitions of a method in any class. */
  definitionsOf(name: string): readonly MethodDefinition[] {
    return this.world.definitions.get(name) ?? NONE;
  }

  /** The classes and modules that define a method, Ruby's own among them. */
  definersOf(name: string): ReadonlySet<Namespace> {
    return this.world.methods.definersOf(name);
  }

  /** The constants of that name that the files define, in any class. */
  constantsNamed(name: string): readonly Constant[] {
    if (!this.constantsByName) {
      this.constantsByName = new Map();
      for (const { constants } of new Set([this.core('Object'), ...this.world.namespaces])) {
        for (const constant of constants.values()) {
          if (constant.definitions.length > 0) append(this.constantsByName, constant.name, constant);
        }
      }
    }
    return this.constantsByName.get(name) ?? [];
  }

  contextAt(site: Site): Context {
    return this.world.types.contextAt(site);
  }

  nestingAt({ file, scope }: Site): Nesting {
    return this.world.scopes.nestingAt(file, scope);
  }

  /** The type of an expression: the namespace whose methods it has. Undefined if that cannot be told. */
  typeOf(site: Site, value: ValueId): Namespace | undefined {
    return this.world.types.of(site, value);
  }

  /** The class or module that an expression is. */
  moduleOf(site: Site, value: ValueId): Namespace | undefined {
    return this.world.types.moduleOf(site, value);
  }

  /** The class or module that a path such as `Shop::Cart` would name, were it written at that place. */
  moduleAt(site: Site, path: string): Namespace | undefined {
    return this.world.types.moduleAt(site, path);
  }

  /** The class or module that a constant holds, through any aliases. */
  namespaceIn(constant: Constant): Namespace | undefined {
    return this.world.types.namespaceIn(constant);
  }

  resolveConstant(reference: ConstantReference): ConstantLookup {
    return this.reads.resolve(reference);
  }

  /** The constant that a read resolves to, and whatever else it may give before or after a `const_set`. */
  heldAt(reference: ConstantReference, lookup: ConstantLookup): readonly Held[] {
    return this.reads.held(reference, lookup);
  }

  /** What `Owner::Name` finds. */
  constantIn(owner: Namespace, name: string): ConstantLookup {
    return this.world.constants.qualified(owner, name);
  }

  /** What `Owner.const_get(:Name, inherits)` finds. */
  constGet(owner: Namespace, name: string, inherits = true): ConstantLookup {
    return this.world.constants.reflected(owner, name, inherits);
  }

  findMethod(type: Namespace, name: string): MethodLookup {
    return this.world.methods.find(type, name);
  }

  /** Where an object of that type has its methods, in the order of the search. */
  ancestorsOf(type: Namespace): readonly Namespace[] {
    type.chain ??= this.world.methods.chainOf(type);
    return type.chain;
  }

  /** Where a class is declared again below another parent, those parents. */
  rivalParentsOf(type: Namespace, inFile?: RubyFile): readonly Namespace[] {
    return this.world.hierarchy.rivalSuperclassesOf(type, inFile);
  }

  /** `Object` and its ancestors, whose methods every object has. */
  everyObject(): readonly Namespace[] {
    return this.ancestorsOf(this.core('Object'));
  }

  /** The type itself, and every class or module of the files that has it among its ancestors. */
  descendantsOf(type: Namespace): readonly Namespace[] {
    return this.descendants().of(type);
  }

  /** The modules that a mixin such as `plugin::ClassMethods` may be. */
  pluginsAt(mixin: Reference): readonly Namespace[] {
    const name = pluginName(mixin);
    return name === undefined ? NONE : this.world.modulesNamed(name);
  }

  /** Whether nothing of the files has it among its ancestors. */
  isLeaf(type: Namespace): boolean {
    return this.descendants().isLeaf(type);
  }

  /** Whether a class of the files has the module among its ancestors. */
  isMixedIn(module: Namespace): boolean {
    return this.descendants().hasClassBelow(module);
  }

  /** Ruby's own classes and modules that have it among their ancestors. */
  coreDescendantsOf(type: Namespace): readonly Namespace[] {
    return type.coreMethods === undefined ? [] : this.coreDescendants().of(type);
  }

  /** The method as the classes below a type have it: for a module or a base class that leaves it to them. */
  findBelow(type: Namespace, name: string): { definitions: MethodDefinition[]; inAll: boolean } {
    const below = this.descendantsOf(type).slice(1);
    const leaves = below.filter((descendant) => this.isLeaf(descendant));
    const found = (descendant: Namespace): readonly MethodDefinition[] => {
      const lookup = this.findMethod(descendant, name);
      return lookup.kind === 'found' ? lookup.definitions : [];
    };
    return { definitions: [...new Set(below.flatMap(found))], inAll: leaves.every((leaf) => found(leaf).length > 0) };
  }

  /** Whether one object can have the methods of both. */
  areKin(one: Namespace, other: Namespace): boolean {
    if (this.ancestorsOf(one).includes(other) || this.ancestorsOf(other).includes(one)) return true;
    // Two classes share no descendant unless one inherits from the other.
    const module = one.kind === 'module' ? one : other;
    const rest = module === one ? other : one;
    return module.kind === 'module' && this.descendantsOf(module).some((type) => this.ancestorsOf(type).includes(rest));
  }

  /** Whether the parser has passed a binder of that name by the time that it reaches the place. */
  hasLocal({ file, scope, start }: Site & { readonly start: number }, name: string): boolean {
    const declared = remember(this.locals, name, () => this.findLocals(name)).get(file);
    for (const id of declared ? file.scopesAround(scope) : []) {
      if ((declared?.get(id) ?? start) < start) return true;
      const { kind } = file.scope(id);
      if (kind !== 'block' && kind !== 'anonymous') break;
    }
    return false;
  }

  /** Why a constant that is not found may still come from a gem, or from code that could not be read. */
  outsideSign(name: string): OutsideSign | undefined {
    return remember(this.signs, name, () => findOutsideSign(this, this.world.requirements, name));
  }

  /** Why a module may have a class method though no definition of it was read. */
  generationDoubts(module: Namespace, name: string): Doubt[] {
    return generationDoubts(this, module, name);
  }

  /** Whether a file defines methods under names that it does not write out. */
  generatesIn(file: RubyFile): boolean {
    const { facts } = file;
    return (
      this.evaluatingFiles().has(file) ||
      definesBlindly(facts) ||
      facts.computedNames.some(({ use }) => use === 'define')
    );
  }

  /** Whether the file of a class, or of an ancestor, does. */
  generatesMethods(type: Namespace): boolean {
    return [...this.ancestorsOf(type), ...this.ancestorsOf(type.attached ?? type.singleton)].some(
      ({ declaredAt, coreMethods }) => declaredAt && coreMethods === undefined && this.generatesIn(declaredAt.file),
    );
  }

  private findLocals(name: string): Map<RubyFile, Map<ScopeId, number>> {
    const byFile = new Map<RubyFile, Map<ScopeId, number>>();
    for (const { file, scope, start } of this.mentionsOf(name, ['local'])) {
      const starts = remember(byFile, file, () => new Map<ScopeId, number>());
      if (!starts.has(scope)) starts.set(scope, start);
    }
    return byFile;
  }
}
