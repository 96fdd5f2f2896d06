/** The parts of the model, which lean on each other: ancestors need constants, and constants need ancestors. */
import { memoised } from '../collections.js';
import { entriesOf, type FrameworkTables, wordsOf } from '../project/frameworks.js';
import { IMPLICIT } from '../syntax/values.js';
import { ConstantResolver } from './constant-lookup.js';
import { Core } from './core.js';
import type { RubyFile, Site } from './file.js';
import type { Searches } from './footprint.js';
import { GemLookups } from './gem-lookups.js';
import type { GemSet } from './gem-summary.js';
import { Gems } from './gems.js';
import { Hierarchy } from './hierarchy.js';
import { MentionIndex } from './mention-index.js';
import { MethodResolver } from './method-lookup.js';
import { MethodTable, WatchedMethods } from './method-table.js';
import { type Constant, Namespace, type Reference } from './namespace.js';
import { Requirements } from './outside.js';
import { Scopes } from './scopes.js';
import { Types } from './types.js';

/** A gem's class below one of these answers to any name, so its summary does not cover it. */
const CATCH_ALLS = /^(Delegator|SimpleDelegator|OpenStruct)$/;

export class World {
  readonly core = new Core();
  /** Noted only where the files have footprints. */
  readonly searches: Searches = { forMentions: new Map(), forFiles: new Map(), forMethods: new Set() };
  readonly newMethodTable = (): MethodTable =>
    this.files[0]?.footprint ? new WatchedMethods(this.searches.forMethods) : new MethodTable();
  /** Every method definition, by name. */
  readonly definitions: MethodTable;
  readonly hierarchy = new Hierarchy(this.core, (reference, heir) => this.resolveParent(reference, heir));
  readonly methods = new MethodResolver(
    this.core,
    this.hierarchy,
    () => this.gemLookups,
    (name) => this.definitions.get(name),
  );
  readonly constants = new ConstantResolver(this.core, this.hierarchy, this.methods, () => this.gemLookups);
  readonly scopes = new Scopes(this.core.object);
  readonly types = new Types(this);
  readonly requirements: Requirements;
  readonly gems: Gems;
  readonly gemLookups: GemLookups;
  readonly mentions: MentionIndex;
  /** Every namespace that the files declare or add to. */
  readonly namespaces = new Set<Namespace>([this.types.main]);
  /** The modules of that name inside any other. Only once all are declared. */
  readonly modulesNamed = memoised((name: string): readonly Namespace[] =>
    [...this.namespaces].filter((one) => one.kind === 'module' && one.name.endsWith(`::${name}`)),
  );
  private readonly bodies: ReadonlyMap<string, string>;

  constructor(
    readonly files: readonly RubyFile[],
    gems: GemSet,
    readonly frameworks: FrameworkTables = {},
  ) {
    this.definitions = this.newMethodTable();
    this.gems = new Gems(gems, (name) => this.core.has(name) && !CATCH_ALLS.test(name));
    this.gemLookups = new GemLookups(this.gems);
    const bodies = entriesOf('bodies', frameworks);
    this.bodies = new Map(bodies.flatMap(({ calls, module }) => wordsOf(calls).map((call) => [call, module])));
    this.requirements = new Requirements(files);
    this.mentions = new MentionIndex(files, this.searches);
  }

  register(namespace: Namespace): Namespace {
    this.namespaces.add(namespace);
    return namespace;
  }

  /** The module whose body the block of such a call is: `ClassMethods` for a concern's `class_methods do`. */
  innerModule(outer: Namespace | undefined, call: string): Namespace | undefined {
    const name = this.bodies.get(call);
    if (!name || outer?.kind !== 'module' || this.definitions.get(call)?.some(({ file }) => !file.isLibrary))
      return undefined;
    const constant = outer.constant(name);
    constant.namespace ??= this.register(new Namespace(outer.pathOf(name), 'module'));
    return constant.namespace;
  }

  /** Declarations have been added, so what was worked out from the earlier ones is void. */
  reset(): void {
    this.hierarchy.reset();
    this.types.reset();
  }

  private resolveParent(reference: Reference, heir?: Namespace): Namespace | undefined {
    const { file, scope, value } = reference;
    const call = file.values.get(value);
    if (call.kind === 'call' && call.name === 'DelegateClass') return this.core.get('Delegator');
    const own = heir && this.scopes.nestingAt(file, scope).innermost.constants.get(file.values.pathOf(value) ?? '');
    const found =
      own && own.namespace === heir
        ? this.outerNamesake(reference, own)
        : this.types.moduleOf(reference, reference.value);
    return found && (!found.isOpen || this.namespaces.has(found)) ? found : undefined;
  }

  /** In `module Admin; class User < User`, the superclass is the outer one. */
  private outerNamesake(site: Site, own: Constant): Namespace | undefined {
    const lookup = this.types.lookUp(site, IMPLICIT, own.name, own);
    return lookup.kind === 'found' ? this.types.namespaceIn(lookup.constant) : undefined;
  }
}
