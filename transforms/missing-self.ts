/**
 * `name = value` always assigns a local. Where nothing reads that local and `self` has the writer, the writer was meant.
 *
 *     nick = value        self.nick = value
 */
import type { Edit, Finding } from '../src/finding.js';
import type { RubyFile } from '../src/model/file.js';
import type { Model } from '../src/model/model.js';
import { labelOf, reachOnSelf } from '../src/model/reach.js';
import type { LocalRead, Located, UnreadLocal } from '../src/syntax/facts.js';
import type { Transform, TransformContext } from '../src/transform.js';
import { isEditOf, respell } from './spelling.js';

function isUpdate(file: RubyFile, { end }: Located): boolean {
  return /^\s*[-+*/%|&^<>]{1,2}=/.test(file.text.slice(end, end + 80));
}

/** Whether `callee` is the method that the place is in, or calls that one itself. */
function wouldRecur(model: Model, file: RubyFile, { scope }: Located, callee: string): boolean {
  const enclosing = file.methodAround(scope);
  if (enclosing === undefined) return false;
  return (
    enclosing === callee ||
    model.definitionsOf(callee).some(({ fact }) => fact.original?.name === enclosing) ||
    model
      .mentionsOf(enclosing.replace(/=$/, ''), ['call'])
      .some((call) => call.methodName === enclosing && call.file.methodAround(call.scope) === callee)
  );
}

/** With the local gone, its reads are calls. shadowed-call may be about to spell them so. */
function asCall(file: RubyFile, read: LocalRead, planned: readonly Edit[]): Edit {
  const { name, shorthand } = read;
  return (
    planned.find((edit) => isEditOf(edit, file.path, read)) ??
    respell(file, read, shorthand, name, { kind: 'call', name })
  );
}

function examine(file: RubyFile, local: UnreadLocal, { model, plannedEdits }: TransformContext): Finding | undefined {
  const { name, assignments, nilReads } = local;
  const canCall = (place: Located, method: string): boolean =>
    reachOnSelf(model, { file, scope: place.scope }, method) !== undefined && !wouldRecur(model, file, place, method);
  const [first] = assignments;
  const reach = first && reachOnSelf(model, { file, scope: first.scope }, `${name}=`);
  if (!reach || !assignments.every((assignment) => canCall(assignment, `${name}=`))) return undefined;
  const reads = [...nilReads, ...assignments.filter((assignment) => isUpdate(file, assignment))];
  if (!reads.every((read) => canCall(read, name))) return undefined;

  const edits = [
    ...assignments.map((assignment) => file.edit(assignment, `self.${name}`, { kind: 'writer', name })),
    ...nilReads.map((read) => asCall(file, read, plannedEdits)),
  ];
  return {
    ...file.place(first),
    message: `this assigns a local \`${name}\` that nothing reads; call ${labelOf(reach.definitions[0])} with \`self.${name}\``,
    reason: `${reach.doubt ?? 'the program may have come to rely on the writer not being called'}; check it, then pass --unsafe`,
    fix: { safety: 'unsafe', edits },
  };
}

export const missingSelf: Transform = {
  name: 'missing-self',
  description: 'Turns `name = x` into `self.name = x` where the local is never read and the writer exists',

  inFile: (file, context) => file.facts.unreadLocals.flatMap((local) => examine(file, local, context) ?? []),
};
