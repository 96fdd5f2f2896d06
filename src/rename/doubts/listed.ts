/**
 * The program sees the name as text: in a listing of methods or of variables, or in a `method_missing`.
 *
 *     methods.grep(/^rule_/).map { |name| name[5..] }
 */
import { intersect, lazily, memoised, remember, unionOf, wordSet } from '../../collections.js';
import type { Rename } from '../../finding.js';
import type { RubyFile } from '../../model/file.js';
import type { Answer, Kind } from '../../model/inference/answer.js';
import { mentionsNamedIn } from '../../model/mention.js';
import type { Namespace } from '../../model/namespace.js';
import { filesNear } from '../../model/near.js';
import type { NameScan } from '../../syntax/facts.js';
import type { Case, Run } from '../case.js';
import { holds, type InFile, type RenameDoubt } from '../doubt.js';
import { type NameUses, usesOfNames } from '../listing-uses.js';
import { type Filter, filterOf, picks } from '../name-filter.js';
import type { Outsider, Site } from '../sites.js';
import type { Spelling } from '../spelling.js';
import { answersQuestion } from './intercepted.js';
import { variableHolders } from './variable.js';

interface Scan extends InFile<NameScan> {
  readonly tests: readonly Filter[];
}

/** The classes and modules whose names a listing shows. Of unknown objects, those that are named in `near`. */
interface Reach {
  readonly owners: ReadonlySet<Namespace>;
  readonly near?: ReadonlySet<RubyFile>;
  /** It lists a module that is made as the program runs, which has only methods whose place is not known. */
  readonly isOfLoose?: boolean;
}

/** Most families are one class's, so what can touch that class is worked out once. */
interface Listings {
  readonly scans: readonly Scan[];
  readonly byType: Map<Namespace, readonly Scan[]>;
}

const SEARCHES = wordSet('& include? member? intersect? intersection');

function concerns({ tests }: Scan, { from, to }: Rename, signs: readonly string[]): boolean {
  return (
    tests.length === 0 || tests.some((test) => signs.some((sign) => picks(test, { from: from + sign, to: to + sign })))
  );
}

export class ListingDoubts {
  /** Those that can hold a method, and those that can hold an attribute. */
  private readonly ofMethods: Listings;
  private readonly ofAttributes: Listings;
  private readonly reachOf = memoised((scan: Scan) => this.findReach(scan));
  private readonly filesNaming = memoised((type: Namespace) => this.findFilesNaming(type));
  private readonly catching = new Map<Spelling, readonly { scan: Scan; kind: Kind }[]>();
  /** Undefined where the walk has settled what becomes of the names. */
  private readonly usesOf = memoised(({ file, value, isNameless, of, tests }: Scan): NameUses | undefined =>
    isNameless || of !== 'methods' || tests.length > 0 || value === undefined
      ? undefined
      : usesOfNames(this.run, { file, id: value }, [{ in: 'list' }]),
  );
  private readonly subjectOf = memoised((scan: Scan) => this.run.inference.of(scan, scan.subject));
  private readonly openStructs = lazily(() => new Set(this.run.model.filesMentioning('OpenStruct', ['constant'])));
  private readonly missing: readonly Scan[];

  constructor(private readonly run: Run) {
    const scans = run.model.files.flatMap((file) =>
      file.facts.nameScans.map((scan) => ({ ...scan, file, tests: scan.filters.map(filterOf) })),
    );
    const listings = scans.filter(
      ({ of, tests, hook }) =>
        of === 'methods' || of === 'variables' || (tests.length > 0 && hook !== 'method_missing'),
    );
    this.ofMethods = { scans: listings.filter(({ of }) => of !== 'variables'), byType: new Map() };
    this.ofAttributes = { scans: listings, byType: new Map() };
    this.missing = scans.filter(({ hook, file }) => hook?.includes('missing') && !file.isLibrary);
  }

  *of(given: Case): Iterable<RenameDoubt> {
    const { family, spelling } = given;
    if (spelling.isTestName(spelling.from) && spelling.isTestName(spelling.to)) return;
    const signs = family.namesLike('');
    const holders = family.hasAttribute ? variableHolders(given) : undefined;
    const scans = holders
      ? this.scansNear(this.ofAttributes, [...family.kinds, ...holders.kinds])
      : this.scansNear(this.ofMethods, family.kinds);
    for (const scan of scans) {
      if (this.isNameless(scan, spelling)) continue;
      if (scan.of === 'variables') {
        if (holders && this.lists(given, scan, holders))
          yield this.doubt('it is found by a listing of instance variables', scan);
      } else if (scan.of === 'methods') {
        if (this.lists(given, scan) && (concerns(scan, spelling, signs) || this.shows(scan, given)))
          yield this.doubt('it is found by a listing of methods', scan);
      } else if (family.mayHave(this.subjectOf(scan)) && concerns(scan, spelling, signs))
        yield this.doubt(`a \`${scan.hook}\` of its class looks at names like it`, scan);
    }
  }

  /** A listing that only counts or sends its names would still get one name longer by an alias. */
  *againstAlias(given: Case): Iterable<RenameDoubt> {
    for (const scan of this.scansNear(this.ofMethods, given.family.kinds)) {
      // A test that compares an unknown object's listing is asking for names of its own.
      if (!scan.isNameless && scan.file.isTest && this.subjectOf(scan).opening) continue;
      if (
        scan.of === 'methods' &&
        this.isNameless(scan, given.spelling) &&
        !this.isOnlySearched(scan) &&
        this.lists(given, scan)
      )
        yield this.doubt('a listing of methods would find its alias too', scan);
    }
  }

  /** A `method_missing` that an unknown receiver may have, and that would make something else of the new name. */
  catcher(spelling: Spelling, { mention, method, receiver, role }: Site): Outsider | undefined {
    const { dispatch } = this.run.inference;
    const isConstant = this.run.model.constantsNamed(spelling.from).length > 0;
    const catchers = remember(this.catching, spelling, () =>
      this.missing
        .filter((scan) => (scan.servesConstants ? isConstant : concerns(scan, spelling, ['', '='])))
        .flatMap((scan) => this.subjectOf(scan).kinds.map((kind) => ({ scan, kind }))),
    );
    // One that takes every name would keep every unknown receiver. It counts only where its class is named, and
    // nothing shows the receiver to be of a class that has the method.
    const isShown = receiver.kinds.some((kind) => dispatch.targets(kind, method).definitions.length > 0);
    const scan = catchers.find(
      ({ scan: { tests, hook }, kind }) =>
        (tests.length > 0 || (!isShown && this.filesNaming(kind.type).has(mention.file))) &&
        (hook === 'method_missing' ? dispatch.targets(kind, method).catchers.length > 0 : answersQuestion(hook, role)),
    )?.scan;
    if (scan) return { kind: 'listed', text: `the \`${scan.hook}\` at ${scan.file.cite(scan.start)}` };
    // With `object_class: OpenStruct`, the keys are written nowhere in the project.
    const isNear =
      this.openStructs().has(mention.file) &&
      mentionsNamedIn(mention.file, 'OpenStruct', 'constant').some(
        (use) => mention.is('Writer') || (!isShown && !use.is('ClassLike')),
      );
    return isNear ? { kind: 'data', text: 'an OpenStruct, which makes a key of it' } : undefined;
  }

  /** A filter such as `/=$/` picks no names of its own, but it hands on those that pass. */
  private shows(scan: Scan, { family, spelling }: Case): boolean {
    const passes = (name: string): boolean => scan.tests.some(({ pattern }) => pattern.test(name));
    return !scan.isNameless && family.namesLike(spelling.from).some(passes);
  }

  /** Whether the names of a listing are only counted, sent, or compared with other names than these. */
  private isNameless(scan: Scan, { from, to }: Rename): boolean {
    const uses = this.usesOf(scan);
    if (!uses || uses.isShown) return scan.isNameless === true;
    const isCompared = (name: string): boolean =>
      uses.compared.has(name) ||
      uses.compared.has(`${name}=`) ||
      this.run.model.filesMentioning(name, ['data']).some((other) => uses.comparedIn.has(other));
    return !isCompared(from) && !isCompared(to);
  }

  /** `KNOWN & methods` is the same with one more method. */
  private isOnlySearched(scan: Scan): boolean {
    const { isReflected, tests } = this.usesOf(scan) ?? {};
    return !isReflected && tests !== undefined && tests.size > 0 && [...tests].every((test) => SEARCHES.has(test));
  }

  private scansNear({ scans, byType }: Listings, kinds: readonly Kind[]): readonly Scan[] {
    const near = kinds.map(({ type }) =>
      remember(byType, type, () => {
        const files = lazily(() => this.filesNaming(type));
        return scans.filter((scan) => {
          const { owners, near, isOfLoose } = this.reachOf(scan);
          if (owners.has(type)) return true;
          if (isOfLoose && !type.isAdrift && !this.run.inference.loose.isLoose(type)) return false;
          return near !== undefined && (scan.tests.some(({ hasWords }) => hasWords) || intersect(files(), near));
        });
      }),
    );
    return near.length === 1 && near[0] ? near[0] : [...unionOf(near)];
  }

  private doubt(cause: string, scan: Scan): RenameDoubt {
    const { kinds, opening } = this.subjectOf(scan);
    return { ...holds('listed', cause, scan), classes: opening ? undefined : kinds.map(({ type }) => type) };
  }

  private lists({ family, spelling }: Case, scan: Scan, holders?: Answer): boolean {
    const { owners, near } = this.reachOf(scan);
    const isShown = (owner: Namespace): boolean =>
      scan.of !== 'methods' ||
      !scan.isPublicOnly ||
      family.definitions.some(
        (definition) =>
          (definition.owner === owner || definition.owner.isAdrift) && definition.fact.visibility !== 'private',
      );
    const { kinds } = holders ?? family;
    if (kinds.some(({ type }) => owners.has(type) && isShown(type))) return true;
    if (!near) return false;
    if (
      scan.tests.some(({ pattern, hasWords }) => hasWords && (pattern.test(spelling.from) || pattern.test(spelling.to)))
    )
      return true;
    return kinds.some(({ type }) => intersect(this.filesNaming(type), near) && isShown(type));
  }

  private findReach(scan: Scan): Reach {
    const { model, inference } = this.run;
    const { file } = scan;
    const written = file.values.get(scan.subject);
    // `Object.instance_methods` lists nothing of a subclass.
    const isExact =
      scan.of === 'methods' && written.kind === 'instance' && file.values.pathOf(written.of) !== undefined;
    const exact = isExact ? model.typeOf({ file, scope: scan.scope }, scan.subject) : undefined;
    if (exact) return { owners: new Set(scan.isOwnOnly ? [exact] : model.ancestorsOf(exact)) };
    const { kinds, opening } = file.isLibrary ? this.plainSubject(scan) : this.subjectOf(scan);
    const owners = unionOf(kinds.map((kind) => inference.dispatch.ownersOf(kind)));
    if (!opening || scan.isNameless) return { owners };
    // Any object's names: that would hold the whole project, so only the classes that are named near it count.
    return {
      owners,
      near: filesNear(model, scan),
      isOfLoose: written.kind === 'instance' && this.isFreshModule(inference.of(scan, written.of)),
    };
  }

  /** An object of a subclass of Module: `class Context < Module`, and then `Context.new`. */
  private isFreshModule({ kinds }: Answer): boolean {
    const { model } = this.run;
    const isFresh = ({ type }: Kind): boolean =>
      type.coreMethods === undefined && model.ancestorsOf(type).includes(model.core('Module'));
    return kinds.some(isFresh) && kinds.every(({ type }) => !type.attached);
  }

  private plainSubject({ file, scope, subject }: Scan): Answer {
    const { model, inference } = this.run;
    const type = model.typeOf({ file, scope }, subject);
    return {
      kinds: type && !model.everyObject().includes(type) ? [inference.kinds.below(type)] : [],
      opening: undefined,
    };
  }

  /** The files that name a class or one of its heirs, and so are where its objects are most likely to turn up. */
  private findFilesNaming(type: Namespace): ReadonlySet<RubyFile> {
    const { model } = this.run;
    if ([type, type.attached].some((one) => model.everyObject().includes(one as Namespace)))
      return new Set(model.files);
    const names = new Set(model.descendantsOf(type).map((heir) => (heir.attached ?? heir).name.replace(/.*::/, '')));
    // What has no name is at home in the files of its methods.
    const homes = type.isAdrift ? [...type.methods.values()].flat().map(({ file }) => file) : [];
    return unionOf([homes, ...[...names].map((name) => model.filesMentioning(name, ['constant']))]);
  }
}
