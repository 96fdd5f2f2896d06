/** The blocks and methods that an edit adds or removes, where the model would have the same classes without them. */
import type { Range } from '../../finding.js';
import type { FileFacts, MethodFact, Scope } from '../../syntax/facts.js';
import { IMPLICIT, type ScopeId } from '../../syntax/values.js';
import type { Hunk } from './hunk.js';

/** A block's class, or that of a `def` in a method, has to be worked out. */
const DEFINEES: readonly Scope['kind'][] = ['top', 'class', 'module', 'singleton'];

/** Such a scope is reached only from the values, mentions and facts that are in it. */
function bodiesIn({ scopes }: FileFacts, range: Range): Scope[] {
  return scopes.filter(
    ({ kind, start }) => (kind === 'block' || kind === 'method') && start >= range.start && start < range.end,
  );
}

/** The first method of a class puts it on the model's list, and a `module_function` marks its whole module. */
function furtherMethodsIn({ scopes, methods }: FileFacts, range: Range): MethodFact[] {
  const own = methods.filter(
    ({ owner, scope }) => owner === IMPLICIT && DEFINEES.includes((scopes[scope] as Scope).kind),
  );
  const begun = new Set(own.filter(({ start }) => start < range.start).map(({ scope }) => scope));
  return own.filter(
    ({ how, scope, visibility, extent }) =>
      how === 'def' &&
      begun.has(scope) &&
      visibility !== 'module_function' &&
      extent !== undefined &&
      extent.start >= range.start &&
      extent.end <= range.end,
  );
}

export class EditedScopes {
  /** Of both versions. */
  readonly bodies: ReadonlySet<Scope>;
  readonly methods: readonly MethodFact[];
  private readonly ids: ReadonlyMap<ScopeId, ScopeId | undefined>;

  constructor(old: FileFacts, now: FileFacts, { before, after }: Hunk) {
    this.bodies = new Set([...bodiesIn(old, before), ...bodiesIn(now, after)]);
    this.methods = [...furtherMethodsIn(old, before), ...furtherMethodsIn(now, after)];
    const others = ({ scopes }: FileFacts): ScopeId[] =>
      scopes.flatMap((scope, id) => (this.bodies.has(scope) ? [] : id));
    const idsNow = others(now);
    this.ids = new Map(others(old).map((id, at) => [id, idsNow[at]]));
  }

  /** NaN for one that is gone. The top level's parent is -1 in both. */
  readonly idNow = (id: ScopeId): ScopeId => (id < 0 ? id : (this.ids.get(id) ?? Number.NaN));
}
