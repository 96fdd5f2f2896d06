/** What the code asks of a constant right after naming it. */
import type { Mention } from '../../src/model/mention.js';
import type { Model } from '../../src/model/model.js';
import type { Namespace } from '../../src/model/namespace.js';

/** The `exist?` of `File.exist?`, or the `SEPARATOR` of `File::SEPARATOR`. Empty if there is neither. */
export function memberAfter({ file, end, detail }: Mention): string {
  return detail || (/^::(\p{Lu}[\p{L}\p{N}_]*)/u.exec(file.text.slice(end, end + 200))?.[1] ?? '');
}

export function hasMember(model: Model, module: Namespace, read: Mention): boolean {
  const lookup = read.detail
    ? model.findMethod(module.singleton, read.detail)
    : model.constantIn(module, memberAfter(read));
  return lookup.kind === 'found';
}
