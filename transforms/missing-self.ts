/**
 * `name = value` always assigns a local. Where nothing reads that local and `self` has the writer, the writer was meant.
 *
 *     nick = value        self.nick = value
 */

import type { Edit, Finding } from '../src/finding.js';
import { doubtsAboutBindings, leadsBack } from '../src/model/bare-call.js';
import type { RubyFile, Site } from '../src/model/file.js';
import type { Model } from '../src/model/model.js';
import { gemMethodOnSelf, labelOf, reachOnSelf } from '../src/model/reach.js';
import type { LocalRead, UnreadLocal } from '../src/syntax/facts.js';
import { withoutWriterSign } from '../src/syntax/names.js';
import type { Transform, TransformContext } from '../src/transform.js';
import { respell } from './spelling.js';

/** `def partner=(other) = other.pair_with(self)` comes back to `pair_with` through another object. */
function isCalledBy(model: Model, { file, scope }: Site, caller: string): boolean {
  const enclosing = file.methodAround(scope);
  return (
    enclosing !== undefined &&
    model
      .mentionsOf(withoutWriterSign(enclosing), ['call'])
      .some((call) => call.methodName === enclosing && call.file.methodAround(call.scope) === caller)
  );
}

/** The assignments that this transform may make calls of a writer. Two such fixes could call each other for ever. */
function unreadAssignments(model: Model, method: string): Site[] {
  const name = withoutWriterSign(method);
  return (name === method ? [] : model.mentionsOf(name, ['local'])).filter(({ file, start }) =>
    file.facts.unreadLocals.some(({ assignments }) => assignments[0]?.start === start),
  );
}

/** A test's base class has writers such as `name=` and `time=`, which an unused local matches by chance. */
function fromGem(model: Model, site: Site, method: string): string | undefined {
  if (site.file.isTest || site.file.methodAround(site.scope) === method) return undefined;
  return gemMethodOnSelf(model, site, method)?.label;
}

/** Whether `self` has the method there, and calling it does not come back to the same place. */
function canCall(model: Model, site: Site, method: string): boolean {
  const reach = reachOnSelf(model, site, method);
  if (!reach) return fromGem(model, site, method) !== undefined;
  return !leadsBack(model, site, reach, (name) => unreadAssignments(model, name)) && !isCalledBy(model, site, method);
}

/** With the local gone, its reads are calls. */
function asCall(file: RubyFile, read: LocalRead): Edit {
  const { name, shorthand, needsParentheses } = read;
  return respell(file, read, shorthand, needsParentheses ? `${name}()` : name, { kind: 'call', name });
}

function findingForLocal(file: RubyFile, local: UnreadLocal, { model }: TransformContext): Finding | undefined {
  const { name, assignments, nilReads } = local;
  const [first] = assignments;
  if (!first) return undefined;
  const site = { file, scope: first.scope };
  const reach = reachOnSelf(model, site, `${name}=`);
  const label = reach ? labelOf(reach.definitions[0]) : fromGem(model, site, `${name}=`);
  if (!label || !assignments.every(({ scope }) => canCall(model, { file, scope }, `${name}=`))) return undefined;
  const reads = [...nilReads, ...assignments.filter(({ isUpdate }) => isUpdate)];
  if (!reads.every(({ scope }) => canCall(model, { file, scope }, name)) || doubtsAboutBindings(model, name).length > 0)
    return undefined;

  const edits = [
    ...assignments.map((assignment) => file.edit(assignment, `self.${name}`, { kind: 'writer', name })),
    ...nilReads.map((read) => asCall(file, read)),
  ];
  return {
    ...file.place(first),
    message: `this assigns a local \`${name}\` that nothing reads; call ${label} with \`self.${name}\``,
    reason: 'the program may have come to rely on the writer not being called; check it, then pass --unsafe',
    doubts: reach?.doubts,
    fix: { safety: 'unsafe', edits },
  };
}

export const missingSelf: Transform = {
  name: 'missing-self',
  description: 'Turns `name = x` into `self.name = x` where the local is never read and the writer exists',
  repeats: true,
  runsQueries: false,

  inFile: (file, context) => file.facts.unreadLocals.flatMap((local) => findingForLocal(file, local, context) ?? []),
};
