/** Objects that answer to names which they do not define. */
import type { Model } from '../../src/model/model.js';
import type { MethodDefinition, Namespace } from '../../src/model/namespace.js';

/** The ancestor with a `method_missing` that does more than raise. */
export function catcherOf(model: Model, type: Namespace): Namespace | undefined {
  const lookup = model.findMethod(type, 'method_missing');
  if (lookup.kind !== 'found') return undefined;
  return lookup.owner !== model.core('BasicObject') || lookup.definitions.length > 0 ? lookup.owner : undefined;
}

function showsNames({ file, fact }: MethodDefinition): boolean {
  return file.facts.nameScans.some(({ start, filters }) => start === fact.start && filters.length === 0);
}

function sendsOn({ file, fact: { statement } }: MethodDefinition): boolean {
  return /send|method\(/.test(statement ? file.text.slice(statement.start, statement.end) : '');
}

/** Whether it hands unknown names to another object, which gets the new name just as well as the old. */
export function isProxy(model: Model, type: Namespace): boolean {
  const catcher = catcherOf(model, type);
  if (catcher?.name === 'Delegator') return true;
  const hooks = catcher?.methods.get('method_missing') ?? [];
  return hooks.some(sendsOn) && !hooks.some(showsNames);
}
