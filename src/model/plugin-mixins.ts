/**
 * A mixin whose name is written, but not the module that holds it. Any module of that name may be meant.
 *
 *     def plugin(kind) = include(kind::InstanceMethods)
 */
import type { Reference } from './namespace.js';

/** Undefined where the whole path is written, or nothing of it. */
export function pluginName({ file: { values }, value }: Pick<Reference, 'file' | 'value'>): string | undefined {
  const written = values.origin(value);
  if (written.kind === 'constant')
    return values.pathOf(written.qualifier) || !written.qualifier ? undefined : written.name;
  const [given] = written.kind === 'call' && written.name === 'const_get' ? written.arguments : [];
  const name = given === undefined ? undefined : values.get(given);
  return name?.kind === 'name' ? name.text : undefined;
}
