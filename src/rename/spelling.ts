/** All that the project says of one name: its definitions in their families, its sites, and the words that only look like it. */

import type { Rename } from '../finding.js';
import { plainName } from '../model/frameworks/selection.js';
import { Gathered } from '../model/inference/answer.js';
import type { Inference } from '../model/inference/inference.js';
import type { Mention } from '../model/mention.js';
import type { Model } from '../model/model.js';
import type { MethodDefinition } from '../model/namespace.js';
import type { FormTable } from '../syntax/forms.js';
import { wordSet } from '../syntax/names.js';
import { IMPLICIT, SELF, UNKNOWN } from '../syntax/values.js';
import { type Family, familiesOf } from './family.js';
import { type Fate, fateOf, respellsFreely } from './literals.js';
import { isPayload, lookalike } from './lookalike.js';
import { recordedOn } from './recorded.js';
import { receiverAt, roleOf, type Site, siteAt } from './sites.js';

/** A symbol or a string that is not known to be only a method's name. */
export interface Word {
  readonly mention: Mention;
  readonly fate: Fate;
}

/** What a matcher starts with, and what it leaves out of the predicate's name. */
const MATCHERS = [
  ['be_', ''],
  ['be_a_', ''],
  ['be_an_', ''],
  ['have_', 'has_'],
] as const;

/** Those that RSpec defines for itself. */
const RSPEC_MATCHERS = wordSet(`be_a be_an be_between be_falsey be_falsy be_instance_of be_an_instance_of be_kind_of
  be_a_kind_of be_nil be_truthy be_within have_attributes have_received`);

const MANY_WORDS = 4;
const FEW_STEPS = 4;
const LOST: Fate = { reflections: [], respellings: [], isRead: true, isLost: true, isGivenAway: true };
/** A Struct sends its members to no other object, but `members` and `to_h` give them back. */
const MEMBER: Fate = { ...LOST, isGivenAway: false };

/** Of the reader and of the writer. */
export function definitionsNamed(model: Model, name: string): MethodDefinition[] {
  return [...model.definitionsOf(name), ...model.definitionsOf(`${name}=`)];
}

export function isAliasOf({ fact }: MethodDefinition, name: string): boolean {
  return fact.original?.name === (fact.name.endsWith('=') ? `${name}=` : name);
}

export class Spelling implements Rename {
  /** In the project and its libraries. */
  readonly mentions: readonly Mention[];
  /** `alias rowCount row_count`, which stays. */
  readonly compatible: readonly MethodDefinition[];
  /** `alias set_font setFont`, whose two names trade places. */
  readonly traded: readonly MethodDefinition[];
  readonly families: readonly Family[];
  readonly sites: Site[] = [];
  readonly words: Word[] = [];
  /** The project's own, with the compatible aliases. */
  readonly definitions: readonly MethodDefinition[];

  constructor(
    private readonly inference: Inference,
    private readonly forms: FormTable,
    readonly from: string,
    readonly to: string,
  ) {
    const { model } = inference;
    const isOwn = ({ file }: MethodDefinition): boolean => !file.isLibrary;
    this.mentions = model.mentionsOf(from);
    this.definitions = definitionsNamed(model, from).filter(isOwn);
    this.compatible = this.definitions.filter((definition) => isAliasOf(definition, to));
    this.traded = definitionsNamed(model, to).filter((alias) => isOwn(alias) && isAliasOf(alias, from));
    const renamable = this.definitions.filter((definition) => !this.compatible.includes(definition));
    this.families = familiesOf(inference, renamable, this.mentions);
    for (const mention of this.mentions) this.sort(mention);
    if (from.endsWith('?')) this.findMatchers();
  }

  /** Whether a test framework would find the method under a name, and so call it. test-unit asks for no underscore. */
  isTestName(name: string): boolean {
    const { model } = this.inference;
    const isInTestUnit = ({ owner }: MethodDefinition): boolean =>
      model.ancestorsOf(owner).some((ancestor) => plainName(ancestor) === 'Test::Unit::TestCase');
    return name.startsWith('test_') || (/^test./.test(name) && this.definitions.every(isInTestUnit));
  }

  /** The project's mentions of some kinds. */
  own(...kinds: Mention['kind'][]): Mention[] {
    return this.mentions.filter(({ file, kind }) => !file.isLibrary && kinds.includes(kind));
  }

  tradedIn(family: Family): MethodDefinition[] {
    return this.traded.filter(({ owner }) => family.kin.has(owner));
  }

  private sort(mention: Mention): void {
    const { inference, definitions } = this;
    const { kind, file } = mention;
    if (kind === 'data') this.sortLiteral(mention);
    else if (kind === 'definition') {
      const delegator = definitions.find(({ fact, file: home }) => home === file && fact.start === mention.start)?.fact;
      if (delegator?.how === 'delegate')
        this.sites.push(
          siteAt(inference, mention, 'delegator', inference.of(mention, delegator.target ?? UNKNOWN), definitions),
        );
    } else if (kind === 'call' || kind === 'sent' || kind === 'asked' || kind === 'declared') {
      const stubbed = kind === 'call' ? recordedOn(inference, mention) : undefined;
      const role = stubbed ? 'stub' : roleOf(mention);
      const site = siteAt(inference, mention, role, stubbed ?? receiverAt(inference, mention), definitions);
      const isOther = kind === 'sent' && isPayload(inference, site);
      this.sites.push({
        ...site,
        ...(isOther && { definitions: [], isOpen: false }),
        stuck: file.isLibrary ? 'it is in a library' : lookalike(inference, this.forms, site),
      });
    }
  }

  /** RSpec makes `be_ready` of `ready?`, and `have_key` of `has_key?`. */
  private findMatchers(): void {
    const { inference, from, to } = this;
    const { model } = inference;
    for (const [prefix, dropped] of MATCHERS) {
      const matcherOf = (name: string): string | undefined =>
        name.startsWith(dropped) && name.endsWith('?') ? prefix + name.slice(dropped.length, -1) : undefined;
      const [matcher, derived] = [matcherOf(from), matcherOf(to)];
      if (!matcher || model.definitionsOf(matcher).length > 0) continue;
      const isKept =
        !derived ||
        [matcher, derived].some(
          (name) => RSPEC_MATCHERS.has(name) || model.mentionsOf(name, ['data', 'definition']).length > 0,
        );
      for (const use of model.mentionsOf(matcher, ['call']).filter(({ file }) => !file.isLibrary)) {
        const site = siteAt(inference, use, 'sent', inference.anything, this.definitions, from);
        this.sites.push({
          ...site,
          derived,
          stuck: isKept ? `\`${matcher}\` is a matcher that is derived from it` : undefined,
        });
      }
    }
  }

  /** There, a list such as `FIELDS = %w[title]` may define the method as well. */
  private isInBodyOfKin(word: Mention): boolean {
    if (word.scope === 0 || word.file.methodAround(word.scope) !== undefined) return false;
    const host = this.inference.model.moduleOf(word, SELF);
    return host !== undefined && this.families.some(({ kin }) => kin.has(host) || kin.has(host.singleton));
  }

  private sortLiteral(mention: Mention): void {
    const { inference } = this;
    const { file, literal } = mention;
    if (mention.is('Variable') || inference.model.frameworks.accountsFor(mention)) return;
    const isMember = this.definitions.some(
      ({ file: home, fact }) => fact.how === 'member' && home === file && fact.start === mention.start,
    );
    if (isMember) {
      this.words.push({ mention, fate: MEMBER });
      return;
    }
    // Once a few words are lost, others can add only what lies close at hand.
    const isSettled = this.words.length > MANY_WORDS || this.words.some(({ fate }) => fate.isGivenAway);
    const steps = isSettled && !mention.is('MacroArgument') && !this.isInBodyOfKin(mention) ? FEW_STEPS : undefined;
    const fate =
      literal === IMPLICIT || file.isLibrary ? LOST : fateOf(inference, this.forms, { file, id: literal }, steps);
    const { reflections, isRead, isLost } = fate;
    if (reflections.length === 0 && !isLost) return;
    const whole = reflections.filter(({ isRespelt }) => !isRespelt);
    const receiver = new Gathered();
    for (const { subject } of whole) receiver.merge(subject);
    // A macro that wraps a method of the project's is as a stub: an alias would pass the wrapper by.
    const isWrapped = whole.some(({ role }) => role !== 'sent' && role !== 'asked');
    const role = isWrapped ? 'stub' : whole.some((reflection) => reflection.role === 'asked') ? 'asked' : 'sent';
    const isOnlyName =
      !isRead &&
      !isLost &&
      whole.length > 0 &&
      whole.every(({ role }) => /^(sent|asked|declared|define_method)$/.test(role)) &&
      respellsFreely(inference, this.from, fate);
    const site = isOnlyName ? siteAt(inference, mention, role, receiver, this.definitions) : undefined;
    if (site && (!isWrapped || (!site.isOpen && site.definitions.length > 0))) this.sites.push(site);
    else if (!file.trusts(mention)) this.words.push({ mention, fate });
  }
}
