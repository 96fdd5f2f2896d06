/** What `self` may be at a place. In a block, that depends on the code that runs it. */

import { lazily, newMap, remember } from '../../collections.js';
import { IMPLICIT, UNKNOWN } from '../../syntax/values.js';
import { BODY_EVALS, OBJECT_EVALS } from '../block-runners.js';
import type { RubyFile, Site } from '../file.js';
import type { MethodDefinition } from '../namespace.js';
import { type Answer, type Gathered, Opening } from './answer.js';
import type { Call } from './calls.js';
import type { Inference } from './inference.js';
import type { Cell } from './solver.js';

const EVALUATORS = [...OBJECT_EVALS, ...BODY_EVALS];

export class Selves {
  private readonly cells = new Map<RubyFile, Map<number, Cell>>();
  private readonly evaluators = new Map<boolean, Cell>();
  /** The calls that run a block which is not written there with another `self`. */
  private readonly evaluations = lazily(() =>
    [...EVALUATORS, 'define_method']
      .flatMap((name) => this.inference.calls.named(name))
      .filter(({ file, value }) => !file.isLibrary && passesBlock(file, value)),
  );

  constructor(private readonly inference: Inference) {}

  at({ file, scope }: Site): Answer {
    const cells = remember(this.cells, file, newMap);
    const known = cells.get(scope);
    return known ? this.inference.solver.read(known) : this.solve(file, scope, cells);
  }

  private solve(file: RubyFile, scope: number, cells: Map<number, Cell>): Answer {
    return this.inference.solver.solve(cells, scope, (answer) => this.find({ file, scope }, answer));
  }

  private find(site: Site, answer: Gathered): void {
    const { model, kinds } = this.inference;
    const { file } = site;
    const scope = file.scope(site.scope);
    const context = model.contextAt(site);
    const outer = { file, scope: scope.parent };
    if (scope.kind === 'block' && context === model.contextAt(outer)) answer.merge(this.at(outer));
    else if (scope.kind === 'block' && context.isPortable) this.inProc(outer, answer);
    else if (context.self && model.everyObject().includes(context.self))
      answer.add(kinds.exact(context.self)).open(Opening.self);
    else if (context.self)
      answer.add(/^(method|block)$/.test(scope.kind) ? kinds.below(context.self) : kinds.exact(context.self));
    else if (scope.kind === 'block') this.inBlock(site, answer);
    else if (scope.kind === 'method') this.inLooseMethod(site, answer);
    else answer.open(Opening.self);
    if (scope.kind === 'method' && context.self?.kind === 'module') this.addFunctionModule(site, answer);
    // A block that is given to `instance_eval` in a method of a base class runs on the receiver that the call had.
    if (context.self?.isAdrift) answer.open(Opening.self);
  }

  /** A framework runs the lambda of `if: -> { ready? }` on an instance. */
  private inProc(outer: Site, answer: Gathered): void {
    const around = this.at(outer);
    answer.merge(around).merge(this.evaluated(true));
    if (outer.file.methodAround(outer.scope) === undefined) this.addInstances(around, answer);
  }

  private addInstances({ kinds }: Answer, answer: Gathered): void {
    for (const { type } of kinds) if (type.attached) answer.add(this.inference.kinds.below(type.attached));
  }

  /** The copy that `module_function` makes runs on the module itself, and has its variables. */
  private addFunctionModule({ file, scope }: Site, answer: Gathered): void {
    const { calls, kinds } = this.inference;
    for (const { owner } of calls.definitionsWith(file, file.scope(scope).body ?? UNKNOWN))
      if (owner.attached) answer.add(kinds.exact(owner));
  }

  private inLooseMethod({ file, scope }: Site, answer: Gathered): void {
    const { inference } = this;
    const [definition] = inference.calls.definitionsWith(file, file.scope(scope).body ?? UNKNOWN);
    const hosts = definition && inference.loose.hostsOf(definition);
    if (hosts) answer.merge(hosts);
    else answer.merge(this.at({ file, scope: file.scope(scope).parent }));
  }

  private inBlock({ file, scope: id }: Site, answer: Gathered): void {
    const { inference } = this;
    const scope = file.scope(id);
    const call = inference.calls.taking({ file, id: scope.body ?? UNKNOWN });
    if (!call) {
      answer.open(Opening.self);
      return;
    }
    const { name } = call.value;
    const receiver = inference.receiverOf(call);
    if (name === 'define_method') answer.merge(inference.instancesOf(receiver, false));
    else if (EVALUATORS.includes(name) || name === 'define_singleton_method') answer.merge(receiver);
    else this.runBy(call, receiver, answer);
  }

  private runBy(call: Call, receiver: Answer, answer: Gathered): void {
    const { inference } = this;
    const { model } = inference;
    const { name, scope } = call.value;
    const around = this.at({ file: call.file, scope });
    const targets = receiver.kinds.map((kind) => inference.dispatch.targets(kind, name));
    const definitions = [
      ...targets.flatMap((target) => target.definitions),
      ...(receiver.opening ? model.definitionsOf(name) : []),
      ...(name === 'new' ? inference.calls.initializers(receiver) : []),
    ];
    const keeps = definitions.filter((definition) => !inference.calls.onlyYields(definition));
    const onlyEvaluates = (definition: MethodDefinition): boolean => {
      const { runs, passes, isKept } = inference.parameters.blockUses(definition);
      return (
        !isKept &&
        runs.length === 0 &&
        passes.length > 0 &&
        passes.every(({ value }) => EVALUATORS.includes(value.name))
      );
    };
    const isEvaluated =
      !receiver.opening &&
      targets.every(({ definitions }) => definitions.length > 0 && definitions.every(onlyEvaluates));
    if (!isEvaluated) answer.merge(around);
    for (const definition of keeps.filter(({ file }) => !file.isLibrary)) {
      const { passes, isKept } = inference.parameters.blockUses(definition);
      const isPlain = !isKept && passes.every(({ value }) => EVALUATORS.includes(value.name));
      for (const self of isPlain ? passes.map((pass) => inference.receiverOf(pass)) : [this.evaluated(false)])
        answer.merge(self);
    }
    const isUnread = receiver.opening
      ? definitions.length === 0 && !model.isCoreMethod(name)
      : targets.some((target) => target.definitions.length + target.core.length === 0 || target.unread.length > 0);
    if (!isUnread && !keeps.some(({ file }) => file.isLibrary)) return;
    answer.add(inference.stranger);
    if (call.file.methodAround(scope) === undefined) this.addInstances(around, answer);
  }

  /** The objects on which the project runs blocks that it is given; with `areProcs`, only those that it gets as values. */
  private evaluated(areProcs: boolean): Answer {
    const { inference } = this;
    return inference.solver.solve(this.evaluators, areProcs, (answer) => {
      for (const call of this.evaluations()) {
        const block = call.file.values.origin(call.value.block);
        if (areProcs && block.kind === 'parameter' && block.role === 'block' && !this.isGivenProc(call)) continue;
        const receiver = inference.receiverOf(call);
        answer.merge(call.value.name === 'define_method' ? inference.instancesOf(receiver, false) : receiver);
      }
    });
  }

  /** Whether the method around an evaluation is ever called with `&block`. */
  private isGivenProc({ file, value }: Call): boolean {
    const method = file.methodAround(value.scope) ?? '';
    return this.inference.calls
      .named(method === 'initialize' ? 'new' : method)
      .some(
        (call) => passesBlock(call.file, call.value) && call.file.values.origin(call.value.block).kind !== 'parameter',
      );
  }
}

function passesBlock({ values }: RubyFile, call: Call['value']): boolean {
  const given = call.name === 'define_method' ? (call.arguments[1] ?? call.block) : call.block;
  return given !== IMPLICIT && (values.get(given).kind !== 'body' || given !== call.block);
}
