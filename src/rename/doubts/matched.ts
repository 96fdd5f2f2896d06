/**
 * A regular expression picks the name out of other text, and the project sends names that it does not write out.
 *
 *     send($1) if line =~ /\A(addPage|dropPage)\b/
 */
import { append, lazily, memoised } from '../../collections.js';
import type { RubyFile } from '../../model/file.js';
import type { RegexpFact } from '../../syntax/facts.js';
import { wordsOfRegexp } from '../../syntax/regexp-words.js';
import type { Case, Run } from '../case.js';
import { calls, type InFile, type RenameDoubt, type Spot } from '../doubt.js';
import { withoutSign } from '../naming.js';
import { matchesOf } from '../snake-name.js';
import type { BlindSends } from './blind.js';

type Regexp = InFile<RegexpFact>;

const WORD_BOUNDARIES = /(?<=.)(?=[\p{Lu}_])|(?<=._)(?=.)/gu;

/** The first words and the last words of a name, as `/^add[A-Z]\w+/` and `/\w+Page/` write them. */
function endsOf(name: string): string[] {
  return matchesOf(WORD_BOUNDARIES, name).flatMap(({ index }) => [name.slice(0, index), name.slice(index)]);
}

function regexpsIn(files: readonly RubyFile[]): Regexp[] {
  return files.flatMap((file) => file.facts.regexps.map((regexp) => ({ ...regexp, file })));
}

/** One that only tests a text, as `assert_match(/execute/, out)` does, gives no name to another file. */
function mayServeOthers({ picks, file }: Regexp): boolean {
  return picks && !file.isTest;
}

export class MatchDoubts {
  private readonly wordsOf = memoised(wordsOfRegexp);
  private readonly senders = lazily(() => this.own().filter(({ facts }) => facts.blindNames.length > 0));
  private readonly anywhere = lazily(() =>
    this.byWord(
      regexpsIn(this.senders().length > 0 ? this.own() : []).filter(
        (regexp) => mayServeOthers(regexp) || regexp.file.facts.blindNames.length > 0,
      ),
      (word) => word,
    ),
  );
  /** In lower case, for `/(GET|POST)/` and `send($1.downcase)`. */
  private readonly besideSends = lazily(() =>
    this.byWord(regexpsIn(this.senders().filter(({ isTest }) => !isTest)), (word) => word.toLowerCase()),
  );

  constructor(
    private readonly run: Run,
    private readonly blind: BlindSends,
  ) {}

  *of(given: Case): Iterable<RenameDoubt> {
    const name = withoutSign(given.spelling.from);
    const { blind } = this;
    const beside = (word: string): Regexp[] => this.besideSends().get(word.toLowerCase()) ?? [];
    const sent = (regexps: readonly Regexp[], sendFor: (regexp: Regexp) => Spot | undefined): RenameDoubt[] =>
      regexps.flatMap((regexp) => {
        const send = sendFor(regexp);
        const cite = send?.file.cite(send.start);
        return send ? calls('data', `a regular expression may match it, and ${cite} may send the match`, regexp) : [];
      });
    const sureSendIn = memoised((file: RubyFile) => blind.surelySendingIn(given, file));
    yield* sent(this.anywhere().get(name) ?? [], (regexp) =>
      mayServeOthers(regexp) ? blind.sending(given, regexp.file.path) : blind.sendingIn(given, regexp.file),
    );
    yield* sent([name, ...endsOf(name)].flatMap(beside), ({ file }) => sureSendIn(file));
  }

  private byWord(regexps: readonly Regexp[], keyOf: (word: string) => string): ReadonlyMap<string, Regexp[]> {
    const byWord = new Map<string, Regexp[]>();
    for (const regexp of regexps) for (const word of this.wordsOf(regexp.source)) append(byWord, keyOf(word), regexp);
    return byWord;
  }

  private own(): RubyFile[] {
    return this.run.model.files.filter(({ isLibrary }) => !isLibrary);
  }
}
