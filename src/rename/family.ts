/**
 * The definitions that must share a name: those that override one another in any class's ancestors, and a reader with
 * its writer and its variable. Namesakes in unrelated classes are other families.
 */
import { groupBy, unionOf } from '../collections.js';
import type { Answer, Kind } from '../model/inference/answer.js';
import type { Inference } from '../model/inference/inference.js';
import type { Mention } from '../model/mention.js';
import type { MethodDefinition, Namespace } from '../model/namespace.js';
import { isOnSelf } from '../syntax/values.js';

export class Family {
  /** Every class and module that shares an object with one of the definitions. */
  readonly kin: ReadonlySet<Namespace>;
  /** The objects that have the definitions. */
  readonly kinds: Kind[] = [];
  /** One of them is given to objects that are not known, where it may override anything. */
  readonly overridesUnknown: MethodDefinition | undefined;
  /** The class of one of them has a parent that may be any class. */
  readonly belowUnknown: MethodDefinition | undefined;
  /** One of them calls `super`, and no method is seen above it. */
  readonly overridesUnseen: MethodDefinition | undefined;
  /** The class of one of them is not known. */
  readonly isAdrift: boolean;
  readonly hasAttribute: boolean;
  private readonly signs: readonly string[];

  constructor(
    private readonly inference: Inference,
    readonly definitions: readonly MethodDefinition[],
    /** The uses of the instance variable behind an attribute. */
    readonly variables: readonly Mention[],
  ) {
    const { loose, dispatch } = inference;
    for (const definition of definitions) this.kinds.push(...kindsWith(inference, definition));
    const sets = [...new Set(this.kinds)].map((kind) =>
      kind.isExact ? new Set(inference.model.ancestorsOf(kind.type)) : dispatch.kinOf(kind.type),
    );
    this.kin = sets.length === 1 && sets[0] ? sets[0] : unionOf(sets);
    this.overridesUnknown = definitions.find(
      (definition) => definition.owner.isAdrift && loose.hostsOf(definition)?.opening,
    );
    this.belowUnknown = definitions.find(({ owner }) => loose.parentsOf(owner)?.opening);
    this.overridesUnseen = definitions.find((definition) => {
      const above = definition.fact.callsSuper && dispatch.above(definition);
      return above && above.definitions.length + above.core.length === 0;
    });
    this.isAdrift = definitions.some(({ owner }) => owner.isAdrift);
    this.hasAttribute = definitions.some(({ fact }) => fact.how === 'attr');
    this.signs = [...new Set(definitions.map(({ fact }) => (fact.name.endsWith('=') ? '=' : '')))];
  }

  /** The reader's name, the writer's or both, as the family defines them, built on `name`. */
  namesLike(name: string): string[] {
    return this.signs.map((sign) => name + sign);
  }

  /** Whether one of the kinds that the answer lists may have a definition. */
  has({ kinds }: Answer): boolean {
    for (const kind of kinds) for (const own of this.kinds) if (this.inference.dispatch.overlap(kind, own)) return true;
    return false;
  }

  /** Whether nothing shows that such an object has none. */
  mayHave(answer: Answer): boolean {
    return (
      answer.opening !== undefined ||
      this.overridesUnknown !== undefined ||
      this.has(answer) ||
      (this.isAdrift && answer.kinds.some(({ type }) => type.isOpen))
    );
  }
}

function kindsWith({ model, kinds, loose }: Inference, definition: MethodDefinition): Kind[] {
  const hosts = definition.owner.isAdrift ? loose.hostsOf(definition) : undefined;
  const { owner, file, fact } = definition;
  // A script's own `class Project < Remote` is another program's, which has none of the other files' methods.
  const rivals = model
    .rivalParentsOf(owner)
    .filter(
      (one) => model.rivalParentsOf(owner, file).includes(one) || model.findMethod(one, fact.name).kind === 'found',
    );
  return [
    kinds.below(owner),
    ...(hosts?.kinds ?? []),
    ...(loose.parentsOf(owner)?.kinds ?? []),
    ...rivals.map(kinds.exact),
  ];
}

/** Something that is in a family, and the objects that have it. */
interface Member {
  readonly kinds: readonly Kind[];
  /** Members with the same key are one family whatever their classes. */
  readonly key?: unknown;
  readonly definition?: MethodDefinition;
  readonly variable?: Mention;
}

/** Disjoint sets. */
export class Groups<Item> {
  private readonly leaders = new Map<Item, Item>();

  leaderOf(item: Item): Item {
    let leader = item;
    for (let next = this.leaders.get(leader); next; next = this.leaders.get(leader)) leader = next;
    if (leader !== item) this.leaders.set(item, leader);
    return leader;
  }

  join(one: Item, other: Item): void {
    const [first, second] = [this.leaderOf(one), this.leaderOf(other)];
    if (first !== second) this.leaders.set(second, first);
  }
}

function joinRelated({ dispatch }: Inference, members: readonly Member[], groups: Groups<Member>): void {
  const firsts = new Map<unknown, Member>();
  const kinds: [Kind, Member][] = [];
  for (const member of members) {
    for (const key of [member.key, ...member.kinds]) {
      const first = firsts.get(key);
      if (first) groups.join(first, member);
      else if (key !== undefined) firsts.set(key, member);
      if (!first && key !== member.key) kinds.push([key as Kind, member]);
    }
  }
  for (const [index, [kind, member]] of kinds.entries()) {
    for (const [other, earlier] of kinds.slice(0, index))
      if (dispatch.overlap(kind, other)) groups.join(earlier, member);
  }
}

/** After `extend @theme`, a method of any module that may be the theme overrides the object's own. */
function joinMixedIn({ dispatch, loose }: Inference, methods: readonly Member[], groups: Groups<Member>): void {
  const isApart = new Set(methods.map((member) => groups.leaderOf(member))).size > 1;
  for (const member of isApart ? methods : []) {
    const { kinds, opening } = loose.takersOf((member.definition as MethodDefinition).owner);
    const isTaker = (own: Kind): boolean => kinds.some((kind) => dispatch.overlap(kind, own));
    for (const other of opening || kinds.length > 0 ? methods : [])
      if (opening || other.kinds.some(isTaker)) groups.join(other, member);
  }
}

/** The objects whose variable a mention is. In a block that unread code runs, that is the likeliest `self`. */
export function holdersOf(inference: Inference, use: Mention): Answer {
  const holders = inference.of(use, use.receiver);
  if (holders.opening || isOnSelf(use.receiver) || holders.kinds.length > 0) return holders;
  return inference.anything;
}

export function familiesOf(
  inference: Inference,
  definitions: readonly MethodDefinition[],
  mentions: readonly Mention[],
): Family[] {
  const groups = new Groups<Member>();
  const methods = definitions.map(
    (definition): Member => ({ kinds: kindsWith(inference, definition), key: definition.fact, definition }),
  );
  joinRelated(inference, methods, groups);
  joinMixedIn(inference, methods, groups);

  const attributes = methods.filter(({ definition }) => definition?.fact.how === 'attr');
  const uses = attributes.length > 0 ? mentions.filter(({ kind, file }) => kind === 'variable' && !file.isLibrary) : [];
  const holders = uses.map((use) => holdersOf(inference, use));
  // A variable of an unknown object, as a template's is, may be that of any class, so then they all go together.
  const isAnyUnknown =
    holders.some(({ opening }) => opening) || attributes.some(({ definition }) => definition?.owner.isAdrift);
  const variables = uses.map((variable, index): Member => ({ kinds: holders[index]?.kinds ?? [], variable }));
  const stored = [...attributes, ...variables];
  if (isAnyUnknown) for (const member of stored) groups.join(stored[0] as Member, member);
  else joinRelated(inference, stored, groups);

  const grouped = [...groupBy([...methods, ...variables], (member) => groups.leaderOf(member)).values()];
  return grouped
    .filter((members) => members.some(({ definition }) => definition))
    .map(
      (members) =>
        new Family(
          inference,
          members.flatMap(({ definition }) => definition ?? []),
          members.flatMap(({ variable }) => variable ?? []),
        ),
    );
}
