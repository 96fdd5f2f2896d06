/**
 * No alias can bridge an instance or class variable, so whatever else knows its name holds it.
 *
 *     attr_reader :topSpeed                           # keeps its name, and reads @topSpeed
 *     def [](key) = instance_variable_get("@#{key}")  # may spell it
 *     class Car < Gem::Vehicle                        # which may use either name
 */

import { lazily } from '../../collections.js';
import type { RubyFile } from '../../model/file.js';
import { lists } from '../../model/gems.js';
import { type Answer, Gathered } from '../../model/inference/answer.js';
import type { Inference } from '../../model/inference/inference.js';
import type { Mention } from '../../model/mention.js';
import type { Namespace } from '../../model/namespace.js';
import { unseenEvaluation } from '../../syntax/facts.js';
import { sigilBefore } from '../../syntax/layout.js';
import { SELF } from '../../syntax/values.js';
import { clashes, holds, type RenameDoubt, spotOf, unreadKind } from '../doubt.js';
import type { UnreadWords } from '../setting.js';
import { definitionsNamed } from '../spelling.js';
import { Dumps } from './dumps.js';
import type { MemberFamily, Members } from './members.js';
import { madeAround } from './nearby.js';
import type { VariableSetting } from './variable.js';

const CLASS_ATTRIBUTES = ['cattr', 'mattr'].flatMap((kind) =>
  ['accessor', 'reader', 'writer'].map((role) => `${kind}_${role}`),
);

export class MemberDoubts {
  private readonly dumps: Dumps;
  private readonly builtNames = lazily(() =>
    this.inference.model.files
      .filter((file) => !file.isLibrary && file.isParsed && this.mayEvaluate(file))
      .flatMap((file) => this.setting.variablesIn(file).builtNames.map((name) => ({ ...name, file }))),
  );
  private readonly evaluatesAny = lazily(() =>
    this.inference.model.stringEvaluations().some(({ file }) => !file.isLibrary),
  );
  private readonly evaluatesUnseen = lazily(() => {
    const { model } = this.inference;
    // `calculator.eval(text)` runs Ruby only if the object is a Binding.
    const hasBindings =
      model.filesMentioning('binding', ['call']).length +
        model.filesMentioning('TOPLEVEL_BINDING', ['constant']).length >
      0;
    return model.files.some(
      ({ facts, isLibrary }) => !isLibrary && (unseenEvaluation(facts) ?? (hasBindings && facts.possibleEval)),
    );
  });

  constructor(
    private readonly setting: VariableSetting,
    private readonly inference: Inference,
    private readonly members: Members,
    private readonly unread: () => UnreadWords,
  ) {
    this.dumps = new Dumps(inference, setting.findUnread);
  }

  /** `rivals` are the other names that would get the new one too. */
  *of(family: MemberFamily, to: string, rivals: readonly string[]): Iterable<RenameDoubt> {
    yield* this.taken(family, to, rivals);
    yield* this.written(family, to);
    yield* this.inherited(family, to);
    yield* this.computed(family, to);
    if (family.sigil === '@@') return yield* this.classAttributes(family, to);
    yield* this.attributes(family, to);
    yield* this.listed(family);
    yield* this.dumps.of(family.holders.kinds, family.name);
  }

  private mayEvaluate(file: RubyFile): boolean {
    return this.evaluatesUnseen() || this.inference.model.stringEvaluations().some((call) => call.file === file);
  }

  private isLoose({ uses }: MemberFamily): boolean {
    return uses.some((use) => this.members.isLoose(use));
  }

  private *taken(family: MemberFamily, to: string, rivals: readonly string[]): Iterable<RenameDoubt> {
    const { members } = this;
    const { sigil, name, holders } = family;
    const isLoose = this.isLoose(family);
    for (const other of [to, ...rivals]) {
      const uses = members.usesOf(sigil, other);
      const sure = uses.find((use) => members.overlap(use.holders, holders));
      const likely = uses.find((use) => !use.file.isLibrary && (isLoose || members.isLoose(use)));
      if (sure) yield clashes('taken', `it would be one variable with \`${sigil}${other}\``, sure);
      else if (likely) yield holds('taken', `\`${sigil}${other}\` may be in use on the same object`, likely);
    }
    const theirs = members
      .usesOf(sigil, name)
      .find((use) => use.file.isLibrary && members.overlap(use.holders, holders));
    if (theirs) yield clashes('library', 'a library uses it', theirs);
    if (!family.uses.some(({ assigns }) => assigns))
      yield holds('outside', 'nothing here is seen to assign it, so other code may', family.uses[0]);
  }

  private *written({ sigil, name, uses }: MemberFamily, to: string): Iterable<RenameDoubt> {
    const { model } = this.inference;
    for (const one of [name, to]) {
      const sites = [...uses, ...this.members.usesOf(sigil, one)];
      for (const word of model.mentionsOf(one, ['data', 'code', 'text', 'unparsed'])) {
        const { file, start, kind } = word;
        if (file.isLibrary || sigilBefore(file.text, start) !== sigil) continue;
        if (sites.some((site) => site.file === file && site.start === start)) continue;
        if (kind === 'text' && !this.evaluatesUnseen()) continue;
        const cause = `\`${sigil}${one}\` is also written in ${kind === 'unparsed' ? 'code that could not be parsed' : 'a string or a symbol'}`;
        yield holds(kind === 'data' || kind === 'unparsed' ? kind : 'eval', cause, word);
      }
    }
    const { found, unreadable } = this.unread();
    const word = found.get(name);
    if (word?.isCode) yield { ...holds('unparsed', `${word.cite} may use it`), place: word.place };
    else if (word && this.evaluatesAny() && !/\.(ya?ml|json|xml|csv)$/.test(word.place.path))
      yield { ...holds('eval', `${word.cite} may be run, and use it`), place: word.place };
    if (unreadable) yield holds('unparsed', `${unreadable} was not read, and may use it`);
  }

  private ownersOf({ kinds }: Answer): Namespace[] {
    return [...new Set(kinds.flatMap((kind) => this.inference.dispatch.ownersOf(kind)))];
  }

  private *inherited(family: MemberFamily, to: string): Iterable<RenameDoubt> {
    const { model } = this.inference;
    const { sigil, name, holders } = family;
    const owners = this.ownersOf(holders);
    const unread = owners.find((owner) => model.provenance.isUnread(owner) && owner !== this.inference.stranger.type);
    if (unread)
      yield holds(unreadKind(model), `${(unread.attached ?? unread).name} was not read, and may use either name`);
    const above = new Set(
      owners.filter(({ isOpen }) => isOpen).flatMap((one) => model.gems.ancestorsOf(one).map(({ gem }) => gem)),
    );
    for (const { name: gem, variables } of model.gems.found) {
      const names = above.has(gem) ? [name, to] : this.isLoose(family) ? [name] : [];
      const used = names.find((one) => lists(variables, sigil + one));
      if (used) yield holds('library', `the gem ${gem} uses \`${sigil}${used}\``);
    }
    const rubys = owners.filter((owner) => !model.everyObject().includes(owner));
    // The table lacks the variables that only C or an attribute uses, but a method of that name is likely to read one.
    const core = rubys.find((owner) => owner.definesInCore(to));
    if (core) yield holds('outside', `Ruby's own ${core.label(to)} may use \`${sigil}${to}\``);
    const user = core ? undefined : rubys.find((owner) => model.hasCoreVariable(owner, to));
    if (user) yield holds('outside', `Ruby's own ${user.name} may use \`${sigil}${to}\``);
    const isForeign = above.size > 0 || unread !== undefined;
    const argument = model.mentionsOf(name, ['data']).find((word) => {
      if (word.file.isLibrary || !word.is('MacroArgument') || word.is('Variable')) return false;
      if (word.file.methodAround(word.scope) !== undefined) return isForeign || this.isLoose(family);
      const module = model.moduleOf(word, SELF);
      return module ? owners.includes(module) || owners.includes(module.singleton) : this.isLoose(family);
    });
    // `cattr_accessor :topSpeed`, `assigns(:topSpeed)`
    if (argument && this.mayBeForeignCall(argument))
      yield holds('framework', 'a call that was not read may make the variable of its name', argument);
  }

  private mayBeForeignCall({ file, literal }: Mention): boolean {
    const { model } = this.inference;
    return file.values.usersOf(literal).some((id) => {
      const call = file.values.get(id);
      return call.kind === 'call' && model.definitionsOf(call.name).length === 0 && !model.isCoreMethod(call.name);
    });
  }

  private *computed(family: MemberFamily, to: string): Iterable<RenameDoubt> {
    const { inference } = this;
    const { model } = inference;
    const { sigil, name, holders } = family;
    const cause = `a computed name could spell \`${sigil}${name}\``;
    const spells = (pattern: string): boolean => [name, to].some((one) => new RegExp(pattern, 'u').test(sigil + one));
    const word = model.mentionsOf(name, ['data']).find((one) => !one.file.isLibrary && !one.is('Variable'));
    const isData = word !== undefined || this.unread().found.has(name);
    for (const built of this.builtNames()) {
      const isNear = family.uses.some(({ file }) => file === built.file);
      if (spells(built.pattern) && (isData || isNear)) yield holds('computed', cause, built);
    }
    if (sigil === '@@') {
      for (const call of this.members.classReflections()) if (!call.isWritten) yield holds('computed', cause, call);
      return;
    }
    for (const call of inference.variables.computed()) {
      const receiver = inference.receiverOf(call);
      const isNear = receiver.opening && family.uses.some(({ file }) => file === call.file);
      const isUnknown = receiver.opening !== undefined || this.isLoose(family);
      if (!this.members.overlap(receiver, holders) && !isNear && !(isUnknown && isData)) continue;
      const pattern = call.file.facts.computedNames.find(({ value }) => value === call.value.arguments[0])?.pattern;
      if (!pattern || spells(pattern)) yield holds('computed', cause, inference.calls.placeOf(call));
    }
    // `attr_reader(*FIELDS)`
    for (const file of word ? model.files : []) {
      for (const blind of file.isLibrary ? [] : file.facts.blindNames) {
        const subject = blind.use === 'define' ? inference.of({ file, scope: blind.scope }, blind.subject) : undefined;
        if (subject && (subject.opening || this.members.overlap(subject, holders)))
          yield holds('computed', 'an attribute of a computed name may read it', { ...blind, file });
      }
    }
  }

  private *attributes(family: MemberFamily, to: string): Iterable<RenameDoubt> {
    const { model, kinds } = this.inference;
    for (const name of [family.name, to]) {
      for (const attribute of definitionsNamed(model, name).filter(({ fact }) => fact.how === 'attr')) {
        const { owner, file } = attribute;
        const holders = new Gathered().add(kinds.below(owner));
        const isSure = this.members.overlap(holders, family.holders);
        if (!isSure && (file.isLibrary || !(this.isLoose(family) || this.members.isLoose({ file, holders })))) continue;
        const cause =
          name === to
            ? `the attribute ${owner.label(to)} would read it`
            : `it is behind the attribute ${owner.label(name)}, which keeps its name`;
        yield (isSure ? clashes : holds)('taken', cause, spotOf(attribute));
      }
    }
  }

  /** `cattr_accessor :topSpeed` reads `@@topSpeed`. */
  private *classAttributes({ name, holders }: MemberFamily, to: string): Iterable<RenameDoubt> {
    const { inference } = this;
    for (const call of CLASS_ATTRIBUTES.flatMap((macro) => inference.calls.named(macro))) {
      const given = call.value.arguments.map((id) => call.file.values.get(id));
      if (!given.some((one) => one.kind === 'name' && [name, to].includes(one.text))) continue;
      const objects = inference.instancesOf(inference.receiverOf(call), false);
      if (objects.opening || this.members.overlap(objects, holders))
        yield holds(
          'framework',
          `\`${call.value.name}\` reads the variable of its name`,
          inference.calls.placeOf(call),
        );
    }
  }

  private *listed(family: MemberFamily): Iterable<RenameDoubt> {
    const { inference } = this;
    const { model } = inference;
    // `objects.map(&:instance_variables)`
    for (const use of model.mentionsOf('instance_variables', ['sent'])) {
      if (!use.file.isLibrary && this.members.overlap(inference.of(use, use.receiver), family.holders))
        yield holds('listed', 'it is found by a listing of instance variables', use);
    }
    for (const file of model.files) {
      for (const scan of file.facts.nameScans) {
        if (scan.of !== 'variables' || scan.isNameless) continue;
        const subject = inference.of({ file, scope: scan.scope }, scan.subject);
        const isUnknown = subject.opening !== undefined && !file.isLibrary;
        const isNear =
          isUnknown && madeAround(model, file, scan.scope).some((type) => this.ownersOf(family.holders).includes(type));
        if (this.members.overlap(subject, family.holders) || isNear)
          yield holds('listed', 'it is found by a listing of instance variables', { ...scan, file });
      }
    }
  }
}
