/**
 * The new name means something on the same object already, or may.
 *
 *     def rowCount = 1
 *     def row_count = 2          # or `field :row_count`, or a parent that was not read has one
 */
import type { Mention } from '../../model/mention.js';
import type { Model } from '../../model/model.js';
import type { MethodDefinition, Namespace } from '../../model/namespace.js';
import { labelOf } from '../../model/reach.js';
import { withoutWriterSign } from '../../syntax/names.js';
import { SELF } from '../../syntax/values.js';
import type { Case } from '../case.js';
import { clashes, holds, type RenameDoubt, remedyForUnread, spotOf } from '../doubt.js';
import { isProxy } from '../sites.js';

export function takenBy(to: string, other: MethodDefinition): RenameDoubt {
  const verb = withoutWriterSign(other.fact.name) === to ? 'is taken by' : 'is also the new name of';
  return clashes('taken', `\`${to}\` ${verb} ${labelOf(other)}`, spotOf(other));
}

/** In another top-level method, `self` is whatever calls that one. */
function callersOfGlobal(model: Model, name: string, followed: Set<string>): (Namespace | undefined)[] {
  if (followed.has(name)) return [];
  followed.add(name);
  return model.mentionsOf(name, ['call', 'sent', 'asked']).flatMap((use) => {
    if (use.file.isLibrary) return [];
    const type = model.typeOf(use, use.receiver) ?? (use.receiver ? undefined : model.contextAt(use).around);
    if (!type || !model.everyObject().includes(type)) return [type];
    const enclosing = use.file.methodAround(use.scope);
    return enclosing ? callersOfGlobal(model, withoutWriterSign(enclosing), followed) : [];
  });
}

/** The classes in which the new name would meet the family. Of a top-level method, only those that call it can tell. */
function meeting(given: Case): { readonly kin: ReadonlySet<Namespace>; readonly isAnywhere: boolean } {
  const { model, inference, family, spelling } = given;
  const everyObject = model.everyObject();
  const ordinary = family.kinds.filter(({ type }) => !everyObject.includes(type));
  if (ordinary.length === family.kinds.length) return { kin: family.kin, isAnywhere: family.isAdrift };
  const types = [...ordinary.map(({ type }) => type), ...callersOfGlobal(model, spelling.from, new Set())];
  const kin = [...new Set(types)].flatMap((type) => (type ? [...inference.dispatch.kinOf(type)] : []));
  return { kin: new Set([...kin, ...everyObject]), isAnywhere: types.some((type) => !type || type.isAdrift) };
}

/** A proxy that has the new name would stop handing the call on. */
function* behindProxy({ model, inference, sites, occupants }: Case): Iterable<RenameDoubt> {
  for (const other of occupants()) {
    if (!model.ancestorsOf(other.owner).some(isProxy)) continue;
    const mayMeet = sites.some(
      ({ receiver }) =>
        receiver.opening || receiver.kinds.some((kind) => inference.dispatch.mayHave(kind, other.owner)),
    );
    if (mayMeet) yield holds('taken', `a call that is handed on today would stop at ${labelOf(other)}`, spotOf(other));
  }
}

/** A macro, an ancestor that was not read or a `method_missing` may answer to the new name. */
function* unseen(
  { model, inference, family, spelling: { to } }: Case,
  kin: ReadonlySet<Namespace>,
): Iterable<RenameDoubt> {
  const isInFamily = (word: Mention): boolean => kin.has(model.moduleOf(word, SELF) as Namespace);
  const definesBlindly = (): boolean =>
    model.files.some((file) =>
      file.facts.blindNames.some(
        ({ use, scope, subject }) => use === 'define' && family.mayHave(inference.of({ file, scope }, subject)),
      ),
    );
  const word = model
    .mentionsOf(to, ['data', 'code'])
    .find((use) => isInFamily(use) && (use.kind === 'code' || definesBlindly()));
  if (word) yield holds('taken', `its class may define \`${to}\` as it loads`, word);

  const unread = [...kin].find((member) => member.isOpen && !member.isAdrift);
  const catcher = [...kin].find(
    (member) =>
      member.defines('method_missing') && (member.name !== 'BasicObject' || member.methods.has('method_missing')),
  );
  if (!unread && !catcher) return;
  // What a proxy is sent is defined somewhere else, so there a definition explains nothing.
  const isExplained = !(catcher && isProxy(catcher)) && (model.definitionsOf(to).length > 0 || model.isCoreMethod(to));
  const isSign = (use: Mention): boolean => {
    if (use.kind === 'data') return use.is('MacroArgument') && isInFamily(use);
    if (!isExplained && !use.file.isLibrary) return family.mayHave(inference.of(use, use.receiver));
    const type = model.typeOf(use, use.receiver);
    return (
      type !== undefined &&
      family.has({ kinds: [inference.kinds.below(type)], opening: undefined }) &&
      !model.everyObject().includes(type)
    );
  };
  const sign = model.mentionsOf(to, ['call', 'sent', 'data']).find(isSign);
  if (sign) yield holds('taken', `\`${to}\` is in use already, though no definition of it was read`, sign);
  else if (unread && !to.includes('_') && (model.provenance.isUnread(unread) || model.gems.defining(to)))
    yield {
      ...holds(
        'taken',
        `${(unread.attached ?? unread).name} was not read (see --library), and may well have a \`${to}\``,
      ),
      remedy: remedyForUnread(unread),
    };
}

export function* taken(given: Case): Iterable<RenameDoubt> {
  const { model, inference, family, spelling, occupants } = given;
  const { to } = spelling;
  const { kin, isAnywhere } = meeting(given);
  for (const other of occupants()) {
    const hosts = other.owner.isAdrift ? inference.loose.hostsOf(other) : undefined;
    const mayMeet = isAnywhere || (other.owner.isAdrift && (!hosts || family.mayHave(hosts)));
    if (kin.has(other.owner)) yield takenBy(to, other);
    else if (mayMeet && !other.file.isLibrary)
      yield holds('taken', `one object may have both it and ${labelOf(other)}`, spotOf(other));
  }
  for (const name of family.namesLike(to).filter((one) => model.isCoreMethod(one))) {
    const owner = [...kin].find((member) => member.definesInCore(name));
    const possible = isAnywhere ? model.coreOwnerOf(name) : undefined;
    if (owner) yield clashes('taken', `\`${name}\` is Ruby's own ${owner.label(name)}`);
    else if (possible) yield holds('taken', `its class is not known, and Ruby has ${possible.label(name)}`);
  }
  // shadowed-call would take such a local for a call of the renamed method.
  for (const file of model.filesMentioning(to, ['local'])) {
    const read = file.facts.localReads.find(
      ({ name, nil, scope }) =>
        name === to && nil === 'always' && kin.has(model.typeOf({ file, scope }, SELF) as Namespace),
    );
    if (read) yield clashes('taken', `a local \`${to}\` that is always nil would hide it`, { file, ...read });
  }
  if (given.traded.length > 0) return;
  yield* behindProxy(given);
  yield* unseen(given, kin);
}
