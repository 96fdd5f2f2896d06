/**
 * What a gem asks of classes that it does not define, and that may so be the project's.
 *
 *     Host.register(:tape, Tape)
 *     class Tape < Host::Adapter
 *       def start = connect
 */
import { remember } from '../../collections.js';
import { mentionsIn } from '../../model/mention.js';
import type { Namespace } from '../../model/namespace.js';
import type { Reading } from './summarise.js';

function isNamed({ attached, name, coreMethods }: Namespace): boolean {
  return (attached ? attached.coreMethods : coreMethods) === undefined && !/[ #]/.test(attached?.name ?? name);
}

/** A class that the gem opens only to put its own inside has no methods there. */
function mayBeHost(type: Namespace): boolean {
  const { isOpen, methods, singleton } = type.attached ?? type;
  return isNamed(type) && (isOpen || methods.size + singleton.methods.size === 0);
}

export function noteHosts({ world, sheet }: Reading): void {
  const known = new Map<Namespace, readonly Namespace[]>();
  const hostsOf = (type: Namespace): readonly Namespace[] =>
    remember(known, type, () => world.methods.chainOf(type).filter((one) => one !== type && mayBeHost(one)));
  for (const [name, definitions] of world.definitions) {
    for (const host of definitions.flatMap(({ owner }) => hostsOf(owner))) sheet.hostOverrides.add(host.label(name));
  }
  for (const mention of world.files.flatMap((file) => mentionsIn(file))) {
    const { kind, methodName } = mention;
    if (kind !== 'call' && kind !== 'sent' && kind !== 'asked' && kind !== 'declared') continue;
    const type = world.types.of(mention, mention.receiver);
    // Under a `const_missing`, a path has no type.
    const path = type ? undefined : mention.file.values.pathOf(mention.receiver);
    if (path) sheet.hostCalls.add(`${path.replace(/^::/, '')}.${methodName}`);
    if (!type || world.methods.ownerOf(type, methodName)) continue;
    for (const host of isNamed(type) ? [type, ...hostsOf(type)] : hostsOf(type))
      sheet.hostCalls.add(host.label(methodName));
  }
}
