/** The calls that save, load or render objects, each with the classes that it may get to. */
import { lazily, memoised, unionOf } from '../../collections.js';
import type { RubyFile } from '../../model/file.js';
import { argumentsIn, callsIn } from '../../model/frameworks/calls.js';
import type { Answer, Kind } from '../../model/inference/answer.js';
import type { Call } from '../../model/inference/calls.js';
import type { Inference } from '../../model/inference/inference.js';
import { mentionsIn } from '../../model/mention.js';
import type { Namespace } from '../../model/namespace.js';
import { entriesOf, wordsOf } from '../../project/frameworks.js';
import { wordSet } from '../../syntax/names.js';
import { IMPLICIT, SELF, type ValueId } from '../../syntax/values.js';
import type { Spot } from '../doubt.js';
import { DumpReach, MARSHAL, YAML } from './dump-reach.js';
import { callingFiles, madeIn } from './nearby.js';

export interface Dump {
  readonly cause: string;
  readonly spot: Spot | undefined;
  readonly kinds: readonly Kind[];
  /** Where the object is not known, the classes that the code around it names. */
  readonly near: ReadonlySet<Namespace>;
  readonly loadsYaml?: boolean;
  /** Where all the classes that it saves are known: the `unless` of its format. */
  readonly savesOnly?: readonly string[];
}

const YAML_LOADS = ['load', 'load_file', 'load_stream', 'safe_load', 'safe_load_file'];
const LOADS_OF_OBJECTS = ['unsafe_load', 'unsafe_load_file'];
/** The classes of a load are only guessed, so what more of them hold is not followed. */
const MOST_GUESSES_FOLLOWED = 12;
const STORES = wordSet('PStore YAML::Store');

export class DumpCalls {
  /** Those of Marshal and YAML. */
  readonly stored = lazily(() => {
    const saves = this.saves();
    return [...saves, ...this.loads(saves)];
  });
  readonly yamlLoads = lazily(() => this.callsOn(YAML.modules, [...YAML_LOADS, ...LOADS_OF_OBJECTS]));
  private readonly marshalLoads = lazily(() => this.callsOn(MARSHAL.modules, ['load', 'restore']));
  /** The project's methods that a file calls on objects which are not known. */
  private readonly sentToUnknown = memoised((file: RubyFile) => {
    const { model } = this.inference;
    const names = new Set<string>();
    for (const use of mentionsIn(file, 'call')) {
      if (use.receiver === IMPLICIT || names.has(use.name) || model.isCoreMethod(use.name)) continue;
      if (model.definitionsOf(use.name).length > 0 && this.isUnknown(this.inference.of(use, use.receiver)))
        names.add(use.name);
    }
    return names;
  });
  private readonly reach: DumpReach;

  constructor(private readonly inference: Inference) {
    this.reach = new DumpReach(inference);
  }

  ofFrameworks(): Dump[] {
    const { model } = this.inference;
    // An unknown object counts only where the framework shows, for Ruby's own `to_json` lists no variables.
    const isInUse = ({ framework }: { readonly framework: string }): boolean =>
      model.frameworks.applied().some(({ entry }) => entry.framework === framework) ||
      model.gems.ownerOf(model.core('Object'), 'instance_values') !== undefined;
    return entriesOf('dumps', model.frameworks.configured).flatMap((entry) =>
      wordsOf(entry.calls)
        .flatMap((name) => model.filesMentioning(name, ['call']).flatMap((file) => callsIn(file, [name])))
        .filter(({ file }) => !file.isLibrary)
        .flatMap((call) =>
          (entry.in?.flatMap((slot) => argumentsIn(call, slot)) ?? [call.value.receiver]).map((id) => {
            const { kinds, isOpen } = this.reach.within(this.inference.of(call, id), wordsOf(entry.unless));
            return {
              cause: `\`${call.value.name}\` makes a key of its instance variable`,
              spot: this.inference.calls.placeOf(call),
              kinds,
              near: this.reach.withAncestors(
                isOpen && isInUse(entry) ? madeIn(model, [call.file]) : [],
                wordsOf(entry.unless),
              ),
            };
          }),
        ),
    );
  }

  private saves(): Dump[] {
    const { calls } = this.inference;
    const first = ({ value }: Call): ValueId => value.arguments[0] ?? IMPLICIT;
    return [
      ...this.callsOn(MARSHAL.modules, ['dump'])
        .filter((call) => !this.isCopied(call))
        .map((call) => this.save(call, first(call), MARSHAL.unless)),
      ...this.callsOn(YAML.modules, ['dump', 'dump_stream']).map((call) => this.save(call, first(call), YAML.unless)),
      ...calls
        .named('to_yaml')
        .filter(({ file }) => !file.isLibrary)
        .map((call) => this.save(call, call.value.receiver || SELF, YAML.unless)),
    ];
  }

  private save(call: Call, id: ValueId, unless: readonly string[]): Dump {
    const { model } = this.inference;
    const { file, value } = call;
    const start = this.reach.leavesOf({ file, scope: value.scope }, id);
    const { kinds, isOpen } = this.reach.within(start, unless);
    const homes = kinds.flatMap(({ type }) => type.declaredAt?.file ?? []);
    const files = [file, ...homes, ...(start.opening ? callingFiles(model, file, value.scope) : [])];
    return {
      cause: `\`${value.name}\` saves the name of its instance variable`,
      spot: this.inference.calls.placeOf(call),
      kinds,
      near: this.reach.withAncestors(isOpen ? madeIn(model, files) : [], unless),
      savesOnly: isOpen || kinds.length === 0 ? undefined : unless,
    };
  }

  /**
   * Nothing says what a load gives, so it may be of any class that the code around it opens, names or calls. Beside a
   * save of known classes, only those whose methods it calls are added to these.
   */
  private loads(saves: readonly Dump[]): Dump[] {
    const { model, calls } = this.inference;
    const allowsClasses = ({ file, value }: Call): boolean =>
      LOADS_OF_OBJECTS.includes(value.name) || model.filesMentioning('permitted_classes', ['data']).includes(file);
    const loads = [
      ...[...this.marshalLoads(), ...this.callsOn(STORES, ['new'])]
        .filter((call) => !this.copies(call))
        .map((call) => ({ call, unless: MARSHAL.unless })),
      ...this.yamlLoads()
        .filter(allowsClasses)
        .map((call) => ({ call, unless: YAML.unless })),
    ];
    return loads.map(({ call, unless }) => {
      const { file } = call;
      const files = [file, ...callingFiles(model, file, call.value.scope)];
      const opened = file.facts.methods.flatMap((fact) => calls.definitionsOf(fact));
      const called = [...unionOf(files.map(this.sentToUnknown))].flatMap((name) => model.definitionsOf(name));
      const beside = saves.filter(({ spot }) => spot?.file === file);
      const isTold =
        unless === MARSHAL.unless && beside.length > 0 && beside.every(({ savesOnly }) => savesOnly === unless);
      const types = [...(isTold ? [] : opened), ...called].map(({ owner }) => owner.attached ?? owner);
      const all = new Set([...types, ...(isTold ? [] : madeIn(model, [file], true))]);
      const start = [...all].filter(({ coreMethods }) => coreMethods === undefined);
      const { kinds } = this.reach.within(
        { kinds: start.map((type) => this.inference.kinds.exact(type)), opening: undefined },
        unless,
        MOST_GUESSES_FOLLOWED,
      );
      const cause = `\`${call.value.name}\` may load saved data with the name of its instance variable`;
      return { cause, spot: calls.placeOf(call), kinds, near: new Set<Namespace>(), loadsYaml: unless === YAML.unless };
    });
  }

  private isUnknown({ kinds, opening }: Answer): boolean {
    return opening !== undefined || kinds.length === 0 || kinds.includes(this.inference.stranger);
  }

  /** `Marshal.load(Marshal.dump(object))` saves nothing. */
  private copies({ file, value }: Call): boolean {
    const source = file.values.origin(value.arguments[0] ?? IMPLICIT);
    return source.kind === 'call' && source.name === 'dump';
  }

  private isCopied({ file, id }: Call): boolean {
    const loads = this.marshalLoads().filter((load) => load.file === file);
    const isOnlyLoaded = (value: ValueId): boolean => {
      const users = file.values.usersOf(value);
      const isLoad = (user: ValueId): boolean =>
        loads.some((load) => load.id === user) || (file.values.get(user).kind === 'local' && isOnlyLoaded(user));
      return users.length > 0 && users.every(isLoad);
    };
    return isOnlyLoaded(id);
  }

  private callsOn(modules: ReadonlySet<string>, names: readonly string[]): Call[] {
    return names
      .flatMap((name) => this.inference.calls.named(name))
      .filter(
        ({ file, value }) =>
          !file.isLibrary && modules.has(file.values.pathOf(value.receiver)?.replace(/^::/, '') ?? ''),
      );
  }
}
