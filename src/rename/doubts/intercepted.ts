/**
 * A method of the project's is told the name in place of Ruby's reflection, and compares it with names that are data.
 *
 *     def respond_to?(name, *) = HIDDEN.include?(name) ? false : super
 *     def method_missing(name, *) = ALLOWED.include?(name) ? @target.send(name) : super
 */
import { append, lazily, wordSet } from '../../collections.js';
import type { Answer } from '../../model/inference/answer.js';
import type { MethodDefinition } from '../../model/namespace.js';
import type { MentionKind } from '../../syntax/mentions.js';
import { withoutWriterSign } from '../../syntax/names.js';
import type { Case, Run } from '../case.js';
import { holds, type RenameDoubt, spotOf } from '../doubt.js';
import { namesComparedIn } from '../listing-uses.js';
import type { Outsider, Site } from '../sites.js';
import type { Spelling } from '../spelling.js';

/** They are told the names of the object's own methods too. */
const OVERRIDES = wordSet('respond_to? send __send__ public_send method public_method');
/** They are told the names that the object lacks. */
const CATCHERS = wordSet('method_missing respond_to_missing? respond_to?');

const LITERALS: readonly MentionKind[] = ['data', 'sent', 'asked', 'declared', 'const_get'];

/** Such a hook answers a `respond_to?` whether or not its class has a `method_missing`. */
export function answersQuestion(hook: string | undefined, role: Site['role']): boolean {
  return role === 'asked' && hook === 'respond_to_missing?';
}

/** As in `HIDDEN << def secret; end` */
function handsOnName({ file, fact: { result } }: MethodDefinition): boolean {
  return result !== undefined && file.values.usersOf(result).length > 0;
}

export class InterceptionDoubts {
  private readonly byName = lazily(() => this.findHooks());

  constructor(private readonly run: Run) {}

  *of({ family, spelling }: Case): Iterable<RenameDoubt> {
    for (const hook of this.comparing([...family.namesLike(spelling.from), ...family.namesLike(spelling.to)])) {
      const { name } = hook.fact;
      if (OVERRIDES.has(name) && family.mayHave(this.selfOf(hook)))
        yield holds('listed', `a \`${name}\` of its class compares names with it`, spotOf(hook));
    }
  }

  /** A hook that an unknown receiver may have, and that tells the old name from the new. */
  catcher({ from, to }: Spelling, { method, role }: Site): Outsider | undefined {
    const { dispatch } = this.run.inference;
    const hook = this.comparing([method, to + method.slice(from.length)]).find(
      (one) =>
        CATCHERS.has(one.fact.name) &&
        (answersQuestion(one.fact.name, role) ||
          this.selfOf(one).kinds.some((kind) => dispatch.targets(kind, method).catchers.length > 0)),
    );
    return hook && { kind: 'listed', text: `the \`${hook.fact.name}\` at ${hook.file.cite(hook.fact.start)}` };
  }

  private comparing(names: readonly string[]): MethodDefinition[] {
    // Following the hooks is dear, and most names are never written as a symbol or a string.
    const { model } = this.run;
    const isWritten = (name: string): boolean =>
      model.filesMentioning(withoutWriterSign(name), LITERALS).length > 0 ||
      model.definitionsOf(name).some(handsOnName);
    return names.filter(isWritten).flatMap((name) => this.byName().get(name) ?? []);
  }

  private selfOf({ owner }: MethodDefinition): Answer {
    return { kinds: [this.run.inference.kinds.below(owner)], opening: undefined };
  }

  private findHooks(): ReadonlyMap<string, readonly MethodDefinition[]> {
    const byName = new Map<string, MethodDefinition[]>();
    for (const hookName of new Set([...OVERRIDES, ...CATCHERS])) {
      for (const hook of this.run.inference.calls.ownDefinitions(hookName)) {
        // A `send` with no `super` is the class's own affair, and its argument is left as it is.
        if (!CATCHERS.has(hookName) && !hook.fact.callsSuper) continue;
        for (const name of namesComparedIn(this.run, hook)) append(byName, name, hook);
      }
    }
    return byName;
  }
}
