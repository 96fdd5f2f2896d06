/**
 * A keyword parameter moves with its overrides and with the keys of all its callers, or not at all.
 *
 *     def page(pageSize: 10)
 *     page(pageSize: 5)             # moves
 *     page(**options)               # holds it: the hash may have the old key
 */
import type { Call, Callers } from '../../model/inference/calls.js';
import type { Inference } from '../../model/inference/inference.js';
import type { MethodDefinition } from '../../model/namespace.js';
import { methodScope } from '../../model/scopes.js';
import { DECLARERS } from '../../syntax/forms.js';
import { isQuotedLabel } from '../../syntax/layout.js';
import { IMPLICIT, type ValueId, type ValueOf } from '../../syntax/values.js';
import { covers } from '../../text/ranges.js';
import { clashes, holds, type RenameDoubt, type Spot, spotOf } from '../doubt.js';
import { Groups } from '../family.js';
import { isPublished, type UnreadWords } from '../setting.js';
import type { Local } from './locals.js';
import type { Use, VariableSetting } from './variable.js';

export interface KeywordFamily {
  readonly locals: readonly Local[];
  readonly keys: readonly Use[];
  readonly doubts: readonly RenameDoubt[];
}

/** The locals of a family have one name, and its definitions too. */
interface Subject {
  readonly from: string;
  readonly to: string;
  readonly definitions: readonly MethodDefinition[];
}

export class Keywords {
  private readonly inference: Inference;

  constructor(
    private readonly setting: VariableSetting,
    private readonly unread: () => UnreadWords,
  ) {
    this.inference = setting.model.inference(isPublished(setting));
  }

  /** `locals` are all the keyword parameters of one name. */
  familiesOf(locals: readonly Local[], to: string): KeywordFamily[] {
    const groups = new Groups<Local>();
    const firsts = new Map<unknown, Local>();
    for (const local of locals) {
      for (const definition of this.definitionsOf(local)) {
        const { calls } = this.inference.calls.callersOf(definition);
        const above = this.inference.dispatch.above(definition).definitions.filter(() => definition.fact.callsSuper);
        const shared = calls.map(({ file, id }) => `${id} ${file.path}`);
        for (const link of [definition.fact, ...above.map(({ fact }) => fact), ...shared]) {
          groups.join(firsts.get(link) ?? local, local);
          if (!firsts.has(link)) firsts.set(link, local);
        }
      }
    }
    const leaders = locals.filter((local) => groups.leaderOf(local) === local);
    return leaders.map((leader) =>
      this.familyOf(
        locals.filter((local) => groups.leaderOf(local) === leader),
        to,
      ),
    );
  }

  private definitionsOf({ declaration: { file, scope } }: Local): MethodDefinition[] {
    const home = file.scope(scope);
    return home.kind === 'method' && home.body ? this.inference.calls.definitionsWith(file, home.body) : [];
  }

  private familyOf(locals: readonly Local[], to: string): KeywordFamily {
    const [{ name: from, declaration }] = locals as [Local];
    const definitions = locals.flatMap((local) => this.definitionsOf(local));
    if (definitions.length === 0)
      return { locals, keys: [], doubts: [holds('no-caller', 'the callers of a block cannot be told', declaration)] };
    const subject = { from, to, definitions };
    const keys: Use[] = [];
    const doubts: RenameDoubt[] = [];
    const { found, unreadable } = this.unread();
    const word = found.get(from);
    if (word?.isCode) doubts.push({ ...holds('unparsed', `${word.cite} may pass it`), place: word.place });
    if (unreadable) doubts.push(holds('unparsed', `${unreadable} was not read, and may pass it`));
    for (const definition of definitions) {
      doubts.push(...this.aboutDefinition(subject, definition));
      for (const call of this.inference.calls.callersOf(definition).calls)
        doubts.push(...this.aboutCall(subject, definition, call, keys));
    }
    return { locals, keys, doubts };
  }

  private parametersOf({ file, fact }: MethodDefinition): ValueOf<'parameter'>[] {
    const body = file.values.get(fact.body ?? IMPLICIT);
    const values = body.kind === 'body' ? body.parameters.map((id) => file.values.get(id)) : [];
    return values.filter((value) => value.kind === 'parameter');
  }

  private hasBareSuper({ file, fact: { extent } }: MethodDefinition): boolean {
    return this.setting.variablesIn(file).bareSupers.some((call) => extent && covers(extent, call));
  }

  private *aboutDefinition({ definitions }: Subject, definition: MethodDefinition): Iterable<RenameDoubt> {
    const { model, calls, dispatch } = this.inference;
    const { name } = definition.fact;
    if (calls.callersOf(definition).opening)
      yield holds('no-caller', `not all the callers of \`${name}\` can be seen`, spotOf(definition));
    const stub = model.mentionsOf(name, ['declared']).find(({ detail }) => !DECLARERS.has(detail));
    if (stub) yield holds('stubbed', `a stub of \`${name}\` may expect the key`, stub);
    if (!this.hasBareSuper(definition)) return;
    const above = dispatch.above(definition);
    const isOurs = above.definitions.length > 0 && above.definitions.every((one) => definitions.includes(one));
    if (!isOurs || above.unread.length > 0)
      yield holds('outside', 'a bare `super` passes it to a method that would not follow', spotOf(definition));
  }

  /** Adds the call's key to `keys`. */
  private *aboutCall(
    subject: Subject,
    definition: MethodDefinition,
    call: Callers['calls'][number],
    keys: Use[],
  ): Iterable<RenameDoubt> {
    const { from, to } = subject;
    const { file, value, arguments: given } = call;
    const spot: Spot = this.inference.calls.placeOf(call) ?? spotOf(definition);
    const heir = value.name === 'super' ? this.methodAround(call) : undefined;
    const hasSplat = given.some((id) => file.values.get(id).kind === 'splat');
    if (heir && hasSplat && this.passesOnlyOwn(heir, subject)) return;
    const last = file.values.get(given.at(-1) ?? IMPLICIT);
    const entries = last.kind === 'hash' && last.isBare ? last.entries : [];
    const written = entries.filter((_, index) => index % 2 === 0).map((id) => ({ id, key: file.values.get(id) }));
    const roles = this.parametersOf(definition).map(({ role }) => role);
    const room = roles.includes('rest') ? Infinity : roles.filter((role) => /^(required|optional)$/.test(role)).length;
    // Before Ruby 3, a last argument that is a hash is taken for the keywords.
    const isHash = entries.length === 0 && (given.length > room || last.kind === 'hash');
    if ((hasSplat && entries.length === 0) || isHash || written.some(({ key }) => key.kind !== 'name'))
      yield holds('computed', 'a caller passes keywords that are not written out', spot);
    for (const { id, key } of written) {
      if (key.kind !== 'name') continue;
      if (key.text === to) yield clashes('taken', `a caller passes \`${to}:\` already`, spot);
      if (key.text !== from) continue;
      const use = this.keyAt(call, id, from);
      if (use && key.type === 'String' && !isQuotedLabel(file.text, use.end)) continue;
      if (use && !file.isLibrary) keys.push(use);
      else yield holds('library', "a caller's key cannot be edited", spot);
      if (!this.reachesOnly(call, heir, subject))
        yield holds('shared', `a call that passes \`${from}:\` may be meant for another method`, use ?? spot);
    }
  }

  private methodAround({ file, value }: Call): MethodDefinition | undefined {
    const { body } = file.scope(methodScope(file, value.scope) ?? 0);
    return body ? this.inference.calls.definitionsWith(file, body)[0] : undefined;
  }

  /** Whether all that an override's `super` passes are its own keywords, under the names that they will have. */
  private passesOnlyOwn(heir: MethodDefinition, { from, to, definitions }: Subject): boolean {
    const isFree = ({ role, name }: ValueOf<'parameter'>): boolean =>
      role !== 'rest' && role !== 'keywords' && name !== to && (name !== from || definitions.includes(heir));
    return (
      this.hasBareSuper(heir) &&
      this.inference.calls.within(heir, 'super').length === 1 &&
      this.parametersOf(heir).every(isFree)
    );
  }

  private keyAt({ file }: Call, id: ValueId, name: string): Use | undefined {
    const { model } = this.inference;
    const key = model.mentionsOf(name, ['data']).find((use) => use.file === file && use.literal === id);
    if (!key) return undefined;
    const { start, end } = key;
    const values = [...this.setting.variablesIn(file).uses, ...model.mentionsOf(name, ['call', 'constant'])];
    const isShorthand = values.some((use) => use.start === start && (!('file' in use) || use.file === file));
    return { file, start, end, shorthand: isShorthand ? { role: 'key', keyEnd: end + ':'.length } : undefined };
  }

  private reachesOnly(call: Call, heir: MethodDefinition | undefined, { definitions }: Subject): boolean {
    const { inference } = this;
    const { model, dispatch } = inference;
    const { name } = (definitions[0] as MethodDefinition).fact;
    const isOurs = ({ fact }: MethodDefinition): boolean => definitions.some((one) => one.fact === fact);
    if (!heir && call.value.name !== name && call.value.name !== 'new') return false;
    const receiver = inference.receiverOf(call);
    const objects = call.value.name === name ? receiver : inference.instancesOf(receiver, true);
    if (!heir && objects.opening) {
      const isElsewhere = model.isCoreMethod(name) || model.gems.defining(name) || model.gems.missing.length > 0;
      return !isElsewhere && model.definitionsOf(name).every(isOurs);
    }
    const reached = heir ? [dispatch.above(heir)] : objects.kinds.map((kind) => dispatch.targets(kind, name));
    return reached.every(
      (targets) =>
        targets.definitions.length > 0 &&
        targets.definitions.every(isOurs) &&
        targets.unread.length + targets.catchers.length === 0,
    );
  }
}
