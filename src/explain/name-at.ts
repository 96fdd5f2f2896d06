/** Finds the names at a position, and has them explained. */
import type { Range } from '../finding.js';
import type { RubyFile } from '../model/file.js';
import type { Mention } from '../model/mention.js';
import type { Model } from '../model/model.js';
import type { Config } from '../project/config.js';
import { mentionsAt, touches } from '../rename/target/at-position.js';
import type { LocalRead } from '../syntax/facts.js';
import { opensConstant } from '../syntax/facts.js';
import { formTable } from '../syntax/forms.js';
import { factsWithEveryRead } from '../syntax/second-walk.js';
import { liveParser } from '../tasks/live-parser.js';
import { type Explanation, explainConstant, explainLocal, explainMention } from './explanation.js';

export type Explained = Range & { readonly explanation: Explanation; readonly mention?: Mention };

async function localsIn(file: RubyFile, config: Config): Promise<LocalRead[]> {
  const forms = formTable(config.snakeCase.forms, config.frameworks);
  const { localReads, localWrites = [] } = factsWithEveryRead(await liveParser(), file, forms);
  return [...localReads, ...localWrites];
}

function explainBinder(model: Model, { file, name, scope, start, end }: Mention): Explanation {
  return explainLocal(model, file, { name, scope, start, end, declaredAt: start, nil: 'never', shorthand: false });
}

/** One for each place, in the order of the text. */
export async function explainAt(model: Model, config: Config, file: RubyFile, range: Range): Promise<Explained[]> {
  const isHere = (name: Range): boolean => touches(file, name, range);
  const found: Explained[] = [];
  const add = ({ start, end }: Range, explain: () => Explanation, mention?: Mention): void => {
    if (!found.some((other) => other.start < end && start < other.end))
      found.push({ start, end, explanation: explain(), mention });
  };

  for (const local of (await localsIn(file, config)).filter(isHere)) add(local, () => explainLocal(model, file, local));
  for (const mention of mentionsAt(file, range))
    add(mention, () => (mention.kind === 'local' ? explainBinder : explainMention)(model, mention), mention);
  const defined = [
    ...file.facts.constants.map((fact) => ({ ...fact, receiver: fact.owner })),
    ...file.facts.scopes.flatMap((scope) =>
      opensConstant(scope)
        ? { ...scope, end: scope.start + scope.name.length, scope: scope.parent, receiver: scope.qualifier }
        : [],
    ),
  ];
  for (const one of defined.filter(isHere))
    add(one, () => explainConstant(model, one.name, model.resolveConstant({ ...one, file })));
  return found.sort((a, b) => a.start - b.start);
}
