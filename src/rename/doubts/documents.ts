/**
 * The program takes Ruby out of a document, and evaluates it.
 *
 *     File.read("README.md").scan(/```ruby(.*?)```/m) { |(code)| eval(code) }
 */
import { lazily, unionOf } from '../../collections.js';
import type { RubyFile } from '../../model/file.js';
import { filesNear } from '../../model/near.js';
import { globMatcher } from '../../project/globs.js';
import { positionIn } from '../../project/positions.js';
import { wordsIn } from '../../project/words.js';
import { unseenEvaluation } from '../../syntax/facts.js';
import type { Case, Run } from '../case.js';
import { calls, type RenameDoubt } from '../doubt.js';
import type { Document } from '../setting.js';
import type { Spelling } from '../spelling.js';

function evaluatesUnwritten({ facts, isLibrary }: RubyFile): boolean {
  return !isLibrary && (unseenEvaluation(facts) ?? facts.excerptEval) !== undefined;
}

export class DocumentDoubts {
  private readonly words = lazily(() => this.findWords());

  constructor(
    private readonly run: Run,
    private readonly spellings: readonly Spelling[],
  ) {}

  *of({ spelling: { from } }: Case): Iterable<RenameDoubt> {
    const word = this.words().get(from);
    if (!word) return;
    const { start, source, shownPath } = word;
    const cite = `${shownPath}:${positionIn(source, start).line}`;
    yield {
      ...calls('eval', `it is a word in a document whose Ruby the project may evaluate (${cite})`),
      place: { path: source.path, start, end: start + from.length },
      remedy: 'trust-evaluation',
    };
  }

  /** Every manual names methods, so only those count whose path is written near an evaluation. */
  private evaluated(): Document[] {
    const { model, setting } = this.run;
    if (setting.documents.length === 0) return [];
    const evaluations = model.stringEvaluations().filter(({ file }) => evaluatesUnwritten(file));
    const near = unionOf(evaluations.map((call) => filesNear(model, call)));
    const isNamed = globMatcher([...near].flatMap(({ facts }) => facts.documentPaths ?? []));
    return setting.documents.filter(({ source }) => isNamed(source.path) && !source.problem);
  }

  private findWords(): ReadonlyMap<string, Document & { readonly start: number }> {
    const found = new Map<string, Document & { readonly start: number }>();
    const wanted = lazily(() => new Set(this.spellings.map(({ from }) => from)));
    for (const { source, shownPath } of this.evaluated()) {
      // As in data, an everyday word in a sentence is none.
      for (const [word, start] of wordsIn({ ...source, kind: 'data', streamed: false }, wanted()) ?? [])
        if (!found.has(word)) found.set(word, { source, shownPath, start });
    }
    return found;
  }
}
