/** What a parameter may hold: what the callers of its method pass, or what its block is given. */
import { remember } from '../../collections.js';
import { IMPLICIT, UNKNOWN, type ValueId, type ValueOf } from '../../syntax/values.js';
import type { RubyFile } from '../file.js';
import type { MethodDefinition } from '../namespace.js';
import { type Answer, type Gathered, type Kind, Opening, type Ref } from './answer.js';
import { type Call, callAt, callsOn } from './calls.js';
import type { Inference } from './inference.js';

/** A parameter, and where it stands among the others. */
export interface Parameter extends Ref {
  readonly value: ValueOf<'parameter'>;
  readonly index: number;
  /** False if which argument it gets depends on how many there are. */
  readonly isFixed: boolean;
}

/** Where a method runs its block, or hands it to another. */
export interface BlockUses {
  readonly runs: readonly Call[];
  readonly passes: readonly Call[];
  readonly isKept: boolean;
}

const MOST_HOPS = 3;

export function parametersOf({ file, id }: Ref): Parameter[] {
  const body = file.values.get(id);
  const ids = body.kind === 'body' ? body.parameters : [];
  const values = ids.map((parameter) => file.values.get(parameter) as ValueOf<'parameter'>);
  const isFixed = !values.some(
    ({ role }, index) => role === 'required' && index > 0 && values[index - 1]?.role !== 'required',
  );
  return values.map((value, index) => ({ file, id: ids[index] as ValueId, value, index, isFixed }));
}

export function isPositional({ value: { role } }: Parameter): boolean {
  return role === 'required' || role === 'optional' || role === 'rest';
}

export function isKeyword({ value: { role } }: Parameter): boolean {
  return role === 'keyword' || role === 'keywords';
}

/** Whether a parameter may get the argument at that index. After a splat, the index is only the least. */
export function mayGet(parameter: Parameter, index: number, isSpread: boolean): boolean {
  if (!isPositional(parameter)) return false;
  if (!parameter.isFixed) return true;
  if (parameter.value.role === 'rest') return isSpread || index >= parameter.index;
  return isSpread ? parameter.index >= index : parameter.index === index;
}

/** The index of the first splat, from which on positions are uncertain. */
export function spreadFrom({ values }: RubyFile, given: readonly ValueId[]): number {
  const index = given.findIndex((argument) => values.get(argument).kind === 'splat');
  return index < 0 ? given.length : index;
}

export class Parameters {
  private readonly uses = new Map<MethodDefinition, BlockUses>();

  constructor(private readonly inference: Inference) {}

  /** For `*rest`, what its elements may be. */
  gather({ file, id }: Ref, { scope, fallback }: ValueOf<'parameter'>, answer: Gathered): void {
    const { inference } = this;
    const body = { file, id: file.scope(scope).body ?? UNKNOWN };
    const parameters = parametersOf(body);
    const parameter = parameters.find((one) => one.id === id);
    if (fallback !== IMPLICIT) answer.merge(inference.of({ file, scope }, fallback));
    const definitions = inference.calls.definitionsWith(file, body.id);
    const taker = definitions.length === 0 ? inference.calls.taking(body) : undefined;
    // A lambda may be called from anywhere, but the calls beside it hint at what it gets.
    const lambda = taker ? /^(lambda|proc)$/.test(taker.value.name) && taker : definitions.length === 0 && body;
    for (const run of lambda ? callsOn(lambda) : [])
      if (parameter && run.value.name === 'call') this.fromArguments(run, run.value.arguments, parameter, answer);
    if (!parameter || (definitions.length === 0 && !taker)) {
      answer.open(Opening.parameter);
      return;
    }
    const takesApart = parameters.filter(isPositional).length > 1;
    // Whether `|first, key: 1|` takes an array apart depends on the version of Ruby.
    if (taker && parameters.some(isKeyword)) answer.open(Opening.parameter);
    if (taker) this.fromBlockTaker(taker, parameter, takesApart, answer);
    for (const definition of definitions) {
      const { calls, opening } = inference.calls.callersOf(definition);
      answer.open(opening);
      if (this.isCallback(definition)) answer.add(inference.stranger);
      for (const call of calls) this.fromArguments(call, call.arguments, parameter, answer);
    }
  }

  blockUses(definition: MethodDefinition): BlockUses {
    return remember(this.uses, definition, () => this.findBlockUses(definition));
  }

  /** The project never calls it, so an ancestor that was not read does, and with objects of its own. */
  private isCallback({ owner, fact }: MethodDefinition): boolean {
    const { model, calls } = this.inference;
    return fact.name !== 'initialize' && model.provenance.inheritsUnread(owner) && !calls.isCalled(fact.name);
  }

  private findBlockUses(definition: MethodDefinition): BlockUses {
    const { file, fact } = definition;
    const runs = this.inference.calls.within(definition, 'yield');
    const passes: Call[] = [];
    let isKept = fact.body === undefined || fact.callsSuper !== undefined;
    const pending = parametersOf({ file, id: fact.body ?? UNKNOWN }).flatMap(({ id, value }) => {
      isKept ||= value.role === 'rest' && file.values.escapes(id);
      return value.role === 'block' ? id : [];
    });
    const seen = new Set(pending);
    for (const id of seen) {
      isKept ||= file.values.escapes(id);
      for (const user of file.values.usersOf(id)) {
        const { kind } = file.values.get(user);
        const call = callAt(file, user);
        if (kind === 'local' || kind === 'either') seen.add(user);
        else if (call?.value.block === id) passes.push(call);
        else if (call?.value.receiver === id && /^(call|yield|\[\])$/.test(call.value.name)) runs.push(call);
        else isKept ||= !(kind === 'body' && pending.includes(id)) && !/^(arity|nil\?)$/.test(call?.value.name ?? '');
      }
    }
    return { runs, passes, isKept };
  }

  private fromArguments(call: Call, given: readonly ValueId[], parameter: Parameter, answer: Gathered): void {
    const { inference } = this;
    const { file } = call;
    const site = { file, scope: call.value.scope };
    const spread = spreadFrom(file, given);
    for (const [index, argument] of given.entries()) {
      if (mayGet(parameter, Math.min(index, spread), index >= spread)) answer.merge(inference.of(site, argument));
    }
    if (parameter.value.role !== 'keyword') return;
    const last = file.values.get(given.at(-1) ?? IMPLICIT);
    if (spread < given.length) answer.open(Opening.parameter);
    for (let at = 0; last.kind === 'hash' && at < last.entries.length; at += 2) {
      const key = file.values.get(last.entries[at] as ValueId);
      if (key.kind !== 'name') answer.open(Opening.parameter);
      else if (key.text === parameter.value.name) answer.merge(inference.of(site, last.entries[at + 1] as ValueId));
    }
  }

  /** Follows the block through the methods that hand it on, the nearest first. Each is looked at once. */
  private fromBlockTaker(taker: Call, parameter: Parameter, takesApart: boolean, answer: Gathered): void {
    const { inference } = this;
    const seen = new Set<MethodDefinition>();
    if (!isPositional(parameter)) answer.open(Opening.parameter);
    for (let calls = [taker], hops = 0; calls.length > 0; hops++) {
      const next: Call[] = [];
      for (const call of calls) {
        const { name } = call.value;
        const receiver = inference.receiverOf(call);
        answer.open(receiver.opening);
        const isLost = name === 'super' || hops > MOST_HOPS;
        if (isLost) answer.open(Opening.parameter);
        for (const kind of isLost ? [] : receiver.kinds) {
          const { definitions, core, unread, catchers } = inference.dispatch.targets(kind, name);
          if (unread.length > 0) answer.add(inference.stranger).open(Opening.unread);
          if (catchers.length > 0 || definitions.length + core.length === 0) answer.open(Opening.parameter);
          if (core.length > 0) this.fromCore(call, kind, parameter, takesApart, answer);
          for (const definition of definitions) {
            if (seen.has(definition)) continue;
            seen.add(definition);
            next.push(...this.blockUses(definition).passes);
            this.fromRuns(definition, parameter, takesApart, answer);
          }
        }
      }
      calls = next;
    }
  }

  private fromRuns(definition: MethodDefinition, parameter: Parameter, takesApart: boolean, answer: Gathered): void {
    const { inference } = this;
    const { runs, isKept } = this.blockUses(definition);
    if (isKept) answer.open(Opening.parameter);
    for (const run of runs) {
      const { arguments: given, scope } = run.value;
      this.fromArguments(run, given, parameter, answer);
      if (takesApart && given.length === 1)
        answer.merge(inference.contents.partsOf(inference.of({ file: run.file, scope }, given[0] as ValueId)));
    }
  }

  private fromCore(call: Call, kind: Kind, parameter: Parameter, takesApart: boolean, answer: Gathered): void {
    const { inference } = this;
    const yields = inference.signatureOn(kind, call.value.name)?.yields;
    // A hash gives its key and its value to a lone parameter as one array.
    if (!yields || (yields[0] === 'key' && yields.length > 1 && !takesApart)) {
      answer.open(Opening.parameter);
      return;
    }
    for (const [index, word] of yields.entries()) {
      const given = (): Answer => inference.results.meaning(word, call, kind);
      if (takesApart && yields.length === 1) answer.merge(inference.contents.partsOf(given()));
      else if (mayGet(parameter, index, false)) answer.merge(given());
    }
  }
}
