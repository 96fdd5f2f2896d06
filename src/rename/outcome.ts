/** Settles the families of one name together, for a namesake that stays makes sites doubtful for those that move. */
import type { Edit } from '../finding.js';
import type { Mention } from '../model/mention.js';
import type { Model } from '../model/model.js';
import type { MethodDefinition } from '../model/namespace.js';
import { methodScope } from '../model/scopes.js';
import { withoutWriterSign } from '../syntax/names.js';
import { bridgeOf, isPublic, isSelfContained } from './bridge.js';
import type { Case } from './case.js';
import { calls, holds, type RenameDoubt, spotOf, standing } from './doubt.js';
import type { Doubts } from './doubts/index.js';
import type { Family } from './family.js';
import { allowsBridges, isPublished } from './setting.js';
import { type SitePlan, sidesOf } from './sides.js';
import type { Site } from './sites.js';

export interface FamilyPlan {
  readonly family: Family;
  /** `stays` is for a family that was not asked for. */
  readonly outcome: 'moved' | 'bridged' | 'held' | 'stays';
  readonly doubts: readonly RenameDoubt[];
  readonly aliases: readonly Edit[];
  /** For a family of aliases that are removed. */
  readonly deletions?: readonly Edit[];
}

export interface Settled {
  readonly families: readonly FamilyPlan[];
  readonly sites: readonly SitePlan[];
}

/** A family that is asked for, and what is known against it. */
export interface Candidate {
  readonly given: Case;
  readonly doubts: readonly RenameDoubt[];
  /** It only delegates, so it moves if its target does, and is otherwise no finding. */
  readonly isFollower: boolean;
}

function isCopy({ kind, detail }: Mention): boolean {
  return kind === 'sent' && detail.startsWith('alias');
}

/** `alias enter keyReturn` is no caller, unless something uses `enter`. */
function isIdleCopy(model: Model, use: Mention): boolean {
  const alias = isCopy(use) && use.file.facts.methods.find(({ original }) => original?.start === use.start);
  return !!alias && model.mentionsOf(withoutWriterSign(alias.name), ['call', 'sent', 'asked']).every(isCopy);
}

function hasCaller({ model, family, sites }: Case): boolean {
  // A method that calls its own name, on itself or on a child, still needs someone to start it.
  const isInside = ({ file, scope }: Mention): boolean => {
    const body = file.scope(methodScope(file, scope) ?? 0).body;
    return body !== undefined && family.definitions.some((own) => own.file === file && own.fact.body === body);
  };
  return sites.some(
    ({ role, mention }) => role !== 'declared' && role !== 'stub' && !isInside(mention) && !isIdleCopy(model, mention),
  );
}

export function* siteDoubts(
  { family, spelling, sites }: Case,
  plans: ReadonlyMap<Site, SitePlan>,
): Iterable<RenameDoubt> {
  for (const site of sites) {
    const { side, reason = '', kind = 'shared', remedy } = plans.get(site) as SitePlan;
    const { role, mention } = site;
    if (side !== 'either') continue;
    if (role === 'stub' && !mention.file.isLibrary)
      yield holds('stubbed', `a stub must keep the old name, for ${reason}`, mention);
    else if (role === 'declared')
      yield { ...holds(kind, `\`${mention.detail}\` must keep the old name, for ${reason}`, mention), remedy };
    else yield { ...calls(kind, `a use keeps the old name, for ${reason}`, mention), remedy };
  }
  for (const site of spelling.sites) {
    const { role, mention } = site;
    const isOwn =
      role === 'delegator' &&
      family.definitions.some(({ file, fact }) => file === mention.file && fact.start === mention.start);
    const { side, reason = 'its target keeps the name', remedy } = plans.get(site) as SitePlan;
    if (isOwn && side !== 'ours') yield { ...holds('outside', `it is delegated, and ${reason}`, mention), remedy };
  }
}

/** A definition on an unknown object may override any namesake, so the two move together or not at all. */
function* entanglements({ inference, family, spelling }: Case, moving: ReadonlySet<Family>): Iterable<RenameDoubt> {
  const isLoose = ({ owner }: MethodDefinition): boolean => inference.loose.isLoose(owner);
  for (const other of spelling.families) {
    if (other === family || moving.has(other)) continue;
    const loose = family.overridesUnknown ?? other.overridesUnknown ?? family.belowUnknown ?? other.belowUnknown;
    const heir = other.overridesUnseen;
    if (loose)
      yield holds(
        'shared',
        'a definition on an unknown object may override it or a namesake that stays',
        spotOf(loose),
      );
    else if (heir && (isLoose(heir) || family.definitions.some(isLoose)))
      yield holds(
        'shared',
        'a namesake that stays calls `super`, which may get to it through an unseen mixin',
        spotOf(heir),
      );
  }
}

function planFamily(
  candidate: Candidate,
  doubts: Doubts,
  plans: ReadonlyMap<Site, SitePlan>,
  moving: ReadonlySet<Family>,
): FamilyPlan {
  const { given } = candidate;
  const { family, setting, spelling, sites, traded } = given;
  const all = standing([...candidate.doubts, ...siteDoubts(given, plans), ...entanglements(given, moving)]);
  const isForOutside = isPublished(setting) && isPublic(given);
  const hasAliases = family.definitions.every(({ owner }) => traded.some((alias) => alias.owner === owner));
  if (
    !isForOutside &&
    !hasAliases &&
    !spelling.isTestName(spelling.from) &&
    !hasCaller(given) &&
    !isSelfContained(given) &&
    !family.definitions.some(({ file, fact }) => file.trusts(fact)) &&
    !all.some(({ effect }) => effect === 'calls')
  )
    all.push(
      calls(
        'no-caller',
        'nothing in the project calls it, so code outside may',
        spotOf(family.definitions[0] as Family['definitions'][0]),
      ),
    );
  const isNeeded = all.some(({ effect, kind }) => effect === 'calls' || kind === 'computed');
  const mayAlias = allowsBridges(setting) || hasAliases;
  let aliases: readonly Edit[] = [];
  if ((isNeeded || isForOutside) && mayAlias) {
    const ours = sites.filter((site) => plans.get(site)?.side === 'ours');
    const bridge = bridgeOf(
      given,
      ours.filter(({ role }) => role === 'declared'),
      !isNeeded,
    );
    aliases = spelling.isTestName(spelling.from) ? [] : bridge.edits;
    all.push(...bridge.obstacles, ...(aliases.length > 0 ? doubts.listings.againstAlias(given) : []));
    for (const { mention } of isNeeded ? ours.filter(({ role }) => role === 'stub') : [])
      all.push(holds('stubbed', 'a stub of the new name would miss the calls of the old one', mention));
  }
  const isHeld = all.some(({ effect }) => effect !== 'calls' || !mayAlias);
  return {
    family,
    outcome: isHeld ? 'held' : isNeeded ? 'bridged' : 'moved',
    doubts: all,
    aliases,
  };
}

/** With `isForced`, a held family moves all the same, unless it clashes. */
export function settle(candidates: readonly Candidate[], doubts: Doubts, isForced: boolean): Settled {
  const { given: run } = candidates[0] as Candidate;
  const { spelling } = run;
  const stops = ({ effect }: RenameDoubt): boolean => effect === 'clashes' || (effect === 'holds' && !isForced);
  const moving = new Set(
    candidates.filter((candidate) => !candidate.doubts.some(stops)).map(({ given }) => given.family),
  );
  const plans = new Map<Family, FamilyPlan>();
  const sidesWith = (families: Iterable<Family>): Map<Site, SitePlan> => {
    const definitions = new Set([...families].flatMap((family) => family.definitions));
    return new Map(sidesOf(run, doubts, spelling, definitions).map((plan) => [plan.site, plan]));
  };
  // A family that is held from the start gets the doubts that it would have if all moved.
  const stopped = candidates.filter(({ given }) => !moving.has(given.family));
  const everyFamily = new Set(candidates.map(({ given }) => given.family));
  const hoped = stopped.length > 0 ? sidesWith(everyFamily) : undefined;
  for (const candidate of stopped)
    plans.set(candidate.given.family, planFamily(candidate, doubts, hoped as Map<Site, SitePlan>, everyFamily));

  for (;;) {
    const sites = sidesWith(moving);
    const round = candidates.filter(({ given }) => moving.has(given.family));
    for (const candidate of round) plans.set(candidate.given.family, planFamily(candidate, doubts, sites, moving));
    const dropped = round.filter(
      ({ given, isFollower }) => plans.get(given.family)?.outcome === 'held' && (!isForced || isFollower),
    );
    for (const { given } of dropped) moving.delete(given.family);
    if (dropped.length > 0) continue;
    const followers = new Set(candidates.filter(({ isFollower }) => isFollower).map(({ given }) => given.family));
    const families = spelling.families.map((family): FamilyPlan => {
      const plan = plans.get(family);
      return plan && !(followers.has(family) && !moving.has(family))
        ? plan
        : { family, outcome: 'stays', doubts: [], aliases: [] };
    });
    return { families, sites: [...sites.values()] };
  }
}
