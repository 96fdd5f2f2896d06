/** Repairs a send that raises because a constant is mistaken for another, or for a method. */

import type { Finding } from '../../src/finding.js';
import { type Doubt, isMissing } from '../../src/model/lookups.js';
import type { Mention } from '../../src/model/mention.js';
import type { Model } from '../../src/model/model.js';
import type { Constant, Namespace } from '../../src/model/namespace.js';
import { fullName } from '../../src/model/out-of-reach.js';
import { isConstantName } from '../../src/syntax/names.js';
import { IMPLICIT } from '../../src/syntax/values.js';
import { qualify, withOperator } from '../spelling.js';
import { hasMember, memberAfter, methodAfter } from './members.js';

/** False where a module may well answer to something, or else the doubts about its not doing so. */
type Lack = false | readonly Doubt[];

const MARKS_OF_A_CALL = ['Parentheses', 'Arguments', 'Block', 'Probed'] as const;

function lacksMethod(model: Model, module: Namespace, name: string): Lack {
  const lookup = model.findMethod(module.singleton, name);
  // `open` and `select` are found in Kernel, but are private there.
  if (lookup.kind === 'found')
    return lookup.owner === model.core('Kernel') && lookup.owner.singleton.definesInCore(name) && lookup.doubts;
  if (!isMissing(lookup) || model.findBelow(module.singleton, name).definitions.length > 0) return false;
  return [...lookup.doubts, ...model.generationDoubts(module, name)];
}

function lacksConstant(model: Model, module: Namespace, name: string): Lack {
  const lookup = model.constantIn(module, name);
  return isMissing(lookup) && lookup.doubts;
}

/** `File.new(path)`, where the nested `File` has no `initialize` to take the argument and the outer one has. */
function refusesArguments(model: Model, read: Mention, nested: Namespace, outer: Namespace): Lack {
  const takesNone = (type: Namespace): boolean => {
    const [maker, initializer] = [model.findMethod(type.singleton, 'new'), model.findMethod(type, 'initialize')];
    return (
      maker.kind === 'found' &&
      maker.owner === model.core('Class') &&
      initializer.kind === 'found' &&
      initializer.owner === model.core('BasicObject') &&
      maker.doubts.length + initializer.doubts.length === 0
    );
  };
  const hasArgument = methodAfter(read) === 'new' && read.is('SentArgument');
  const isRefused = hasArgument && outer.kind === 'class' && takesNone(nested) && !takesNone(outer);
  return isRefused && model.generationDoubts(nested, 'initialize');
}

/** A constant that a method sets, or that another test defines for itself, may not exist when the read runs. */
function mayNotExist({ definitions }: Constant, read: Mention): boolean {
  return definitions.every(
    ({ file, scope }) => file.methodAround(scope) !== undefined || (file !== read.file && file.isTest),
  );
}

/** `File.exist?` inside a module that has a `File` of its own. */
export function hiddenTopLevel(model: Model, read: Mention, found: Constant): Finding | undefined {
  const object = model.core('Object');
  if (found.owner === object || read.is('DefinedOn') || mayNotExist(found, read)) return undefined;
  const { file, name } = read;
  const top = object.constants.get(name);
  const [nested, outer] = top ? [model.namespaceIn(found), model.namespaceIn(top)] : [];
  if (!nested || !outer || nested === outer) return undefined;

  const member = memberAfter(read);
  const lacks = methodAfter(read) ? lacksMethod : lacksConstant;
  if (member === '' || !hasMember(model, outer, read) || lacks(model, outer, member)) return undefined;
  const missing = lacks(model, nested, member);
  const lack = missing || refusesArguments(model, read, nested, outer);
  if (!lack) return undefined;
  const fault = missing ? `which has no \`${member}\`` : 'whose `new` takes no arguments';
  return {
    ...file.place(read),
    message: `\`${name}\` is ${fullName(found)} here, ${fault}; write \`::${name}\``,
    fix: { safety: 'repair', edits: [qualify(read, `::${name}`)] },
    doubts: lack,
    raises: missing ? (methodAfter(read) ? 'NoMethodError' : 'NameError') : 'ArgumentError',
  };
}

/** The constant that a call with no arguments is named like. */
function constantBehind(model: Model, call: Mention, module: Namespace): Constant | undefined {
  const lookup = model.constantIn(module, call.name);
  const isRubysMethod = module.coreMethods !== undefined && model.isCoreMethod(call.name);
  return lookup.kind === 'found' && !lookup.constant.isPrivate && !isRubysMethod ? lookup.constant : undefined;
}

/** `Cat.LEVEL` for `Cat::LEVEL`. */
export function* sentAsMessages(model: Model, calls: readonly Mention[]): Iterable<Finding> {
  for (const call of calls) {
    const { file, name, receiver } = call;
    if (receiver === IMPLICIT || !isConstantName(name) || MARKS_OF_A_CALL.some((flag) => call.is(flag))) continue;
    const range = withOperator(call);
    if (!range) continue;
    const module = model.typeOf(call, receiver)?.attached;
    const constant = module && constantBehind(model, call, module);
    const lack = constant && lacksMethod(model, module, name);
    if (!lack) continue;

    const finding = {
      ...file.place(call),
      message: `\`.${name}\` calls a method, and none exists; read ${fullName(constant)} with \`::${name}\``,
    };
    if (call.is('Spaced')) {
      yield { ...finding, reason: 'after a space, `::` starts at the top level; close the gap first', fix: null };
      continue;
    }
    const edit = file.edit(range, `::${name}`, { kind: 'constant', name });
    yield { ...finding, fix: { safety: 'repair', edits: [edit] }, doubts: lack, raises: 'NoMethodError' };
  }
}
