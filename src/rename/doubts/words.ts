/**
 * The name is also written where it cannot be told from text.
 *
 *     STEPS = YAML.load_file("steps.yml")     # - loadData
 *     field :rowCount                         # a macro may define it
 */

import path from 'node:path';
import { lazily } from '../../collections.js';
import type { RubyFile } from '../../model/file.js';
import type { Kind } from '../../model/inference/answer.js';
import type { Model } from '../../model/model.js';
import type { Namespace } from '../../model/namespace.js';
import { kindByName } from '../../project/file-kinds.js';
import type { Form } from '../../syntax/forms.js';
import { IMPLICIT, isOnSelf, SELF } from '../../syntax/values.js';
import { isPublic } from '../bridge.js';
import type { Case, Run } from '../case.js';
import { calls, holds, type RenameDoubt, type Spot, spotOf } from '../doubt.js';
import { withoutSign } from '../naming.js';
import { isPublished, type UnreadWord, type UnreadWords } from '../setting.js';
import type { Outsider, Site } from '../sites.js';
import type { Spelling, Word } from '../spelling.js';
import { slotOf } from '../suggested-form.js';
import { BlindSends } from './blind.js';
import { MatchDoubts } from './matched.js';

/** The class in whose body a word is given to a macro that cannot be followed. */
function macroHost({ model }: Run, { mention, fate }: Word): Namespace | undefined {
  const call = fate.lostIn;
  if (!fate.isLost || mention.file.methodAround(mention.scope) !== undefined) return undefined;
  const isGiven =
    mention.is('MacroArgument') ||
    (call?.file === mention.file &&
      isOnSelf(call.value.receiver) &&
      call.value.scope === mention.scope &&
      call.value.arguments.some((id) => /^(splat|list)$/.test(call.file.values.get(id).kind)));
  return isGiven && mention.scope !== 0 ? model.moduleOf(mention, SELF) : undefined;
}

/** The class in whose body a word is lost, if it writes methods: `%w[size].each { |name| class_eval "def #{name}…" }` */
function generatorHost({ model }: Run, { mention, fate }: Word): Namespace | undefined {
  if (!fate.isLost || mention.scope === 0 || mention.file.methodAround(mention.scope) !== undefined) return undefined;
  const host = model.moduleOf(mention, SELF);
  return host && model.generatesMethods(host) ? host : undefined;
}

function isDefining(role: Form['role']): boolean {
  return role !== 'sent' && role !== 'asked' && role !== 'variable';
}

function madeOf(cite: string): Outsider {
  return { kind: 'data', text: `a method that is made of the word at ${cite}` };
}

/** The program writes a `def` of the name, for a class that may inherit any other. An alias serves no override. */
function generatedOverride(word: Spot, { file, start }: Spot): RenameDoubt {
  const doubt = holds('eval', `a string that ${file.cite(start)} may evaluate defines it too`, word);
  return { ...doubt, remedy: 'trust-evaluation' };
}

export class WordDoubts {
  private readonly unread: UnreadWords;
  private readonly blind: BlindSends;
  private readonly matches: MatchDoubts;
  private readonly hasBinding = lazily(() => this.run.model.filesMentioning('binding', ['call']).length > 0);
  private readonly templates: ReadonlyMap<string, RubyFile>;

  constructor(
    private readonly run: Run,
    spellings: readonly Spelling[],
  ) {
    this.blind = new BlindSends(run);
    this.matches = new MatchDoubts(run, this.blind);
    const own = run.model.files.filter((file) => !file.isLibrary);
    const hasUnreadRuby = own.some(({ source }) => source.problem !== undefined);
    const names = spellings.flatMap(({ from, to }) => (hasUnreadRuby ? [from, to] : from));
    this.unread = run.setting.findUnread(new Set([...names, ...names.map(withoutSign)]));
    const templates = own.filter(({ source }) => source.kind === 'template');
    this.templates = new Map(templates.map((file) => [path.basename(file.path).replace(/\..*/, ''), file]));
  }

  /** A method that such a word may define, or a key that an object may answer to. */
  namesake(spelling: Spelling): Outsider | undefined {
    const defines = ({ fate }: Word): boolean =>
      fate.isGivenAway ||
      (fate.isLost && this.blind.definesAny()) ||
      fate.reflections.some(({ role }) => isDefining(role));
    const word = spelling.words.find(defines)?.mention ?? spelling.own('code').find((code) => code.is('Defined'));
    const inFile = this.unread.found.get(spelling.from);
    const mayBeKey =
      inFile &&
      (inFile.isRuby || kindByName(inFile.place.path) === 'data' || isKindNamed(this.run.model, inFile.place.path));
    const cite = word?.file.cite(word.start) ?? (mayBeKey ? inFile.cite : undefined);
    return cite === undefined ? undefined : madeOf(cite);
  }

  /**
   * Code that the project generates and evaluates may add a subclass, and write its methods from such words. So may a
   * macro, in a class below the receiver's that has no `def` of the name.
   */
  inUnseenHeir(spelling: Spelling, { receiver }: Site): Outsider | undefined {
    if (this.blind.evaluation()) return this.namesake(spelling);
    const { dispatch, kinds } = this.run.inference;
    const isReceiver = (kind: Kind): boolean => dispatch.mayBe(receiver, kind);
    const definesThere = (word: Word): boolean => {
      const host = macroHost(this.run, word) ?? generatorHost(this.run, word);
      if (host && isReceiver(kinds.below(host))) return true;
      return word.fate.reflections.some(({ role, subject }) => isDefining(role) && subject.kinds.some(isReceiver));
    };
    const word = spelling.words.find(definesThere)?.mention;
    return word && madeOf(word.file.cite(word.start));
  }

  *of(given: Case): Iterable<RenameDoubt> {
    const member = given.family.definitions.find(({ fact }) => fact.how === 'member');
    if (member) yield holds('data', 'it is a member of a Struct or Data, and so also a key', spotOf(member));
    yield* this.inLiterals(given);
    yield* this.inCode(given);
    yield* this.withDashes(given);
    yield* this.matches.of(given);
    yield* this.inTemplates(given);
    yield* this.inOtherFiles(given);
    yield* asConstant(given);
  }

  /** `log.append("rowCount")` can become a call only if unread code has the object too. */
  private mayBeSentByOthers(
    { family, inference, handovers }: Case,
    { mention, fate: { isGivenAway, lostIn } }: Word,
  ): boolean {
    const [given, literal] = [lostIn?.value, mention.file.values.get(mention.literal)];
    const isAlone =
      given?.arguments.length === 1 &&
      !isOnSelf(given.receiver) &&
      literal.kind === 'name' &&
      literal.type === 'String';
    const isInData = given?.arguments.some((id) => /^(hash|list)$/.test(lostIn?.file.values.origin(id).kind ?? ''));
    if (!isGivenAway || !isAlone || isInData) return isGivenAway;
    const isOutside = (member: Namespace): boolean => member.isOpen || inference.loose.isLoose(member);
    return (
      [...family.kin].some(isOutside) ||
      family.kinds.some(({ type }) => type.coreMethods !== undefined) ||
      handovers.of(family)?.isToUnread === true
    );
  }

  private *inLiterals(given: Case): Iterable<RenameDoubt> {
    const { family, spelling } = given;
    for (const word of spelling.words) {
      const { mention, fate } = word;
      const reaching = fate.reflections.filter(({ subject, role }) => role !== 'variable' && family.mayHave(subject));
      const definer = reaching.find(({ role, isRespelt }) => role !== 'sent' && role !== 'asked' && !isRespelt);
      const host = macroHost(this.run, word);
      const macro = slotOf(word);
      const maker = !host && fate.lostIn && this.blind.definingBeside(given, fate.lostIn);
      if (definer) yield holds('data', `it reaches \`${definer.call.value.name}\` as data`, mention);
      else if (host && (family.kin.has(host) || family.kin.has(host.singleton)))
        yield {
          ...holds('data', 'it is given to a macro of its class, which may define or wrap it', mention),
          form: macro,
        };
      else if (maker) yield holds('data', `${maker.file.cite(maker.start)} may define a method of it`, mention);
      else if (reaching.length > 0)
        yield calls('data', 'it is sent as a symbol or a string that is also data', mention);
      else if (fate.isGivenAway && macro)
        yield {
          ...calls('data', `it is given to \`${macro.name}\`, which may send it`, mention),
          form: macro,
        };
      else if (this.mayBeSentByOthers(given, word) || (fate.isLost && this.blind.calling(given, mention.file.path)))
        yield calls('data', 'it is also a string, a symbol or a key, which may be sent', mention);
    }
  }

  private *inCode(given: Case): Iterable<RenameDoubt> {
    const { model, family, spelling } = given;
    const evaluation = this.blind.evaluation();
    for (const word of spelling.own('code', 'unparsed', 'text')) {
      if (word.is('Dashed')) continue;
      if (word.kind === 'text' && word.is('Defined')) {
        if (evaluation && !word.file.isTest) yield generatedOverride(word, evaluation);
        continue;
      }
      if (word.is('Variable') && (word.kind === 'code' || !family.hasAttribute)) continue;
      const host = word.is('Defined') ? model.moduleOf(word, SELF) : undefined;
      const send = word.kind === 'text' && word.is('Command') ? this.blind.sending(given, word.file.path) : undefined;
      if (word.kind === 'unparsed') yield holds('unparsed', 'it is in Ruby that did not parse', word);
      else if (
        word.is('Defined') &&
        (!host || host.kind === 'module' || family.kin.has(host) || family.kin.has(host.singleton))
      )
        yield holds('eval', 'a string of code defines it too', word);
      else if (word.kind === 'code') yield calls('eval', 'it is a word in a string of code', word);
      else if (send) yield calls('data', `it is a word in a string that ${send.file.cite(send.start)} may send`, word);
      else if (evaluation)
        yield {
          ...(word.is('Variable') ? holds : calls)(
            'eval',
            `it is a word in a string that ${evaluation.file.cite(evaluation.start)} may evaluate`,
            word,
          ),
          remedy: 'trust-evaluation',
        };
    }
  }

  /** `send(option.delete_prefix("--").tr("-", "_"))` */
  private *withDashes(given: Case): Iterable<RenameDoubt> {
    const { from } = given.spelling;
    for (const name of new Set([from, from.replaceAll('_', '-')])) {
      for (const word of given.model.mentionsOf(name, ['text'])) {
        const send = word.is('Dashed') && !word.file.isLibrary && this.blind.undashing(given, word.file.path);
        if (send) yield calls('data', `it is a word with dashes that ${send.file.cite(send.start)} may send`, word);
      }
    }
  }

  private *inTemplates({ spelling, sites, family }: Case): Iterable<RenameDoubt> {
    const view = this.templates.get(spelling.from);
    if (view && [...family.kin].some(({ isOpen, name }) => isOpen || /Controller|Mailer/.test(name)))
      yield holds('data', 'a template is named after it', { file: view, start: 0, end: 0 });
    const local = spelling.own('local').find(({ file }) => file.source.kind !== 'template');
    if (!local || !this.hasBinding()) return;
    for (const { mention } of sites) {
      const isBare =
        mention.kind === 'call' &&
        mention.receiver === IMPLICIT &&
        !mention.is('Parentheses') &&
        !mention.is('Arguments');
      if (isBare && mention.file.source.kind === 'template')
        yield holds('data', `a template may mean the local of ${local.file.cite(local.start)}`, mention);
    }
  }

  private *inOtherFiles(given: Case): Iterable<RenameDoubt> {
    const { spelling } = given;
    const { found, unreadable } = this.unread;
    const signless = found.get(withoutSign(spelling.from));
    const bare = signless && this.blind.sending(given, signless.place.path, 'join') ? signless : undefined;
    const [word, newWord] = [found.get(spelling.from) ?? bare, found.get(spelling.to)];
    if (word?.isRuby)
      yield { ...holds('unparsed', `it is in Ruby that did not parse (${word.cite})`), place: word.place };
    else if (word && !isOnlyOutside(given, word) && (word.isCode || this.blind.calling(given, word.place.path)))
      yield {
        ...calls('data', `it is a word in a file that may drive code (${word.cite})`),
        place: word.place,
        remedy: 'ignore-files',
      };
    if (unreadable !== undefined) yield holds('unparsed', `${unreadable} could not be read, and may use it`);
    if (newWord?.isRuby) yield holds('unparsed', `${newWord.cite} was not read, and may define \`${spelling.to}\``);
  }
}

/**
 * A test is run by its framework, whatever a file says. And a file of a kind that the program never names is a caller
 * from outside, which the aliases of a public interface serve.
 */
function isOnlyOutside(given: Case, { place }: UnreadWord): boolean {
  const { model, setting, spelling } = given;
  if (spelling.isTestName(spelling.from)) return true;
  return isPublished(setting) && isPublic(given) && !isKindNamed(model, place.path);
}

function isKindNamed(model: Model, file: string): boolean {
  return model.filesMentioning(path.extname(file).slice(1) || path.basename(file), ['data', 'text']).length > 0;
}

/** After the rename, nothing could tell that a bare `Foo` was meant as a call. */
function* asConstant({ model, family, spelling }: Case): Iterable<RenameDoubt> {
  const couldBeCall = family.definitions.some(({ fact }) => !fact.needsArguments);
  for (const read of spelling.own('constant')) {
    const lookup = model.resolveConstant(read);
    if (lookup.kind === 'found') continue;
    // A `const_missing` may send the name, and then the program works today.
    const isHooked = lookup.kind === 'unknown' && lookup.doubts.some(({ kind }) => kind === 'hook');
    if (isHooked || (couldBeCall && !model.outsideSign(spelling.from)))
      yield holds('constant', 'it is also read as a constant, which may be meant as a call', read);
  }
}
