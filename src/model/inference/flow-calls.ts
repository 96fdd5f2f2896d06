/** How a value that is being followed passes through calls: as the receiver, as an argument, or as a result. */
import { IMPLICIT, type ValueId } from '../../syntax/values.js';
import type { MethodDefinition } from '../namespace.js';
import { methodScope } from '../scopes.js';
import type { Answer, Ref } from './answer.js';
import type { Call } from './calls.js';
import { describes, type Signature, signatureIn, signaturesNamed } from './core-flow.js';
import type { Carrier, Flow, Layer } from './flow.js';
import { isKeyword, isPositional, mayGet, parametersOf, spreadFrom } from './parameters.js';
import { isIterator } from './results.js';

const LIST: Layer = { in: 'list' };
const MOST_NAMESAKES = 8;

/** What a call may run. `isUnknown` if that includes code which cannot be followed. */
interface Callees {
  readonly definitions: readonly MethodDefinition[];
  readonly signatures: readonly Signature[];
  readonly isUnknown: boolean;
  /** That code may be Ruby's or a gem's. */
  readonly isOutside: boolean;
}

export class CallFlow {
  constructor(private readonly flow: Flow) {}

  intoCall(carrier: Carrier, call: Call): void {
    const { receiver, block, arguments: given } = call.value;
    if (receiver === carrier.id) this.asReceiver(carrier, call);
    if (block === carrier.id && !this.flow.ends.passedAsBlock?.(call, carrier)) this.flow.lose(call, true);
    for (const [index, argument] of given.entries()) {
      if (argument === carrier.id && !this.flow.ends.passed?.(call, index, carrier))
        this.asArgument(carrier, call, index);
    }
  }

  returnFrom(carrier: Carrier, definition: MethodDefinition): void {
    const { flow } = this;
    // `new` gives the object, whatever `initialize` ends with, and an assignment gives its value.
    if (/^initialize$|\w=$/.test(definition.fact.name)) return;
    const { calls, opening } = flow.inference.calls.callersOf(definition);
    if (opening) flow.lose();
    for (const call of calls) flow.move(carrier, call);
  }

  outOfBody(carrier: Carrier, body: Ref): void {
    const { flow } = this;
    const { calls, parameters } = flow.inference;
    const definitions = calls.definitionsWith(body.file, body.id);
    for (const definition of definitions) this.returnFrom(carrier, definition);
    if (definitions.length > 0) return;
    const call = calls.taking(body);
    const callees = call && this.calleesOf(call);
    if (!call || !callees || callees.isUnknown) {
      flow.lose(call);
      return;
    }
    for (const { gives, keepsResult } of callees.signatures) {
      if (keepsResult) flow.lose(call);
      else if (gives === 'result' || gives === 'fetched') flow.move(carrier, call);
      else if (gives === 'spread' && carrier.layers[0]?.in === 'list') flow.move(carrier, call);
      else if (/^(mapped|sifted|spread)$/.test(gives)) flow.move(carrier, call, [LIST, ...carrier.layers]);
      else if (gives === 'String') flow.respell(carrier, call);
    }
    for (const definition of callees.definitions) {
      const { runs, passes, isKept } = parameters.blockUses(definition);
      if (isKept || passes.length > 0) flow.lose(call);
      for (const run of runs) flow.move(carrier, run);
    }
  }

  private calleesOf(call: Call): Callees {
    const { inference } = this.flow;
    const { name, receiver: written, scope } = call.value;
    if (written === IMPLICIT && name === 'super') {
      const body = call.file.scope(methodScope(call.file, scope) ?? 0).body ?? IMPLICIT;
      const [parents] = inference.calls.definitionsWith(call.file, body).map((own) => inference.dispatch.above(own));
      const isUnknown = !parents || parents.core.length + parents.unread.length > 0;
      return {
        definitions: parents?.definitions ?? [],
        signatures: [],
        isUnknown,
        isOutside: !parents || parents.unread.length > 0,
      };
    }
    const receiver = inference.receiverOf(call);
    const definitions: MethodDefinition[] = [];
    const signatures: Signature[] = [];
    let isUnknown = false;
    const known = signatureIn('Object', name);
    let isForeign = false;
    for (const kind of receiver.kinds) {
      const targets = inference.dispatch.targets(kind, name);
      const signature = targets.core.length > 0 ? inference.signatureOn(kind, name) : undefined;
      const initializers = name === 'new' ? inference.calls.initializers({ kinds: [kind], opening: undefined }) : [];
      definitions.push(...targets.definitions, ...initializers);
      if (signature) signatures.push(signature);
      const isStranger = kind === inference.stranger && (written === IMPLICIT || receiver.opening !== undefined);
      // A test framework's assertion is known by its name.
      if (known && written === IMPLICIT && !signature && targets.definitions.length === 0) signatures.push(known);
      if ((known && written === IMPLICIT) || (isStranger && written !== IMPLICIT)) continue;
      isForeign ||= targets.unread.length > 0 && !signature;
      isUnknown ||= targets.catchers.length > 0 || (targets.unread.length > 0 && !signature);
      // An `initialize` whose class is not known may as well not be this one's.
      const isRubys = targets.core.length > 0 && !signature && initializers.every(({ owner }) => owner.isAdrift);
      isUnknown ||= isRubys;
      isForeign ||= isRubys && initializers.length > 0;
    }
    if (receiver.opening) {
      const namesakes = inference.calls.ownDefinitions(name);
      const usual = signaturesNamed(name);
      definitions.push(...(namesakes.length > MOST_NAMESAKES ? [] : namesakes));
      signatures.push(...usual);
      isUnknown ||= namesakes.length > MOST_NAMESAKES || name === 'new';
      isUnknown ||=
        usual.length === 0 && (inference.model.isCoreMethod(name) || receiver.kinds.includes(inference.stranger));
    }
    isUnknown ||= definitions.length + signatures.length === 0 || signatures.some((one) => !describes(one, call.value));
    const isOutside =
      isUnknown && (isForeign || definitions.length + inference.calls.ownDefinitions(name).length === 0);
    return { definitions, signatures, isUnknown, isOutside };
  }

  private asReceiver(carrier: Carrier, call: Call): void {
    const { flow } = this;
    const { name, block } = call.value;
    const [layer] = carrier.layers;
    if (!layer && flow.ends.isOwnObject) return;
    const isHash = layer ? layer.in !== 'list' : flow.type.name === 'Hash';
    const group = !layer && flow.isText ? 'String' : isHash ? 'Hash' : 'Sequence';
    const signature = signatureIn(group, name);
    const isPatched =
      flow.type.methods.has(name) ||
      [group === 'Sequence' ? 'Array' : group, 'Enumerable', 'Object', 'Kernel'].some((type) =>
        flow.inference.model.core(type).methods.has(name),
      );
    if (!signature || isPatched || (block === IMPLICIT && (isIterator(signature, name) || signature.sums))) {
      const { model } = flow.inference;
      // A method that only the project's classes have shows that this way is not the value's.
      const isMisled =
        !signature &&
        !model.isCoreMethod(name) &&
        !isPatched &&
        model.definitionsOf(name).length > 0 &&
        carrier.isGuessed;
      // `text.titleize` is other text, whichever gem or library has the method.
      const isConverted = group === 'String' && !signature && !isPatched && block === IMPLICIT && name !== 'to_proc';
      if (isConverted && !isMisled) {
        flow.ends.read?.();
        flow.respell(carrier, call);
      } else if (!isMisled) flow.lose(call, name === 'to_proc' || (!model.isCoreMethod(name) && !carrier.isGuessed));
      return;
    }
    const { gives, takes, yields = [] } = signature;
    // In the block of an `instance_eval` it is `self`, which is not followed.
    if (!describes(signature, call.value) || /^instance_(eval|exec)$/.test(name)) flow.lose(call);
    if (gives === 'self' || gives === 'converted') flow.move(carrier, call);
    if (yields[0] === 'self') this.intoBlock(carrier, call, 0, 1, carrier.layers);
    if (layer) this.outOfCollection(carrier, call, signature, layer);
    else if (signature.respells === 'same') flow.move(carrier, call);
    else if (signature.respells || signature.shows) flow.respell(carrier, call);
    else if (takes === 'elements' || takes === 'contents' || takes === 'entry') flow.ends.changed?.(call, takes);
    else if (takes === 'compared') flow.ends.read?.(call, carrier);
    if (gives === 'strings' && flow.isText) flow.lose(call);
  }

  private outOfCollection(carrier: Carrier, call: Call, signature: Signature, layer: Layer): void {
    const { flow } = this;
    const { gives, takes, yields = [] } = signature;
    const inner = carrier.layers.slice(1);
    const isKey = layer.in === 'key';
    const asked = call.file.values.get(call.value.arguments[0] ?? IMPLICIT);
    const isOtherKey =
      takes === 'key' && asked.kind === 'name' && 'key' in layer && (layer.key ?? asked.text) !== asked.text;
    if (signature.shows || (isKey && (takes === 'key' || takes === 'entry'))) flow.ends.read?.();
    else if (takes === 'compared' && call.value.arguments.length > 0) flow.ends.read?.(call, carrier);
    if (signature.shows && flow.isText && call.value.name === 'join') flow.respell({ ...carrier, layers: [] }, call);
    if ((gives === 'element' || gives === 'fetched') && !isKey && !isOtherKey) flow.move(carrier, call, inner);
    if (signature.orSome || /^(copy|joined|sifted|flattened)$/.test(gives)) flow.move(carrier, call);
    if (gives === 'flattened' && inner[0]?.in === 'list')
      flow.move(carrier, call, inner.slice(inner[1]?.in === 'list' ? 1 : 0));
    if (gives === (isKey ? 'keys' : 'values')) flow.move(carrier, call, [LIST, ...inner]);
    if (takes === 'compared' && yields.length > 0 && !flow.isText && this.mayBeProc(call, call.value.arguments))
      flow.lose(call);
    if (signature.regroups) flow.lose(call);
    if (/^(inject|reduce)$/.test(call.value.name) && call.value.arguments.length === 0) flow.lose(call);
    for (const [index, word] of yields.entries()) {
      if (word === (isKey ? 'key' : 'element')) this.intoBlock(carrier, call, index, yields.length, inner);
    }
  }

  /** As a pattern, a proc is run with the value. */
  private mayBeProc(call: Call, patterns: readonly ValueId[]): boolean {
    const { kinds, opening } = this.flow.inference.results.ofArguments(call, patterns);
    return opening !== undefined || kinds.some(({ type }) => type.name === 'Proc');
  }

  /** The value is the one at `index` of `count` that the call's block gets. */
  private intoBlock(carrier: Carrier, call: Call, index: number, count: number, layers: readonly Layer[]): void {
    const { flow } = this;
    const { file, value } = call;
    if (value.block === IMPLICIT) return;
    if (file.values.get(value.block).kind !== 'body') flow.lose(call);
    const all = parametersOf({ file, id: value.block });
    if (all.some(isKeyword)) flow.lose(call);
    const parameters = all.filter(isPositional);
    for (const parameter of parameters) {
      const wrap = parameter.value.role === 'rest' ? [LIST] : [];
      if (count === 1 && parameters.length > 1) {
        const inner = layers[0]?.in === 'list' ? layers.slice(1) : layers;
        flow.move(carrier, parameter, [...wrap, ...inner]);
      } else if (mayGet(parameter, index, false)) flow.move(carrier, parameter, [...wrap, ...layers]);
      // A hash gives its key and its value to a lone parameter as one array.
      if (count > 1 && parameters.length === 1 && carrier.layers[0]?.in !== 'list')
        flow.move(carrier, parameter, [LIST, ...layers]);
    }
  }

  private asArgument(carrier: Carrier, call: Call, index: number): void {
    const { flow } = this;
    const { name, receiver } = call.value;
    if (receiver === IMPLICIT && name === 'yield') {
      this.yielded(carrier, call, index);
      return;
    }
    const { definitions, signatures, isUnknown, isOutside } = this.calleesOf(call);
    if (isUnknown) flow.lose(call, isOutside && !carrier.isGuessed && !carrier.isRespelt);
    for (const signature of signatures) this.intoCore(carrier, call, index, signature);
    // Of all the classes with a `[]` or a `<<`, hardly any is the receiver.
    const isGuessed =
      carrier.isGuessed ||
      (flow.isText && signatures.length > 0 && flow.inference.receiverOf(call).opening !== undefined);
    const given = isGuessed && !carrier.isGuessed ? { ...carrier, isGuessed } : carrier;
    for (const definition of new Set(definitions)) this.intoMethod(given, call, index, definition);
  }

  private yielded(carrier: Carrier, { file, value }: Call, index: number): void {
    const { flow } = this;
    const { calls } = flow.inference;
    const definitions = calls.definitionsWith(file, file.scope(methodScope(file, value.scope) ?? 0).body ?? IMPLICIT);
    if (definitions.length === 0 || spreadFrom(file, value.arguments) <= index) flow.lose();
    for (const definition of definitions) {
      const callers = calls.callersOf(definition);
      if (callers.opening) flow.lose();
      for (const caller of callers.calls) {
        if (caller.value.name === 'super') flow.lose();
        this.intoBlock(carrier, caller, index, value.arguments.length, carrier.layers);
      }
    }
  }

  private intoCore(carrier: Carrier, call: Call, index: number, signature: Signature): void {
    const { flow } = this;
    const { takes, gives, yields = [] } = signature;
    const { layers } = carrier;
    const given = call.value.arguments;
    if (gives === 'fetched' && index > 0) {
      flow.move(carrier, call);
      return;
    }
    // The block of `fetch` gets the key.
    const isHandedOn = (): boolean =>
      signature.handsOn ||
      (gives === 'fetched' && call.value.block !== IMPLICIT) ||
      (call.value.name === '===' && this.mayBeProc(call, [call.value.receiver]));
    if (!flow.isText && isHandedOn()) flow.lose(call);
    if (gives === 'argument') flow.move(carrier, call);
    if (yields.includes('argument')) this.intoBlock(carrier, call, yields.indexOf('argument'), yields.length, layers);
    if (gives === 'joined' && layers.length > 0) flow.move(carrier, call);
    if (takes === 'text' && gives === 'String') flow.respell(carrier, call);
    else if (takes === 'compared') flow.ends.read?.(call, carrier);
    else if (takes === 'text' || takes === 'key') flow.ends.read?.();
    else if (takes === 'elements') this.intoReceiver(carrier, call, () => [LIST, ...layers]);
    else if (takes === 'contents' && layers.length > 0) this.intoReceiver(carrier, call, () => layers);
    else if (takes === 'entry') {
      const key = call.file.values.get(given[0] as ValueId);
      const isKey = index < given.length - 1;
      const layer: Layer = isKey ? { in: 'key' } : { in: 'value', key: key.kind === 'name' ? key.text : undefined };
      if (isKey) flow.ends.read?.();
      else flow.move(carrier, call);
      // `list[0, 2] = other` splices.
      if (layers[0]?.in === 'list')
        this.intoReceiver(carrier, call, (isHash) => (isHash ? [layer, ...layers] : layers));
      this.intoReceiver(carrier, call, (isHash) => [isHash ? layer : LIST, ...layers]);
    } else if (!takes && !/^(argument|fetched|joined)$/.test(gives) && !signature.orSome)
      flow.lose(call, gives === 'result');
  }

  /** It is added to the receiver, so it goes wherever that collection does. */
  private intoReceiver(carrier: Carrier, call: Call, layersIn: (isHash: boolean) => readonly Layer[]): void {
    const { flow } = this;
    const receiver: Answer = flow.inference.receiverOf(call);
    if (receiver.opening) flow.lose(call);
    for (const kind of receiver.kinds) {
      const { takes } = flow.inference.signatureOn(kind, call.value.name) ?? {};
      if (kind.made) flow.move(carrier, kind.made, layersIn(kind.type.name === 'Hash'));
      else if (takes === 'elements' || takes === 'contents' || takes === 'entry') flow.lose(call);
    }
  }

  private intoMethod(carrier: Carrier, call: Call, index: number, { file, fact, owner }: MethodDefinition): void {
    const { flow } = this;
    if (fact.how === 'attr' && !owner.isAdrift) {
      flow.store(
        carrier,
        { kinds: [flow.inference.kinds.below(owner)], opening: undefined },
        `@${fact.name.slice(0, -1)}`,
      );
      return;
    }
    if (fact.body === undefined || file.isLibrary) {
      flow.lose(call, file.isLibrary);
      return;
    }
    const spread = spreadFrom(call.file, call.value.arguments);
    const parameters = parametersOf({ file, id: fact.body });
    const [layer, ...inner] = carrier.layers;
    const keywords = parameters.filter(isKeyword);
    const written = call.file.values.get(carrier.id);
    const areKeywords = keywords.length > 0 && written.kind === 'hash' && written.isBare;
    for (const parameter of areKeywords ? keywords : parameters) {
      const { role, name } = parameter.value;
      if (role === 'keywords' && layer) flow.move(carrier, parameter);
      else if (role === 'keyword' && layer?.in === 'value' && (layer.key ?? name) === name)
        flow.move(carrier, parameter, inner);
      else if (role === 'keyword' && layer?.in === 'key') flow.ends.read?.();
      else if (mayGet(parameter, Math.min(index, spread), index >= spread))
        flow.move(carrier, parameter, role === 'rest' ? [LIST, ...carrier.layers] : carrier.layers);
    }
  }
}
