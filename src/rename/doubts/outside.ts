/**
 * Code outside the project defines the name on the same object, or may.
 *
 *     class Window < Frame        # a gem's, which has a `paintBody` of its own
 *       def paintBody = super
 */
import { isComputed, type MethodDefinition } from '../../model/namespace.js';
import { labelOf } from '../../model/reach.js';
import type { Case } from '../case.js';
import { calls, clashes, holds, type RenameDoubt, remedyForUnread, spotOf, unreadKind } from '../doubt.js';
import { isPublished } from '../setting.js';
import type { Site } from '../sites.js';
import { definitionsNamed } from '../spelling.js';

/** These raise unless the method exists by then. */
const TAKERS = ['alias', 'alias_method', 'instance_method', 'remove_method', 'undef_method', 'undef'];

/** `alias old_draw drawAll` above the only `def drawAll` copies a method that a gem or a macro has made. */
function takesUnseen({ mention, definitions, isOpen }: Site): boolean {
  const { file, scope, start } = mention;
  const isLater = (definition: MethodDefinition): boolean =>
    definition.file === file && definition.fact.scope === scope && definition.fact.start > start;
  return (
    TAKERS.includes(mention.detail) && !isOpen && file.methodAround(scope) === undefined && definitions.every(isLater)
  );
}

function* supers({ inference, family, setting }: Case): Iterable<RenameDoubt> {
  for (const definition of family.definitions) {
    if (!definition.fact.callsSuper) continue;
    const { definitions, unread } = inference.dispatch.above(definition);
    const { owner } = definition;
    const isGiven = (other: MethodDefinition): boolean => other.owner.isAdrift && !other.fact.callsSuper;
    const hasLooseParent =
      !family.overridesUnknown &&
      (owner.isAdrift ? family.definitions.length > 1 : family.definitions.some(isGiven) && unread.every(isComputed));
    if (!hasLooseParent && (definitions.length === 0 || unread.length > 0))
      yield holds('outside', 'it calls `super`, and no parent in the project has it', spotOf(definition));
    else if (owner.kind === 'module' && (isPublished(setting) || family.overridesUnknown))
      yield holds(
        'outside',
        'it calls `super` in a mixin, which a class outside the project may answer',
        spotOf(definition),
      );
  }
}

export function* outside(given: Case): Iterable<RenameDoubt> {
  const { model, inference, family, spelling, sites, forms } = given;
  const { from } = spelling;
  // Every class is below a top-level method, and those that have a namesake never reach it.
  const isGlobal = family.definitions.every(({ owner }) => model.everyObject().includes(owner));
  const kin = isGlobal ? model.everyObject() : [...family.kin];
  for (const name of family.namesLike(from).filter((one) => model.isCoreMethod(one))) {
    const owner = kin.find((member) => member.definesInCore(name) && !model.provenance.isUnloaded(member));
    const possible = family.overridesUnknown && model.coreOwnerOf(name);
    if (owner) yield clashes('outside', `it overrides Ruby's own ${owner.label(name)}`);
    else if (possible)
      yield holds(
        'outside',
        `it may override Ruby's own ${possible.label(name)}`,
        spotOf(family.overridesUnknown as MethodDefinition),
      );
  }
  for (const other of definitionsNamed(model, from).filter(({ file }) => file.isLibrary)) {
    if (kin.includes(other.owner)) yield clashes('library', `a library defines ${labelOf(other)}`, spotOf(other));
    else if (family.overridesUnknown)
      yield holds('library', `it may override a library's ${labelOf(other)}`, spotOf(other));
  }
  yield* supers(given);
  for (const site of sites.filter(takesUnseen))
    yield holds('outside', 'it is copied or removed before the project defines it, so other code has it', site.mention);
  // A form of the configuration says how the unread code gets to it.
  const isExplained = sites.some(({ mention }) => forms.get(mention.detail)?.some(({ isConfigured }) => isConfigured));
  if (spelling.isTestName(from) || isGlobal || isExplained) return;
  const heirs = family.definitions.filter((one) => !one.owner.isAdrift || inference.loose.hostsOf(one));
  const unread =
    heirs.length > 0
      ? kin.find(
          (member) =>
            model.provenance.isUnread(member) && !model.frameworks.neverCalls(member.attached ?? member, from),
        )
      : undefined;
  if (unread) {
    const text = `${(unread.attached ?? unread).name} was not read, and may call it`;
    yield {
      ...calls(unreadKind(model), text, spotOf(heirs[0] as MethodDefinition)),
      classes: [unread],
      remedy: remedyForUnread(unread),
      yieldsToForm: true,
    };
  }
}
