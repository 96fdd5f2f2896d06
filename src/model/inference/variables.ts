/** What instance variables, class variables and globals may hold, and where they are read. */
import { lazily, memoised, newMap, remember } from '../../collections.js';
import { IMPLICIT, type ValueOf } from '../../syntax/values.js';
import type { Site } from '../file.js';
import type { Mention } from '../mention.js';
import type { MethodDefinition } from '../namespace.js';
import { type Answer, type Gathered, type Kind, Opening, type Ref } from './answer.js';
import type { Inference } from './inference.js';
import type { Cell } from './solver.js';

export interface Access extends Ref {
  readonly value: ValueOf<'variable' | 'store'>;
}

/** Each access of a common name is asked about for every class that has such a variable. */
interface KeptAccess extends Access {
  /** The objects whose variable it is, once that answer is final. */
  holders: Answer | undefined;
}

interface Store extends KeptAccess {
  readonly value: ValueOf<'store'>;
}

const STREAMS: Readonly<Record<string, string>> = { $stdout: 'IO', $stderr: 'IO', $stdin: 'IO', '$~': 'MatchData' };

export function isInstanceVariable(name: string): boolean {
  return name[0] === '@' && name[1] !== '@';
}

export class Variables {
  readonly named = memoised((name: string) => this.findAccesses(name));
  private readonly storesTo = memoised((name: string) =>
    this.named(name).filter((one): one is Store => one.value.kind === 'store'),
  );
  private readonly attributesNamed = memoised((name: string) =>
    this.inference.model.definitionsOf(name).filter(({ fact }) => fact.how === 'attr'),
  );
  /** The uses of a variable that `instance_variable_get` and its kin spell out. */
  private readonly reflections = new Map<string, readonly Mention[]>();
  private readonly cells = new Map<Kind | undefined, Map<string, Cell>>();
  /** The calls that get or set a variable whose name is not written there. */
  private readonly dynamic = lazily(() =>
    ['instance_variable_set', 'instance_variable_get']
      .flatMap((name) => this.inference.calls.named(name))
      .filter(({ file, value }) => !file.isLibrary && file.values.get(value.arguments[0] ?? IMPLICIT).kind !== 'name'),
  );

  /** Those of them that put the name together, and do not take it from a listing of variables. */
  readonly computed = lazily(() =>
    this.dynamic().filter(({ file, value }) => {
      const name = file.values.origin(value.arguments[0] ?? IMPLICIT);
      const block = name.kind === 'parameter' ? file.scope(name.scope) : undefined;
      return !(
        block?.kind === 'block' &&
        file.facts.nameScans.some(({ of, scope }) => of === 'variables' && scope === block.parent)
      );
    }),
  );

  constructor(private readonly inference: Inference) {}

  gather(site: Site, { name, holder }: ValueOf<'variable'>, answer: Gathered): void {
    const { inference } = this;
    if (!isInstanceVariable(name)) {
      answer.merge(this.on(undefined, name));
      return;
    }
    const holders = inference.of(site, holder);
    answer.open(holders.opening);
    for (const kind of holders.kinds) answer.merge(this.on(kind, name));
  }

  /** The variable of objects of one kind, or one that all code shares. */
  on(kind: Kind | undefined, name: string): Answer {
    const { inference } = this;
    const cells = remember(this.cells, kind, newMap);
    return inference.solver.solve(cells, name, (answer) => {
      const stores = this.storesTo(name).filter((store) => this.mayBeOn(store, kind));
      for (const { file, value } of stores) answer.merge(inference.of({ file, scope: value.scope }, value.value));
      const writers = kind ? this.attributes(kind, `${name.slice(1)}=`) : [];
      for (const writer of writers) {
        const { calls, opening } = inference.calls.callersOf(writer);
        answer.open(opening);
        for (const call of calls) answer.merge(inference.results.ofArguments(call, call.arguments));
      }
      const builtIn = /^\$\d+$/.test(name) ? 'String' : STREAMS[name];
      if (builtIn) answer.add(inference.kinds.below(inference.model.core(builtIn)));
      else if (stores.length + writers.length === 0 || this.isExposed(kind, name, 'set')) answer.open(Opening.variable);
      if (!builtIn && stores.length + writers.length === 0 && this.isOfUnreadCode(kind, name))
        answer.add(inference.stranger);
    });
  }

  private findAccesses(name: string): readonly KeptAccess[] {
    const { model } = this.inference;
    const files = isInstanceVariable(name)
      ? model.filesMentioning(name.slice(1), ['variable'])
      : model.filesMentioning(name, ['shared']);
    const accesses: KeptAccess[] = [];
    for (const file of files) {
      for (const id of file.values.named(name)) {
        const value = file.values.get(id);
        if (value.kind === 'variable' || value.kind === 'store') accesses.push({ file, id, value, holders: undefined });
      }
    }
    return accesses;
  }

  /** For one that the project never assigns: a host's `$game`, or the `@request` of a parent that was not read. */
  private isOfUnreadCode(kind: Kind | undefined, name: string): boolean {
    const { model, stranger } = this.inference;
    if (!kind) return /^\$[a-z]\w/.test(name);
    return kind !== stranger && this.storesTo(name).length === 0 && model.provenance.inheritsUnread(kind.type);
  }

  mayBeOn(access: KeptAccess, kind: Kind | undefined): boolean {
    return !kind || this.inference.dispatch.mayBe(access.holders ?? this.holdersOf(access), kind);
  }

  private holdersOf(access: KeptAccess): Answer {
    const { file, value } = access;
    const holders = this.inference.of({ file, scope: value.scope }, value.holder);
    if (this.inference.solver.isFinal(holders)) access.holders = holders;
    return holders;
  }

  attributes(kind: Kind, name: string): MethodDefinition[] {
    const { dispatch } = this.inference;
    return this.attributesNamed(name).filter(({ owner }) => owner.isAdrift || dispatch.mayHave(kind, owner));
  }

  /** Whether code that does not write the variable out may get at it. */
  isExposed(kind: Kind | undefined, name: string, how: 'get' | 'set'): boolean {
    const { inference } = this;
    const { model, dispatch } = inference;
    const bare = name.replace(/^(@@?|\$)/, '');
    if (model.mentionsOf(bare, ['code', 'unparsed']).some(({ file }) => !file.isLibrary)) return true;
    if (!kind) return name[0] === '$' && (inference.isPublished || !/^\$[a-z]\w/.test(name));
    const mayBeIt = (answer: Answer): boolean => dispatch.mayBe(answer, kind);
    const reflections = remember(this.reflections, bare, () =>
      model.mentionsOf(bare, ['variable']).filter(({ detail }) => detail !== ''),
    );
    const isReflected = reflections.some(
      (use) => use.is('Writer') === (how === 'set') && mayBeIt(inference.of(use, use.receiver)),
    );
    return (
      isReflected ||
      this.dynamic().some((call) => call.value.name.endsWith(how) && mayBeIt(inference.receiverOf(call))) ||
      (kind !== inference.stranger && model.ancestorsOf(kind.type).some(({ isOpen }) => isOpen))
    );
  }
}
