/**
 * Where the project sends, or evaluates, a name that it does not write out. Only there can a mere word become a call.
 *
 *     robot.send(line.split.first)
 */
import { lazily } from '../../collections.js';
import type { RubyFile } from '../../model/file.js';
import { maySpell } from '../../model/inference/answer.js';
import { isTestFile } from '../../project/paths.js';
import { unseenEvaluation } from '../../syntax/facts.js';
import type { Case, Run } from '../case.js';
import type { Spot } from '../doubt.js';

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
  private readonly evaluations = lazily(() => this.run.model.stringEvaluations().filter(({ file }) => !file.isLibrary));

  constructor(private readonly run: Run) {
    this.own = run.model.files.filter((file) => !file.isLibrary);
  }

  /** A place that may send a word of the file at `path` to an object that has the family. */
  sending({ family, spelling }: Case, path: string, only?: 'join'): Spot | undefined {
    const { inference } = this.run;
    return this.names().find(
      (name) =>
        (only === undefined || name.use === only) &&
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
