/**
 * The program cuts the name out of a longer one that the project writes, and sends it.
 *
 *     def method_missing(name) = name =~ /\A(.*)_twice\z/ ? 2.times { send($1) } : super
 *     printer.feedPage_twice
 */
import { lazily, memoised } from '../../collections.js';
import type { RubyFile } from '../../model/file.js';
import type { Answer } from '../../model/inference/answer.js';
import type { Inference } from '../../model/inference/inference.js';
import type { Mention } from '../../model/mention.js';
import { affixesOfRegexp } from '../../syntax/affixes.js';
import type { BlindName } from '../../syntax/facts.js';
import type { MentionKind } from '../../syntax/mentions.js';
import type { Case, Run } from '../case.js';
import { calls, type InFile, type RenameDoubt } from '../doubt.js';
import { withoutSign } from '../naming.js';
import { receiverAt } from '../sites.js';

/** A send of a name that may be a part of another. */
interface Cutter extends InFile<BlindName> {
  /** It is in a `method_missing`, which is told the names of calls. */
  readonly isHook: boolean;
  readonly affixes: readonly string[];
  readonly wraps: readonly { readonly prefix: string; readonly suffix: string }[];
  readonly infixes: readonly string[];
  readonly objects: () => Answer;
}

const TEXTS: readonly MentionKind[] = ['data', 'text', 'code', 'definition'];
const TEXTS_AND_CALLS: readonly MentionKind[] = ['data', 'text', 'code', 'call', 'sent', 'asked'];
const ALL_USES: readonly MentionKind[] = [...TEXTS_AND_CALLS, 'definition'];
const INFIX = /^_.+_$/;
const SIGN = /^[?!]$/;

function capitalised(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** What a name looks like with an affix, also where the program changes its case after the cut. */
function affixing(name: string): (affix: string) => string[] {
  const stem = withoutSign(name);
  const sign = name.slice(stem.length);
  const camel = lazily(() => stem.split('_').map(capitalised).join('') + sign);
  return (affix) => {
    if (SIGN.test(affix)) return sign ? [] : [name + affix];
    if (affix[0] === '_') return sign ? [stem + affix, stem + affix + sign] : [stem + affix];
    if (affix.endsWith('_')) return [affix + name];
    return [affix + camel(), `${affix}_${name}`, `${stem}_${affix}${sign}`, stem + capitalised(affix) + sign];
  };
}

/** `/^try_(.*)_twice$/` */
function wrapsAmong(affixes: readonly string[]): Cutter['wraps'] {
  const prefixes = affixes.filter((affix) => affix.endsWith('_'));
  const suffixes = affixes.filter((affix) => affix[0] === '_' || SIGN.test(affix));
  return suffixes.flatMap((suffix) => prefixes.map((prefix) => ({ prefix, suffix })));
}

function cuttersIn(inference: Inference, file: RubyFile): Cutter[] {
  return file.facts.blindNames.flatMap((name) => {
    if (!name.affixes) return [];
    const isHook = file.methodAround(name.scope) === 'method_missing';
    // A regular expression may be kept in a constant, or be used by a method that this one calls.
    const regexps = file.facts.regexps.filter(({ picks }) => picks || isHook);
    const affixes = [...new Set([...name.affixes, ...regexps.flatMap(({ source }) => affixesOfRegexp(source))])];
    if (affixes.length === 0) return [];
    const infixes = isHook ? affixes.filter((affix) => INFIX.test(affix)) : [];
    const objects = lazily(() => inference.of({ file, scope: name.scope }, name.subject));
    return { ...name, file, isHook, affixes, wraps: wrapsAmong(affixes), infixes, objects };
  });
}

export class AffixDoubts {
  private readonly cutters = lazily(() =>
    this.run.model.files.flatMap((file) => (file.isLibrary ? [] : cuttersIn(this.run.inference, file))),
  );
  private readonly namesWith = memoised((infix: string) =>
    this.run.model.files.flatMap((file) => file.values.namesStarting('').filter((name) => name.includes(infix))),
  );

  constructor(private readonly run: Run) {}

  *of(given: Case): Iterable<RenameDoubt> {
    const { family, spelling } = given;
    // Many cutters share an affix, and hardly any name is written with it.
    const writtenWith = (name: string): ((affix: string) => string[]) => {
      const withAffix = affixing(name);
      return memoised((affix) => withAffix(affix).filter((one) => this.run.model.mentionsOf(one, ALL_USES).length > 0));
    };
    const written = writtenWith(spelling.from);
    const writtenAfter = memoised((prefix: string) => writtenWith(prefix + spelling.from));
    for (const cutter of this.cutters()) {
      if (!family.mayHave(cutter.objects())) continue;
      const wrapped = cutter.wraps.flatMap(({ prefix, suffix }) => writtenAfter(prefix)(suffix));
      for (const name of cutter.affixes.flatMap(written).concat(wrapped, this.joinedNames(given, cutter))) {
        const use = this.run.model
          .mentionsOf(name, cutter.isHook ? TEXTS_AND_CALLS : TEXTS)
          .find((mention) => this.mayReach(mention, cutter));
        if (!use) continue;
        yield calls('computed', `it is a part of \`${name}\`, which ${cutter.file.cite(cutter.start)} may send`, use);
        return;
      }
    }
  }

  /** Of `feedPage_and_cutPage` the other part may be any word. */
  private joinedNames({ family, spelling: { from } }: Case, { infixes, objects }: Cutter): string[] {
    if (infixes.length === 0 || !family.has(objects())) return [];
    const hasPart = (name: string): boolean => `_${withoutSign(name)}_`.includes(`_${withoutSign(from)}_`);
    return infixes.flatMap(this.namesWith).filter(hasPart);
  }

  private mayReach(mention: Mention, { file, isHook }: Cutter): boolean {
    const { inference, model } = this.run;
    // A test sends the names that tests list, not those that the program keeps for itself.
    if (mention.file.isLibrary || (file.isTest && !mention.file.isTest && !isHook)) return false;
    // Only a listing or `__method__` makes a text of a method that is there.
    if (mention.kind === 'definition')
      return (
        file.facts.nameScans.some(({ of }) => of === 'methods') ||
        model.definitionsOf(mention.methodName).some(({ fact }) => fact.readsOwnName)
      );
    if (TEXTS.includes(mention.kind)) return !isHook || model.definitionsOf(mention.name).length === 0;
    const { kinds, opening } = receiverAt(inference, mention);
    return (
      opening !== undefined ||
      kinds.some(
        (kind) =>
          kind === inference.stranger || inference.dispatch.targets(kind, mention.methodName).catchers.length > 0,
      )
    );
  }
}
