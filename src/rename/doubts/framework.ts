/**
 * A framework defines the name on the same object, or finds the method by it.
 *
 *     class Order < ActiveRecord::Base
 *       def totalPrice = self[:totalPrice].round      # a column has a reader of that name
 *     class OrdersController < ActionController::Base
 *       def showAll = head(:ok)                       # get "orders/showAll"
 */

import { intersect, remember } from '../../collections.js';
import type { RubyFile } from '../../model/file.js';
import { describeGenerated, type Generated } from '../../model/frameworks/generated.js';
import { namePattern, pathPattern } from '../../model/frameworks/selection.js';
import type { MethodDefinition, Namespace } from '../../model/namespace.js';
import type { Exposure } from '../../project/frameworks.js';
import { wordsIn } from '../../project/words.js';
import { isOnSelf } from '../../syntax/values.js';
import type { Case, Run } from '../case.js';
import { calls, holds, type RenameDoubt, type Spot, spotOf } from '../doubt.js';
import type { Outsider, Site } from '../sites.js';
import type { Spelling } from '../spelling.js';
import { FrameworkVariableDoubts } from './framework-variables.js';

interface Rule {
  readonly exposure: Exposure;
  readonly names: RegExp;
  readonly bases: ReadonlySet<Namespace>;
}

/** Where each name is written in the files that pick the exposed methods. Undefined if they may pick any. */
type Picked = ReadonlyMap<string, Spot> | undefined;

/** Whether an object that has the family may have that method too. */
function meets({ model, family, inference }: Case, { owner, block, isGuess }: Generated): boolean {
  if (owner) return family.kin.has(owner);
  // A macro that a method calls may be called for any class of a framework.
  if (!block) return !isGuess && [...family.kin].some(({ isOpen }) => isOpen);
  // A group of examples has the methods that are defined in it, and those of any module of the tests.
  const isInSight = ({ file, owner }: MethodDefinition): boolean =>
    inference.loose.isLoose(owner) && (file === block.file || file.isTest);
  const isMixedIn = (definition: MethodDefinition): boolean =>
    model.frameworks.groups().some((groups) => groups.mixesIn(definition));
  return !isGuess && family.definitions.some((definition) => isInSight(definition) || isMixedIn(definition));
}

function* generated(given: Case): Iterable<RenameDoubt> {
  const { model, family, spelling } = given;
  const rival = (name: string): Generated | undefined =>
    family
      .namesLike(name)
      .flatMap((one) => model.frameworks.named(one))
      .find((one) => meets(given, one));
  const [overridden, taken] = [rival(spelling.from), rival(spelling.to)];
  if (overridden) yield holds('outside', `it overrides ${describeGenerated(overridden)}`, overridden.at?.());
  if (taken) yield holds('taken', `\`${spelling.to}\` is taken by ${describeGenerated(taken)}`, taken.at?.());
}

/** A group's helper shares one object with the framework's own methods and with the modules that groups take. */
function* grouped({ model, family, spelling: { to } }: Case): Iterable<RenameDoubt> {
  const names = family.namesLike(to);
  for (const groups of model.frameworks.groups()) {
    const helpers = family.definitions.filter((definition) => groups.has(definition));
    if (helpers.length === 0) continue;
    if (names.some((name) => groups.gives.has(name)))
      yield holds('taken', `\`${to}\` is taken by a method that ${groups.entry.framework} gives every group`);
    const isShared = helpers.some((helper) => groups.mixesIn(helper));
    const rival = names
      .flatMap((name) => model.definitionsOf(name))
      .find((other) => !family.kin.has(other.owner) && (isShared ? groups.has(other) : groups.mixesIn(other)));
    if (rival) yield holds('taken', `\`${to}\` is taken by a helper that the same group may have`, spotOf(rival));
  }
}

function* sent({ model, family, spelling }: Case): Iterable<RenameDoubt> {
  const senderOf = (name: string) =>
    family
      .namesLike(name)
      .flatMap((one) => model.frameworks.sendersOf(one))
      .find((use) => model.frameworks.subjectsOf(use).some((subject) => !subject || family.kin.has(subject)));
  const [old, renamed] = [senderOf(spelling.from), senderOf(spelling.to)];
  if (old) yield calls('framework', `\`${old.call.value.name}\` finds it by its name`, old.at());
  if (renamed?.host && family.kin.has(renamed.host))
    yield holds(
      'taken',
      `\`${renamed.call.value.name}\` would find it under the name \`${spelling.to}\``,
      renamed.at(),
    );
}

export class FrameworkDoubts {
  private readonly rules: readonly Rule[];
  private readonly variables: FrameworkVariableDoubts;
  private readonly picked = new Map<Exposure, Picked>();

  constructor(
    private readonly run: Run,
    private readonly spellings: readonly Spelling[],
  ) {
    this.variables = new FrameworkVariableDoubts(run);
    this.rules = run.model.frameworks.applied().flatMap(({ entry, bases }) =>
      (entry.exposes ?? []).map((exposure) => ({
        exposure,
        names: namePattern(exposure.names),
        bases: new Set(exposure.onClass ? bases.map(({ singleton }) => singleton) : bases),
      })),
    );
  }

  *of(given: Case): Iterable<RenameDoubt> {
    yield* generated(given);
    yield* grouped(given);
    yield* sent(given);
    yield* this.variables.of(given);
    for (const rule of this.rules) if (intersect(rule.bases, given.family.kin)) yield* this.exposed(given, rule);
  }

  /** A generated method that an unknown receiver may have. */
  namesake({ method, mention }: Site): Outsider | undefined {
    const mayBeGroup = mention.kind !== 'call' || isOnSelf(mention.receiver);
    const { frameworks } = this.run.model;
    const found = frameworks.named(method).find(({ block }) => !block || mayBeGroup);
    if (found) return { kind: 'outside', text: describeGenerated(found) };
    const text = mention.kind === 'call' && isOnSelf(mention.receiver) ? undefined : frameworks.unlisted();
    return text === undefined ? undefined : { kind: 'outside', text };
  }

  private *exposed({ family, spelling }: Case, { exposure, names }: Rule): Iterable<RenameDoubt> {
    const { from, to } = spelling;
    const everyObject = this.run.model.everyObject();
    const definition = family.definitions.find(
      ({ fact, owner }) => (!exposure.public || fact.visibility === undefined) && !everyObject.includes(owner),
    );
    if (!definition) return;
    const picked = remember(this.picked, exposure, () => this.pick(exposure));
    const fits = (name: string): boolean =>
      family.namesLike(name).some((one) => names.test(one)) && (!picked || picked.has(name));
    // A mixin's public methods can be reached as the class's own can, but are seldom meant to be.
    const isMixedIn = exposure.public && family.definitions.every(({ owner }) => owner.kind === 'module');
    const doubt = exposure.outcome === 'bridged' || isMixedIn ? calls : holds;
    if (fits(from)) yield doubt('framework', `it is ${exposure.as}`, picked?.get(from) ?? spotOf(definition));
    else if (fits(to)) yield holds('framework', `as \`${to}\` it would be ${exposure.as}`, picked?.get(to));
  }

  private pick({ namedIn, wildcard }: Exposure): Picked {
    const paths = pathPattern(namedIn);
    const files = this.run.model.files.filter(({ path, isLibrary }) => !isLibrary && paths.test(path));
    const picksAll = ({ text }: RubyFile): boolean => wildcard !== undefined && text.includes(wildcard);
    if (files.length === 0 || files.some(picksAll)) return undefined;
    const wanted = new Set(this.spellings.flatMap(({ from, to }) => [from, to]));
    return new Map(
      files.flatMap((file) =>
        [...(wordsIn({ ...file.source, streamed: false }, wanted) ?? [])].map(
          ([word, start]) => [word, { file, start, end: start + word.length }] as const,
        ),
      ),
    );
  }
}
