/** How Ruby reads the name at one place, as the model's own evidence. */

import type { RubyFile, Site } from '../model/file.js';
import type { ConstantLookup, MethodLookup, SearchStep } from '../model/lookups.js';
import type { Mention } from '../model/mention.js';
import type { Model } from '../model/model.js';
import type { MethodDefinition, Namespace } from '../model/namespace.js';
import { fullName } from '../model/out-of-reach.js';
import { labelOf, reachOnSelf } from '../model/reach.js';
import type { LocalRead } from '../syntax/facts.js';
import { IMPLICIT, type ValueId } from '../syntax/values.js';

/** A method or a constant, and the `file:line` of its definition. One of Ruby's own has none. */
export interface Definition {
  readonly name: string;
  readonly at?: string;
}

interface Search {
  readonly result: 'found' | 'absent' | 'unknown';
  /** In Ruby's order. A class or module that was not read is marked. */
  readonly searched: readonly { readonly name: string; readonly via: SearchStep['via']; readonly read: boolean }[];
  readonly definitions: readonly Definition[];
  readonly doubt?: string;
}

export type Explanation = { readonly name: string } & (
  | { readonly kind: 'local'; readonly assignedAt: string; readonly nil: LocalRead['nil']; readonly hides?: Definition }
  | ({ readonly kind: 'constant' } & Search)
  | ({ readonly kind: 'call'; readonly receiver?: string } & Search)
  | { readonly kind: 'method' | 'variable' | 'text'; readonly definitions: readonly Definition[] }
);

export function definitionOf(definition: MethodDefinition): Definition {
  return { name: labelOf(definition), at: definition.file.cite(definition.fact.start) };
}

/** Leaves out what would only puzzle: mixins that nothing loads, and an object's singleton class beside its class. */
function stepsOf(model: Model, steps: readonly SearchStep[]): Search['searched'] {
  return steps
    .filter(({ namespace }, index) => {
      const next = steps[index + 1]?.namespace;
      return (
        !next ||
        (next.name !== namespace.name && !(namespace.kind === 'module' && model.provenance.isUnrequired(namespace)))
      );
    })
    .map(({ namespace, via }) => ({ name: namespace.name, via, read: !namespace.isOpen }));
}

function doubtOf(lookup: ConstantLookup | MethodLookup): string | undefined {
  return lookup.kind === 'absent' ? undefined : lookup.doubt?.text;
}

export function explainLocal(model: Model, file: RubyFile, { name, scope, declaredAt, nil }: LocalRead): Explanation {
  const site = { file, scope };
  const { self } = model.contextAt(site);
  const lookup = self && model.findMethod(self, name);
  const own = reachOnSelf(model, site, name)?.definitions[0];
  const hides = own ? definitionOf(own) : lookup?.kind === 'found' ? { name: lookup.owner.label(name) } : undefined;
  return { kind: 'local', name, assignedAt: file.cite(declaredAt), nil, hides };
}

export function explainConstant(model: Model, name: string, lookup: ConstantLookup, isQualified = false): Explanation {
  const constant = lookup.kind === 'found' ? lookup.constant : undefined;
  const places = constant?.definitions.map(({ file, start }) => file.cite(start)) ?? [];
  return {
    kind: 'constant',
    name,
    result: lookup.kind,
    searched: stepsOf(model, lookup.searched),
    definitions: constant
      ? (places.length > 0 ? places : [undefined]).map((at) => ({ name: fullName(constant), at }))
      : [],
    doubt: isQualified && constant?.isPrivate ? 'it is private, so a path to it raises a NameError' : doubtOf(lookup),
  };
}

function describeType({ name, attached, kind }: Namespace): string {
  if (attached) return `the ${attached.kind} ${attached.name}`;
  return kind === 'module' ? `an object that has ${name}` : `an instance of ${name}`;
}

function explainCall(model: Model, site: Site, receiver: ValueId, name: string): Explanation {
  const type = model.typeOf(site, receiver);
  if (!type) {
    const definitions = model.definitionsOf(name).map(definitionOf);
    return {
      kind: 'call',
      name,
      result: 'unknown',
      searched: [],
      definitions,
      doubt: "the receiver's class is not known",
    };
  }
  const lookup = model.findMethod(type, name);
  const own = lookup.kind === 'found' ? lookup.definitions : model.findBelow(type, name).definitions;
  return {
    kind: 'call',
    name,
    receiver: (receiver === IMPLICIT ? 'self, ' : '') + describeType(type),
    result: lookup.kind,
    searched: stepsOf(
      model,
      lookup.searched.map((namespace) => ({ namespace, via: 'ancestors' })),
    ),
    definitions:
      lookup.kind === 'found' && own.length === 0 ? [{ name: lookup.owner.label(name) }] : own.map(definitionOf),
    doubt: doubtOf(lookup),
  };
}

export function explainMention(model: Model, mention: Mention): Explanation {
  const { name, kind, receiver } = mention;
  if (kind === 'constant') return explainConstant(model, name, model.resolveConstant(mention), receiver !== IMPLICIT);
  if (kind === 'call' || kind === 'sent' || kind === 'asked')
    return explainCall(model, mention, receiver, mention.methodName);
  const module = kind === 'const_get' ? model.moduleOf(mention, receiver) : undefined;
  if (module) return explainConstant(model, name, model.constGet(module, name, !mention.is('Arguments')));
  const definitions = [name, `${name}=`].flatMap((method) => model.definitionsOf(method));
  if (kind === 'variable') {
    return {
      kind,
      name: `@${name}`,
      definitions: definitions.filter(({ fact }) => fact.how === 'attr').map(definitionOf),
    };
  }
  return {
    kind: kind === 'definition' || kind === 'declared' ? 'method' : 'text',
    name,
    definitions: definitions.map(definitionOf),
  };
}
