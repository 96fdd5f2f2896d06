/**
 * A call that is left to the classes below its receiver's may meet one that has the method without a `def`.
 *
 *     module Titled
 *       def heading = ownerName     # Post has a `def` of it, and Album a `belongs_to`
 */
import { describeGenerated } from '../../model/frameworks/generated.js';
import type { Namespace } from '../../model/namespace.js';
import { SELF } from '../../syntax/values.js';
import type { Run } from '../case.js';
import { isProxy, type Outsider, type Site } from '../sites.js';
import type { Spelling } from '../spelling.js';

export function inOtherHeir({ model, inference }: Run, spelling: Spelling, site: Site): Outsider | undefined {
  const { dispatch, kinds } = inference;
  const isHeir = (type: Namespace | undefined): boolean =>
    type !== undefined &&
    dispatch.mayBe(site.receiver, kinds.below(type)) &&
    dispatch.targets(kinds.below(type), site.method).definitions.length === 0;

  const generated = model.frameworks.named(site.method).find(({ owner }) => isHeir(owner));
  if (generated) return { kind: 'outside', text: describeGenerated(generated) };
  const word = spelling.own('code').find((one) => one.is('Defined') && isHeir(model.moduleOf(one, SELF)));
  if (word) return { kind: 'eval', text: `a method that the string at ${word.file.cite(word.start)} defines` };
  const hook = inference.calls.ownDefinitions('method_missing').find(({ owner }) => isHeir(owner) && !isProxy(owner));
  return hook && { kind: 'listed', text: hook.owner.label('method_missing') };
}
