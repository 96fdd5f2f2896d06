/**
 * The program may put the name together while it runs.
 *
 *     send("visit#{kind}")
 *     define_method("get#{role}") { … }
 */
import { append, groupBy, remember, unionOf } from '../../collections.js';
import type { RubyFile } from '../../model/file.js';
import type { Answer } from '../../model/inference/answer.js';
import type { Mention } from '../../model/mention.js';
import type { Model } from '../../model/model.js';
import { type ComputedName, computesCalls } from '../../syntax/facts.js';
import { IMPLICIT, SELF } from '../../syntax/values.js';
import type { Case, Run } from '../case.js';
import { calls, holds, type InFile, type RenameDoubt, type Spot } from '../doubt.js';
import type { Family } from '../family.js';
import { capturingHoles, piecesOf, spellingsOf } from '../holes.js';
import { fateOf } from '../literals.js';
import type { Outsider } from '../sites.js';
import { matchesOf } from '../snake-name.js';
import type { Spelling } from '../spelling.js';

interface Computed extends InFile<ComputedName> {
  readonly pieces: readonly string[];
}

/** What a computed name is seen to be used for, and on which objects. `lost` if it cannot be followed. */
interface Use {
  readonly how: 'send' | 'ask' | 'define' | 'lost';
  readonly subject: Answer;
}

type Join = Spot & { readonly subject: () => Answer };

/** `"get#{x}"` may well be `getSize`. It is hardly `getaway`. */
function fitsAtWords(pieces: readonly string[], name: string): boolean {
  const [head = '', tail = ''] = [pieces[0], pieces.at(-1)];
  const isBoundary = (at: number): boolean =>
    at === 0 || at >= name.length || /^[_@]|[\p{Lu}\d_?!=]$/u.test(name.slice(at - 1, at + 1));
  return isBoundary(head.length) && isBoundary(name.length - tail.length);
}

/** `"put" + type` makes `putpng`. It makes `put_files` only if `_files` is a word of the project's. */
function isFarFetched(model: Model, { pieces: [head = ''] }: Computed, name: string): boolean {
  const rest = name.slice(head.length);
  return /[^_@]$/.test(head) && rest.startsWith('_') && model.mentionsOf(rest, ['data']).length === 0;
}

/** Of a string that is not seen to be sent, the holes must be filled with words that the project has, or with numbers. */
function isMadeOfWords(model: Model, pattern: string, name: string): boolean {
  const isWord = (hole: string): boolean =>
    /^\d*[?!]?$/.test(hole) ||
    model.constantsNamed(hole.replace(/(?:^|_)(.)/gu, (_, first: string) => first.toUpperCase())).length > 0 ||
    [...spellingsOf(hole)].some((word) => model.filesMentioning(word, ['data']).length > 0);
  return (capturingHoles(pattern).exec(name)?.slice(1) ?? []).every(isWord);
}

/** The name cut before each of its words, and before its `?` or `!`. */
function prefixesOf(name: string): string[] {
  return matchesOf(/(?<=.)(?:\p{Lu}|[_?!])|(?<=._)./gu, name).map(({ index }) => name.slice(0, index));
}

/** For each name, the computed names that could be it. */
function matchComputed(files: readonly RubyFile[], names: readonly string[]): Map<string, Computed[]> {
  const isDynamic = files.some(({ isLibrary, facts }) => !isLibrary && computesCalls(facts));
  const counts = (file: RubyFile, { use, letters }: ComputedName): boolean =>
    use === 'none' ? isDynamic && letters >= 2 && !file.isLibrary : letters > 0 || !file.isLibrary;
  const computed = files.flatMap((file) =>
    file.facts.computedNames.filter((name) => counts(file, name)).map((name) => ({ name, file })),
  );
  const matches = new Map<string, Computed[]>();
  const all = names.join('\n');
  const [byFirst, byLast] = [groupBy(names, (name) => name[0]), groupBy(names, (name) => name.at(-1))];
  for (const [source, alike] of groupBy(computed, ({ name }) => name.pattern)) {
    const pieces = piecesOf(source);
    if (!pieces.every((piece) => all.includes(piece))) continue;
    const sites = alike.map(({ name, file }): Computed => ({ file, pieces, ...name }));
    const pattern = new RegExp(source, 'u');
    const [head = '', tail = ''] = [pieces[0], pieces.at(-1)];
    for (const name of (head ? byFirst.get(head[0]) : tail ? byLast.get(tail.at(-1)) : names) ?? []) {
      if (!pattern.test(name)) continue;
      const fits = fitsAtWords(pieces, name);
      for (const site of sites) if (fits || site.use !== 'none') append(matches, name, site);
    }
  }
  return matches;
}

export class ComputedDoubts {
  private readonly computed: ReadonlyMap<string, readonly Computed[]>;
  private readonly uses = new Map<Computed, readonly Use[]>();
  /** The places that send a name made of parts which are not written there. */
  private readonly joins: readonly Join[];
  private readonly joinsByPrefix = new Map<string, readonly Join[]>();
  /** The text before and after the hole of each name such as `"#{name}_without_cache"`. */
  private readonly affixes: readonly string[][];

  constructor(
    private readonly run: Run,
    spellings: readonly Spelling[],
  ) {
    const { model, inference } = run;
    const names = spellings.flatMap(({ from, to, definitions }) => {
      const hasWriter = definitions.some(({ fact }) => fact.name.endsWith('='));
      return [from, to].flatMap((name) => (hasWriter ? [name, `${name}=`] : name));
    });
    this.computed = matchComputed(model.files, [...new Set(names)]);
    this.joins = model.files.flatMap((file) =>
      file.facts.blindNames
        .filter(({ use }) => use === 'join' && !file.isLibrary)
        .map((name) => ({ ...name, file, subject: () => inference.of({ file, scope: name.scope }, name.subject) })),
    );
    const reflected = model.files.flatMap((file) => file.facts.computedNames.filter(({ use }) => use !== 'none'));
    this.affixes = [...new Set(reflected.map(({ pattern }) => pattern))]
      .map(piecesOf)
      .filter(({ length }) => length === 2);
  }

  /** With a receiver, only what is made of the project's words, and is defined on such an object or in its class. */
  namesake({ from }: Spelling, receiver?: Answer): Outsider | undefined {
    const name = [from, `${from}=`]
      .flatMap((one) => this.computed.get(one) ?? [])
      .find(
        (one) =>
          this.usesOf(one).some((use) => use.how === 'define' && (!receiver || this.definesOn(one, use, receiver))) &&
          (!receiver || isMadeOfWords(this.run.model, one.pattern, from)),
      );
    return name && { kind: 'computed', text: `a method that ${name.file.cite(name.start)} generates` };
  }

  private definesOn(name: Computed, { subject }: Use, receiver: Answer): boolean {
    const { dispatch, kinds } = this.run.inference;
    const around = subject.opening && this.run.model.moduleOf(name, SELF);
    const hosts = around ? [...subject.kinds, kinds.below(around), kinds.below(around.singleton)] : subject.kinds;
    return hosts.some((kind) => dispatch.mayBe(receiver, kind));
  }

  *of(given: Case): Iterable<RenameDoubt> {
    yield* this.spelt(given);
    yield* this.joined(given);
    yield* this.derived(given);
    yield* namedAfterClass(given);
    if (given.traded.length === 0) yield* this.speltAsNew(given);
  }

  private fitting(family: Family, name: string): Iterable<Computed> {
    const lists = family.namesLike(name).map((one) => this.computed.get(one) ?? []);
    return lists.length === 1 && lists[0] ? lists[0] : unionOf(lists);
  }

  private usesOf(name: Computed): readonly Use[] {
    const { inference, forms } = this.run;
    return remember(this.uses, name, (): Use[] => {
      const { file, use, value } = name;
      if (use !== 'none') return [{ how: use, subject: inference.of(name, name.subject) }];
      const fate = value === undefined ? undefined : fateOf(inference, forms, { file, id: value });
      const reflections = (fate?.reflections ?? []).filter(({ role }) => role !== 'variable');
      return [
        ...reflections.map(
          ({ role, subject }): Use => ({
            how: role === 'sent' ? 'send' : role === 'asked' ? 'ask' : 'define',
            subject,
          }),
        ),
        ...(!fate || fate.isLost ? [{ how: 'lost', subject: inference.anything } as const] : []),
      ];
    });
  }

  private *spelt({ model, family, spelling }: Case): Iterable<RenameDoubt> {
    const { from } = spelling;
    // A test is run by its framework, or else by code that spells out its prefix.
    const isTest = spelling.isTestName(from) && family.definitions.every(({ file }) => file.isTest);
    for (const name of this.fitting(family, from)) {
      if (isTest && !name.pattern.includes('test')) continue;
      const uses = this.usesOf(name).filter(
        ({ subject, how }) =>
          (name.file.isLibrary ? family.has(subject) : family.mayHave(subject)) &&
          (how !== 'lost' || isMadeOfWords(model, name.pattern, from)),
      );
      if (uses.length === 0) continue;
      // Where the objects are not known, that a pattern fits may well be chance, and a bridge does no harm.
      const isTelling = (how: Use['how']): boolean =>
        how === 'define' ? name.letters > 0 || isMadeOfWords(model, name.pattern, from) : name.letters >= 2;
      const isConvention = uses.some(({ how, subject }) => how !== 'lost' && (family.has(subject) || isTelling(how)));
      yield (isConvention ? holds : calls)('computed', 'a computed name could spell it', name);
    }
  }

  /** Any first word would touch most of a project, so it must be data in the file that joins. */
  private *joined({ model, family, spelling: { from } }: Case): Iterable<RenameDoubt> {
    for (const prefix of this.joins.length > 0 ? prefixesOf(from) : []) {
      const lacksOnlySign = /^[?!]$/.test(from.slice(prefix.length));
      const files = model.filesMentioning(prefix, ['data']);
      if (files.length === 0) continue;
      const joins = lacksOnlySign
        ? this.joins
        : remember(this.joinsByPrefix, prefix, () => this.joins.filter(({ file }) => files.includes(file)));
      const join = joins.find(({ subject }) => family.mayHave(subject()));
      const word = join && lacksOnlySign ? this.definingWord(family, prefix) : undefined;
      if (word) yield holds('computed', `a method of that name may be made of \`${prefix}\``, word);
      else if (join) yield calls('computed', `a computed name could spell it, starting from \`${prefix}\``, join);
    }
  }

  /** One that is seen to become a part of a name that is defined on the family's objects: `field :paid` makes `paid?`. */
  private definingWord(family: Family, text: string): Mention | undefined {
    const { model, inference, forms } = this.run;
    return model
      .mentionsOf(text, ['data'])
      .find(
        ({ file, literal }) =>
          !file.isLibrary &&
          literal !== IMPLICIT &&
          fateOf(inference, forms, { file, id: literal }).reflections.some(
            ({ role, isRespelt, subject }) => role === 'define_method' && isRespelt && family.has(subject),
          ),
      );
  }

  /** A macro before `def` may build other names on the one that it is given. */
  private *derived({ model, family, spelling: { from } }: Case): Iterable<RenameDoubt> {
    if (!family.definitions.some(({ fact }) => fact.how === 'def' && fact.givenTo)) return;
    for (const name of this.affixes.map((affix) => affix.join(from))) {
      const [use] = model.definitionsOf(name).length === 0 ? model.mentionsOf(name, ['call', 'sent', 'asked']) : [];
      if (use) yield holds('computed', `\`${name}\` is derived from it`, use);
    }
  }

  /** A send of the new name fails today. But a question about it has an answer, and a class may be defining it. */
  private *speltAsNew({ model, family, spelling: { to } }: Case): Iterable<RenameDoubt> {
    for (const name of this.fitting(family, to)) {
      if (name.use === 'none' || isFarFetched(model, name, to)) continue;
      const [{ how, subject }] = this.usesOf(name) as [Use];
      const module = how === 'ask' ? undefined : model.moduleOf(name, SELF);
      const isRival =
        how === 'ask'
          ? name.file.isLibrary
            ? family.has(subject)
            : family.mayHave(subject)
          : module !== undefined && (family.kin.has(module) || family.kin.has(module.singleton));
      if (isRival) yield holds('computed', `a computed name could spell \`${to}\``, name);
    }
  }
}

/** A visitor's `def TextNode(node)`, which is reached by sending the name of the node's class. */
function* namedAfterClass({ model, family, spelling: { from } }: Case): Iterable<RenameDoubt> {
  if (!model.constantsNamed(from).some((constant) => model.namespaceIn(constant))) return;
  const homes = family.definitions.flatMap(({ file, owner }) => [
    file,
    ...model.ancestorsOf(owner).flatMap(({ declaredAt }) => declaredAt?.file ?? []),
  ]);
  const [send] = homes.flatMap((file) => (file.facts.dynamicSend ? { file, ...file.facts.dynamicSend } : []));
  if (send) yield holds('computed', 'a class has the same name, which may be sent', send);
}
