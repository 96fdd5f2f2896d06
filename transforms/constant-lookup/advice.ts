/** Code that runs, and probably gets another constant than its author meant. */

import type { Finding } from '../../src/finding.js';
import type { ConstantLookup } from '../../src/model/lookups.js';
import { type Mention, mentionsIn } from '../../src/model/mention.js';
import type { Model } from '../../src/model/model.js';
import { isPath } from '../../src/model/namesake.js';
import type { Constant, MethodDefinition, Namespace } from '../../src/model/namespace.js';
import { fullName, skippedByCompactNesting } from '../../src/model/out-of-reach.js';
import { UNKNOWN, type Value, type ValueId } from '../../src/syntax/values.js';
import { hasMember, memberAfter } from './members.js';

type Found = ConstantLookup & { kind: 'found' };

/** What a top-level `include` gives every class is no inheritance of this one's. */
function inheritedBy(model: Model, heir: Namespace, name: string): Constant | undefined {
  const lookup = model.constantIn(heir, name);
  const isInherited =
    lookup.kind === 'found' && lookup.constant.owner !== heir && !model.everyObject().includes(lookup.constant.owner);
  return isInherited ? lookup.constant : undefined;
}

/** Whether the way that the code uses the constant shows that it has the one it wants. */
function isPlainlyMeant(model: Model, read: Mention, winner: Constant, loser: Constant): boolean {
  const [won, lost] = [model.namespaceIn(winner), model.namespaceIn(loser)];
  const isCopy = (copy: Constant): boolean =>
    copy.definitions.some(({ file, value }) => file.values.pathOf(value)?.split('::').at(-1) === copy.name);
  if (loser.definitions.length === 0 || winner === loser || (won && won === lost) || isCopy(winner) || isCopy(loser))
    return true;
  // Inside `RDoc::RDoc`, or beside it, the name is there to reach the other one.
  const isAround = (module: Namespace | undefined): boolean =>
    module !== undefined &&
    model.nestingAt(read).namespaces.some(({ name }) => `${name}::`.startsWith(`${module.name}::`));
  if (isAround(won) || isAround(lost)) return true;
  // A test's stand-in is there to be found first.
  const isOfTests = ({ definitions }: Constant): boolean =>
    definitions.length > 0 && definitions.every(({ file }) => file.isTest);
  if (read.file.isTest && isOfTests(winner) && !isOfTests(loser)) return true;
  if (!won || !lost) return false;
  // `include Fixture` is what brings `Fixture::Fixture`, and `rescue LoadError` catches `Gem::LoadError` too.
  const isMixedIn = won.kind === 'module' && model.ancestorsOf(model.nestingAt(read).innermost).includes(won);
  if (isMixedIn || (read.is('Caught') && model.ancestorsOf(lost).includes(won))) return true;
  const member = memberAfter(read);
  if (member === '') return false;
  // `Dir.glob` is Ruby's own, whatever else has a `Dir`.
  const isRubys = won.coreMethods !== undefined && member !== 'new';
  return (won.isOpen || hasMember(model, won, read)) && (isRubys || !hasMember(model, lost, read));
}

export function probablyAnother(model: Model, read: Mention, { constant, via }: Found): Finding | undefined {
  const { file, name } = read;
  if (model.constantsNamed(name).every((other) => other === constant)) return undefined;
  const nesting = model.nestingAt(read);
  const isTopLevel = constant.owner === model.core('Object');
  const isLexical = via === 'nesting' && constant.owner !== nesting.innermost;
  const other = isTopLevel
    ? skippedByCompactNesting(model, read, name)?.constant
    : isLexical
      ? inheritedBy(model, nesting.innermost, name)
      : undefined;
  if (!other || isPlainlyMeant(model, read, constant, other)) return undefined;
  const won = isTopLevel ? `::${name}` : fullName(constant);
  const rule = isTopLevel
    ? `a class opened by its path does not open ${other.owner.name}`
    : 'the modules around a class come before its ancestors';
  return {
    ...file.place(read),
    message: `\`${name}\` is ${won} here, not ${fullName(other)}, for ${rule}`,
    reason: `either may be meant; write \`${won}\` or \`${fullName(other)}\``,
    fix: null,
  };
}

export function missedByConstGet(model: Model, mention: Mention): Finding | undefined {
  const { file, name } = mention;
  const module = mention.is('Probed') ? undefined : model.moduleOf(mention, mention.receiver);
  if (!module || model.constGet(module, name).kind !== 'absent') return undefined;
  // `self.class.const_get(:Flag)` in a base class leaves the constant to the subclasses.
  const heirs = isPath(file, mention.receiver) ? [] : model.descendantsOf(module);
  if (heirs.some((heir) => model.constGet(heir, name).kind !== 'absent')) return undefined;
  const enclosing = model
    .constantsNamed(name)
    .filter(({ owner }) => module.name.startsWith(`${owner.name}::`))
    .sort((a, b) => b.owner.name.length - a.owner.name.length)[0];
  return (
    enclosing && {
      ...file.place(mention),
      message: `\`const_get\` searches the ancestors of ${module.name}, not the modules around it, so it misses ${fullName(enclosing)}`,
      reason: `ask ${enclosing.owner.name} for it, or write \`${fullName(enclosing)}\``,
      fix: null,
    }
  );
}

function partsOf(value: Value): readonly ValueId[] {
  if (value.kind === 'local') return [value.value];
  if (value.kind === 'call') return [value.receiver, ...value.arguments];
  if (value.kind === 'text') return value.parts;
  return value.kind === 'either' ? value.options : [];
}

/** Whether the first argument of a send is made of the hook's parameter, directly or by way of a local. */
function sendsParameter(hook: MethodDefinition, send: Mention): boolean {
  const { file, scope, end, argumentsEnd } = send;
  const { values } = file;
  const body = values.get(hook.fact.body ?? UNKNOWN);
  const isWritten = mentionsIn(file, 'sent').some(({ start }) => start > end && start < argumentsEnd);
  if (body.kind !== 'body' || isWritten) return false;
  const parts = new Set(
    values.named(send.name).flatMap((id) => {
      const call = values.get(id);
      return call.kind === 'call' && call.scope === scope ? call.arguments.slice(0, 1) : [];
    }),
  );
  for (const id of parts) for (const part of partsOf(values.get(id))) parts.add(part);
  return body.parameters.slice(0, 1).some((parameter) => parts.has(parameter));
}

/** `def self.const_missing(name) = send(name)` */
export function fakedCalls(model: Model): Finding[] {
  const hooks = model.definitionsOf('const_missing');
  if (hooks.length === 0) return [];
  const sends = ['send', '__send__', 'public_send', 'method']
    .flatMap((name) => model.mentionsOf(name, ['call']))
    .filter(({ file, scope }) => file.methodAround(scope) === 'const_missing');
  return sends.flatMap((send) => {
    const { file, start } = send;
    const hook = hooks.findLast((definition) => definition.file === file && definition.fact.start < start);
    if (!hook || !sendsParameter(hook, send)) return [];
    return {
      ...file.place(send),
      message:
        'this `const_missing` fakes calls without parentheses, but it runs on the class, not on the instance that reads the name',
      reason: 'write the calls with parentheses, and remove the hook',
      fix: null,
    };
  });
}
