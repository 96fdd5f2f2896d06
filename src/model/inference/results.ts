/** What a call may give: the results of the methods that it may run. */
import { IMPLICIT, INTEGER, isOnSelf, UNKNOWN, type ValueId } from '../../syntax/values.js';
import type { MethodDefinition } from '../namespace.js';
import { methodScope } from '../scopes.js';
import { type Answer, Gathered, type Kind, Opening } from './answer.js';
import type { Call } from './calls.js';
import { describes, type Signature, signatureIn, signaturesNamed } from './core-flow.js';
import { givenByGroup } from './examples.js';
import type { Inference } from './inference.js';

const MOST_HINTS = 3;
const COLLECTIONS = ['Array', 'Hash', 'Set'];

export class Results {
  constructor(private readonly inference: Inference) {}

  gather(call: Call, answer: Gathered): void {
    const { inference } = this;
    const { name, receiver: written } = call.value;
    if (written === IMPLICIT && (name === 'yield' || name === 'super')) {
      if (name === 'yield') this.ofYield(call, answer);
      else this.ofSuper(call, answer);
      return;
    }
    const convention = signatureIn('Object', name);
    if (convention?.isConvention) {
      answer.merge(
        name === 'to_s' || name === 'to_sym'
          ? this.converted(call, convention.gives)
          : inference.instance(convention.gives),
      );
      return;
    }
    // Whatever the receiver is, only Ruby has these.
    if (convention?.gives === 'listed' && inference.model.definitionsOf(name).length === 0) {
      answer.add(inference.kinds.collection(inference.model.core('Array'), call));
      return;
    }
    const receiver = inference.receiverOf(call);
    if (written === IMPLICIT && convention?.gives === 'nothing' && inference.model.definitionsOf(name).length === 0)
      return;
    answer.open(receiver.opening);
    const isInBlock = receiver.kinds.includes(inference.stranger);
    const inGroup = isInBlock ? givenByGroup(inference, call) : undefined;
    if (inGroup) answer.merge(inGroup);
    for (const kind of receiver.kinds) {
      const { definitions, core, unread, catchers, isGuess } = inference.dispatch.targets(kind, name);
      if (inGroup && definitions.length === 0 && (kind === inference.stranger || kind.type === inference.model.main))
        continue;
      const { attached } = kind.type;
      if (
        name === 'instance' &&
        attached &&
        definitions.length === 0 &&
        inference.model.ancestorsOf(attached).includes(inference.model.core('Singleton'))
      ) {
        answer.merge(inference.instancesOf({ kinds: [kind], opening: undefined }, true));
        continue;
      }
      for (const definition of definitions) this.ofDefinition(definition, kind, answer, 0);
      if (core.length > 0) this.ofCore(call, kind, answer);
      // What the `self` of a framework's block gives is mostly the project's own, as that of a `let` is.
      // So is what a gem's method gives on one of the project's classes, as `Invoice.find` does.
      const isHandedBack =
        kind === inference.stranger ? written === IMPLICIT : inference.model.provenance.inheritsOnlyKnown(kind.type);
      const isUnread = unread.length > 0 && definitions.length + core.length === 0;
      if (isUnread) answer.open(Opening.unread);
      if (isUnread && !isHandedBack) answer.add(inference.stranger);
      // A method that is not found may yet be generated.
      const isAbsent =
        definitions.length + core.length === 0 &&
        kind.type.coreMethods === undefined &&
        kind.type !== inference.model.main;
      const isCaught = catchers.length > 0 || inference.dispatch.mayMiss(kind, name, isOnSelf(written));
      if (isCaught || isAbsent || isGuess) answer.open(Opening.result);
      if (written === IMPLICIT && !isInBlock && core.length === 0 && this.isUnreadFunction(call, kind))
        answer.add(inference.stranger).open(Opening.unread);
    }
    // What an unknown receiver gives is open all the same, but the few methods of that name hint at what it is.
    const namesakes =
      receiver.opening && receiver.kinds.length === 0 && signaturesNamed(name).length === 0
        ? inference.model.definitionsOf(name)
        : [];
    for (const definition of namesakes.length <= MOST_HINTS ? namesakes : [])
      this.ofDefinition(definition, inference.kinds.below(definition.owner), answer, 0);
    if (inference.calls.isReplaced(name)) answer.open(Opening.result);
  }

  /** What a word of the table stands for in one call. */
  meaning(word: string, call: Call, kind: Kind): Answer {
    const { inference } = this;
    const { contents } = inference;
    const answer = new Gathered();
    const made = (type: string): Answer => answer.add(inference.kinds.collection(inference.model.core(type), call));
    const same = kind.type.name === 'Range' || !kind.made ? 'Array' : kind.type.name;
    switch (word) {
      case 'nothing':
        return answer;
      case 'self':
        return answer.add(kind);
      case 'element':
      case 'key':
        return contents.of(kind, word);
      case 'argument':
        return this.ofArguments(call, call.value.arguments);
      case 'result':
        return this.ofBlock(call);
      case 'fetched':
        answer.merge(contents.of(kind, 'element')).merge(this.ofArguments(call, call.value.arguments.slice(1)));
        return call.value.block === IMPLICIT ? answer : answer.merge(this.ofBlock(call));
      case 'converted':
        answer.add(kind);
        return made(call.value.name === 'to_set' ? 'Set' : 'Array');
      case 'copy':
      case 'joined':
        if (!kind.made) return answer.add(kind).add(inference.kinds.exact(inference.model.core('Array')));
        // Of a set, `dup` gives a set and `select` an array.
        if (same === 'Set') made('Array');
        return made(same);
      case 'unknown':
        return answer.open(Opening.result);
      default:
        return /^[a-z]/.test(word) ? made('Array') : inference.instance(word);
    }
  }

  ofBlock({ file, value }: Call): Answer {
    const body = file.values.get(value.block);
    return body.kind === 'body'
      ? this.inference.of({ file, scope: body.scope }, body.result)
      : new Gathered().open(Opening.result);
  }

  ofArguments({ file, value: { scope } }: Call, values: readonly ValueId[]): Answer {
    const answer = new Gathered();
    for (const value of values) answer.merge(this.inference.of({ file, scope }, value));
    return answer;
  }

  /** The `connect` of a script's `connect.getItem`, which nothing at hand defines. */
  private isUnreadFunction({ file, value: { name } }: Call, { type }: Kind): boolean {
    const { model } = this.inference;
    // In a test it is the framework's, and gives a double or one of the project's objects.
    return (
      type === model.main &&
      !file.isTest &&
      model.definitionsOf(name).length === 0 &&
      model.gems.defining(name) === undefined
    );
  }

  /** `to_s` and `to_sym` keep a text that is known. */
  private converted(call: Call, type: string): Answer {
    const { kinds, model } = this.inference;
    const { scope, receiver } = call.value;
    // Most such calls are on values whose class nobody needs, so only a local is followed.
    const source =
      call.file.values.get(receiver).kind === 'local'
        ? this.inference.of({ file: call.file, scope }, receiver)
        : this.inference.anything;
    const answer = new Gathered();
    for (const { spelt } of source.kinds)
      answer.add(spelt ? kinds.spelt(model.core(type), spelt.text) : kinds.exact(model.core(type)));
    return source.opening ? answer.merge(this.inference.instance(type)) : answer;
  }

  private ofYield({ file, value }: Call, answer: Gathered): void {
    const { calls } = this.inference;
    const definitions = calls.definitionsWith(file, file.scope(methodScope(file, value.scope) ?? 0).body ?? UNKNOWN);
    if (definitions.length === 0) answer.open(Opening.result);
    for (const callers of definitions.map((definition) => calls.callersOf(definition))) {
      answer.open(callers.opening);
      for (const call of callers.opening ? [] : callers.calls) {
        // `super` hands on a block that is not written there.
        if (call.value.block !== IMPLICIT || call.value.name === 'super') answer.merge(this.ofBlock(call));
      }
    }
  }

  private ofSuper({ file, value }: Call, answer: Gathered): void {
    const { inference } = this;
    const scope = methodScope(file, value.scope);
    const [own] = scope ? inference.calls.definitionsWith(file, file.scope(scope).body ?? UNKNOWN) : [];
    const parents = own && inference.dispatch.above(own);
    if (!parents || parents.definitions.length === 0 || parents.core.length + parents.unread.length > 0)
      answer.open(Opening.result);
    for (const parent of parents?.definitions ?? [])
      this.ofDefinition(parent, inference.kinds.below(own?.owner ?? parent.owner), answer, 0);
  }

  private ofDefinition({ file, fact, owner }: MethodDefinition, kind: Kind, answer: Gathered, hops: number): void {
    const { inference } = this;
    const body = file.values.get(fact.body ?? UNKNOWN);
    // `Mash.wrap(hash)` is likely to give an object that answers any name.
    if (file.isLibrary && owner.attached?.methods.has('method_missing')) answer.add(inference.stranger);
    if (file.isLibrary) answer.open(Opening.result);
    else if (body.kind === 'body') answer.merge(inference.of({ file, scope: body.scope }, body.result));
    else if (fact.how === 'attr') answer.merge(inference.variables.on(kind, `@${fact.name}`));
    else if (fact.original && hops < 3) {
      // An alias keeps the body that the name had at its line, which may be any of them.
      const { name } = fact.original;
      const originals = inference.model
        .definitionsOf(name)
        .filter(({ owner }) => inference.dispatch.mayHave(kind, owner));
      if (originals.length === 0 || inference.model.isCoreMethod(name)) answer.open(Opening.result);
      for (const original of originals) this.ofDefinition(original, kind, answer, hops + 1);
    } else answer.open(Opening.result);
  }

  private ofCore(call: Call, kind: Kind, answer: Gathered): void {
    const { inference } = this;
    const { kinds, model } = inference;
    const { name, block, arguments: given } = call.value;
    const { attached } = kind.type;
    const one = new Gathered().add(kind);
    if (name === 'new' && attached && COLLECTIONS.includes(attached.name)) answer.add(kinds.collection(attached, call));
    else if (name === 'new' && attached && ['Class', 'Module', 'Struct'].includes(attached.name))
      answer.open(Opening.result);
    else if (name === 'new' || name === 'allocate') answer.merge(inference.instancesOf(one, true));
    else if (name === 'class' && attached)
      answer.add(kinds.exact(model.core(attached.kind === 'class' ? 'Class' : 'Module').singleton));
    else if (name === 'Array') {
      // It is not followed, but what unread code has made stays so.
      if (this.ofArguments(call, given).kinds.includes(inference.stranger)) answer.add(inference.stranger);
      answer.open(Opening.result);
    } else if (name === 'class') answer.merge(inference.classesOf(kind));
    else {
      const signature: Signature | undefined = inference.signatureOn(kind, name);
      const gives = (block === IMPLICIT && signature?.withoutBlock) || signature?.gives;
      if (!signature || !gives || (block === IMPLICIT && isIterator(signature, name))) answer.open(Opening.result);
      else answer.merge(this.meaning(gives, call, kind));
      // `2 * price` is whatever `coerce` leads to.
      const isCoerced =
        gives === 'Integer' && given.length > 0 && model.definitionsOf('coerce').some(({ file }) => !file.isLibrary);
      if (isCoerced || (signature && !describes(signature, call.value))) answer.open(Opening.result);
      const isIndex = given.length === 1 && given[0] === INTEGER && /^(\[\]|slice!?)$/.test(name);
      if (signature?.orSome && given.length > 0 && !isIndex) answer.merge(this.meaning('copy', call, kind));
    }
  }
}

/** Without a block, such a method gives an Enumerator. */
export function isIterator({ yields, gives, orSome, takes, withoutBlock }: Signature, name: string): boolean {
  const isPlain = orSome || takes || withoutBlock || gives === 'TrueClass' || /^(sort|uniq)!?$/.test(name);
  return yields !== undefined && !isPlain;
}
