/** The places that use a method's name, and the definitions that each may reach. */

import { remember } from '../collections.js';
import { describeGenerated } from '../model/frameworks/generated.js';
import { labelIn, mayBeUnreadGems } from '../model/gems.js';
import { type Answer, Gathered } from '../model/inference/answer.js';
import type { Targets } from '../model/inference/dispatch.js';
import type { Inference } from '../model/inference/inference.js';
import type { Mention } from '../model/mention.js';
import type { Model } from '../model/model.js';
import type { MethodDefinition, Namespace } from '../model/namespace.js';
import { DECLARERS } from '../syntax/forms.js';
import { IMPLICIT, isOnSelf } from '../syntax/values.js';
import { type DoubtKind, type Remedy, unreadKind } from './doubt.js';

/** A method that is not the project's, or cannot be told. */
export interface Outsider {
  readonly kind: DoubtKind;
  /** Follows "it may be meant for". */
  readonly text: string;
  /** It may also be an object that hands the name on to one of the project's. */
  readonly isGuess?: boolean;
  readonly isGenerated?: boolean;
  readonly remedy?: Remedy;
}

export interface Site {
  readonly mention: Mention;
  /** With a writer's `=`. */
  readonly method: string;
  readonly role: 'call' | 'sent' | 'asked' | 'declared' | 'stub' | 'delegator';
  readonly receiver: Answer;
  /** The project's definitions that it may reach. Where it is open, all that it could. */
  readonly definitions: readonly MethodDefinition[];
  readonly outsiders: readonly Outsider[];
  /** The receiver may be any object. */
  readonly isOpen: boolean;
  /** The receiver's class leaves the method to the classes below it. */
  readonly isLeftToHeirs: boolean;
  /** For a name that is built on the method's, as RSpec's `be_ready` is: what it becomes. */
  readonly derived?: string;
  /** Why its text cannot change, whatever it reaches. */
  readonly stuck?: string;
}

/** Whether it hands unknown names to another object, which gets the new name just as well as the old. */
export function isProxy(catcher: Namespace): boolean {
  const hooks = catcher.methods.get('method_missing') ?? [];
  const showsNames = ({ file, fact }: MethodDefinition): boolean =>
    file.facts.nameScans.some(({ start, filters }) => start === fact.start && filters.length === 0);
  return catcher.name === 'Delegator' || (hooks.some(({ fact }) => fact.forwards) && !hooks.some(showsNames));
}

export function roleOf({ kind, detail }: Mention): Site['role'] {
  if (kind === 'declared') return DECLARERS.has(detail) ? 'declared' : 'stub';
  return kind === 'call' || kind === 'asked' ? kind : 'sent';
}

/** The same targets come back for the same class and name. */
const knownOutsiders = new WeakMap<Targets, readonly Outsider[]>();

function outsidersAmong(model: Model, type: Namespace, name: string, targets: Targets): Outsider[] {
  const { definitions, core, unread, catchers } = targets;
  const isAbsent = definitions.length + core.length + unread.length + catchers.length === 0;
  const generated = model.frameworks.methodOn(type, name);
  if (generated && definitions.length === 0) return [{ kind: 'outside', text: describeGenerated(generated) }];
  const { gems } = model;
  const [theirs] =
    definitions.length > 0 || gems.found.length === 0
      ? []
      : model.ancestorsOf(type).flatMap((one) => gems.ownerOf(one, name) ?? []);
  if (theirs) return [{ kind: 'library', text: `${labelIn(theirs, name)} of the gem ${theirs.gem}` }];
  const mayBeOfRival = definitions.length > 0 && model.heirsOfRivals(type).length > 0;
  // What a gem's class leaves to its heirs is one of the project's methods, unless a gem has a namesake.
  const doubtful = unread.length > 0 && !mayBeOfRival && model.provenance.inheritsOnlyKnown(type) ? [] : unread;
  const hasUnreadMacros = isAbsent && !type.attached && model.provenance.inheritsUnread(type.singleton);
  const outside = (text: string, isGuess = false): Outsider => ({ kind: 'outside', text, isGuess });
  return [
    ...definitions
      .filter(({ file }) => file.isLibrary)
      .map(({ owner }): Outsider => ({ kind: 'library', text: `a library's ${owner.label(name)}` })),
    ...core.map((owner) => outside(`Ruby's own ${owner.label(name)}`)),
    ...doubtful.map(({ attached, name }) => ({
      kind: unreadKind(model),
      text: name.includes(' ') ? 'code that was not read' : `${attached?.name ?? name}, which was not read`,
      remedy: 'library' as const,
      // A class that is not named, as the parent in `Class.new(base)`, may well be one of the project's.
      isGuess: !attached || attached.name.includes(' '),
    })),
    ...catchers
      .filter((catcher) => !isProxy(catcher))
      .map((catcher) => outside(catcher.label('method_missing'), catcher.name !== 'OpenStruct')),
    ...(isAbsent && type.coreMethods !== undefined && mayBeUnreadGems(gems.ofProgram(), name)
      ? [
          {
            kind: 'missing-gem',
            text: `a method that an unread gem adds to ${type.name}`,
            isGuess: true,
            isGenerated: true,
          } as const,
        ]
      : []),
    ...(isAbsent && type.kind !== 'module' && (model.generatesMethods(type) || hasUnreadMacros)
      ? [{ ...outside(`a method that ${type.name} generates`, true), isGenerated: true }]
      : []),
  ];
}

/** A gem that has a method of the name may run the block on the object that has it. */
function ofGemAround({ gems }: Model, { file, scope }: Mention, method: string): Outsider[] {
  const [gem] = file.scopesAround(scope).flatMap((id) => {
    const block = file.scope(id);
    return (block.kind === 'block' && gems.definingBoth(method, block.call)) || [];
  });
  return gem ? [{ kind: 'library', text: `a method of the gem ${gem}, which runs the block` }] : [];
}

/** `all` are the project's definitions of the name, reader and writer. */
export function siteAt(
  inference: Inference,
  mention: Mention,
  role: Site['role'],
  receiver: Answer,
  all: readonly MethodDefinition[],
  method = mention.methodName,
): Site {
  const { dispatch, model, stranger } = inference;
  const names = mention.is('Update') ? [mention.name, `${mention.name}=`] : [method];
  const definitions = new Set<MethodDefinition>();
  let outsiders: Outsider[] = [];
  let isOpen = receiver.opening !== undefined;
  const isBare = isOnSelf(mention.receiver) && role !== 'delegator' && method === mention.methodName;
  for (const name of names) {
    for (const kind of receiver.kinds) {
      const targets = dispatch.targets(kind, name);
      for (const definition of targets.definitions) if (!definition.file.isLibrary) definitions.add(definition);
      isOpen ||= targets.isGuess === true || targets.catchers.some(isProxy);
      if (kind !== stranger || !isBare)
        outsiders.push(...remember(knownOutsiders, targets, () => outsidersAmong(model, kind.type, name, targets)));
    }
  }
  const lexical = isBare ? model.frameworks.methodAt(mention, method) : undefined;
  if (lexical) outsiders = [{ kind: 'outside', text: describeGenerated(lexical) }];
  // Beside classes that have the method, one that lacks it is likelier no receiver at all than one that generates it.
  if (definitions.size > 0 && outsiders.some(({ isGenerated }) => isGenerated)) {
    outsiders = outsiders.filter(({ isGenerated }) => !isGenerated);
    isOpen = true;
  }
  // In a block that unread code runs, a method of the class around it is taken to be the one that is meant.
  // A template's blocks keep its `self`, or their text would have no buffer to go to.
  const isInBlock = isBare && mention.file.source.kind !== 'template' && receiver.kinds.includes(stranger);
  if (isInBlock && definitions.size === 0)
    outsiders.push({ kind: 'outside', text: 'the unread code that runs the block', isGuess: true });
  else if (isInBlock) outsiders.push(...ofGemAround(model, mention, method));
  // A call that finds nothing would raise, so in a working program the receiver is more than is known of it.
  const mayFail = role === 'asked' || mention.is('Probed') || mention.is('Attempted');
  isOpen ||= definitions.size + outsiders.length === 0 && !(mayFail && receiver.kinds.length > 0);
  const isHidden = ({ fact, owner }: MethodDefinition): boolean =>
    role === 'call' &&
    !isBare &&
    // A proxy's `send` gets past `private`.
    !model.definitionsOf('method_missing').some((hook) => hook.fact.forwards) &&
    fact.visibility === 'private' &&
    !owner.isAdrift &&
    !model.mentionsOf(mention.name, ['declared']).some(({ detail }) => detail.startsWith('public'));
  const isGuessed = definitions.size === 0 && outsiders.length > 0 && outsiders.every(({ isGuess }) => isGuess);
  for (const definition of isOpen || isGuessed ? all : []) {
    if (names.includes(definition.fact.name) && !isHidden(definition)) definitions.add(definition);
  }
  // `total += 1` needs both halves.
  const lacking = names.find((name) => !all.some(({ fact }) => fact.name === name));
  if (lacking && isOpen) outsiders.push({ kind: 'outside', text: `a \`${lacking}\` that the project does not define` });
  const definers = model.definersOf(method);
  const isLeftToHeirs = receiver.kinds.some(
    ({ type, isExact }) => !isExact && !model.ancestorsOf(type).some((one) => definers.has(one)),
  );
  return { mention, method, role, receiver, definitions: [...definitions], outsiders, isOpen, isLeftToHeirs };
}

/** What a mention's name is sent to. */
export function receiverAt(inference: Inference, mention: Mention): Answer {
  const receiver = inference.of(mention, mention.receiver);
  const { kind, detail } = mention;
  // `private :helper` at the top level, and `module_function :name` on both sides of the module.
  if (kind !== 'declared' || detail !== 'module_function' || mention.receiver === IMPLICIT) return receiver;
  const both = new Gathered().merge(receiver);
  for (const { type } of receiver.kinds) both.add(inference.kinds.exact(type.singleton));
  return both;
}
