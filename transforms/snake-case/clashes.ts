/** Holds a rename whose new name already means something. */
import type { Mention } from '../../src/model/mention.js';
import type { MethodDefinition, Namespace } from '../../src/model/namespace.js';
import { labelOf } from '../../src/model/reach.js';
import { IMPLICIT, SELF } from '../../src/syntax/facts.js';
import { type Candidate, definitionsNamed, namesLike, ownMentions, USES } from './candidates.js';
import type { Family } from './family.js';
import { advice, type Hold, spotOf, unsafe } from './hold.js';
import { HOOKS, isTestFile, isTestName, KEYWORDS } from './naming.js';
import type { Survey } from './survey.js';

function reserved({ candidate: { from, to, definitions }, context }: Survey): Hold | undefined {
  if (KEYWORDS.has(to)) return advice('keyword', `\`${to}\` is a keyword`);
  if (HOOKS.has(to)) return advice('hook', `Ruby itself calls \`${to}\``);
  if (HOOKS.has(from)) return advice('hook', `Ruby itself calls \`${from}\``);
  if (Object.hasOwn(context.config.snakeCase.rename, to)) return advice('taken', `\`${to}\` is itself to be renamed`);
  const inTest = definitions.find(({ file, owner }) => isTestFile(file.path) || /Test/.test(owner.name));
  if (!inTest || isTestName(to) === isTestName(from)) return undefined;
  return advice('hook', 'the prefix `test_` decides whether it runs as a test', spotOf(inTest));
}

/** The definitions that have the new name, or would get it too. */
function occupants({ model, candidate, rivals }: Survey): MethodDefinition[] {
  const signs = namesLike(candidate, '');
  // An alias settles which of two old names has the new one, for the other finds it taken.
  const isOutranked = (rival: Candidate): boolean =>
    rival.traded.length === 0 &&
    rival.definitions.some(({ owner }) => candidate.traded.some((alias) => alias.owner === owner));
  const contenders = rivals.filter((rival) => !isOutranked(rival)).flatMap((rival) => rival.definitions);
  return [...definitionsNamed(model, candidate.to), ...contenders].filter(
    (other) => !candidate.traded.includes(other) && signs.includes(other.fact.name.endsWith('=') ? '=' : ''),
  );
}

function takenBy(to: string, other: MethodDefinition): Hold {
  const verb = other.fact.name.replace(/=$/, '') === to ? 'is taken by' : 'is also the new name of';
  return advice('taken', `\`${to}\` ${verb} ${labelOf(other)}`, spotOf(other));
}

function takenInFamily(survey: Survey): Hold | undefined {
  const { model, candidate, family } = survey;
  const other = occupants(survey).find(({ owner }) => family.members.has(owner));
  if (other) return takenBy(candidate.to, other);
  for (const name of [...namesLike(candidate, candidate.to), ...namesLike(candidate, candidate.from)]) {
    const owner = model.isCoreMethod(name)
      ? [...family.members].find((member) => member.definesInCore(name))
      : undefined;
    if (owner) return advice('taken', `\`${name}\` is Ruby's own ${owner.label(name)}`);
  }
  return undefined;
}

/** An alias is a copy: a call of it does not reach a subclass's method of the other name, and would after the rename. */
function takenBelowAlias(survey: Survey): Hold | undefined {
  const { model, candidate, families } = survey;
  for (const { owner } of candidate.compatible) {
    const { members } = families.of([owner]);
    const above = model.ancestorsOf(owner);
    const other = occupants(survey).find((override) => members.has(override.owner) && !above.includes(override.owner));
    if (other) return takenBy(candidate.to, other);
  }
  return undefined;
}

/** The two names of a traded alias become one method, so they must be one already. */
function untradable({ model, candidate, families }: Survey): Hold | undefined {
  const { to, definitions, traded } = candidate;
  for (const alias of traded) {
    const above = model.ancestorsOf(alias.owner).slice(model.ancestorsOf(alias.owner).indexOf(alias.owner));
    const namesakes = definitions.filter(({ fact }) => fact.name === alias.fact.original?.name);
    const own = namesakes.filter(({ owner }) => owner === alias.owner);
    const isEarlier = ({ file, fact }: MethodDefinition): boolean =>
      file === alias.file
        ? fact.start < alias.fact.start
        : own.length === 1 && !namesakes.some(({ owner }) => above.indexOf(owner) > 0);
    if (!own.every(isEarlier) || !namesakes.some(({ owner }) => above.includes(owner))) return takenBy(to, alias);
    if (own.some(({ fact }) => fact.visibility && fact.visibility !== alias.fact.visibility && alias.fact.visibility)) {
      return takenBy(to, alias);
    }

    const family = families.of([alias.owner]);
    const callers = model.mentionsOf(to, USES).filter((use) => family.mayHave(use, use.receiver));
    const isWidened =
      own.some(({ fact }) => fact.visibility) &&
      ownMentions(candidate, ['declared']).some(({ detail }) => /^pr/.test(detail));
    const isRemoved = ownMentions(candidate, ['declared']).some(({ detail }) => /undef|remove/.test(detail));
    const isReached = (use: Mention): boolean => use.receiver !== IMPLICIT && use.receiver !== SELF;
    if ((isWidened && !alias.fact.visibility && callers.some(isReached)) || (isRemoved && callers.length > 0))
      return takenBy(to, alias);
    const override = namesakes.find(
      ({ owner, fact }) =>
        family.members.has(owner) &&
        !above.includes(owner) &&
        fact.callsSuper !== 'only' &&
        !traded.some((other) => other.owner === owner) &&
        callers.some((use) => families.of([owner]).mayHave(use, use.receiver)),
    );
    if (override)
      return advice(
        'taken',
        `calls of the alias \`${to}\` would start to reach ${labelOf(override)}`,
        spotOf(override),
      );
  }
  return undefined;
}

function variableTaken({ model, candidate, rivals, families }: Survey): Hold | undefined {
  if (!candidate.movesVariable) return undefined;
  const holders = (name: string): { type: Namespace | undefined; spot: Parameters<typeof advice>[2] }[] => [
    ...model.mentionsOf(name, ['variable']).map((use) => ({ type: holderOf(use), spot: use })),
    ...definitionsNamed(model, name)
      .filter(({ fact }) => fact.how === 'attr')
      .map((attr) => ({ type: attr.owner, spot: spotOf(attr) })),
  ];
  const holderOf = (use: Mention): Namespace | undefined =>
    model.typeOf(use, use.receiver) ??
    (use.receiver === IMPLICIT || use.receiver === SELF ? model.contextAt(use).around : undefined);
  const others = [candidate.to, ...rivals.filter((rival) => rival.movesVariable).map((rival) => rival.from)].flatMap(
    holders,
  );
  if (others.length === 0) return undefined;
  const family = families.of(holders(candidate.from).map(({ type }) => type));
  const cause = `the instance variable \`@${candidate.to}\``;
  const certain = others.find(({ type }) => type && family.members.has(type));
  if (certain) return advice('taken', `${cause} is in use`, certain.spot);
  const possible = others.find(
    ({ type, spot }) => !spot?.file.isLibrary && (!type || type.isAdrift || family.isAdrift),
  );
  return possible && unsafe('taken', `${cause} may be in use on the same object`, possible.spot);
}

function isQuestion(use: Mention): boolean {
  return use.kind === 'asked' || use.is('Probed');
}

function askedFor(survey: Survey): Hold | undefined {
  const { model, candidate, family } = survey;
  const { from, to, definitions, traded } = candidate;
  const hasItAlready = definitions.every(({ owner }) =>
    traded.some((alias) => model.ancestorsOf(owner).includes(alias.owner)),
  );
  const names = namesLike(candidate, to);
  const question = model
    .mentionsOf(to, USES)
    .find((use) => isQuestion(use) && names.includes(use.methodName) && family.mayHave(use, use.receiver));
  if (question && !hasItAlready) return advice('asked', `code asks whether an object has \`${to}\``, question);

  // Once renamed, the question would also be true of whatever has the new name today.
  const others = occupants(survey).filter(({ owner }) => !candidate.compatible.some((alias) => alias.owner === owner));
  const otherFamily = survey.families.of(others.map(({ owner }) => owner));
  const widened = ownMentions(candidate, USES).find((use) => {
    if (!isQuestion(use)) return false;
    const type = model.typeOf(use, use.receiver);
    return type
      ? (others.length > 0 && otherFamily.members.has(type)) ||
          (model.findMethod(type, to).kind === 'found' && !family.members.has(type))
      : others.length > 0 || model.isCoreMethod(to);
  });
  return (
    widened && advice('asked', `code asks for \`${from}\` of objects that may have a \`${to}\` of their own`, widened)
  );
}

/** shadowed-call would take such a local for a call of the renamed method. */
function hiddenByLocal({ model, candidate: { to }, family }: Survey): Hold | undefined {
  for (const file of new Set(model.mentionsOf(to, ['local']).map((local) => local.file))) {
    const read = file.facts.localReads.find(
      ({ name, nil, scope }) => name === to && nil === 'always' && family.has({ file, scope }, SELF),
    );
    if (read) return advice('taken', `a local \`${to}\` that is always nil would hide it`, { file, ...read });
  }
  return undefined;
}

function unreadAncestor(family: Family): Namespace | undefined {
  return [...family.members].find((member) => member.isOpen && !member.isAdrift);
}

/** The new name may be in code that was not read, or in a class that cannot be told from the family. */
function possiblyTaken(survey: Survey): Hold | undefined {
  const { model, candidate, family } = survey;
  const { to } = candidate;
  const stray = occupants(survey).find(({ owner, file }) => !file.isLibrary && (family.isAdrift || owner.isAdrift));
  if (stray) return unsafe('taken', `one object may have both it and ${labelOf(stray)}`, spotOf(stray));
  if (family.isAdrift && model.isCoreMethod(to)) {
    return unsafe('taken', `its class is not known, and some of Ruby's own have \`${to}\``);
  }
  if (candidate.traded.length > 0) return undefined;

  const unread = unreadAncestor(family);
  const catcher = model.definitionsOf('method_missing').find(({ owner }) => family.members.has(owner));
  if (!unread && !catcher) return undefined;
  const isAnswered = model.definitionsOf(to).length > 0 || model.isCoreMethod(to);
  const sign = model.mentionsOf(to, ['call', 'sent', 'data']).find((use) => {
    if (use.kind === 'data')
      return use.is('MacroArgument') && family.members.has(model.moduleOf(use, SELF) as Namespace);
    return family.has(use, use.receiver) || (!isAnswered && !use.file.isLibrary && family.mayHave(use, use.receiver));
  });
  if (sign) return unsafe('taken', `\`${to}\` is in use already, though no definition of it was read`, sign);
  if (!unread || to.includes('_')) return undefined;
  const name = (unread.attached ?? unread).name;
  return unsafe('taken', `${name} was not read (see --library), and may well have a \`${to}\``);
}

export function findClash(survey: Survey): Hold | undefined {
  return (
    reserved(survey) ??
    takenInFamily(survey) ??
    takenBelowAlias(survey) ??
    untradable(survey) ??
    askedFor(survey) ??
    hiddenByLocal(survey) ??
    variableTaken(survey) ??
    possiblyTaken(survey)
  );
}
