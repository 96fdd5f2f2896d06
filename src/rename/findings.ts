/** A plan as findings: one for the families of a name that move, and one for those that are held. */
import { groupBy } from '../collections.js';
import type { Finding, Fix, Safety } from '../finding.js';
import type { MethodDefinition } from '../model/namespace.js';
import { labelOf } from '../model/reach.js';
import { causeOf } from './cause.js';
import type { RenameDoubt } from './doubt.js';
import { renameFix } from './edits.js';
import type { NamePlan } from './methods.js';
import type { FamilyPlan, Settled } from './outcome.js';
import { isPublished } from './setting.js';
import { formStep } from './suggested-form.js';

const OVERRIDE_CAVEAT =
  'The aliases serve callers of the old names. A subclass outside the project that overrides an old name must be updated, for the project now calls the new one.';
const MOST_DOUBTS_SHOWN = 4;
const GRAVITY: readonly RenameDoubt['effect'][] = ['clashes', 'holds', 'calls'];

function isClashing({ doubts }: FamilyPlan): boolean {
  return doubts.some(({ effect }) => effect === 'clashes');
}

function rankOf({ effect, form, kind }: RenameDoubt): number {
  return GRAVITY.indexOf(effect) + (form ? -0.25 : kind === 'missing-gem' ? 0.5 : 0);
}

/**
 * The gravest first, and each cause once before any is repeated. One that a form would lift leads, and a missing gem
 * only where it is the one cause.
 */
export function doubtsOf(families: readonly FamilyPlan[]): RenameDoubt[] {
  const distinct = new Map<string, RenameDoubt>();
  for (const { doubts } of families) for (const doubt of doubts) distinct.set(doubt.text, doubt);
  const ranked: { doubt: RenameDoubt; rank: number }[] = [];
  for (const alike of groupBy(distinct.values(), ({ effect, kind }) => `${effect} ${kind}`).values())
    for (const doubt of alike) ranked.push({ doubt, rank: rankOf(doubt) + (doubt === alike[0] ? 0 : GRAVITY.length) });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ doubt }) => doubt);
}

export function listed(doubts: readonly RenameDoubt[], from: string): string {
  const more = doubts.length - MOST_DOUBTS_SHOWN;
  const shown = doubts.slice(0, MOST_DOUBTS_SHOWN).map(({ text }) => text);
  return [...shown, ...(more > 0 ? [`and ${more} more, which \`rubymend explain ${from}\` lists`] : [])].join('; ');
}

function nextStep(from: string, { effect, kind, form }: RenameDoubt): string {
  if (form) return formStep(form).replace(/^I/, 'i').replace(/\.$/, '');
  const keep = `keep it with --keep ${from}`;
  if (effect === 'clashes')
    return kind === 'library' || kind === 'outside'
      ? keep
      : `choose another name with --rename ${from}=NAME, or ${keep}`;
  return `check that, then rename it with ${effect === 'calls' ? '--aliases needed or ' : ''}--unsafe, or ${keep}`;
}

export function about({ from, to }: NamePlan, families: readonly FamilyPlan[]): Finding | undefined {
  const definitions = families.flatMap(({ family }) => family.definitions).filter(({ file }) => file.isTarget);
  const home: MethodDefinition | undefined = definitions.find(({ fact }) => fact.how !== 'delegate') ?? definitions[0];
  if (!home) return undefined;
  return {
    ...home.file.place(home.fact),
    message:
      /\p{Lu}/u.test(from) && !/\p{Lu}/u.test(to)
        ? `${labelOf(home)} is not in snake_case; rename it to \`${to}\``
        : `rename ${labelOf(home)} to \`${to}\``,
    fix: null,
    rename: { from, to },
    related: definitions
      .filter(({ file, fact }) => file !== home.file || fact.start !== home.fact.start)
      .map(({ file, fact }) => file.place(fact)),
  };
}

function held({ from, to }: NamePlan, families: readonly FamilyPlan[]): Pick<Finding, 'reason' | 'hold'> {
  const doubts = doubtsOf(families);
  const first = doubts[0] as RenameDoubt;
  return {
    reason: `${listed(doubts, from)}; ${nextStep(from, first)}`,
    hold: { kind: first.kind, place: first.place, cause: causeOf(doubts, { from, to }) },
  };
}

function moved(plan: NamePlan, moving: readonly FamilyPlan[], { sites }: Settled, safety: Safety): Partial<Finding> {
  const bridged = moving.filter(
    ({ outcome, aliases }) => outcome === 'bridged' || (outcome === 'held' && aliases.length > 0),
  );
  const doubts = doubtsOf(bridged).filter(({ effect }) => effect === 'calls');
  const [first] = doubts;
  const form = doubts.find((doubt) => doubt.form)?.form;
  const leavesAlias = moving.some(({ aliases, family }) => aliases.length + plan.spelling.tradedIn(family).length > 0);
  return {
    fix: { ...renameFix(plan, moving, sites), safety },
    bridge: first && {
      kind: first.kind,
      reason: listed(doubts, plan.from),
      place: first.place,
      cause: causeOf(doubts, plan),
    },
    left: sites.flatMap(({ side, reason, site: { mention } }) =>
      side === 'either' && reason && !mention.file.isLibrary ? { place: mention.file.place(mention), reason } : [],
    ),
    caveat: leavesAlias && (isPublished(plan.run.setting) || !first) ? OVERRIDE_CAVEAT : form && formStep(form),
  };
}

function forcedFamilies(plan: NamePlan): FamilyPlan[] {
  return plan.forced().families.filter((family) => family.outcome !== 'stays' && !isClashing(family));
}

function forcedFix(plan: NamePlan): Fix {
  return { ...renameFix(plan, forcedFamilies(plan), plan.forced().sites), safety: 'unsafe' };
}

export function findingsOf(plan: NamePlan): Finding[] {
  const moving = plan.families.filter(({ outcome }) => outcome === 'moved' || outcome === 'bridged');
  const holding = plan.families.filter(({ outcome }) => outcome === 'held');
  const [clashing, doubtful] = [holding.filter(isClashing), holding.filter((family) => !isClashing(family))];
  const finding = (families: readonly FamilyPlan[], rest: () => Partial<Finding>): Finding[] => {
    const base = about(plan, families);
    return base ? [{ ...base, ...rest() }] : [];
  };
  const unsafe = (): Partial<Finding> => ({
    ...moved(plan, forcedFamilies(plan), plan.forced(), 'unsafe'),
    ...held(plan, doubtful),
  });
  const advice = finding(clashing, () => held(plan, clashing));
  // Sites that two families share move with both, so an unsafe fix takes in the safe one.
  if (doubtful.length > 0 && plan.run.setting.levels.includes('unsafe'))
    return [...finding([...doubtful, ...moving], unsafe), ...advice];
  return [
    ...finding(moving, () => moved(plan, moving, plan, 'safe')),
    ...finding(doubtful, () => ({ fix: forcedFix(plan), ...held(plan, doubtful) })),
    ...advice,
  ];
}

/** The names that one convention computes are held together, since a finding for each would help nobody. */
export function groupingConventions(findings: readonly Finding[]): Finding[] {
  const keyOf = (finding: Finding): unknown => {
    const place = finding.hold?.kind === 'computed' && finding.fix ? finding.hold.place : undefined;
    return place ? `${place.start} ${place.path}` : finding;
  };
  return [...groupBy(findings, keyOf).values()].map((group) => {
    const [first, ...others] = group as [Finding, ...Finding[]];
    if (others.length === 0) return first;
    const names = others.flatMap(({ rename }) => rename ?? []);
    return {
      ...first,
      message: `${first.message}, and likewise ${names.length} more that the same computed name could spell`,
      alsoHeld: names,
      related: [...(first.related ?? []), ...others.map(({ path, start, end }) => ({ path, start, end }))],
    };
  });
}
