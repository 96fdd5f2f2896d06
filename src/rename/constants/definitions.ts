/** The places that define or declare the constant, and whether it is the project's to rename. */
import type { Edit } from '../../finding.js';
import { fullName } from '../../model/out-of-reach.js';
import { IMPLICIT } from '../../syntax/values.js';
import { clashes, holds, type RenameDoubt } from '../doubt.js';
import { type ConstantCase, ownFiles, type Part } from './constant.js';

function* ownership({ setting: { model }, family, from, to }: ConstantCase): Iterable<RenameDoubt> {
  for (const constant of family) {
    const { owner, namespace, definitions } = constant;
    const [name, [first]] = [fullName(constant), definitions];
    const newName = name.slice(0, -from.length) + to;
    const foreign = definitions.find(({ file }) => file.isLibrary);
    if (!first || (namespace && model.provenance.isRubysOwn(namespace)))
      yield clashes('library', `${name} is Ruby's own`, first);
    else if (foreign) yield clashes('library', `a library defines ${name}`, foreign);
    else if (model.gems.declares(name)) yield holds('library', `a gem defines ${name} too`, first);
    else if (namespace && model.provenance.isUnrequired(namespace) && model.gems.missing.length > 0)
      yield holds('missing-gem', `a gem may load Ruby's own ${name}`, first);
    else if (namespace?.isOpen) yield holds('outside', `${name} may only be reopened here`, first);
    const taken = owner.constants.get(to);
    if (taken || model.gems.declares(newName)) yield clashes('taken', `${newName} exists`, taken?.definitions[0]);
    if (owner.computedConstants.some((pattern) => pattern.test(from) || pattern.test(to)))
      yield holds('computed', `${owner.name} gets constants under computed names`, owner.declaredAt);
  }
}

export function definitions(given: ConstantCase): Part {
  const { setting, family, from, to } = given;
  const { model } = setting;
  const doubts = [...ownership(given)];
  const edits: Edit[] = family
    .flatMap((constant) => constant.definitions)
    .filter(({ file }) => !file.isLibrary)
    .map((definition) => definition.file.edit(definition, to));
  for (const file of ownFiles(given)) {
    for (const fact of file.facts.constants.filter(({ name }) => name === from)) {
      const site = { file, scope: fact.scope };
      const owner = fact.owner === IMPLICIT ? model.nestingAt(site).innermost : model.moduleOf(site, fact.owner);
      if (family.some((constant) => constant.owner === owner)) edits.push(file.edit(fact, to));
      else if (!owner)
        doubts.push(holds('shared', 'it may be defined in a class that is not known', { ...fact, file }));
    }
  }
  return { edits, doubts };
}
