/**
 * Names that Ruby or a test framework keeps for itself.
 *
 *     def End; end          # `end` is a keyword
 *     def ToStr; end        # Ruby would start to call `to_str`
 */

import type { Case } from '../case.js';
import { calls, clashes, type RenameDoubt, spotOf } from '../doubt.js';
import { HOOKS, KEYWORDS, PROTOCOLS } from '../naming.js';

export function* reserved({ spelling, family, setting, model }: Case): Iterable<RenameDoubt> {
  const { from, to } = spelling;
  const { definitions } = family;
  if (KEYWORDS.has(to)) yield clashes('keyword', `\`${to}\` is a keyword`);
  for (const name of [to, from]) if (HOOKS.has(name)) yield clashes('hook', `Ruby itself calls \`${name}\``);
  const isProtocol =
    PROTOCOLS.has(from) || (from === 'update' && model.mentionsOf('add_observer', ['call']).length > 0);
  if (isProtocol && definitions.some(({ fact }) => fact.name === from && fact.visibility !== 'private'))
    yield calls('hook', `Ruby calls \`${from}\` on the objects that it is given`);
  const attribute = definitions.find(({ fact }) => fact.how === 'attr' || fact.name.endsWith('='));
  if (attribute && /[?!]$/.test(to))
    yield clashes('keyword', `no attribute or writer can be named \`${to}\``, spotOf(attribute));
  if (Object.hasOwn(setting.config.snakeCase.rename, to)) yield clashes('taken', `\`${to}\` is itself to be renamed`);
  const inTest = definitions.find(({ file, owner }) => !owner.attached && (file.isTest || /Test/.test(owner.name)));
  if (inTest && spelling.isTestName(to) !== spelling.isTestName(from))
    yield clashes('hook', 'the prefix `test_` decides whether it runs as a test', spotOf(inTest));
}
