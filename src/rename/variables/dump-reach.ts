/** The objects whose variables are saved along with a given one. */
import { groupBy, memoised, newMap, remember, unionOf } from '../../collections.js';
import type { RubyFile, Site } from '../../model/file.js';
import { type Answer, Gathered, type Kind } from '../../model/inference/answer.js';
import type { Inference } from '../../model/inference/inference.js';
import { type Access, isInstanceVariable } from '../../model/inference/variables.js';
import type { Namespace } from '../../model/namespace.js';
import { wordSet } from '../../syntax/names.js';
import { IMPLICIT, type ValueId } from '../../syntax/values.js';

/** With one of `unless`, a class says for itself what is saved. */
export const MARSHAL = { modules: wordSet('Marshal'), unless: ['marshal_dump', '_dump'] };
export const YAML = { modules: wordSet('YAML Psych'), unless: ['encode_with'] };
const CONTAINERS = wordSet('Struct Data OpenStruct Set Array Hash');

export class DumpReach {
  private readonly parts = memoised((kind: Kind) => this.partsOf(kind));
  private readonly isContainer = memoised((type: Namespace) =>
    this.inference.model.ancestorsOf(type).some(({ name }) => CONTAINERS.has(name)),
  );
  private readonly pickers = new Map<string, Map<Namespace, boolean>>();
  private readonly stores = new Map<RubyFile, Map<Namespace | undefined, Access[]>>();

  constructor(private readonly inference: Inference) {}

  /** An array or a hash that is written in the call has no other elements, though the call is not followed. */
  leavesOf(site: Site, id: ValueId): Answer {
    const value = site.file.values.get(id);
    if (value.kind !== 'list' && value.kind !== 'hash') return this.inference.of(site, id);
    const parts = (value.kind === 'list' ? value.elements : value.entries).filter((part) => part !== IMPLICIT);
    return parts.reduce((all, part) => {
      const one = site.file.values.get(part);
      return all.merge(this.leavesOf(site, one.kind === 'splat' ? one.of : part));
    }, new Gathered());
  }

  /** The objects that a dump gets to: through arrays and hashes, and through the attributes of each. */
  within(
    start: Answer,
    unless: readonly string[],
    most = Number.POSITIVE_INFINITY,
  ): { kinds: Kind[]; isOpen: boolean } {
    const { inference } = this;
    const seen = new Set(start.kinds);
    const kinds: Kind[] = [];
    let isOpen = start.opening !== undefined;
    const add = (answer: Answer): void => {
      isOpen ||= answer.opening !== undefined;
      for (const kind of answer.kinds) seen.add(kind);
    };
    for (const kind of seen) {
      if (kind.made) add(inference.contents.of(kind, 'element'));
      if (kind.made && kind.type.name === 'Hash')
        for (const key of inference.contents.of(kind, 'key').kinds) seen.add(key);
      // What a Struct or a Set holds is in no variable that can be followed.
      isOpen ||= !kind.made && this.isContainer(kind.type);
      if (kind.type.coreMethods !== undefined) continue;
      // A class that says what is saved of it may well name the objects that it holds.
      if (!this.picksOwnKeys(kind.type, unless)) kinds.push(kind);
      else if (unless !== MARSHAL.unless && unless !== YAML.unless) continue;
      if (kinds.length > most) continue;
      for (const part of this.parts(kind)) add(part);
    }
    return { kinds, isOpen };
  }

  withAncestors(types: readonly Namespace[], unless: readonly string[]): Set<Namespace> {
    const { model } = this.inference;
    const plain = [...new Set(types)].filter((type) => !this.picksOwnKeys(type, unless));
    return unionOf(plain.map((type) => model.ancestorsOf(type)));
  }

  private picksOwnKeys(type: Namespace, methods: readonly string[]): boolean {
    return methods.some((name) => remember(remember(this.pickers, name, newMap), type, () => this.hasOwn(type, name)));
  }

  private hasOwn(type: Namespace, name: string): boolean {
    const { model } = this.inference;
    const found = model.definitionsOf(name).length > 0 ? model.findMethod(type, name) : undefined;
    const own = found?.kind === 'found' ? found.definitions.filter(({ file }) => !file.isLibrary) : [];
    return own.length > 0 ? own.every(({ fact }) => !fact.callsSuper) : !!model.frameworks.methodOn(type, name);
  }

  /** What the variables of such an object may hold. */
  private partsOf(kind: Kind): Answer[] {
    const { inference } = this;
    const ancestors = inference.model.ancestorsOf(kind.type).filter(({ coreMethods }) => coreMethods === undefined);
    return ancestors.flatMap((owner) => {
      const writers = [...owner.methods].filter(([name, [first]]) => first?.fact.how === 'attr' && name.endsWith('='));
      const stores = owner.declaredAt ? (this.storesIn(owner.declaredAt.file).get(owner) ?? []) : [];
      return [
        ...writers.map(([name]) => inference.variables.on(kind, `@${name.slice(0, -1)}`)),
        ...stores.flatMap(({ file, value }) =>
          value.kind === 'store' ? inference.of({ file, scope: value.scope }, value.value) : [],
        ),
      ];
    });
  }

  /** By the class whose variable each assigns. */
  private storesIn(file: RubyFile): Map<Namespace | undefined, Access[]> {
    return remember(this.stores, file, () => {
      const stores = file.values
        .namesStarting('@')
        .filter(isInstanceVariable)
        .flatMap((name) => file.values.named(name))
        .flatMap((id): Access[] => {
          const value = file.values.get(id);
          return value.kind === 'store' ? [{ file, id, value }] : [];
        });
      return groupBy(stores, ({ value }) => this.inference.model.typeOf({ file, scope: value.scope }, value.holder));
    });
  }
}
