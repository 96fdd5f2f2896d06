/** A site is ours if all that it can reach moves, other if none of it does, and else either. */
import type { MethodDefinition } from '../model/namespace.js';
import { labelOf } from '../model/reach.js';
import type { Run } from './case.js';
import type { DoubtKind, Remedy } from './doubt.js';
import type { Doubts } from './doubts/index.js';
import type { Outsider, Site } from './sites.js';
import { definitionsNamed, type Spelling } from './spelling.js';

export interface SitePlan {
  readonly site: Site;
  readonly side: 'ours' | 'other' | 'either';
  /** Why it stays. */
  readonly reason?: string;
  readonly kind?: DoubtKind;
  readonly remedy?: Remedy;
}

/** An alias from the old name to the new serves both, unless a class below it overrides the new one. */
function servesBoth({ model, inference }: Run, spelling: Spelling, alias: MethodDefinition): boolean {
  if (!spelling.compatible.includes(alias)) return false;
  const above = model.ancestorsOf(alias.owner);
  const isDeclared = [spelling.from, spelling.to].some((name) => model.mentionsOf(name, ['declared']).length > 0);
  const isOverridden = definitionsNamed(model, spelling.to).some(
    ({ owner }) =>
      inference.dispatch.kinOf(alias.owner).has(owner) &&
      above.indexOf(owner) < above.indexOf(alias.owner) &&
      !spelling.compatible.some((other) => other.owner === owner),
  );
  return !isDeclared && !isOverridden;
}

export function sidesOf(
  run: Run,
  doubts: Doubts,
  spelling: Spelling,
  moving: ReadonlySet<MethodDefinition>,
): SitePlan[] {
  const neutral = new Set(spelling.compatible.filter((alias) => servesBoth(run, spelling, alias)));
  return spelling.sites.map((site): SitePlan => {
    const { definitions, outsiders, mention, stuck } = site;
    const moves = definitions.some((definition) => moving.has(definition));
    const staying = definitions.find((definition) => !moving.has(definition) && (!moves || !neutral.has(definition)));
    const outsider: Outsider | undefined =
      (staying && { kind: 'shared', text: labelOf(staying) }) ??
      outsiders[0] ??
      (moves ? doubts.namesakeFor(spelling, site) : undefined);
    const remedy = outsider?.remedy;
    if (!moves) return { site, side: 'other', reason: outsider && `it is meant for ${outsider.text}`, remedy };
    if (stuck) return { site, side: 'either', reason: stuck, kind: mention.file.isLibrary ? 'library' : 'data' };
    if (outsider)
      return { site, side: 'either', reason: `it may be meant for ${outsider.text}`, kind: outsider.kind, remedy };
    const delegator =
      site.role === 'delegator' &&
      spelling.definitions.find(({ file, fact }) => file === mention.file && fact.start === mention.start);
    if (delegator && !moving.has(delegator))
      return { site, side: 'either', reason: `${labelOf(delegator)} keeps its name, and hands it on`, kind: 'shared' };
    return { site, side: 'ours' };
  });
}
