/** Holds a name that the program sees as text: in a listing of methods or variables, or in `method_missing`. */
import type { RubyFile } from '../../src/model/file.js';
import type { Model } from '../../src/model/model.js';
import type { Namespace } from '../../src/model/namespace.js';
import type { NameScan } from '../../src/syntax/facts.js';
import { type Candidate, namesLike, ownMentions, USES } from './candidates.js';
import { type Hold, type InFile, unsafe } from './hold.js';
import { isTestName } from './naming.js';
import type { Survey } from './survey.js';

interface Filter {
  readonly pattern: RegExp;
  /** `/^rule_/` picks out a family of names; `/=$/` does not. */
  readonly hasWords: boolean;
}

interface Scan extends InFile<NameScan> {
  readonly tests: readonly Filter[];
  /** Undefined where it may be any object. */
  readonly type: Namespace | undefined;
}

const CAUSES: Record<NameScan['of'], string> = {
  methods: 'it is found by a listing of methods',
  variables: 'it is found by a listing of instance variables',
  missing: 'a `method_missing` looks at names like it',
};

function filterOf(source: string): Filter {
  const hasWords = /\p{L}{2}|_/u.test(source.replace(/\\.|\[[^\]]*\]|\(\?<\w+>/g, ' '));
  try {
    return { pattern: new RegExp(source, source.includes('\\p') ? 'u' : ''), hasWords };
  } catch {
    // Ruby's expression has no twin in JavaScript, so it may match anything.
    return { pattern: /^/, hasWords: true };
  }
}

function picks({ pattern, hasWords }: Filter, candidate: Candidate): boolean {
  return namesLike(candidate, '').some((sign) => {
    const isPicked = pattern.test(candidate.from + sign);
    return isPicked !== pattern.test(candidate.to + sign) || (isPicked && hasWords);
  });
}

/** The files that name a class or one of its heirs, and so are where its objects are most likely to turn up. */
function filesNaming(model: Model, type: Namespace): RubyFile[] {
  return model
    .descendantsOf(type)
    .flatMap((heir) => model.mentionsOf((heir.attached ?? heir).name.replace(/.*::/, ''), ['constant']))
    .map(({ file }) => file);
}

function isListed({ model, candidate, family }: Survey, scan: Scan): boolean {
  if (scan.type) return family.members.has(scan.type);
  if (scan.file.isLibrary || scan.isNameless) return false;
  if (scan.tests.length > 0) return true;
  // Every name of any object: it would hold the whole project, so only the classes that are named near it count.
  const lister = scan.file.methodAround(scan.scope);
  const near = new Set([scan.file, ...(lister ? model.mentionsOf(lister, USES).map(({ file }) => file) : [])]);
  return candidate.definitions.some(({ owner }) => filesNaming(model, owner).some((file) => near.has(file)));
}

function isCaught({ model, candidate, family }: Survey, scan: Scan): boolean {
  const isFiltered = scan.tests.length > 0;
  if (isFiltered && scan.type && family.members.has(scan.type)) return true;
  if (scan.file.isLibrary) return false;
  const isNear = (file: RubyFile): boolean => scan.type !== undefined && filesNaming(model, scan.type).includes(file);
  return ownMentions(candidate, ['call', 'sent']).some((use) => {
    const type = model.typeOf(use, use.receiver);
    return type ? isFiltered && type === scan.type : isFiltered || isNear(use.file);
  });
}

export class ListingHolds {
  private readonly scans: readonly Scan[];

  constructor(model: Model) {
    const everyObject = model.ancestorsOf(model.core('Object'));
    this.scans = model.files.flatMap((file) =>
      file.facts.nameScans.map((scan) => {
        const type = model.typeOf({ file, scope: scan.scope }, scan.subject);
        return {
          ...scan,
          file,
          tests: scan.filters.map(filterOf),
          type: type && everyObject.includes(type) ? undefined : type,
        };
      }),
    );
  }

  /** With `addsAlias`, a listing gets one name longer. */
  find(survey: Survey, addsAlias: boolean): Hold | undefined {
    const { candidate } = survey;
    if (isTestName(candidate.from) && isTestName(candidate.to)) return undefined;
    const concerns = ({ of, tests, isNameless }: Scan): boolean => {
      if (of === 'variables') return candidate.movesVariable && !isNameless;
      if (isNameless) return addsAlias;
      return tests.length === 0 || tests.some((test) => picks(test, candidate));
    };
    const scan = this.scans.find((one) => concerns(one) && (one.of === 'missing' ? isCaught : isListed)(survey, one));
    return scan && unsafe('listed', CAUSES[scan.of], scan);
  }
}
