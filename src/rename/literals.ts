/** Where a symbol or a string goes, and so whether it names a method. */
import { intersect } from '../collections.js';
import type { RubyFile } from '../model/file.js';
import type { Answer, Ref } from '../model/inference/answer.js';
import type { Call } from '../model/inference/calls.js';
import { type Carrier, Flow } from '../model/inference/flow.js';
import type { Inference } from '../model/inference/inference.js';
import type { Form, FormTable, Slot } from '../syntax/forms.js';
import { isOnSelf, type ValueId } from '../syntax/values.js';
import { filled } from './holes.js';

/** A call of reflection that the text reaches. */
interface Reflection {
  readonly call: Call;
  readonly role: Form['role'];
  /** The objects whose method it names. */
  readonly subject: Answer;
  /** What arrives is other text, of which it is a part. */
  readonly isRespelt: boolean;
}

export interface Fate {
  readonly reflections: readonly Reflection[];
  /** It is also compared, looked up or printed. */
  readonly isRead: boolean;
  /** The other texts that are made of it. */
  readonly respellings: readonly Ref[];
  /** It goes where it cannot be followed. */
  readonly isLost: boolean;
  /** That may be code outside the project, which could do anything with it. */
  readonly isGivenAway: boolean;
  /** The call that takes it there. */
  readonly lostIn?: Call;
}

const MOST_HOPS = 6;

function takesAt(slot: Slot, index: number, { value }: Call): boolean {
  if (typeof slot === 'number') return slot === index + 1;
  if (slot === 'last') return index === value.arguments.length - 1 && !value.block;
  return slot === '*' || (slot.endsWith('..') && index + 1 >= Number.parseInt(slot, 10));
}

function subjectOf(inference: Inference, call: Call, { subject }: Form): Answer {
  if (subject === 'other' || subject === 'expected') return inference.anything;
  const receiver = inference.receiverOf(call);
  return subject === 'receiver' ? receiver : inference.instancesOf(receiver, false);
}

/** The form that takes a name in that argument of the call. */
export function formTaking(
  inference: Inference,
  forms: FormTable,
  call: Call,
  index: number,
  { layers }: Carrier,
): Form | undefined {
  const { name, receiver } = call.value;
  // RSpec's `expect(value)` is not Minitest's `mock.expect(:name, result)`.
  if (layers.length > 0 || (name === 'expect' && isOnSelf(receiver))) return undefined;
  // A document's `node.attr("viewBox")` defines nothing.
  if (name === 'attr' && !inference.receiverOf(call).kinds.some(({ type }) => type.attached)) return undefined;
  return forms
    .get(name)
    ?.find(({ slots, macro }) => (!macro || isOnSelf(receiver)) && slots.some((slot) => takesAt(slot, index, call)));
}

/** A Method tells its name, unless it is only bound and called. */
function isOnlyCalled({ file, id }: Ref, depth = 0): boolean {
  const isHarmless = (user: ValueId): boolean => {
    const value = file.values.get(user);
    if (value.kind === 'local' || value.kind === 'either') return isOnlyCalled({ file, id: user }, depth + 1);
    if (value.kind !== 'call') return false;
    if (value.receiver !== id) return value.block === id;
    return (
      /^(call|bind_call|arity|\[\])$/.test(value.name) ||
      (value.name === 'bind' && isOnlyCalled({ file, id: user }, depth + 1))
    );
  };
  return depth < MOST_HOPS && !file.values.escapes(id) && file.values.usersOf(id).every(isHarmless);
}

/** The values that an expression is made of, through locals and conversions between strings and symbols. */
function originsOf({ values }: RubyFile, ids: readonly ValueId[]): Set<ValueId> {
  const origins = new Set(ids);
  for (const id of origins) {
    const value = values.get(id);
    if (!('scope' in value)) origins.delete(id);
    else if (value.kind === 'local') origins.add(value.value);
    else if (value.kind === 'either') for (const option of value.options) origins.add(option);
    else if (value.kind === 'call' && /^(to_s|to_sym|intern|downcase)$/.test(value.name)) origins.add(value.receiver);
  }
  return origins;
}

/** `send(word) if ALLOWED.include?(word)` may send whatever the word is compared with. */
function sendsAfter(inference: Inference, comparison: Call, { id, isRespelt }: Carrier): Reflection[] {
  const { file, value } = comparison;
  const sends = file.facts.blindNames.filter((name) => name.use === 'send' && name.value !== undefined);
  if (sends.length === 0) return [];
  const others = originsOf(
    file,
    [value.receiver, ...value.arguments].filter((operand) => operand !== id),
  );
  return sends
    .filter((send) => intersect(originsOf(file, [send.value as ValueId]), others))
    .map(({ scope, subject }) => ({
      call: comparison,
      role: 'sent',
      subject: inference.of({ file, scope }, subject),
      isRespelt,
    }));
}

export function fateOf(inference: Inference, forms: FormTable, literal: Ref, steps?: number): Fate {
  const { model } = inference;
  const fate = {
    reflections: [] as Reflection[],
    isRead: false,
    isLost: false,
    isGivenAway: false,
    respellings: [] as Ref[],
    lostIn: undefined as Call | undefined,
  };
  const passed = (call: Call, index: number, carrier: Carrier): boolean => {
    const { isRespelt, file, id } = carrier;
    const { name, receiver } = call.value;
    const isSpread = call.value.arguments.slice(0, index + 1).some((given) => file.values.get(given).kind === 'splat');
    const form = formTaking(inference, forms, call, index, carrier);
    if (!form) return false;
    fate.reflections.push({ call, role: form.role, subject: subjectOf(inference, call, form), isRespelt });
    // Of `send(*words)` any may be a mere argument.
    const isOwn = model.definitionsOf(name).some((definition) => !definition.file.isLibrary);
    const isQuoted =
      name === 'send' &&
      inference.of({ file, scope: call.value.scope }, id).kinds.some(({ type }) => type.name === 'String') &&
      !isOnSelf(receiver) &&
      inference.receiverOf(call).opening !== undefined;
    fate.isRead ||=
      (form.role === 'sent' && /^\w*(?<!alias_)method$/.test(name) && !isOnlyCalled(call)) ||
      isOwn ||
      isQuoted ||
      (isSpread && !form.slots.includes('*'));
    return true;
  };
  const value = literal.file.values.get(literal.id);
  new Flow(inference, model.core('type' in value ? value.type : 'String'), {
    passed,
    passedAsBlock(call, { layers, isRespelt }) {
      if (layers.length === 0) fate.reflections.push({ call, role: 'sent', subject: inference.anything, isRespelt });
      return layers.length === 0;
    },
    respelt: (text) => fate.respellings.push(text),
    read(comparison, carrier) {
      fate.isRead = true;
      if (comparison && carrier) fate.reflections.push(...sendsAfter(inference, comparison, carrier));
    },
    lost(call, isOutside) {
      fate.isGivenAway ||= isOutside;
      fate.isLost = true;
      fate.lostIn ??= call;
    },
  }).follow(literal, steps);
  return fate;
}

/**
 * Whether the texts that are made of a name can follow it to a new spelling, as `"#{name}_without_log"` and `"@#{name}"`
 * can where only reflection gets them, and the project never writes one out.
 */
export function respellsFreely({ model }: Inference, name: string, { respellings, reflections }: Fate): boolean {
  const isUnwritten = ({ file, id }: Ref): boolean => {
    const pattern = file.facts.computedNames.find(({ value }) => value === id)?.pattern;
    const made = pattern && filled(pattern, name);
    if (made) return model.mentionsOf(made.replace(/^@|=$/g, '')).length === 0;
    const variables = reflections.filter(({ isRespelt }) => isRespelt);
    const isVariable = !pattern && variables.length > 0 && variables.every(({ role }) => role === 'variable');
    return isVariable && model.mentionsOf(name, ['variable']).length === 0;
  };
  return respellings.every(isUnwritten);
}
