/**
 * A capitalised name with no arguments is a constant, never a call. Where only a method has the name, it raises.
 *
 *     TurnLeft         TurnLeft()
 *     Tool::Upper      Tool.Upper
 */

import type { Finding } from '../src/finding.js';
import { doubtsAboutCall, suitsBareCall } from '../src/model/bare-call.js';
import { type Doubt, isMissing } from '../src/model/lookups.js';
import type { Mention } from '../src/model/mention.js';
import type { Model } from '../src/model/model.js';
import { findOutOfReach } from '../src/model/out-of-reach.js';
import { labelOf, type Reach, reachOn, reachOnSelf } from '../src/model/reach.js';
import { isConstantName } from '../src/syntax/names.js';
import { IMPLICIT, SELF, TOP_LEVEL } from '../src/syntax/values.js';
import type { Transform } from '../src/transform.js';
import { respell, withOperator } from './spelling.js';

function reachOfBare(model: Model, read: Mention): Reach | undefined {
  const { name } = read;
  // `def Logger = Logger` means a constant, whoever defines it.
  if (read.file.methodAround(read.scope) === name) return undefined;
  const { self, isPortable } = model.contextAt(read);
  // A string that `instance_eval` runs sees the constants of its self, and the author of a block may expect to.
  if (self && model.constantIn(self.attached ?? self, name).kind === 'found') return undefined;
  if (findOutOfReach(model, read, name)) return undefined;
  const reach = reachOnSelf(model, read, name);
  if (reach || (self && !isPortable)) return reach;
  const anywhere = model.definitionsOf(name).find(({ file, fact }) => !file.isLibrary && !fact.needsArguments);
  const doubt: Doubt = { kind: 'receiver', text: 'what `self` is here is not known', place: read.file.place(read) };
  return anywhere && { definitions: [anywhere], doubts: [doubt] };
}

function reachOfQualified(model: Model, read: Mention): Reach | undefined {
  const type = read.receiver === TOP_LEVEL ? undefined : model.typeOf(read, read.receiver);
  const reach = type && reachOn(model, type, read.name);
  const isCallable = reach?.definitions.every(
    ({ fact, owner }) =>
      read.receiver === SELF ||
      (fact.visibility === 'module_function' ? owner.attached : !fact.visibility && fact.scope !== 0) ||
      (!fact.visibility && fact.owner !== IMPLICIT),
  );
  return isCallable ? reach : undefined;
}

/** `robot::Forward` can be no constant, for an ordinary object has none. */
function isOnPlainObject(model: Model, read: Mention): boolean {
  const type = model.typeOf(read, read.receiver);
  return type?.kind === 'class' && !type.attached && !model.areKin(type, model.core('Module'));
}

function findingForRead(model: Model, read: Mention): Finding | undefined {
  const { file, name } = read;
  if (!file.isTarget || read.is('Probed') || read.is('ClassLike')) return undefined;
  const isBare = read.receiver === IMPLICIT;
  const lookup = model.resolveConstant(read);
  if (lookup.kind === 'found' || model.outsideSign(name)) return undefined;
  const hasNoConstants = !isBare && isOnPlainObject(model, read);
  if (!hasNoConstants && !isMissing(lookup)) return undefined;
  const reach = isBare ? reachOfBare(model, read) : reachOfQualified(model, read);
  if (!reach || !suitsBareCall(model, read, reach)) return undefined;

  const range = isBare ? read : withOperator(read);
  const spelling = isBare || !range ? `${name}()` : `.${name}`;
  const edit = respell(file, range ?? read, read.is('Shorthand'), spelling, { kind: 'call', name });
  return {
    ...file.place(read),
    message: `\`${name}\` is read as a constant, and none exists; call ${labelOf(reach.definitions[0])} with \`${spelling}\``,
    fix: { safety: 'repair', edits: [edit] },
    doubts: [...doubtsAboutCall(model, read, reach), ...(hasNoConstants ? [] : lookup.doubts)],
    raises: hasNoConstants ? 'TypeError' : 'NameError',
  };
}

export const uppercaseCall: Transform = {
  name: 'uppercase-call',
  description: 'Turns `Foo` into `Foo()` where only a method has that name',
  repeats: true,
  runsQueries: false,

  inProject: ({ model }) =>
    model
      .methodNamesWithCapitals()
      .filter(isConstantName)
      .flatMap((name) => model.mentionsOf(name, ['constant']))
      .flatMap((read) => findingForRead(model, read) ?? []),
};
