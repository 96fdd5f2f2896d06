/** Holds a name that the program puts together, or takes apart, while it runs. */
import { append, groupBy } from '../../src/collections.js';
import type { RubyFile } from '../../src/model/file.js';
import type { Model } from '../../src/model/model.js';
import { labelOf } from '../../src/model/reach.js';
import { type ComputedName, type NameScan, SELF } from '../../src/syntax/facts.js';
import { type Candidate, namesLike, ownMentions } from './candidates.js';
import { type Hold, spotOf, unsafe } from './hold.js';
import { isTestName } from './naming.js';
import type { Survey } from './survey.js';

type InFile<Fact> = Fact & { readonly file: RubyFile };

interface Filter {
  readonly pattern: RegExp;
  /** `/^rule_/` picks out a family of names; `/=$/` does not. */
  readonly hasWords: boolean;
}

function spellings(candidate: Candidate, name: string): string[] {
  return [...namesLike(candidate, name), ...(candidate.movesVariable ? [`@${name}`] : [])];
}

/** The written parts of a pattern, in order. */
function piecesOf(pattern: string): string[] {
  return pattern
    .slice(1, -1)
    .split(/\.\*|\\[pP]\{\w+\}\*?/)
    .map((piece) => piece.replaceAll('\\', ''));
}

/** `"get#{x}"` may well be `getSize`. It is hardly `getaway`. */
function fitsAtWords(pattern: string, name: string): boolean {
  const pieces = piecesOf(pattern);
  const [head = '', tail = ''] = [pieces[0], pieces.at(-1)];
  const isBoundary = (at: number): boolean =>
    at === 0 || at >= name.length || /^[_@]|[\p{Lu}\d_?!=]$/u.test(name.slice(at - 1, at + 1));
  return isBoundary(head.length) && isBoundary(name.length - tail.length);
}

function filterOf(source: string): Filter {
  const hasWords = /\p{L}{2}|_/u.test(source.replace(/\\.|\[[^\]]*\]|\(\?<\w+>/g, ' '));
  try {
    return { pattern: new RegExp(source, source.includes('\\p') ? 'u' : ''), hasWords };
  } catch {
    // Ruby's expression has no twin in JavaScript, so it may match anything.
    return { pattern: /^/, hasWords: true };
  }
}

/** For each spelling of a candidate, the computed names that could be it. */
function matchComputed(files: readonly RubyFile[], names: readonly string[]): Map<string, InFile<ComputedName>[]> {
  const isDynamic = files.some((file) => !file.isLibrary && file.facts.dynamicSend);
  const counts = (file: RubyFile, { use, letters }: ComputedName): boolean =>
    use === 'none' ? isDynamic && letters >= 3 && !file.isLibrary : letters > 0 || !file.isLibrary;
  const computed = files.flatMap((file) =>
    file.facts.computedNames.filter((name) => counts(file, name)).map((name) => ({ ...name, file })),
  );
  const matches = new Map<string, InFile<ComputedName>[]>();
  const all = names.join('\n');
  for (const [source, sites] of groupBy(computed, ({ pattern }) => pattern)) {
    if (!piecesOf(source).every((piece) => all.includes(piece))) continue;
    const pattern = new RegExp(source, 'u');
    for (const name of names) {
      if (!pattern.test(name)) continue;
      for (const site of sites) if (site.use !== 'none' || fitsAtWords(source, name)) append(matches, name, site);
    }
  }
  return matches;
}

export class ReflectionHolds {
  private readonly computed: ReadonlyMap<string, readonly InFile<ComputedName>[]>;
  private readonly scans: readonly (InFile<NameScan> & { readonly tests: readonly Filter[] })[];

  constructor(model: Model, candidates: readonly Candidate[]) {
    const names = candidates.flatMap((candidate) =>
      [candidate.from, candidate.to].flatMap((name) => spellings(candidate, name)),
    );
    this.computed = matchComputed(model.files, [...new Set(names)]);
    this.scans = model.files.flatMap((file) =>
      file.facts.nameScans.map((scan) => ({ ...scan, file, tests: scan.filters.map(filterOf) })),
    );
  }

  find(survey: Survey): Hold | undefined {
    return this.spelt(survey) ?? this.listed(survey) ?? seesOwnName(survey);
  }

  private spelt({ model, candidate, family }: Survey): Hold | undefined {
    const sitesOf = (name: string): InFile<ComputedName>[] =>
      spellings(candidate, name).flatMap((spelling) => this.computed.get(spelling) ?? []);
    const old = sitesOf(candidate.from);
    const site = old.find(({ use }) => use !== 'none') ?? old[0];
    if (site) return unsafe('computed', 'a computed name could spell it', site);
    if (candidate.traded.length > 0) return undefined;
    // A send of the new name fails today. But a question about it has an answer, and a class may be defining it.
    const rival = sitesOf(candidate.to).find((name) => {
      if (name.use === 'ask') return !name.file.isLibrary || family.has(name, SELF);
      const module = name.use === 'send' ? model.moduleOf(name, SELF) : undefined;
      return module !== undefined && (family.members.has(module) || family.members.has(module.singleton));
    });
    return rival && unsafe('computed', `a computed name could spell \`${candidate.to}\``, rival);
  }

  private listed({ model, candidate, family }: Survey): Hold | undefined {
    const { from, to } = candidate;
    if (isTestName(from) && isTestName(to)) return undefined;
    const picks = ({ pattern, hasWords }: Filter): boolean =>
      namesLike(candidate, '').some((sign) => {
        const isPicked = pattern.test(from + sign);
        return isPicked !== pattern.test(to + sign) || (isPicked && hasWords);
      });
    for (const scan of this.scans) {
      if (scan.of === 'variables' ? !candidate.movesVariable : scan.tests.length > 0 && !scan.tests.some(picks))
        continue;
      const subject = model.typeOf(scan, scan.subject);
      const isOnAnyObject = !subject || model.ancestorsOf(model.core('Object')).includes(subject);
      const isOnFamily = !isOnAnyObject && family.members.has(subject);
      if (scan.of === 'missing') {
        const mayCatch = ownMentions(candidate, ['call', 'sent']).some((use) =>
          [undefined, subject].includes(model.typeOf(use, use.receiver)),
        );
        if (isOnFamily || (mayCatch && !scan.file.isLibrary))
          return unsafe('listed', 'a `method_missing` tests for names like it', scan);
      } else if (isOnFamily || (isOnAnyObject && scan.tests.length > 0 && !scan.file.isLibrary)) {
        return unsafe(
          'listed',
          `it is found by a listing of ${scan.of === 'methods' ? 'methods' : 'instance variables'}`,
          scan,
        );
      }
    }
    return undefined;
  }
}

function seesOwnName({ model, candidate }: Survey): Hold | undefined {
  for (const { file, fact, owner } of candidate.definitions) {
    if (fact.readsOwnName) return unsafe('own-name', 'it reads its own name', { file, ...fact.readsOwnName });
    const hook = owner.attached
      ? model.findMethod(owner, 'singleton_method_added')
      : model.findMethod(owner.singleton, 'method_added');
    const watcher = hook.kind === 'found' ? hook.definitions[0] : undefined;
    if (watcher) return unsafe('listed', `${labelOf(watcher)} is told its name`, spotOf(watcher));
  }
  return undefined;
}
