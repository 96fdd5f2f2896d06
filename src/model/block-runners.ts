/** What `self` is in a block: found by following the block through the methods that it is handed to. */

import { groupBy, newMap, remember } from '../collections.js';
import type { BlockPass, Scope } from '../syntax/facts.js';
import { wordSet } from '../syntax/names.js';
import { IMPLICIT } from '../syntax/values.js';
import type { Context, Declarations, Narrowing, Typing } from './context.js';
import type { RubyFile, Site } from './file.js';
import { adrift, anonymousSubclass, type MethodDefinition, Namespace } from './namespace.js';
import { methodScope, ScopeMap } from './scopes.js';

/** How a block is run. `type` is that of its `self`, where that is known. */
type Run =
  | { readonly kind: 'lexical' | 'unknown' }
  | { readonly kind: 'object' | 'body' | 'method'; readonly type: Namespace | undefined };

const LEXICAL: Run = { kind: 'lexical' };
const UNKNOWN_RUN: Run = { kind: 'unknown' };
const UNKNOWN_BODY: Run = { kind: 'body', type: undefined };
const PROCS = wordSet('lambda proc');
const PROC_PATHS = wordSet('Proc ::Proc');
export const OBJECT_EVALS = wordSet('instance_eval instance_exec');
export const BODY_EVALS = wordSet('class_eval module_eval class_exec module_exec');
/** A concern runs these blocks in each class that it is mixed into. Ruby's own hooks of those names take none. */
const CONCERN_BLOCKS = wordSet('included prepended');
const MOST_HOPS = 5;
const MOST_CANDIDATES = 8;

function merged(runs: readonly Run[]): Run {
  const [first = LEXICAL] = runs;
  const isSame = (run: Run): boolean =>
    run.kind === first.kind && (!('type' in run && 'type' in first) || run.type === first.type);
  return runs.every(isSame) ? first : UNKNOWN_RUN;
}

export class BlockRunners {
  private readonly bodies = new ScopeMap<Namespace>();
  private readonly strangers = new ScopeMap<Namespace>();
  private readonly passes = new Map<RubyFile, Map<number | undefined, BlockPass[]>>();
  private readonly runs = new Map<Namespace | undefined, Map<string, Run>>();
  private isFollowing = false;

  constructor(
    private readonly world: Declarations,
    private readonly types: Typing,
  ) {}

  /** Declarations have been added, so what was worked out from the earlier ones is void. */
  reset(): void {
    this.runs.clear();
  }

  contextOf(site: Site, block: Scope & { kind: 'block' }): Context {
    const { types } = this;
    const outer = { file: site.file, scope: block.parent };
    const around = types.contextAt(outer);
    if (
      (PROCS.has(block.call) && block.receiver === IMPLICIT) ||
      (block.call === 'new' && PROC_PATHS.has(site.file.values.pathOf(block.receiver) ?? ''))
    ) {
      return { ...around, isPortable: true, isClassBody: false };
    }
    const inner = block.receiver === IMPLICIT ? this.world.innerModule(around.self?.attached, block.call) : undefined;
    if (inner) return { self: inner.singleton, definee: inner, isClassBody: true };
    const run = this.knownRunOf(block.call, types.of(outer, block.receiver));
    if (run.kind === 'lexical') return around;
    const type = 'type' in run ? run.type : undefined;
    if (type && run.kind === 'method') return { self: type, definee: around.definee };
    if (type && run.kind === 'object') return { self: type, definee: types.singletonOf(type) };
    if (type?.attached) {
      const body = this.bodyOf(site, block, type.attached);
      return { self: body.singleton, definee: body, isClassBody: true };
    }
    const definee =
      this.strangers.get(site.file, site.scope) ??
      this.strangers.set(site.file, site.scope, adrift(this.refinedName(outer, block)));
    return { self: undefined, definee, around: around.self ?? around.around, isClassBody: run.kind === 'body' };
  }

  /** A refinement holds only in the files that use it, so its methods are not the class's. They are named after it. */
  private refinedName(site: Site, block: Scope & { kind: 'block' }): string | undefined {
    if (block.call !== 'refine') return undefined;
    const { values } = site.file;
    const call = values
      .named('refine')
      .map((id) => values.get(id))
      .find((value) => value.kind === 'call' && value.block === block.body);
    const refined = call?.kind === 'call' ? call.arguments[0] : undefined;
    return refined && (this.types.of(site, refined)?.attached?.name ?? values.pathOf(refined));
  }

  /** A method that calls `Class.new(&block)` builds another class for each block that it is given. */
  private bodyOf({ file, scope }: Site, block: Scope & { kind: 'block' }, target: Namespace): Namespace {
    if (BODY_EVALS.has(block.call) || !target.name.startsWith('#<anonymous')) return target;
    const known = this.bodies.get(file, scope);
    if (known) return known;
    const body = target.kind === 'class' ? anonymousSubclass(target) : new Namespace(target.name, 'module');
    return this.bodies.set(file, scope, this.world.register(body));
  }

  /** What is found while another block is being followed may be provisional, and is not kept. */
  private knownRunOf(call: string, receiver: Namespace | undefined): Run {
    const known = remember(this.runs, receiver, newMap);
    if (this.isFollowing) return known.get(call) ?? this.runOf(call, receiver, 0);
    this.isFollowing = true;
    const run = remember(known, call, () => this.runOf(call, receiver, 0));
    this.isFollowing = false;
    return run;
  }

  private runOf(call: string, receiver: Namespace | undefined, hops: number): Run {
    const { core, methods, definitions } = this.world;
    if (OBJECT_EVALS.has(call)) return { kind: 'object', type: receiver };
    if (BODY_EVALS.has(call)) return { kind: 'body', type: receiver };
    if (hops === 0 && CONCERN_BLOCKS.has(call) && receiver?.attached?.kind === 'module') return UNKNOWN_BODY;
    if (call === 'define_method')
      return { kind: 'method', type: receiver === this.types.main ? core.object : receiver?.attached };
    if (call === 'define_singleton_method') return { kind: 'method', type: receiver };
    if (hops > MOST_HOPS) return UNKNOWN_RUN;

    const owner = receiver && methods.ownerOf(receiver, call);
    const own = owner?.methods.get(call);
    if (own) return merged(own.map((definition) => this.runBy(definition, receiver, hops)));
    if (call === 'new' && receiver?.attached) return this.runOf('initialize', receiver.attached, hops);
    if (owner && this.buildsModule(call, receiver)) return UNKNOWN_BODY;
    if (owner) {
      const isRead = !methods.chainOf(receiver).some((ancestor) => ancestor.isOpen);
      return core.blockMethods.has(call) || (call === 'initialize' && isRead) ? LEXICAL : UNKNOWN_RUN;
    }
    // With no receiver to go by, every method of that name has to agree.
    const candidates = receiver ? [] : (definitions.get(call) ?? []);
    if (core.blockMethods.has(call) && !receiver?.attached?.isOpen) {
      return merged([
        LEXICAL,
        ...candidates
          .slice(0, MOST_CANDIDATES)
          .map((definition) => this.runBy(definition, undefined, MOST_HOPS))
          .filter((run) => run.kind !== 'unknown'),
      ]);
    }
    if (candidates.length === 0 || candidates.length > MOST_CANDIDATES) return UNKNOWN_RUN;
    return merged(candidates.map((definition) => this.runBy(definition, undefined, hops)));
  }

  /** `Extension.new { … }`, for a subclass of Module, runs the block as the body of the new module. */
  private buildsModule(call: string, type: Namespace): boolean {
    return call === 'initialize' && this.world.methods.chainOf(type).includes(this.world.core.get('Module'));
  }

  private runBy({ file, fact, owner }: MethodDefinition, receiver: Namespace | undefined, hops: number): Run {
    if (fact.how === 'alias' && fact.original) return this.runOf(fact.original.name, receiver ?? owner, hops + 1);
    if (fact.how !== 'def') return UNKNOWN_RUN;
    const narrowing = receiver && { from: owner, to: receiver };
    const runs = (this.passesByMethod(file).get(fact.start) ?? []).map((pass): Run => {
      if (pass.to.kind !== 'call' || pass.to.call !== 'super') return this.follow(file, pass, narrowing, hops);
      const chain = this.world.methods.chainOf(receiver ?? owner);
      const parent = chain
        .slice(chain.indexOf(owner) + 1)
        .find((ancestor) => ancestor.isOpen || ancestor.defines(fact.name));
      if (parent?.coreMethods !== undefined) return this.buildsModule(fact.name, owner) ? UNKNOWN_BODY : LEXICAL;
      const next = hops < MOST_HOPS ? parent?.methods.get(fact.name) : undefined;
      return next ? merged(next.map((definition) => this.runBy(definition, receiver, hops + 1))) : UNKNOWN_RUN;
    });
    // `block.arity == 1 ? block.call(self) : instance_eval(&block)` is there to be evaluated.
    return merged(runs.filter((run) => run.kind !== 'lexical'));
  }

  private follow(file: RubyFile, { scope, to }: BlockPass, narrowing: Narrowing | undefined, hops: number): Run {
    if (to.kind === 'call')
      return this.runOf(to.call, this.types.of({ file, scope }, to.receiver, narrowing), hops + 1);
    if (to.kind === 'elsewhere') return UNKNOWN_RUN;
    const { self } = this.types.contextAt({ file, scope });
    const uses = file.facts.blockPasses.filter(
      (pass) => pass.source === to.name && this.types.contextAt({ file, scope: pass.scope }).self === self,
    );
    return uses.length > 0 ? merged(uses.map((pass) => this.follow(file, pass, narrowing, hops))) : UNKNOWN_RUN;
  }

  /** The passes of each method's own block, by where the method's name starts. */
  private passesByMethod(file: RubyFile): Map<number | undefined, BlockPass[]> {
    const methodAround = ({ scope }: BlockPass): number | undefined => {
      const id = methodScope(file, scope);
      return id === undefined ? undefined : file.scope(id).start;
    };
    return remember(this.passes, file, () =>
      groupBy(
        file.facts.blockPasses.filter(({ source }) => source === '&'),
        methodAround,
      ),
    );
  }
}
