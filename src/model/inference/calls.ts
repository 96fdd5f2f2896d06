/** The calls of the project, found by name, and those that may run a given method. */

import { append, groupBy, lazily, memoised, remember } from '../../collections.js';
import { definesBlindly, type MethodFact } from '../../syntax/facts.js';
import { DECLARERS } from '../../syntax/forms.js';
import { NAME, SENDERS, withoutWriterSign, wordSet } from '../../syntax/names.js';
import { IMPLICIT, type ValueId, type ValueOf } from '../../syntax/values.js';
import type { RubyFile } from '../file.js';
import { type Mention, mentionsNamedIn } from '../mention.js';
import type { MethodDefinition, Namespace } from '../namespace.js';
import { methodScope } from '../scopes.js';
import { type Answer, maySpell, Opening, type Ref } from './answer.js';
import type { Inference } from './inference.js';

export interface Call extends Ref {
  readonly value: ValueOf<'call'>;
}

export interface Callers {
  /** `arguments` leaves out the name of a dynamic `send`. */
  readonly calls: readonly (Call & { readonly arguments: readonly ValueId[] })[];
  /** Why there may be others. */
  readonly opening: Opening | undefined;
}

/** Forms whose calls the walk has recorded as if they were written out. */
const UNWRAPPED = wordSet('send __send__ public_send &');
const METHOD_TAKERS = ['method', 'public_method', 'instance_method', 'try', 'try!', 'to_enum', 'enum_for'];
const MOST_CALLERS = 48;
const MOST_HINTS = 6;
const FEW_NAMESAKES = 16;

export function callAt(file: RubyFile, id: ValueId): Call | undefined {
  const value = file.values.get(id);
  return value.kind === 'call' ? { file, id, value } : undefined;
}

/** The calls on a value, directly or through the locals that hold it. */
export function callsOn({ file, id }: Ref): Call[] {
  const holders = new Set([id]);
  const calls: Call[] = [];
  for (const holder of holders) {
    for (const user of file.values.usersOf(holder)) {
      const call = callAt(file, user);
      if (call?.value.receiver === holder) calls.push(call);
      else if (/^(local|either)$/.test(file.values.get(user).kind)) holders.add(user);
    }
  }
  return calls;
}

function methodsByBody({ facts }: RubyFile): Map<ValueId | undefined, MethodFact> {
  const methods = new Map<ValueId | undefined, MethodFact>();
  for (const fact of facts.methods) methods.set(fact.body, fact);
  return methods;
}

function passing({ file, id, value }: Call, given = value.arguments): Callers['calls'][number] {
  return { file, id, value, arguments: given };
}

function replaces(use: Mention): boolean {
  return use.kind === 'code' ? use.is('Defined') : !DECLARERS.has(use.detail);
}

export class Calls {
  readonly named = memoised((name: string): readonly Call[] => {
    const calls: Call[] = [];
    for (const file of this.inference.model.filesMentioning(withoutWriterSign(name), ['call', 'sent'])) {
      for (const id of file.values.named(name)) {
        const call = callAt(file, id);
        if (call) calls.push(call);
      }
    }
    return calls;
  });
  /** The definitions of a name, without those of libraries. */
  readonly ownDefinitions = memoised((name: string): readonly MethodDefinition[] =>
    this.inference.model.definitionsOf(name).filter(({ file }) => !file.isLibrary),
  );
  /** Whether a stub, a string of code or a `define_method` may give the method another body. */
  readonly isReplaced = memoised((name: string): boolean => {
    const { model } = this.inference;
    // `%w[open close].each { |name| define_method(name) { … } }`
    const mayDefine = (file: RubyFile): boolean =>
      !file.isLibrary && definesBlindly(file.facts) && mentionsNamedIn(file, name, 'data').length > 0;
    return (
      model.mentionsOf(name, ['declared', 'code']).some((use) => !use.file.isLibrary && replaces(use)) ||
      model.filesMentioning(name, ['data']).some(mayDefine)
    );
  });
  private readonly callers = new Map<MethodDefinition, Callers>();
  private readonly hints = new Map<MethodDefinition, Callers['calls']>();
  /** For each call of a name, the type that its receiver is written as. */
  private readonly plainReceivers = memoised((name: string) =>
    this.named(name).map(({ file, value }) =>
      this.inference.model.typeOf({ file, scope: value.scope }, value.receiver),
    ),
  );
  private readonly byFact = new Map<string, Map<MethodFact, MethodDefinition[]>>();
  private readonly places = new Map<Call['value'], Mention | undefined>();
  private readonly bodies = new Map<RubyFile, Map<ValueId | undefined, MethodFact>>();
  private readonly unseen = new Map<MethodDefinition, Opening | undefined>();
  /** The calls of `new`, by the class that each plainly names. */
  private readonly makers = lazily(() => {
    const makers = new Map<Namespace | undefined, Call[]>();
    for (const call of this.named('new')) {
      const { file, value } = call;
      const isPlain = file.values.get(value.receiver).kind !== 'call' || file.values.pathOf(value.receiver);
      const type = isPlain ? this.inference.model.moduleOf({ file, scope: value.scope }, value.receiver) : undefined;
      append(makers, type?.kind === 'class' ? type : undefined, call);
    }
    return makers;
  });
  /** The calls that send a name which is not written there, but for those that hand on what `method_missing` got. */
  readonly dynamic = lazily(() =>
    [...SENDERS, ...METHOD_TAKERS]
      .flatMap((name) => this.named(name))
      .filter(({ file, value }) => {
        const [name] = value.arguments;
        const isForwarded = file.methodAround(value.scope) === 'method_missing';
        const origin = name === undefined || file.isLibrary ? undefined : file.values.origin(name);
        return (
          origin && file.values.get(name as ValueId).kind !== 'name' && !(isForwarded && origin.kind === 'parameter')
        );
      }),
  );
  /** `method(:new)` and `alias build new` */
  private readonly takersOfNew = lazily(() =>
    this.inference.model
      .mentionsOf('new', ['sent'])
      .filter(({ detail, file }) => !file.isLibrary && /^alias|method$/.test(detail)),
  );
  private readonly evaluatesUnseenCode = lazily(() =>
    this.inference.model.files.some(({ facts, isLibrary }) => !isLibrary && facts.dynamicEval),
  );
  private readonly splicesCode = lazily(() =>
    this.inference.model.files.some(({ facts, isLibrary }) => !isLibrary && facts.splicedEval),
  );

  constructor(private readonly inference: Inference) {}

  /** The same as `named` having any, without making a list of them all. */
  isCalled(name: string): boolean {
    return this.inference.model
      .filesMentioning(withoutWriterSign(name), ['call', 'sent'])
      .some((file) => file.values.named(name).some((id) => callAt(file, id)));
  }

  /** Where a call's name is written. */
  placeOf({ file, value }: Call): Mention | undefined {
    return remember(this.places, value, () =>
      mentionsNamedIn(file, value.name, 'call').find(
        (call) => call.scope === value.scope && call.receiver === value.receiver,
      ),
    );
  }

  /** The `yield`s or the `super`s of a method. */
  within({ file, fact }: MethodDefinition, name: 'yield' | 'super'): Call[] {
    const body = file.values.get(fact.body ?? IMPLICIT);
    if (body.kind !== 'body') return [];
    // A body's row follows all that is in it.
    return file.values
      .named(name)
      .filter((id) => id < (fact.body ?? 0))
      .flatMap((id) => callAt(file, id) ?? [])
      .filter(({ value }) => file.scopesAround(value.scope).includes(body.scope));
  }

  /** The call that a block is written after. */
  taking({ file, id }: Ref): Call | undefined {
    const [user] = file.values.usersOf(id);
    const call = user && callAt(file, user);
    return call && call.value.block === id ? call : undefined;
  }

  /** The method whose body this is. A module function is two. */
  definitionsWith(file: RubyFile, body: ValueId): MethodDefinition[] {
    const fact = remember(this.bodies, file, methodsByBody).get(body);
    return fact ? this.definitionsOf(fact) : [];
  }

  definitionsOf(fact: MethodFact): MethodDefinition[] {
    const namesakes = this.inference.model.definitionsOf(fact.name);
    if (namesakes.length <= FEW_NAMESAKES) return namesakes.filter((one) => one.fact === fact);
    return remember(this.byFact, fact.name, () => groupBy(namesakes, (one) => one.fact)).get(fact) ?? [];
  }

  initializers(classes: Answer): MethodDefinition[] {
    const { inference } = this;
    return inference
      .instancesOf(classes, true)
      .kinds.flatMap((kind) => inference.dispatch.targets(kind, 'initialize').definitions);
  }

  /** Whether a method can do nothing with its block but run it as it is. */
  onlyYields({ file, fact }: MethodDefinition): boolean {
    const body = file.values.get(fact.body ?? IMPLICIT);
    if (body.kind !== 'body') return fact.how === 'attr';
    return !file.facts.blockPasses.some(
      ({ source, scope, to }) =>
        source === '&' &&
        methodScope(file, scope) === body.scope &&
        !(to.kind === 'call' && to.call.startsWith('each') && this.inference.model.isCoreMethod(to.call)),
    );
  }

  callersOf(definition: MethodDefinition): Callers {
    return this.inference.solver.keep(this.callers, definition, () => this.findCallers(definition));
  }

  private findCallers(definition: MethodDefinition): Callers {
    const { inference } = this;
    const { dispatch, model } = inference;
    const { name } = definition.fact;
    let opening = remember(this.unseen, definition, () => this.findUnseenCaller(definition));
    if (this.dynamic().length > MOST_CALLERS && name !== 'initialize') opening ??= Opening.send;
    if (opening) return { calls: remember(this.hints, definition, () => this.hintsAt(definition)), opening };
    const candidates = [...(name === 'initialize' ? this.makersOf(definition.owner) : []), ...this.named(name)];
    if (name === 'initialize' && this.isMadeIndirectly(definition)) opening ??= Opening.parameter;
    if (candidates.length === 0) opening ??= Opening.parameter;
    if (candidates.length > MOST_CALLERS) opening ??= Opening.limit;
    if (opening) return { calls: remember(this.hints, definition, () => this.hintsAt(definition)), opening };
    const reaches = (call: Call): boolean => {
      const receiver = inference.receiverOf(call);
      return dispatch.reaches(call.value.name !== name ? inference.instancesOf(receiver, true) : receiver, definition);
    };
    const supers = model
      .definitionsOf(name)
      .filter((heir) => heir.fact.callsSuper && heir !== definition && dispatch.kinOf(definition.owner).has(heir.owner))
      .flatMap((heir) => this.within(heir, 'super'));
    const calls = [...candidates.filter(reaches), ...supers].map((call) => passing(call));
    const dynamic = name === 'initialize' ? [] : this.dynamic();
    for (const call of dynamic.filter((one) => this.maySend(one, definition))) {
      const [first, ...rest] = call.value.arguments;
      if (!SENDERS.has(call.value.name) || call.file.values.get(first as ValueId).kind === 'splat')
        opening = Opening.send;
      else calls.push(passing(call, rest));
    }
    return { calls, opening };
  }

  /** Where there are unseen callers too, the seen ones only hint at the arguments, so a few plain ones will do. */
  private hintsAt({ fact: { name }, owner }: MethodDefinition): Callers['calls'] {
    const { model, dispatch } = this.inference;
    const isMaker = name === 'initialize';
    const hasNamesakes = model.definitionsOf(name).length > 1 || model.isCoreMethod(name);
    const isPlainlyMeant = (_: Call, index: number): boolean => {
      const type = this.plainReceivers(name)[index];
      return type ? dispatch.kinOf(type).has(owner) : !hasNamesakes;
    };
    const isCommon = !isMaker && model.filesMentioning(withoutWriterSign(name), ['call']).length > MOST_CALLERS * 2;
    const near = isMaker ? (this.makers().get(owner) ?? []) : isCommon ? [] : this.named(name).filter(isPlainlyMeant);
    const classesGiven = ({ file, value }: Call): string =>
      value.arguments.map((argument) => model.typeOf({ file, scope: value.scope }, argument)?.name).join();
    const unlike = [...groupBy(near.slice(0, MOST_CALLERS * 4), classesGiven).values()].slice(0, MOST_HINTS);
    return unlike.flatMap((alike) => alike.slice(0, 2)).map((call) => passing(call));
  }

  private maySend(call: Call, definition: MethodDefinition): boolean {
    const { inference } = this;
    const { file, value } = call;
    const computed = file.facts.computedNames.find((name) => name.value === value.arguments[0]);
    if (computed && !new RegExp(computed.pattern, 'u').test(definition.fact.name)) return false;
    if (
      !maySpell(
        inference.results.ofArguments(call, value.arguments.slice(0, 1)),
        withoutWriterSign(definition.fact.name),
      )
    )
      return false;
    const receiver = inference.receiverOf(call);
    const objects = value.name === 'instance_method' ? inference.instancesOf(receiver, false) : receiver;
    return (
      objects.opening !== undefined ||
      definition.owner.isAdrift ||
      objects.kinds.some((kind) => inference.dispatch.mayHave(kind, definition.owner))
    );
  }

  /** Whether `initialize` may get other arguments than those of the calls of `new`. */
  private isMadeIndirectly(initializer: MethodDefinition): boolean {
    const { inference } = this;
    const { model, dispatch } = inference;
    const kin = dispatch.kinOf(initializer.owner);
    return (
      model
        .definitionsOf('new')
        .some(({ owner, fact }) => fact.callsSuper && (!owner.attached || kin.has(owner.attached))) ||
      this.takersOfNew().some((use) =>
        dispatch.reaches(inference.instancesOf(inference.of(use, use.receiver), true), initializer),
      )
    );
  }

  private makersOf(owner: Namespace): Call[] {
    const makers = this.makers();
    const named = [...this.inference.dispatch.kinOf(owner)].flatMap((type) =>
      type.coreMethods === undefined || type === owner ? (makers.get(type) ?? []) : [],
    );
    return [...named, ...(makers.get(undefined) ?? [])];
  }

  private findUnseenCaller({ file, fact, owner }: MethodDefinition): Opening | undefined {
    const { model, dispatch, isPublished } = this.inference;
    const name = fact.name === 'initialize' ? 'new' : withoutWriterSign(fact.name);
    const isPublic = fact.visibility !== 'private' || fact.name === 'initialize';
    if (file.isLibrary || (isPublished && isPublic) || !NAME.test(name) || this.evaluatesUnseenCode())
      return Opening.parameter;
    const isForOthers = (kin: Namespace): boolean =>
      kin.isOpen ||
      kin.declaredAt?.file.isLibrary === true ||
      (fact.name === 'initialize' ? kin.name === 'Exception' : kin.definesInCore(fact.name));
    if (
      model.everyObject().includes(owner)
        ? owner.definesInCore(fact.name)
        : [...dispatch.kinOf(owner)].some(isForOthers)
    )
      return Opening.parameter;
    if (name === 'method_missing' || model.definitionsOf(fact.name).some(({ fact }) => fact.how === 'delegate'))
      return Opening.parameter;
    if (this.splicesCode() && model.mentionsOf(name, ['text']).some(({ file }) => !file.isLibrary)) return Opening.send;
    const isNamed = model
      .mentionsOf(name, ['sent', 'asked', 'data', 'code', 'unparsed'])
      .some(({ kind, detail, file }) =>
        kind === 'asked' ? detail.startsWith('try') : !UNWRAPPED.has(detail) && (kind === 'sent' || !file.isLibrary),
      );
    return isNamed && name !== 'new' ? Opening.send : undefined;
  }
}
