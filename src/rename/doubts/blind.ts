/**
 * Where the project sends, or evaluates, a name that it does not write out. Only there can a mere word become a call.
 *
 *     robot.send(line.split.first)
 */
import { groupBy, lazily, unionOf } from '../../collections.js';
import type { RubyFile, Site } from '../../model/file.js';
import { callsIn } from '../../model/frameworks/calls.js';
import { maySpell } from '../../model/inference/answer.js';
import type { Call } from '../../model/inference/calls.js';
import { mentionsNamedIn } from '../../model/mention.js';
import { bodyScope } from '../../model/scopes.js';
import { isTestFile } from '../../project/paths.js';
import { type BlindName, unseenEvaluation } from '../../syntax/facts.js';
import { EVALUATORS } from '../../syntax/names.js';
import { IMPLICIT } from '../../syntax/values.js';
import type { Case, Run } from '../case.js';
import type { InFile, Spot } from '../doubt.js';

const CUTTERS = ['tr', 'tr!', 'sub', 'sub!', 'gsub', 'gsub!', 'delete_prefix', 'underscore'];

/** Whether the method or block has an `option[2..]` or an `option[/\w+/]`. */
function slices({ file, scope }: Site): boolean {
  return callsIn(file, ['[]']).some(({ value }) => {
    const index = file.values.get(value.arguments[0] ?? IMPLICIT);
    return value.scope === scope && 'type' in index && (index.type === 'Range' || index.type === 'Regexp');
  });
}

export class BlindSends {
  private readonly own: readonly RubyFile[];
  /** Where the project evaluates a string that could be any of its strings. */
  readonly evaluation = lazily((): Spot | undefined => {
    const hasOwnEval = this.run.model.definitionsOf('eval').length > 0;
    const placeIn = ({ facts }: RubyFile) => unseenEvaluation(facts) ?? (hasOwnEval ? undefined : facts.possibleEval);
    const file = this.own.find(placeIn);
    const place = file && placeIn(file);
    return file && place && { file, ...place };
  });
  readonly definesAny = lazily(() => this.names().some(({ use }) => use === 'define') || this.evaluations().length > 0);
  private readonly names = lazily(() =>
    this.own.flatMap((file) => file.facts.blindNames.map((name) => ({ ...name, file }))),
  );
  private readonly namesByFile = lazily(() => groupBy(this.names(), ({ file }) => file));
  private readonly joins = lazily(() => this.names().filter(({ use }) => use === 'join'));
  private readonly undashers = lazily(() => {
    const files = unionOf(CUTTERS.map((name) => this.run.model.filesMentioning(name, ['call'])));
    return this.names().filter((name) => name.use !== 'define' && (files.has(name.file) || slices(name)));
  });
  private readonly evaluations = lazily(() => this.run.model.stringEvaluations().filter(({ file }) => !file.isLibrary));

  constructor(private readonly run: Run) {
    this.own = run.model.files.filter((file) => !file.isLibrary);
  }

  /** A place that may send a word of the file at `path` to an object that has the family. */
  sending(given: Case, path: string, only?: 'join'): Spot | undefined {
    return this.among(only ? this.joins() : this.names(), given, path);
  }

  /** The same, of those whose file may first take the dashes out of the word. */
  undashing(given: Case, path: string): Spot | undefined {
    return this.among(this.undashers(), given, path);
  }

  /** The same, of those in that file. */
  sendingIn(given: Case, file: RubyFile): Spot | undefined {
    return this.among(this.namesByFile().get(file) ?? [], given, file.path);
  }

  /** The same, of those whose object is seen to have the family. */
  surelySendingIn(given: Case, file: RubyFile): Spot | undefined {
    const names = this.namesByFile().get(file) ?? [];
    const reaching = names.filter((name) => given.family.has(this.run.inference.of(name, name.subject)));
    return this.among(reaching, given, file.path);
  }

  /** A place that defines a method of such an object under a name from data, in the method or body of a call. */
  definingBeside({ family }: Case, call: Call): Spot | undefined {
    const { inference } = this.run;
    const { file, value } = call;
    const body = bodyScope(file, value.scope);
    const isBeside = ({ scope }: Site): boolean => bodyScope(file, scope) === body;
    if (EVALUATORS.has(value.name)) {
      const hosts = inference.instancesOf(inference.receiverOf(call), false);
      return family.mayHave(hosts) ? mentionsNamedIn(file, 'def', 'code').find(isBeside) : undefined;
    }
    return this.namesByFile()
      .get(file)
      ?.find((name) => name.use === 'define' && isBeside(name) && family.mayHave(inference.of(name, name.subject)));
  }

  private among(names: readonly InFile<BlindName>[], { family, spelling }: Case, path: string): Spot | undefined {
    const { inference } = this.run;
    return names.find(
      (name) =>
        // A test sends the names that tests list, not those that the program keeps for itself.
        (isTestFile(path) || !name.file.isTest) &&
        (name.value === undefined || maySpell(inference.of(name, name.value), spelling.from, false)) &&
        family.mayHave(inference.of(name, name.subject)),
    );
  }

  /** The same, or a string of code, which can make a call of any word. */
  calling(given: Case, path: string): Spot | undefined {
    const { inference, family } = given;
    return (
      this.sending(given, path) ??
      this.evaluation() ??
      this.evaluations().find((call) => {
        const receiver = inference.of(call, call.receiver);
        return call.name === 'eval' || family.mayHave(receiver) || family.has(inference.instancesOf(receiver, false));
      })
    );
  }
}
