/** Code that raises may still be part of a working program, if a `rescue` or a test catches what it raises. */
import type { Range } from '../finding.js';
import type { Rescue, Scope } from '../syntax/facts.js';
import { withoutWriterSign } from '../syntax/names.js';
import type { ValueId } from '../syntax/values.js';
import { expectationOf } from './expected-errors.js';
import type { RubyFile, Site } from './file.js';
import type { Doubt } from './lookups.js';
import type { Mention } from './mention.js';
import type { Model } from './model.js';
import type { MethodDefinition, Namespace } from './namespace.js';

const MOST_CALLERS = 32;

function holds({ start, end }: Range, offset: number): boolean {
  return offset >= start && offset < end;
}

function mayCatch(model: Model, site: Site, listed: ValueId, errors: readonly Namespace[]): boolean {
  const { file, scope } = site;
  const value = file.values.get(listed);
  // `rescue *ERRORS`
  if (value.kind !== 'constant') return true;
  // A class that is not found is a gem's, or raises a NameError of its own. Neither catches one of Ruby's.
  const lookup = model.resolveConstant({ file, scope, name: value.name, receiver: value.qualifier });
  if (lookup.kind !== 'found') return false;
  const module = model.namespaceIn(lookup.constant);
  if (!module || module.singleton.methods.has('===')) return true;
  return errors.some((error) => model.ancestorsOf(error).includes(module));
}

function catches(model: Model, file: RubyFile, { classes, scope }: Rescue, errors: readonly Namespace[]): boolean {
  return classes.some((listed) => mayCatch(model, { file, scope }, listed, errors));
}

export function catchesFailedLoad({ values }: RubyFile, { classes }: Rescue): boolean {
  return classes.some((one) => /^(::)?(LoadError|ScriptError|Exception)$/.test(values.pathOf(one) ?? ''));
}

function rescuesAround(model: Model, file: RubyFile, offset: number, errors: readonly Namespace[]): Rescue[] {
  return file.facts.rescues
    .filter(({ guards, spares }) => holds(guards, offset) && !spares.some((method) => holds(method, offset)))
    .filter((rescue) => catches(model, file, rescue, errors));
}

function doubtAbout(file: RubyFile, rescue: Rescue): Doubt {
  const text = `the \`rescue\` at ${file.cite(rescue.start)} catches any error that this raises today`;
  return { kind: 'rescue', text, place: file.place(rescue) };
}

function methodAt(model: Model, file: RubyFile, offset: number): MethodDefinition | undefined {
  const fact = file.facts.methods.findLast(({ extent }) => extent !== undefined && holds(extent, offset));
  return fact && model.definitionsOf(fact.name).find((definition) => definition.fact === fact);
}

/** A call on an unknown receiver counts only where the name is no other method's. */
function isCallOf(model: Model, call: Mention, { owner, fact }: MethodDefinition): boolean {
  const type = model.typeOf(call, call.receiver);
  if (fact.name === 'initialize')
    return type?.attached !== undefined && model.ancestorsOf(type.attached).includes(owner);
  if (call.methodName !== fact.name) return false;
  if (type) return model.areKin(type, owner);
  return model.definitionsOf(fact.name).length === 1 && !model.isCoreMethod(fact.name);
}

function callsOf(model: Model, method: MethodDefinition): Mention[] {
  const { name } = method.fact;
  return model
    .mentionsOf(name === 'initialize' ? 'new' : withoutWriterSign(name), ['call', 'sent'])
    .filter((call) => !call.file.isLibrary && isCallOf(model, call, method));
}

/** Goes up through the callers, and stops at the nearest that have such a `rescue`. */
function rescuedCalls(model: Model, method: MethodDefinition, errors: readonly Namespace[]): Doubt[] {
  const seen = new Set([method]);
  for (let level = [method]; level.length > 0 && seen.size <= MOST_CALLERS; ) {
    const calls = level.flatMap((callee) => callsOf(model, callee));
    const doubts = calls.flatMap((call): Doubt[] => {
      const [rescue] = rescuesAround(model, call.file, call.start, errors);
      if (!rescue) return rescuesOfRunners(model, call, errors);
      const text = `a \`rescue\` around the call at ${call.file.cite(call.start)} catches any error that this raises today`;
      return [{ kind: 'rescue', text, place: call.file.place(rescue), classes: [method.owner] }];
    });
    if (doubts.length > 0) return doubts;
    const callers = new Set(calls.flatMap(({ file, start }) => methodAt(model, file, start) ?? []));
    level = [...callers].filter((caller) => !seen.has(caller));
    for (const caller of level) seen.add(caller);
  }
  return [];
}

function expectations(model: Model, file: RubyFile, block: Scope, errors: readonly Namespace[]): Doubt[] {
  const call = block.body === undefined ? undefined : expectationOf(file, block.body);
  if (!call) return [];
  // The other arguments are messages, or errors that cannot be told.
  const listed = call.arguments.filter((id) => /^(constant|splat)$/.test(file.values.get(id).kind));
  const site = { file, scope: call.scope };
  if (listed.length > 0 && !listed.some((id) => mayCatch(model, site, id, errors))) return [];
  const text = `\`${call.name}\` expects the block at ${file.cite(block.start)} to raise, as this does today`;
  return [{ kind: 'rescue', text, place: file.place({ start: block.start, end: block.start }) }];
}

/** `safely { … }`, where `safely` yields under a `rescue` or expects an error. */
function rescuesOfRunners(model: Model, site: Site, errors: readonly Namespace[]): Doubt[] {
  const blocks = site.file.scopesAround(site.scope).map((id) => site.file.scope(id));
  const end = blocks.findIndex(({ kind }) => kind !== 'block');
  return blocks.slice(0, end).flatMap((block) => {
    if (block.kind !== 'block') return [];
    const type = model.typeOf({ file: site.file, scope: block.parent }, block.receiver);
    const runners = model
      .definitionsOf(block.call)
      .filter(({ owner }) => (type ? model.areKin(type, owner) : !model.isCoreMethod(block.call)));
    const rescued = runners.flatMap(({ file, fact: { extent } }) =>
      file.facts.rescues
        .filter((rescue) => rescue.guardsBlock && extent && holds(extent, rescue.start))
        .filter((rescue) => catches(model, file, rescue, errors))
        .map((rescue) => doubtAbout(file, rescue)),
    );
    return [...expectations(model, site.file, block, errors), ...rescued];
  });
}

/** The clauses that may catch one of Ruby's errors from a place: around it, its block's `yield`, or a call that leads to it. */
export function doubtsAboutRescues(model: Model, site: Site & Range, raised: readonly string[]): Doubt[] {
  const { file, start } = site;
  const errors = raised.flatMap((name) => model.moduleAt(site, `::${name}`) ?? []);
  const method = methodAt(model, file, start);
  return [
    ...rescuesAround(model, file, start, errors).map((rescue) => doubtAbout(file, rescue)),
    ...rescuesOfRunners(model, site, errors),
    ...(method ? rescuedCalls(model, method, errors) : []),
  ];
}
