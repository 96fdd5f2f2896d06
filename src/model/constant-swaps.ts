/**
 * A `const_set` whose name or receiver is not written out may replace a constant, or hide it.
 *
 *     def swap(name, value) = Object.const_set(name, value)
 *     swap(:Mailer, FakeMailer)
 */
import { lazily, memoised } from '../collections.js';
import { escapeRegExp } from '../syntax/names.js';
import type { ScopeId, ValueId } from '../syntax/values.js';
import type { RubyFile, Site } from './file.js';
import { underscored } from './frameworks/inflections.js';
import type { ConstantLookup } from './lookups.js';
import { mentionsNamedIn } from './mention.js';
import type { Model } from './model.js';
import type { Namespace, Reference } from './namespace.js';
import { filesNear } from './near.js';

interface Setter extends Reference {
  /** Undefined if it may be any class. */
  readonly owner: Namespace | undefined;
  /** A receiver that is no path, such as `self`, may be a class below the owner. */
  readonly reachesHeirs: boolean;
  readonly pattern: RegExp;
  /** Whether the name is one that it is likely to be given. */
  readonly isGiven: (name: string) => boolean;
}

const NONE: readonly never[] = [];

/** `type.name`, also as in `type.name.split("::").last` */
function isNameOfClass({ values }: RubyFile, id: ValueId): boolean {
  let call = values.origin(id);
  for (let steps = 0; call.kind === 'call' && call.name !== 'name' && steps < 8; steps++)
    call = values.origin(call.receiver);
  return call.kind === 'call' && call.name === 'name';
}

export class ConstantSwaps {
  private readonly setters = lazily(() => this.model.files.flatMap((file) => this.settersIn(file)));
  private readonly settersOf = memoised((name: string) =>
    this.setters().filter(({ pattern, isGiven }) => pattern.test(name) && isGiven(name)),
  );

  private readonly filesWithWord = memoised((name: string) =>
    [name, underscored(name)].flatMap((word) => this.model.filesMentioning(word, ['data'])),
  );

  constructor(private readonly model: Model) {}

  /** The values that may be set under that name, in a class that the lookup has searched. */
  valuesFor(name: string, lookup: ConstantLookup): readonly Reference[] {
    const setters = this.settersOf(name);
    if (setters.length === 0) return NONE;
    const searched = lookup.searched.map(({ namespace }) => namespace);
    return setters.filter(
      ({ owner, reachesHeirs }) =>
        !owner ||
        searched.some((one) => one === owner || (reachesHeirs && this.model.ancestorsOf(one).includes(owner))),
    );
  }

  private settersIn(file: RubyFile): Setter[] {
    const { constants, computedConstants } = file.facts;
    const setterOf = ({ scope, owner, value }: { scope: ScopeId; owner: ValueId; value: ValueId }) => ({
      file,
      scope,
      value,
      owner: this.model.moduleOf({ file, scope }, owner),
      reachesHeirs: file.values.pathOf(owner) === undefined,
    });
    const written = constants
      .filter(({ how }) => how === 'const_set')
      .map((fact) => ({ ...setterOf(fact), pattern: new RegExp(`^${escapeRegExp(fact.name)}$`), isGiven: () => true }));
    const computed = computedConstants.flatMap(({ set, ...fact }) => {
      if (!set) return [];
      const isGiven = this.namesGivenAt({ file, scope: fact.scope }, set.given);
      return { ...setterOf({ ...fact, value: set.value }), pattern: new RegExp(fact.pattern, 'u'), isGiven };
    });
    // Where the name and the class are both known, the constant has that definition already.
    return [...written.filter(({ owner }) => !owner), ...computed];
  }

  /**
   * Any name would put all constants in doubt. So it must be a word, a string with holes or, for `const_set(type.name, …)`,
   * a class that is handed on, in that file or in one that calls the method.
   */
  private namesGivenAt({ file, scope }: Site, given: ValueId): (name: string) => boolean {
    const { model } = this;
    const near = filesNear(model, { file, scope });
    const sources = [...near].flatMap(({ facts }) => facts.computedNames.filter(({ letters }) => letters >= 2));
    const patterns = [...new Set(sources.map(({ pattern }) => pattern))].map((source) => new RegExp(source, 'u'));
    const takesClass = isNameOfClass(file, given);
    const isHandedOn = (name: string): boolean =>
      model
        .filesMentioning(name, ['constant'])
        .some((one) => near.has(one) && mentionsNamedIn(one, name, 'constant').some(({ detail }) => detail === ''));
    return (name) =>
      this.filesWithWord(name).some((one) => near.has(one)) ||
      patterns.some((pattern) => pattern.test(name)) ||
      (takesClass && isHandedOn(name));
  }
}
