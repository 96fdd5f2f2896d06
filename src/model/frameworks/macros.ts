/** What the macros of the tables make of their arguments, wherever the project calls them. */
import { lazily } from '../../collections.js';
import type { Range } from '../../finding.js';
import { type MacroEntry, wordsOf } from '../../project/frameworks.js';
import { BOOLEAN, IMPLICIT, isOnSelf, type ValueId } from '../../syntax/values.js';
import type { Site } from '../file.js';
import { mentionsIn } from '../mention.js';
import type { Model } from '../model.js';
import type { MethodDefinition, Namespace } from '../namespace.js';
import { argumentsIn, callsIn, type GivenName, namesIn, textOf, type WrittenCall } from './calls.js';
import type { Generated } from './generated.js';
import { singular, spelt } from './inflections.js';
import { Selection } from './selection.js';

/** One name that is given to a macro. */
export interface MacroUse {
  readonly entry: MacroEntry;
  readonly call: WrittenCall;
  /** The literal, if it stands in the call itself. */
  readonly literal?: ValueId;
  /** With the prefix and the suffix that the call asks for. */
  readonly word: string;
  /** The class whose body has the call. */
  readonly host: Namespace | undefined;
  readonly at: () => Site & Range;
}

/** In `included do` and in `with_options do`, that of the body around the block. */
function hostOf(model: Model, call: WrittenCall): Namespace | undefined {
  const { self, around } = model.contextAt(call);
  if (!isOnSelf(call.value.receiver)) return model.moduleOf(call, call.value.receiver) ?? (self ?? around)?.attached;
  // A method of the class or of a mixin may call it for any class.
  return call.file.methodAround(call.scope) === undefined ? (self ?? around)?.attached : undefined;
}

/** `prefix: true` stands for the macro's first name. */
function affix(call: WrittenCall, keywords: string | undefined): string | undefined {
  const [given] = wordsOf(keywords).flatMap((keyword) => argumentsIn(call, keyword));
  const first =
    given === BOOLEAN ? [...argumentsIn(call, 'to:'), ...argumentsIn(call, 1), ...argumentsIn(call, 'keys')] : [];
  return textOf(call.file, first[0] ?? given);
}

function placeOf(model: Model, call: WrittenCall, text: string, literal?: ValueId): Site & Range {
  const { file, scope } = call;
  const words = model.mentionsOf(text).filter((mention) => mention.file === file);
  const { start } = file.scope(scope);
  return (
    words.find((word) => word.kind === 'data' && word.literal === literal) ??
    words[0] ?? { file, scope, start, end: start }
  );
}

/** The strings of C declarations are no names, but the walk keeps each word of them that looks like a call. */
function declaredFunctions(model: Model, call: WrittenCall): GivenName[] {
  const { file } = call;
  const calls = model.mentionsOf(call.value.name, ['call']).filter((mention) => mention.file === file);
  return mentionsIn(file, 'text')
    .filter((word) => calls.some(({ end, argumentsEnd }) => end < word.start && word.end < argumentsEnd))
    .map(({ name }) => ({ text: name }));
}

/** `admin_posts` inside `namespace :admin do resources :posts do` */
function outerNames({ file, scope }: WrittenCall, within: string | undefined): string {
  const bodies = within ? file.scopesAround(scope).map((id) => file.scope(id).body) : [];
  const names = callsIn(file, wordsOf(within))
    .filter(({ value }) => bodies.includes(value.block))
    .flatMap(({ value }) => textOf(file, value.arguments[0]) ?? []);
  return names.reduceRight((outer, name) => (outer ? `${singular(outer)}_${name}` : name), '');
}

function givenNames(model: Model, entry: MacroEntry, call: WrittenCall): GivenName[] {
  const { file, value } = call;
  if (entry.with && argumentsIn(call, entry.with).length === 0) return [];
  if (entry.dynamic) return [{ text: value.name }];
  if (entry.signature) return declaredFunctions(model, call);
  if (!entry.inner)
    return entry.in.flatMap((slot) => argumentsIn(call, slot)).flatMap((id) => namesIn(file, id, entry.listed));
  return mentionsIn(file, 'call')
    .filter(({ scope, receiver }) => receiver === IMPLICIT && file.scope(scope).body === value.block)
    .map(({ name }) => ({ text: name }));
}

function usesOf(model: Model, entry: MacroEntry, call: WrittenCall, host: Namespace | undefined): MacroUse[] {
  const names = givenNames(model, entry, call);
  const outer = outerNames(call, entry.within);
  return names.flatMap(({ literal, text }) => {
    const own = [affix(call, entry.prefix), text, affix(call, entry.suffix)].filter(Boolean).join('_');
    const words = outer ? [own, `${singular(outer)}_${own}`, `${own}_${singular(outer)}`, `${own}_${outer}`] : [own];
    const at = lazily(() => placeOf(model, call, text, literal));
    return words.map((word) => ({ entry, call, host, literal, word, at }));
  });
}

/** The project's own macro of that name is read like any other method. */
function isOwnMacro(model: Model, call: WrittenCall): boolean {
  const { name, receiver } = call.value;
  const isOwn = ({ file, fact }: MethodDefinition): boolean => !file.isLibrary && !fact.callsSuper;
  const self = model.definitionsOf(name).some(isOwn) ? model.typeOf(call, receiver) : undefined;
  const found = self && model.findMethod(self, name);
  return found?.kind === 'found' && found.definitions.some(isOwn);
}

function applies(
  model: Model,
  entry: MacroEntry,
  selection: Selection,
  call: WrittenCall,
  findHost: () => Namespace | undefined,
): boolean {
  const { receiver } = call.value;
  const isOnClass = (): boolean => isOnSelf(receiver) || model.typeOf(call, receiver)?.attached !== undefined;
  if (selection.picksFile(call.file)) return true;
  if (entry.lexical) return selection.isEverything && isOnSelf(receiver) && call.scope !== 0;
  if (selection.isEverything) return entry.on !== undefined || isOnClass();
  if (selection.among(model.frameworks.ancestors()).length === 0) return false;
  const host = findHost();
  if (!host) return isOnSelf(receiver) && call.file.methodAround(call.scope) !== undefined;
  const isInBlock = call.file.scope(call.scope).kind === 'block';
  if (!isInBlock && !isOnClass()) return false;
  const isPicked = (type: Namespace): boolean => model.ancestorsOf(type).some((ancestor) => selection.picks(ancestor));
  return (
    (host.kind === 'module' && isInBlock) ||
    model.descendantsOf(host).some((heir) => isPicked(heir) || isPicked(heir.singleton))
  );
}

export function macroUses(model: Model, entries: readonly MacroEntry[]): MacroUse[] {
  return entries.flatMap((entry) => {
    const selection = new Selection(entry, model.gems);
    return wordsOf(entry.calls)
      .flatMap((name) => model.filesMentioning(name, ['call']).flatMap((file) => callsIn(file, [name])))
      .flatMap((call) => {
        const host = lazily(() => hostOf(model, call));
        const isUse = !call.file.isLibrary && applies(model, entry, selection, call, host) && !isOwnMacro(model, call);
        return isUse ? usesOf(model, entry, call, host()) : [];
      });
  });
}

/** `owners` get the methods. */
export function generatedBy(
  { entry, call, word, at }: MacroUse,
  owners: readonly (Namespace | undefined)[],
): Generated[] {
  const origin = `which \`${call.value.name}\` makes`;
  // In a class body, as in Minitest::Spec, the class has them.
  const block = entry.lexical && call.file.scope(call.scope).kind === 'block' ? call : undefined;
  // A class that `on` names and no class of the project's inherits from has nothing that ours could meet.
  const isApart = entry.on !== undefined && !block && owners.includes(undefined);
  const isGuess = entry.within !== undefined || entry.inner || isApart;
  const made = (patterns: string | undefined, owner: Namespace | undefined): Generated[] =>
    wordsOf(patterns).map((pattern) => ({ name: spelt(pattern, word), owner, origin, at, block, isGuess }));
  return (block ? [undefined] : owners).flatMap((owner) => [
    ...made(entry.defines, owner),
    ...made(entry.classDefines, owner?.singleton),
  ]);
}
