/**
 * `rubymend rename`: gives one method, constant or variable a new name. src/rename/ decides what can move.
 *
 *     def total                def grand_total
 *     invoice.total            invoice.grand_total
 *     cart.total               cart.total
 */

import type { Finding } from '../src/finding.js';
import type { MethodDefinition } from '../src/model/namespace.js';
import { labelOf } from '../src/model/reach.js';
import type { ConstantPlan } from '../src/rename/constants/constant.js';
import { findingOfConstant, planConstantRename } from '../src/rename/constants/plan.js';
import { constantDefinedAt, constantToRename } from '../src/rename/constants/request.js';
import { findingsOf } from '../src/rename/findings.js';
import { type MethodRequest, type NamePlan, planMethodRenames, type RenameDoubt } from '../src/rename/methods.js';
import { removalFindings } from '../src/rename/removal/findings.js';
import { planAliasRemovals } from '../src/rename/removal/plan.js';
import { fileAt, mentionsAt, planOfNone, rangeAt, targetOf } from '../src/rename/target/at-position.js';
import { targetNamed } from '../src/rename/target/by-name.js';
import type { Name, Position } from '../src/rename/target/designation.js';
import type { MethodTarget, Target } from '../src/rename/target/target.js';
import { planVariableAt } from '../src/rename/variables/at-position.js';
import { findingsOfVariables } from '../src/rename/variables/findings.js';
import type { VariablePlan } from '../src/rename/variables/variable.js';
import { isConstantName, NAME } from '../src/syntax/names.js';
import type { Transform, TransformContext } from '../src/transform.js';
import { UserError } from '../src/user-error.js';
import { emptiedSingleton } from './emptied-singleton.js';

export type Old = Name | (Position & { readonly absolutePath: string });

const ONLY_METHODS = 'only methods, constants, and variables that are not global, can be renamed';

function cited(definition: MethodDefinition): string {
  return `${labelOf(definition)} (${definition.file.cite(definition.fact.start)})`;
}

/** A use must leave no choice between families. */
function checkUse(context: TransformContext, { text }: Position, { name, definitions }: MethodTarget): void {
  const families = planOfNone(context, name).families.map(({ family }) => family.definitions);
  const reached = families.flatMap((family) => family.find((one) => definitions.includes(one)) ?? []);
  if (reached.length > 1) {
    throw new UserError(
      `\`${name}\` at ${text} may be ${reached.map(cited).join(' or ')}; name one of them, or give \`${name}\` alone for all`,
    );
  }
  if (reached.length > 0) return;
  const others = families.flatMap((family) => family.slice(0, 1)).map(labelOf);
  const advice = others.length > 0 ? `; did you mean ${others.join(' or ')}?` : '';
  throw new UserError(`\`${name}\` at ${text} is not known to name a method of the project${advice}`);
}

function resolve(context: TransformContext, old: Old): Target {
  if (old.kind === 'name') return targetNamed(context.model, old);
  const file = fileAt(context.model.files, old.absolutePath, old);
  const constant = constantDefinedAt(context.model, file, rangeAt(file, old));
  if (constant) return { kind: 'constant', name: constant.name, constant };
  const [mention] = mentionsAt(file, rangeAt(file, old));
  if (!mention) throw new UserError(`there is no method's name at ${old.text}, and ${ONLY_METHODS}`);
  const target = targetOf(context, mention);
  if (target.kind === 'method') checkUse(context, old, target);
  return target;
}

export function newMethodName({ name, isWriter, isVariable }: MethodTarget, given: string): string {
  const [, sigil, bare, sign] = NAME.exec(given) ?? [];
  if (!bare || (sigil && !(isVariable && sigil === '@'))) {
    const advice = /.(#|\.|::)./.test(given) ? '; give the new name without its class' : '';
    throw new UserError(`${JSON.stringify(given)} is not a name that a method can be given${advice}`);
  }
  if (sign && !isWriter) throw new UserError(`\`${name}\` is no writer, so it cannot be renamed to \`${given}\``);
  if (bare === name) throw new UserError(`the method is already named \`${given}\``);
  return bare;
}

function nextStep(doubts: readonly RenameDoubt[]): string {
  if (doubts.some(({ effect }) => effect === 'clashes')) return 'a clash stops it even with --unsafe';
  const needsOnlyAlias = doubts.every(({ effect }) => effect === 'calls');
  return `check that, then rename it with ${needsOnlyAlias ? '--aliases needed or ' : ''}--unsafe`;
}

/** The reasons of a sweep are abridged, and name flags of its own. */
export function withEveryDoubt({ families }: NamePlan, finding: Finding): Finding {
  if (!finding.hold) return finding;
  const isClash = (doubts: readonly RenameDoubt[]): boolean => doubts.some(({ effect }) => effect === 'clashes');
  const doubts = families.flatMap(({ outcome, doubts }) =>
    outcome === 'held' && isClash(doubts) === !finding.fix ? doubts : [],
  );
  return { ...finding, reason: [...new Set(doubts.map(({ text }) => text)), nextStep(doubts)].join('; ') };
}

function isAsked({ families }: NamePlan): boolean {
  return families.some(({ outcome }) => outcome !== 'stays');
}

/** The variable behind an attribute moves with the method, so it is none. */
function variableAt(context: TransformContext, old: Old, newName: string): VariablePlan | undefined {
  if (old.kind === 'name') return undefined;
  const file = fileAt(context.model.files, old.absolutePath, old);
  const range = rangeAt(file, old);
  const [mention] = mentionsAt(file, range);
  const isAttribute = mention?.kind === 'variable' && targetOf(context, mention).kind === 'method';
  return isAttribute ? undefined : planVariableAt(context, file, range, newName);
}

/** `onPlan` is told what lies behind the findings. */
export function renaming(
  old: Old,
  newName: string,
  onPlan: (plan: NamePlan | VariablePlan | ConstantPlan) => void,
): Transform {
  /** Once a method has moved, the aliases that its old name may still be: one that it traded places with, say. */
  let leftover: MethodRequest[] = [];
  const oldAliases: Transform = {
    name: 'rename',
    runsQueries: false,
    inProject: (context) => planAliasRemovals(context, leftover).flatMap(removalFindings),
  };
  const removal = [oldAliases, emptiedSingleton('rename')];

  return {
    name: 'rename',
    description: 'Renames one method, constant or variable, at every definition and use',
    step: 'rename',
    runsQueries: old.kind === 'position' || isConstantName(old.name),
    sequels: ({ snakeCase }) => (snakeCase.aliases === 'remove' ? removal : []),

    inProject(context) {
      const variable = variableAt(context, old, newName);
      if (variable) {
        onPlan(variable);
        return findingsOfVariables([variable], context.levels);
      }
      const target = resolve(context, old);
      if (target.kind === 'constant') {
        const plan = planConstantRename(context, constantToRename(target, newName), newName);
        onPlan(plan);
        return [findingOfConstant(plan)];
      }
      if (target.kind === 'variable' && old.kind === 'name')
        throw new UserError(`\`${target.name}\` is a variable; give the place of one use, as FILE:LINE:COLUMN`);
      if (target.kind !== 'method') throw new UserError(`\`${target.name}\` is a ${target.kind}, and ${ONLY_METHODS}`);
      const { name: from, definitions } = target;
      const to = newMethodName(target, newName);
      const requests = [{ from, to, chooses: (definition: MethodDefinition) => definitions.includes(definition) }];
      const plan = planMethodRenames(context, requests)[0] as NamePlan;
      if (isAsked(plan)) {
        const labels = new Set(definitions.map(labelOf));
        leftover = [{ from, to, chooses: (alias) => labels.has(labelOf(alias)) }];
        onPlan(plan);
        return findingsOf(plan).map((finding) => withEveryDoubt(plan, finding));
      }
      if (context.config.snakeCase.aliases !== 'remove') {
        const alias = cited(definitions[0] as MethodDefinition);
        throw new UserError(`${alias} is already an alias of \`${to}\`; to remove it, pass --aliases remove`);
      }
      const removed = planAliasRemovals(context, requests)[0] as NamePlan;
      onPlan(removed);
      return removalFindings(removed);
    },
  };
}
