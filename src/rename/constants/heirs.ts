/**
 * A parent from outside the project may read the constants of its heirs.
 *
 *     class Parser < Racc::Parser
 *       Racc_debug_parser = true    # only `self.class::Racc_debug_parser` in Racc reads it
 */
import { calls, type RenameDoubt } from '../doubt.js';
import type { ConstantCase } from './constant.js';

/** One that the project reads itself is taken to be there for that. */
export function* heirDoubts({ setting: { model }, from, family, renamed }: ConstantCase): Iterable<RenameDoubt> {
  if (renamed.length > 0 || model.mentionsOf(from, ['constant', 'const_get']).length > 0) return;
  for (const { owner, definitions } of family) {
    const parent = model
      .ancestorsOf(owner)
      .find((one) => (one.isOpen || model.provenance.isStandard(one)) && !model.everyObject().includes(one));
    if (parent) yield calls('outside', `nothing in the project reads it, so ${parent.name} may`, definitions[0]);
  }
}
