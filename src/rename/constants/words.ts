/**
 * The name in strings, symbols and files that are not Ruby.
 *
 *     Object.const_get("Shop::Basket")    # follows
 *     class_eval "Basket.new"             # follows
 *     KINDS = %w[Basket]                  # holds it
 *     raise "Basket is empty"             # stays
 */
import type { Edit } from '../../finding.js';
import type { RubyFile } from '../../model/file.js';
import { type Mention, mentionsIn } from '../../model/mention.js';
import type { Constant, Namespace } from '../../model/namespace.js';
import { fullName } from '../../model/out-of-reach.js';
import { type ConstantWord, constantWordsIn, type LiteralText } from '../../syntax/literal-texts.js';
import { EVALUATORS, wordSet } from '../../syntax/names.js';
import { SELF } from '../../syntax/values.js';
import { covers } from '../../text/ranges.js';
import { calls, holds, type RenameDoubt } from '../doubt.js';
import { type ConstantCase, ownFiles, type Part } from './constant.js';

export const PRINTERS = wordSet(
  'raise fail abort warn puts print p pp debug info error fatal trace log describe context it specify test desc skip',
);
const ON_RECEIVER = wordSet(
  'const_get const_defined? const_source_location autoload? public_constant deprecate_constant',
);
const FROM_TOP = wordSet('stub_const hide_const');
/** They compare a string, whatever it reads like. */
const EXPECTERS = /^(assert_equal|assert_match|must_equal|eq|eql)$/;
const TESTS = /(^|\/)(test|spec|features)\//;
/** They describe the code, and do not drive it. */
const INERT = /(^|\/)\.rubocop[^/]*$|\.(rbs|rbi)$/;

/** What a path finds, given what its first name does. */
function resolve(
  { setting: { model } }: ConstantCase,
  path: string,
  starts: readonly Namespace[],
): Constant | undefined {
  const [head, ...rest] = path.replace(/^::/, '').split('::') as [string];
  const holders = path.startsWith('::') ? [model.core('Object')] : starts;
  let lookup = [
    ...holders.map((holder) => model.constGet(holder, head, false)),
    ...holders.slice(0, 1).map((holder) => model.constGet(holder, head)),
  ].find(({ kind }) => kind === 'found');
  for (const name of rest) {
    const holder = lookup?.kind === 'found' ? model.namespaceIn(lookup.constant) : undefined;
    lookup = holder && model.constantIn(holder, name);
  }
  return lookup?.kind === 'found' ? lookup.constant : undefined;
}

/** Where Ruby starts to look the word up, if it is sure to. */
function startsOf(
  given: ConstantCase,
  file: RubyFile,
  literal: LiteralText,
  word: ConstantWord,
): Namespace[] | undefined {
  const { model, variablesIn } = given.setting;
  const taker = literal.taker?.text ?? '';
  if (word.shape === 'whole' && FROM_TOP.has(taker)) return [model.core('Object')];
  const receiverOf = (call: Mention | undefined): Namespace | undefined =>
    call && model.moduleOf(call, call.receiver || SELF);
  if (word.shape === 'whole' && ON_RECEIVER.has(taker)) {
    const holder = receiverOf(mentionsIn(file, 'call').find(({ start }) => start === literal.taker?.start));
    return holder && [holder];
  }
  const isCode = word.shape === 'code' || word.shape === 'whole' || word.path.includes('::');
  if (!isCode || !variablesIn(file).evaluated.some((range) => covers(range, word))) return undefined;
  const call = mentionsIn(file, 'call').findLast(({ name, start }) => start < word.start && EVALUATORS.has(name));
  if (!call) return undefined;
  const around = [...model.nestingAt(call).namespaces, model.core('Object')];
  if (call.name === 'eval') return around;
  const holder = receiverOf(call);
  // The class that runs it is unlikely to have its own `Shop`, but may well have its own `Basket`.
  return holder ? [holder, ...around] : word.path.includes('::') ? around : undefined;
}

function doubtAbout(
  given: ConstantCase,
  file: RubyFile,
  literal: LiteralText,
  word: ConstantWord,
): RenameDoubt | undefined {
  const { family, renamed, setting } = given;
  const spot = { file, start: word.start, end: word.end };
  const written = word.path.replace(/^::/, '');
  const isFull = family.some((constant) => fullName(constant) === written);
  const reached = resolve(given, word.path, [setting.model.core('Object')]);
  const mayMean = family.some((one) => one === reached || `::${fullName(one)}`.endsWith(`::${written}`));
  if (!mayMean || PRINTERS.has(literal.taker?.text ?? '')) return undefined;
  if (word.shape === 'tag') return isFull ? holds('data', 'a YAML tag names it', spot) : undefined;
  if (word.shape === 'whole') {
    const isLookedUp = renamed.length > 0 || setting.model.mentionsOf('const_get', ['call', 'sent']).length > 0;
    return isLookedUp
      ? holds('data', `a ${literal.kind} spells its name, and may be looked up or compared`, spot)
      : undefined;
  }
  const isExpected = renamed.length > 0 && isFull && EXPECTERS.test(literal.taker?.text ?? '');
  if (word.shape === 'code' && literal.kind === 'string' && !isExpected)
    return calls('eval', 'a string that may be run refers to it', spot);
  if (renamed.length > 0 && isFull && (literal.kind === 'regexp' || isExpected || TESTS.test(file.path)))
    return holds(
      'data',
      `${literal.kind === 'regexp' ? 'a regular expression' : "a test's string"} expects its name`,
      spot,
    );
  const isEvaluated = setting.variablesIn(file).evaluated.some((range) => covers(range, word));
  if (isEvaluated) return calls('eval', 'a string that is run may refer to it', spot);
  return literal.kind === 'string' && word.path.includes('::') && setting.model.evaluatesUnseenCode()
    ? calls('eval', 'a string that may be run refers to it', spot)
    : undefined;
}

function* unread({ setting, from, renamed }: ConstantCase): Iterable<RenameDoubt> {
  const { found, unreadable } = setting.findUnread(new Set([from]));
  const word = found.get(from);
  if (unreadable) yield holds('unparsed', `${unreadable} cannot be read, and may refer to it`);
  if (!word || INERT.test(word.place.path) || (!word.isCode && renamed.length === 0)) return;
  const cause = word.isCode ? 'code that was not parsed names it' : 'a data file names it';
  yield { ...holds(word.isCode ? 'unparsed' : 'data', `${cause} (${word.cite})`), place: word.place };
}

export function words(given: ConstantCase): Part {
  const { from, to, family, setting } = given;
  const edits: Edit[] = [];
  const doubts = [...unread(given)];
  const references = setting.model.mentionsOf(from, ['constant', 'const_get']);
  for (const file of ownFiles(given).filter(({ text }) => text.includes(from))) {
    const settled = new Set(
      [...file.facts.constants, ...references.filter((one) => one.file === file)].map(({ end }) => end),
    );
    for (const literal of given.literalsIn(file)) {
      for (const word of constantWordsIn(literal, from).filter(({ end }) => !settled.has(end))) {
        const starts = startsOf(given, file, literal, word);
        const constant = starts && resolve(given, word.path, starts);
        const doubt = constant ? undefined : doubtAbout(given, file, literal, word);
        if (constant && family.includes(constant)) edits.push(file.edit(word, to));
        if (doubt) doubts.push(doubt);
      }
    }
  }
  return { edits, doubts };
}
