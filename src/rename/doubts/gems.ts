/**
 * An installed gem defines the name on the same object, or calls it. Of a gem that is missing, either may be so.
 *
 *     class Report < Prawn::Document
 *       def render = …              # overrides the gem's
 *       def to_param = slug         # Rails calls it on whatever it is given
 */
import { remember, unionOf } from '../../collections.js';
import { type GemAncestor, labelIn, lists, mayBeUnreadGems } from '../../model/gems.js';
import type { Mention } from '../../model/mention.js';
import type { Namespace } from '../../model/namespace.js';
import { isPublic as isInInterface } from '../bridge.js';
import type { Case, Run } from '../case.js';
import { calls, clashes, holds, type RenameDoubt, spotOf, unreadKind } from '../doubt.js';
import { type Filter, filterOf, picks } from '../name-filter.js';
import { isPublished } from '../setting.js';
import type { Outsider, Site } from '../sites.js';

/** `"visit_#{kind}"` is a convention. `"#{name}?"` could be anything. */
function conventionsIn(patterns: readonly string[] | undefined): RegExp[] {
  return (patterns ?? [])
    .filter((pattern) => /\p{L}{2}/u.test(pattern.replace(/\\[pP]\{\w+\}/g, '')))
    .map((pattern) => new RegExp(pattern, 'u'));
}

export class GemDoubts {
  private readonly conventions = new Map<readonly string[] | undefined, readonly RegExp[]>();
  private readonly filters = new Map<string, Filter>();
  private readonly byKin = new Map<Iterable<Namespace>, readonly GemAncestor[]>();

  constructor(private readonly run: Run) {}

  /** A gem's method that an unknown receiver may have. */
  namesake({ method, mention }: Site): Outsider | undefined {
    const { gems } = this.run.model;
    const gem = (mention.file.isTest || this.isOnResultOfGem(mention) ? gems : gems.ofProgram()).defining(method);
    if (gem) return { kind: 'library', text: `a method of the gem ${gem}` };
    const isLikely = mayBeUnreadGems(gems.ofProgram(), method);
    return isLikely
      ? { kind: 'missing-gem', text: 'a method of a gem that was not read', remedy: 'library' }
      : undefined;
  }

  *of(given: Case): Iterable<RenameDoubt> {
    const { model, family, spelling } = given;
    const { gems } = model;
    if (spelling.isTestName(spelling.from)) return;
    const isGlobal = family.definitions.every(({ owner }) => model.everyObject().includes(owner));
    const kin = isGlobal ? model.everyObject() : family.kin;
    const ancestors = remember(this.byKin, kin, () => [...kin].flatMap((member) => gems.ancestorsOf(member)));
    yield* this.defined(given, ancestors);
    if (gems.found.length > 0 && !isGlobal) yield* builtOn(given);
    // A gem's `included` may have a module that nothing mixes in extend itself, beside the gem's class methods.
    const loose = family.definitions.filter(
      ({ owner }) => owner.kind === 'module' && given.inference.loose.isLoose(owner),
    );
    const beside = loose.flatMap(({ owner }) =>
      model.ancestorsOf(owner).flatMap((one) => (one.isOpen ? gems.ancestorsOf(one.singleton) : [])),
    );
    yield* this.sifted(given, [...ancestors, ...beside]);
    yield* this.called(given, [...ancestors, ...beside]);
  }

  /** `model.model_name.param_key` meets a gem's objects, though only the tests may load that gem. */
  private isOnResultOfGem({ file, receiver }: Mention): boolean {
    const { model } = this.run;
    const source = file.values.origin(receiver);
    if (source.kind !== 'call' || model.gems.defining(source.name) === undefined) return false;
    return model.definitionsOf(source.name).every(({ file }) => file.isTest) && !model.isCoreMethod(source.name);
  }

  /** A parent that lists its methods and picks `on_*` among them. */
  private *sifted({ family, spelling: { from, to } }: Case, ancestors: readonly GemAncestor[]): Iterable<RenameDoubt> {
    const concerns = (source: string): boolean => {
      const filter = remember(this.filters, source, () => filterOf(source));
      return (
        filter.hasWords && family.namesLike('').some((sign) => picks(filter, { from: from + sign, to: to + sign }))
      );
    };
    const parent = ancestors.find(({ sifts }) => sifts?.some(concerns));
    if (parent) yield holds('listed', `${parent.name} of the gem ${parent.gem} finds it by a listing of methods`);
  }

  private *defined({ family, spelling, traded }: Case, ancestors: readonly GemAncestor[]): Iterable<RenameDoubt> {
    const ownerOf = (name: string): [GemAncestor, string][] =>
      family.namesLike(name).flatMap((one): [GemAncestor, string][] => {
        const owner = ancestors.find(({ methods }) => lists(methods, one));
        return owner ? [[owner, labelIn(owner, one)]] : [];
      });
    for (const [{ gem }, label] of ownerOf(spelling.from))
      yield clashes('library', `it overrides ${label} of the gem ${gem}`);
    for (const [{ gem }, label] of traded.length > 0 ? [] : ownerOf(spelling.to))
      yield clashes('taken', `\`${spelling.to}\` is taken by ${label} of the gem ${gem}`);
    const caller = ancestors.find((ancestor) => lists(ancestor.calls, spelling.to));
    if (caller && traded.length === 0)
      yield holds('taken', `${caller.name} of the gem ${caller.gem} would start to call it as \`${spelling.to}\``);
  }

  private *called(given: Case, ancestors: readonly GemAncestor[]): Iterable<RenameDoubt> {
    const { model, inference, family, spelling, setting } = given;
    // Any gem can make objects of a class of the standard library, even where the project is that library.
    const isStandard = family.definitions.some(({ owner }) => model.provenance.isStandard(owner.attached ?? owner));
    const gems = isStandard || family.definitions.some(({ file }) => file.isTest) ? model.gems : model.gems.ofProgram();
    const [first] = family.definitions;
    const spot = first && spotOf(first);
    const isPublic = family.definitions.some(({ fact }) => fact.visibility !== 'private');
    // A gem may be mixed into its own classes in ways that no summary follows, and so may a loose module.
    const isAmongGems = [...family.kin].some((member) => member.isOpen || inference.loose.isLoose(member));
    for (const name of family.namesLike(spelling.from)) {
      const fits = (patterns: readonly string[] | undefined): boolean =>
        remember(this.conventions, patterns, () => conventionsIn(patterns)).some((pattern) => pattern.test(name));
      const parent = ancestors.find((ancestor) => lists(ancestor.calls, name) || fits(ancestor.sends));
      const namesake = isAmongGems ? gems.defining(name) : undefined;
      const user = isPublic ? gems.calling(name) : undefined;
      if (parent) yield calls('library', `${parent.name} of the gem ${parent.gem} may call it`, spot);
      else if (namesake) yield calls('library', `it may override a method of the gem ${namesake}`, spot);
      else if (user && (isAmongGems || isStandard || given.handovers.of(family)))
        yield calls('library', `the gem ${user} calls \`${name}\` on objects that it is given`, spot);
    }
    // An object of a framework's is mostly handed to that framework.
    const isRuledOut = (member: Namespace): boolean =>
      member.isOpen && model.frameworks.neverCalls(member, spelling.from);
    const handover =
      isPublic && !(isPublished(setting) && isInInterface(given)) ? given.handovers.of(family) : undefined;
    if (handover?.isToUnread && ![...family.kin].some(isRuledOut))
      yield {
        ...calls(unreadKind(model), 'its object is handed to code that was not read, which may call it', handover.spot),
        remedy: 'library',
      };
  }
}

/** A gem may be a plugin of the project's, which names its classes and inherits from them. */
function* builtOn({ model, family, spelling }: Case): Iterable<RenameDoubt> {
  for (const name of family.namesLike(spelling.from).filter((one) => model.gems.mayBuildOn(one))) {
    for (const host of unionOf(family.definitions.map(({ owner }) => model.descendantsOf(owner)))) {
      const heir = model.gems.buildingOn(host, name, 'hostOverrides');
      const user = model.gems.buildingOn(host, name, 'hostCalls');
      if (heir) yield holds('library', `a class of the gem ${heir} overrides ${host.label(name)}`);
      else if (user) yield calls('library', `the gem ${user} calls ${host.label(name)}`);
    }
  }
}
