/**
 * A call on a recorder runs no method. It stubs the one of that name.
 *
 *     mock(bank).payOut(5) { true }
 *     stub.proxy(bank).payOut
 */
import { remember } from '../collections.js';
import type { Answer } from '../model/inference/answer.js';
import type { Inference } from '../model/inference/inference.js';
import type { Mention } from '../model/mention.js';
import type { Model } from '../model/model.js';
import { entriesOf, wordsOf } from '../project/frameworks.js';
import { IMPLICIT, type ValueId } from '../syntax/values.js';

const recorders = new WeakMap<Model, ReadonlySet<string>>();

function recordersOf(model: Model): ReadonlySet<string> {
  return remember(recorders, model, () => {
    const names = entriesOf('recorders', model.frameworks.configured).flatMap(({ calls }) => wordsOf(calls));
    return new Set(names.filter((name) => model.definitionsOf(name).every(({ file }) => file.isLibrary)));
  });
}

/** The objects whose method the call stubs. Undefined for any other call. */
export function recordedOn(inference: Inference, mention: Mention): Answer | undefined {
  const { values, isTest } = mention.file;
  const givesRecorder = (id: ValueId): boolean => {
    const value = values.get(id);
    return (
      value.kind === 'call' &&
      recordersOf(inference.model).has(value.name) &&
      (value.receiver === IMPLICIT || givesRecorder(value.receiver))
    );
  };
  if (!isTest || mention.receiver === IMPLICIT || !givesRecorder(mention.receiver)) return undefined;
  const call = values.get(mention.receiver);
  const [subject, other] = call.kind === 'call' ? call.arguments : [];
  // Mocha's `mock("bank")` and `stub(total: 1)` are doubles.
  const isObject = subject !== undefined && !other && !/^(literal|name|text|hash)$/.test(values.get(subject).kind);
  return isObject ? inference.of(mention, subject) : undefined;
}
