/** Constants that an author could expect a bare name to find, and that Ruby's search passes by. */
import { opensConstant } from '../syntax/facts.js';
import { IMPLICIT, SELF, type ValueId } from '../syntax/values.js';
import type { Nesting } from './constant-lookup.js';
import type { Context } from './context.js';
import type { Site } from './file.js';
import type { ConstantLookup } from './lookups.js';
import type { Constant, Namespace } from './namespace.js';

/** The part of the model that is asked here. */
interface Lookups {
  core(name: string): Namespace;
  contextAt(site: Site): Context;
  nestingAt(site: Site): Nesting;
  moduleOf(site: Site, value: ValueId): Namespace | undefined;
  moduleAt(site: Site, path: string): Namespace | undefined;
  ancestorsOf(type: Namespace): readonly Namespace[];
  constantIn(owner: Namespace, name: string): ConstantLookup;
  resolveConstant(reference: Site & { readonly name: string; readonly receiver: ValueId }): ConstantLookup;
}

export interface OutOfReach {
  /**
   * `compact`: `class A::B` does not open `A`. `blank-slate`: no Object among the ancestors. `block`: blocks open
   * nothing. `singleton`: neither `class << A` nor `def A.name` searches `A` or its ancestors.
   */
  readonly why: 'compact' | 'blank-slate' | 'block' | 'singleton';
  readonly constant: Constant;
  /** The module to qualify the name with, and how the code nearby spells it. */
  readonly holder: Namespace;
  readonly written?: string;
}

/** `A::B::C` gives `A::B::C`, `A::B` and `A`. */
function prefixesOf(path: string): string[] {
  const cut = path.lastIndexOf('::');
  return cut > 0 ? [path, ...prefixesOf(path.slice(0, cut))] : [path];
}

/** Innermost first, as Ruby would search them had each been opened. */
export function skippedByCompactNesting(
  model: Lookups,
  { file, scope: id }: Site,
  name: string,
): OutOfReach | undefined {
  for (const at of file.scopesAround(id)) {
    const scope = file.scope(at);
    if (!opensConstant(scope) || scope.qualifier === IMPLICIT) continue;
    for (const written of prefixesOf(file.values.pathOf(scope.qualifier) ?? '::Object')) {
      const holder = model.moduleAt({ file, scope: scope.parent }, written);
      const constant = holder === model.core('Object') ? undefined : holder?.constants.get(name);
      if (holder && constant) return { why: 'compact', constant, holder, written };
    }
  }
  return undefined;
}

function atTopLevel(model: Lookups, site: Site, name: string): OutOfReach | undefined {
  const holder = model.core('Object');
  const lookup = model.constantIn(holder, name);
  const isBlankSlate = !model.ancestorsOf(model.nestingAt(site).innermost).includes(holder);
  return lookup.kind === 'found' && isBlankSlate
    ? { why: 'blank-slate', constant: lookup.constant, holder }
    : undefined;
}

/** A block takes the methods of its class and of its mixins, but keeps the constants of the place where it is written. */
function ofBlockOwner(model: Lookups, { file, scope: id }: Site, name: string): OutOfReach | undefined {
  for (const scope of file.scopesAround(id)) {
    const { kind } = file.scope(scope);
    if (kind === 'method') continue;
    if (kind !== 'block' && kind !== 'anonymous') break;
    const site = { file, scope };
    const mixins = file.facts.mixins.filter(
      (mixin) => mixin.scope === scope && mixin.how !== 'extend' && mixin.receiver === SELF,
    );
    const { isClassBody, definee } = model.contextAt(site);
    const holders = [
      ...mixins
        .toReversed()
        .map(({ module }) => ({ holder: model.moduleOf(site, module), written: file.values.pathOf(module) })),
      ...(isClassBody ? [{ holder: definee, written: undefined }] : []),
    ];
    for (const { holder, written } of holders) {
      const lookup = holder && model.constantIn(holder, name);
      if (!holder || lookup?.kind !== 'found' || lookup.constant.owner.name.startsWith('#<')) continue;
      return { why: 'block', constant: lookup.constant, holder: written ? holder : lookup.constant.owner, written };
    }
  }
  return undefined;
}

function ofSingletonOwner(model: Lookups, { file, scope: id }: Site, name: string): OutOfReach | undefined {
  for (const at of file.scopesAround(id)) {
    const scope = file.scope(at);
    if (scope.kind === 'class' || scope.kind === 'module') break;
    const object = scope.kind === 'singleton' ? scope.of : scope.kind === 'method' ? scope.owner : IMPLICIT;
    if (object === IMPLICIT) continue;
    const owner = file.values.get(object);
    const written = owner.kind === 'singleton' ? owner.of : object;
    const holder = model.moduleOf({ file, scope: scope.parent }, written);
    const lookup = holder && model.constantIn(holder, name);
    if (holder && lookup?.kind === 'found' && !holder.name.startsWith('#<'))
      return { why: 'singleton', constant: lookup.constant, holder, written: file.values.pathOf(written) };
  }
  return undefined;
}

/** For a bare name that Ruby does not find. */
export function findOutOfReach(model: Lookups, site: Site, name: string): OutOfReach | undefined {
  return (
    skippedByCompactNesting(model, site, name) ??
    ofBlockOwner(model, site, name) ??
    atTopLevel(model, site, name) ??
    ofSingletonOwner(model, site, name)
  );
}

/** Whether a path leads to the constant from that place, through no private constant. */
function leadsTo(model: Lookups, site: Site, path: string, constant: Constant): boolean {
  return prefixesOf(path).every((prefix) => {
    const cut = prefix.lastIndexOf('::');
    const owner = cut < 0 ? undefined : model.moduleAt(site, prefix.slice(0, cut));
    const name = prefix.slice(cut < 0 ? 0 : cut + 2);
    const lookup =
      cut < 0 ? model.resolveConstant({ ...site, receiver: IMPLICIT, name }) : owner && model.constantIn(owner, name);
    if (lookup?.kind !== 'found' || (cut >= 0 && lookup.constant.isPrivate)) return false;
    return prefix !== path || lookup.constant === constant;
  });
}

/** The plainest path that reaches the constant from a place, if any does. A qualifier can be shadowed too. */
export function pathTo(
  model: Lookups,
  { file, scope }: Site,
  { constant, holder, written }: Omit<OutOfReach, 'why'>,
): string | undefined {
  const full = holder.pathOf(constant.name);
  const paths = [written && `${written}::${constant.name}`, full, `::${full}`];
  return paths.find(
    (path): path is string =>
      !!path && /^[\p{L}\p{M}\p{N}_:]+$/u.test(path) && leadsTo(model, { file, scope }, path, constant),
  );
}

/** `Shop::TAX` */
export function fullName({ owner, name }: Constant): string {
  return owner.pathOf(name);
}
