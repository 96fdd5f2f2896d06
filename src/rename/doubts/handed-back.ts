/**
 * A macro takes the name to call the method, but the program also gets it back as data.
 *
 *     before_save :checkStock
 *     def halted_callback_hook(filter, _) = errors.add(:base, filter)
 */
import { memoised, newMap, remember } from '../../collections.js';
import type { RubyFile } from '../../model/file.js';
import { callsIn } from '../../model/frameworks/calls.js';
import { namePattern } from '../../model/frameworks/selection.js';
import { Flow } from '../../model/inference/flow.js';
import { parametersOf } from '../../model/inference/parameters.js';
import type { MethodDefinition } from '../../model/namespace.js';
import { type Words, wordsOf } from '../../project/frameworks.js';
import type { ValueId } from '../../syntax/values.js';
import type { Case, Run } from '../case.js';
import { holds, type RenameDoubt, spotOf } from '../doubt.js';
import { formTaking } from '../literals.js';

/** A hook that ignores its first argument, or only hands it to `super`, makes nothing of the name. */
function readsFirstArgument({ file, fact }: MethodDefinition): boolean {
  if (fact.body === undefined) return true;
  const [first] = parametersOf({ file, id: fact.body });
  if (!first || fact.callsSuper === 'only') return false;
  const { values } = file;
  const isRead = (id: ValueId): boolean =>
    values.escapes(id) ||
    values.usersOf(id).some((user) => {
      const value = values.get(user);
      if (value.kind === 'local') return isRead(user);
      return value.kind === 'body' ? value.result === id : value.kind !== 'call' || value.name !== 'super';
    });
  return isRead(first.id);
}

export class HandedBackDoubts {
  private readonly hooks = memoised((names: Words) =>
    wordsOf(names)
      .flatMap((name) => this.run.inference.calls.ownDefinitions(name))
      .filter(readsFirstArgument),
  );
  private readonly showingMacros = memoised((name: string) =>
    this.run.inference.calls.ownDefinitions(name).filter((macro) => this.showsNames(macro)),
  );
  private readonly listings = new Map<Words, Map<RubyFile, string | undefined>>();

  constructor(private readonly run: Run) {}

  *of(given: Case): Iterable<RenameDoubt> {
    const { forms, family, sites } = given;
    const sent = sites.filter(({ mention }) => mention.kind === 'sent');
    if (sent.length === 0) return;
    for (const macro of new Set(sent.map(({ mention }) => mention.detail))) {
      const form = forms.get(macro)?.find(({ toldTo, listedBy }) => toldTo ?? listedBy);
      if (!form) continue;
      const hook = form.toldTo && this.hooks(form.toldTo).find(({ owner }) => owner.isAdrift || family.kin.has(owner));
      if (hook) yield holds('listed', `\`${macro}\` hands its name to \`${hook.fact.name}\``, spotOf(hook));
      const [own] = form.isConfigured ? [] : this.showingMacros(macro);
      if (own) yield holds('listed', `the project's own \`${macro}\` also reads its name`, spotOf(own));
      if (form.listedBy) yield* this.compared(given, form.listedBy);
    }
  }

  /** `assert_includes Order._save_callbacks.map(&:filter), :checkStock` */
  private *compared({ spelling }: Case, listedBy: Words): Iterable<RenameDoubt> {
    const known = remember(this.listings, listedBy, newMap);
    for (const word of spelling.own('data')) {
      const listing = remember(known, word.file, () => listingIn(word.file, listedBy));
      if (listing) yield holds('listed', `it may be compared with the names that \`${listing}\` gives`, word);
    }
  }

  /** Whether a macro that only has the name of a framework's is seen to print the names, or to make text of them. */
  private showsNames({ file, fact }: MethodDefinition): boolean {
    const { inference, model, forms } = this.run;
    let isShown = false;
    for (const parameter of fact.body === undefined ? [] : parametersOf({ file, id: fact.body })) {
      const { role } = parameter.value;
      if (role !== 'required' && role !== 'optional' && role !== 'rest') continue;
      new Flow(inference, model.core('Symbol'), {
        passed: (call, index, carrier) => formTaking(inference, forms, call, index, carrier) !== undefined,
        read(comparison) {
          isShown ||= !comparison;
        },
        lost() {},
      }).follow(parameter, undefined, role === 'rest' ? [{ in: 'list' }] : []);
    }
    return isShown;
  }
}

function listingIn(file: RubyFile, listedBy: Words): string | undefined {
  const pattern = namePattern(listedBy);
  const names = wordsOf(listedBy).flatMap((word) => file.values.namesStarting(word.replace(/[*[].*/, '')));
  return callsIn(
    file,
    names.filter((name) => pattern.test(name)),
  )[0]?.value.name;
}
