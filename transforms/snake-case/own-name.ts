/** Holds a method whose name Ruby tells to the program. */
import type { Mention } from '../../src/model/mention.js';
import type { Model } from '../../src/model/model.js';
import { labelOf } from '../../src/model/reach.js';
import { COLLECTORS } from '../../src/syntax/method-names.js';
import { withoutWriterSign } from '../../src/syntax/names.js';
import { type Candidate, USES } from './candidates.js';
import { type Hold, spotOf, unsafe } from './hold.js';

/** `caller_locations(1, 1)[0].label`, and ``caller[0][/`(.*)'/, 1]`` in either of Ruby's styles of quote. */
const TAKES_LABEL = /^.*?(?:[._]label\b|&:(?:base_)?label\b|\/.*[`'].*\/)/;

function enclosingName({ file, scope }: Mention): string {
  return withoutWriterSign(file.methodAround(scope) ?? '');
}

/** For each method whose name may be taken from the call stack, the place that takes it. */
function readFromStack(model: Model): Map<string, Mention> {
  const names = new Map<string, Mention>();
  for (const read of ['caller', 'caller_locations'].flatMap((name) => model.mentionsOf(name, ['call']))) {
    const rest = read.file.text.slice(read.end, read.end + 200);
    if (read.file.isLibrary || !TAKES_LABEL.test(rest)) continue;
    const frames = /^[( ]0/.test(rest) ? [read] : model.mentionsOf(enclosingName(read), USES);
    for (const frame of frames) names.set(enclosingName(frame), read);
  }
  return names;
}

export class OwnNameHolds {
  private readonly onStack: ReadonlyMap<string, Mention>;

  constructor(private readonly model: Model) {
    this.onStack = readFromStack(model);
  }

  find({ from, definitions }: Candidate): Hold | undefined {
    const { model } = this;
    for (const definition of definitions) {
      const { owner, fact } = definition;
      // Under an alias, `__callee__` is the alias's name.
      const bodies = fact.original ? model.definitionsOf(fact.original.name) : [definition];
      for (const {
        file,
        fact: { readsOwnName },
      } of bodies) {
        if (readsOwnName) return unsafe('own-name', 'it reads its own name', { file, ...readsOwnName });
      }
      if (this.keepsName(fact.givenTo))
        return unsafe('data', 'the name that its definition returns is kept as data', spotOf(definition));
      const hook = owner.attached
        ? model.findMethod(owner, 'singleton_method_added')
        : model.findMethod(owner.singleton, 'method_added');
      const watcher = hook.kind === 'found' ? hook.definitions[0] : undefined;
      if (watcher) return unsafe('listed', `${labelOf(watcher)} is told its name`, spotOf(watcher));
    }
    const read = this.onStack.get(from);
    return read && unsafe('own-name', 'its name is read from the call stack', read);
  }

  private keepsName(taker: string | undefined): boolean {
    if (taker === undefined) return false;
    return (
      taker === '' || COLLECTORS.has(taker) || this.model.definitionsOf(taker).some(({ fact }) => fact.storesArgument)
    );
  }
}
