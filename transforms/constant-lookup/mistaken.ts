/** Repairs a send that raises because a constant is mistaken for another, or for a method. */
import type { Finding } from '../../src/finding.js';
import type { Mention } from '../../src/model/mention.js';
import type { Model } from '../../src/model/model.js';
import type { Constant, Namespace } from '../../src/model/namespace.js';
import { fullName } from '../../src/model/out-of-reach.js';
import { IMPLICIT } from '../../src/syntax/facts.js';
import { isConstantName } from '../../src/syntax/names.js';
import { RESCUED, repair, respell, withOperator } from '../spelling.js';
import { hasMember, memberAfter } from './members.js';

/** How sure it is that a module does not answer to something: false if it may well, or else any doubt. */
type Lack = false | { readonly doubt?: string };

function lacksMethod(model: Model, module: Namespace, name: string): Lack {
  const lookup = model.findMethod(module.singleton, name);
  // `open` and `select` are found in Kernel, but are private there.
  if (lookup.kind === 'found')
    return lookup.owner === model.core('Kernel') && lookup.owner.singleton.definesInCore(name) && {};
  if (lookup.kind === 'unknown') return lookup.doubt.kind === 'ancestor' && { doubt: lookup.doubt.text };
  if (model.findBelow(module.singleton, name).definitions.length > 0) return false;
  return { doubt: model.generationSign(module, name) };
}

function lacksConstant(model: Model, module: Namespace, name: string): Lack {
  const lookup = model.constantIn(module, name);
  if (lookup.kind === 'unknown') return lookup.doubt.kind === 'ancestor' && { doubt: lookup.doubt.text };
  return lookup.kind === 'absent' && {};
}

/** `File.exist?` inside a module that has a `File` of its own. */
export function hiddenTopLevel(model: Model, read: Mention, found: Constant): Finding | undefined {
  const object = model.core('Object');
  if (found.owner === object || found.definitions.length === 0) return undefined;
  const { file, name } = read;
  const top = object.constants.get(name);
  const [nested, outer] = top ? [model.namespaceIn(found), model.namespaceIn(top)] : [];
  if (!nested || !outer || nested === outer) return undefined;

  const member = memberAfter(read);
  const lacks = read.detail ? lacksMethod : lacksConstant;
  const lack =
    member !== '' && hasMember(model, outer, read) && !lacks(model, outer, member) && lacks(model, nested, member);
  if (!lack) return undefined;
  const edit = respell(file, read, false, `::${name}`, { kind: 'constant', name });
  return {
    ...file.place(read),
    message: `\`${name}\` is ${fullName(found)} here, which has no \`${member}\`; write \`::${name}\``,
    ...repair([edit], lack.doubt ?? (read.is('Rescued') ? RESCUED : undefined)),
  };
}

/** `Cat.LEVEL` for `Cat::LEVEL`. */
export function sentAsMessage(model: Model, call: Mention): Finding | undefined {
  const { file, name, receiver } = call;
  const flags = ['Parentheses', 'Arguments', 'Block', 'Probed'] as const;
  if (receiver === IMPLICIT || !isConstantName(name) || flags.some((flag) => call.is(flag))) return undefined;
  const range = withOperator(file, call, '.');
  const module = range && file.text[range.start - 1] !== '&' ? model.typeOf(call, receiver)?.attached : undefined;
  const lookup = module && model.constantIn(module, name);
  if (
    !range ||
    !module ||
    lookup?.kind !== 'found' ||
    lookup.constant.isPrivate ||
    (module.coreMethods !== undefined && model.isCoreMethod(name))
  )
    return undefined;
  const lack = lacksMethod(model, module, name);
  if (!lack) return undefined;
  return {
    ...file.place(call),
    message: `\`.${name}\` calls a method, and none exists; read ${fullName(lookup.constant)} with \`::${name}\``,
    ...repair(
      [file.edit(range, `::${name}`, { kind: 'constant', name })],
      lack.doubt ?? (call.is('Rescued') ? RESCUED : undefined),
    ),
  };
}
