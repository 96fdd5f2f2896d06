/** What becomes of the names that a listing of methods, or a hook such as `method_added`, is told. */

import { wordSet } from '../collections.js';
import type { RubyFile } from '../model/file.js';
import { type Answer, LISTED, type Ref } from '../model/inference/answer.js';
import type { Call } from '../model/inference/calls.js';
import { type Carrier, Flow, type Layer } from '../model/inference/flow.js';
import type { Inference } from '../model/inference/inference.js';
import { parametersOf } from '../model/inference/parameters.js';
import type { MethodDefinition } from '../model/namespace.js';
import { IMPLICIT, isOnSelf } from '../syntax/values.js';
import type { Run } from './case.js';
import { formTaking } from './literals.js';

const EQUALITIES = wordSet('== != === eql?');
const COMPARISONS = wordSet(...EQUALITIES, 'equal? include? member? key? has_key? [] fetch dig index any? none?');

export interface NameUses {
  /** They may be printed, stored, or compared with text that comes from elsewhere. */
  isShown: boolean;
  isReflected: boolean;
  /** The calls that compare them. */
  readonly tests: Set<string>;
  /** The names that they are compared with, and the files in which that is done. */
  readonly compared: Set<string>;
  readonly comparedIn: Set<RubyFile>;
}

/** Adds the texts that such a value may be or hold. False if there may be others, but for those of another listing. */
function addTexts(inference: Inference, { kinds, opening }: Answer, texts: Set<string>, depth = 0): boolean {
  const isKnown = kinds.every((kind) => {
    if (kind.spelt && kind.spelt.text !== LISTED) texts.add(kind.spelt.text);
    if (kind.made) return depth < 2 && addTexts(inference, inference.contents.of(kind, 'element'), texts, depth + 1);
    return kind.spelt !== undefined || /^(Integer|TrueClass)$/.test(kind.type.name);
  });
  return isKnown && !opening;
}

export function usesOfNames(run: Run, source: Ref, layers: readonly Layer[]): NameUses {
  const { inference, model, forms } = run;
  const uses: NameUses = {
    isShown: false,
    isReflected: false,
    tests: new Set(),
    compared: new Set(),
    comparedIn: new Set(),
  };
  const isHarmless = (call: Call, carrier: Ref): boolean => {
    const { receiver, arguments: given } = call.value;
    const others = [receiver, ...given].filter((id) => id !== carrier.id && id !== IMPLICIT);
    uses.comparedIn.add(call.file);
    uses.tests.add(call.value.name);
    return addTexts(inference, inference.results.ofArguments(call, others), uses.compared);
  };
  new Flow(inference, model.core('Symbol'), {
    passed(call, index, carrier) {
      const isForm = formTaking(inference, forms, call, index, carrier) !== undefined;
      uses.isReflected ||= isForm;
      return isForm || (call.value.name === 'super' && layers.length === 0);
    },
    read(call, carrier) {
      uses.isShown ||= !call || !carrier || carrier.isRespelt || !isHarmless(call, carrier);
    },
    lost() {
      uses.isShown = true;
    },
  }).follow(source, undefined, layers);
  return uses;
}

/** The names that are written out, and with which a method compares its first argument or among which it looks it up. */
export function namesComparedIn({ inference, model, forms }: Run, { file, fact }: MethodDefinition): Set<string> {
  const names = new Set<string>();
  const [parameter] = fact.body === undefined ? [] : parametersOf({ file, id: fact.body });
  if (!parameter) return names;
  const add = ({ kinds }: Answer, depth = 0): void => {
    for (const kind of kinds) {
      if (kind.spelt) names.add(kind.spelt.text);
      else if (kind.made && depth < 2)
        add(inference.contents.of(kind, kind.type.name === 'Hash' ? 'key' : 'element'), depth + 1);
    }
  };
  const addOperands = (call: Call, carrier: Carrier): void => {
    const others = [call.value.receiver, ...call.value.arguments].filter((id) => id !== carrier.id && id !== IMPLICIT);
    // `case [name, count]` compares what is in the list.
    const isCompared = carrier.layers.length === 0 || EQUALITIES.has(call.value.name);
    if (isCompared && !carrier.isRespelt) add(inference.results.ofArguments(call, others));
  };
  new Flow(inference, model.core('Symbol'), {
    // Handing the name on to `super` or to unread code must not end the search.
    passed(call, index, carrier) {
      const { name, receiver } = call.value;
      if (COMPARISONS.has(name) && !isOnSelf(receiver)) addOperands(call, carrier);
      else if (inference.calls.ownDefinitions(name).length > 0)
        return formTaking(inference, forms, call, index, carrier) !== undefined;
      return true;
    },
    read(call, carrier) {
      if (call && carrier) addOperands(call, carrier);
    },
    lost() {},
    goesOnWhenLost: true,
  }).follow(parameter, undefined, parameter.value.role === 'rest' ? [{ in: 'list' }] : []);
  return names;
}
