/**
 * Renames methods to snake_case, a family of definitions at a time. src/rename/ decides what can move.
 *
 *     def AddPage              def add_page
 *     pdf.send(:AddPage)       pdf.send(:add_page)
 */
import type { Model } from '../src/model/model.js';
import type { MethodDefinition } from '../src/model/namespace.js';
import { globMatcher, selectionMatcher } from '../src/project/globs.js';
import type { Family } from '../src/rename/family.js';
import { findingsOf, groupingConventions } from '../src/rename/findings.js';
import { type MethodRequest, planMethodRenames } from '../src/rename/methods.js';
import { snakeNameFor } from '../src/rename/naming.js';
import { removalFindings } from '../src/rename/removal/findings.js';
import { planAliasRemovals } from '../src/rename/removal/plan.js';
import { firstTurn, isDue } from '../src/rename/removal/turns.js';
import { definitionsNamed, isAliasOf, type Spelling } from '../src/rename/spelling.js';
import { isConstantName, withoutWriterSign } from '../src/syntax/names.js';
import { IMPLICIT } from '../src/syntax/values.js';
import type { Transform, TransformContext } from '../src/transform.js';
import { emptiedSingleton } from './emptied-singleton.js';

/** `def Money(amount)` beside `class Money`. An ordinary class's `def Set(key, value)` only shares a word with Ruby. */
function isConversion(model: Model, { file, fact, owner }: MethodDefinition): boolean {
  const { name, scope } = fact;
  if (!isConstantName(name) || fact.how === 'attr') return false;
  const lookups = [
    model.resolveConstant({ file, scope, name, receiver: IMPLICIT }),
    model.constantIn(owner.attached ?? owner, name),
  ].flatMap((lookup) => (lookup.kind === 'found' ? lookup.constant : []));
  if (lookups.some(({ definitions }) => definitions.length > 0)) return true;
  const isFunction = owner.attached !== undefined || owner.kind === 'module' || owner === model.core('Object');
  return isFunction && fact.needsArguments === true && (lookups.length > 0 || model.outsideSign(name) !== undefined);
}

/** An alias of a snake_case method that nothing here calls is there for callers elsewhere. */
function isOnlyForOthers({ definitions }: Family, { sites }: Spelling): boolean {
  return (
    definitions.every(({ fact }) => fact.original && !/\p{Lu}/u.test(fact.original.name)) &&
    sites.every(({ role }) => role === 'declared')
  );
}

/** For the names that are still defined or, with `areAliases`, for those that are aliases of their new names. */
function requestsOf(context: TransformContext, areAliases = false): MethodRequest[] {
  const { model, config } = context;
  const chosen = new Map(Object.entries(config.snakeCase.rename));
  const isKept = globMatcher(config.snakeCase.keep);
  const isSelected = selectionMatcher(config.snakeCase.select);
  const spares = (family: Family, spelling: Spelling): boolean =>
    family.definitions.some((definition) => isConversion(model, definition)) || isOnlyForOthers(family, spelling);
  const defined = chosen.size > 0 ? model.methodNames() : model.methodNamesWithCapitals();
  const names = new Set(Array.from(defined, withoutWriterSign));
  return [...names].filter(isSelected).flatMap((from) => {
    const to = chosen.get(from) ?? (isKept(from) || isKept(`${from}=`) ? from : snakeNameFor(context, from));
    const isDue = (definition: MethodDefinition): boolean =>
      !definition.file.isLibrary && isAliasOf(definition, to) === areAliases;
    return to !== from && definitionsNamed(model, from).some(isDue)
      ? { from, to, spares: chosen.has(from) ? undefined : spares }
      : [];
  });
}

const oldAliases: Transform = {
  name: 'snake-case',
  runsQueries: false,
  inProject: (context) =>
    firstTurn(planAliasRemovals(context, requestsOf(context, true)).flatMap(removalFindings), context.levels),
};

/** Those that had to wait for a neighbour in a list such as `private :rowCount, :colCount`. */
const listedAliases: Transform = {
  name: 'snake-case',
  runsQueries: false,
  inProject(context) {
    const isListed = ({ from }: MethodRequest): boolean =>
      context.model.mentionsOf(from, ['declared']).some(({ file }) => file.origin !== undefined);
    return planAliasRemovals(context, requestsOf(context, true).filter(isListed))
      .flatMap(removalFindings)
      .filter((finding) => isDue(finding, context.levels));
  },
};

const REMOVAL = [oldAliases, listedAliases, emptiedSingleton('snake-case')];

export const snakeCase: Transform = {
  name: 'snake-case',
  description: 'Renames methods such as `AddPage` and `addPage` to `add_page`, at every definition and use',
  step: 'rename',
  runsQueries: false,
  sequels: ({ snakeCase }) => (snakeCase.aliases === 'remove' ? REMOVAL : []),

  inProject(context) {
    const findings = planMethodRenames(context, requestsOf(context)).flatMap(findingsOf);
    return context.levels.includes('unsafe') ? findings : groupingConventions(findings);
  },
};
