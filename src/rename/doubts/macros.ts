/**
 * A macro may make the name out of a word that it is given.
 *
 *     class Store < Model
 *       holds_many "shelf"          # a gem's, which defines `getShelf`
 *       field :top_margin           # the project's, which defines `topMargin`
 */
import { memoised, unionOf } from '../../collections.js';
import type { RubyFile } from '../../model/file.js';
import { callsIn } from '../../model/frameworks/calls.js';
import { type Call, callAt } from '../../model/inference/calls.js';
import type { Mention } from '../../model/mention.js';
import type { Model } from '../../model/model.js';
import type { Namespace } from '../../model/namespace.js';
import { isOnSelf, type ScopeId, SELF, type ValueId } from '../../syntax/values.js';
import type { Case, Run } from '../case.js';
import { holds, type RenameDoubt } from '../doubt.js';
import { capturingHoles, spellingsOf } from '../holes.js';
import type { Outsider } from '../sites.js';
import { toSnakeCase } from '../snake-name.js';

/** A word in the body of a class, of which a macro may make the name. */
interface Seed {
  readonly word: Mention;
  readonly host: Namespace;
  readonly macro: string;
  /** The macro is the project's. */
  readonly isOwn?: boolean;
}

/** What macros usually put around a word. These stand in for the patterns of a gem that was not read. */
const USUAL_PATTERNS = [
  /^(?:get|set|add|remove|delete|clear|reset|is|has|build|create|new|each|find|with|default)_?(.+?)[?!]?$/u,
  /^(.+?)(?:[?!]|_?(?:[Cc]ount|[Ll]ist|[Ii]ds?|[Cc]hanged\??))$/u,
];

const CASE_CHANGERS = ['gsub', 'gsub!', 'underscore', 'snakecase', 'camelize', 'camelcase', 'capitalize', 'downcase'];

function otherCasesOf(name: string): string[] {
  const camel = name.replace(/(?<=[^_])_([^_])/gu, (_, first: string) => first.toUpperCase());
  const pascal = camel.replace(/^./u, (first) => first.toUpperCase());
  return [...new Set([toSnakeCase(name), camel, pascal])].filter((one) => one !== name);
}

function subjectOf({ isOwn }: Seed): string {
  return isOwn ? 'a macro' : "a gem's macro";
}

/** The call that a value is an argument of, in a list or a hash too. */
function takerOf(file: RubyFile, id: ValueId): Call | undefined {
  const [user] = file.values.usersOf(id);
  if (user === undefined) return undefined;
  return /^(list|hash)$/.test(file.values.get(user).kind) ? takerOf(file, user) : callAt(file, user);
}

/** In `states do event :run end`, and in `%w[a b].each { |role| holds role }`, the word is in the class's body too. */
function seedOf(model: Model, word: Mention): Seed | undefined {
  const { file } = word;
  const around = file.scopesAround(word.scope);
  const depth = around.findIndex((id) => file.scope(id).kind !== 'block');
  const scope = around[depth] as ScopeId;
  if (file.isLibrary || /^(top|method)$/.test(file.scope(scope).kind) || model.frameworks.accountsFor(word))
    return undefined;
  const taker = takerOf(file, word.literal)?.value;
  const outermost = depth > 0 ? file.scope(around[depth - 1] as ScopeId) : undefined;
  const inner = taker && !isOnSelf(taker.receiver) ? lastCallIn(file, taker.block) : taker?.name;
  const macro = outermost?.kind === 'block' && isOnSelf(outermost.receiver) ? outermost.call : inner;
  const host = model.moduleOf({ file, scope }, SELF);
  return host && macro && inner ? { word, host, macro } : undefined;
}

/** The method on `self` that a block ends with. */
function lastCallIn(file: RubyFile, block: ValueId): string | undefined {
  const body = file.values.get(block);
  const call = body.kind === 'body' ? callAt(file, body.result)?.value : undefined;
  return call && isOnSelf(call.receiver) ? call.name : undefined;
}

export class MacroDoubts {
  private readonly seedsOf = memoised((name: string) => this.findSeeds(name));
  private readonly seedsSpelt = memoised((spelling: string) =>
    this.run.model.mentionsOf(spelling, ['data']).flatMap((word) => seedOf(this.run.model, word) ?? []),
  );
  /** The project's own macros whose file changes the case of text, and defines methods under names from data. */
  private readonly changesCase = memoised((macro: string) =>
    this.run.inference.calls
      .ownDefinitions(macro)
      .some(({ file }) => this.run.model.generatesIn(file) && callsIn(file, CASE_CHANGERS).length > 0),
  );
  private readonly spellingsOf = memoised(spellingsOf);
  /** By gem. `any` is all of its patterns in one, which most names fail. */
  private readonly patterns: readonly { gem: string; any: RegExp; each: readonly RegExp[] }[];

  constructor(private readonly run: Run) {
    this.patterns = run.model.gems.found
      .filter(({ generates }) => generates.length > 0)
      .map(({ name, generates }) => ({
        gem: name,
        any: new RegExp(generates.join('|'), 'u'),
        each: generates.map(capturingHoles),
      }));
  }

  namesake(name: string): Outsider | undefined {
    const word = this.seedsOf(name)[0]?.word;
    return (
      word && { kind: 'computed', text: `a method that a macro makes of the word at ${word.file.cite(word.start)}` }
    );
  }

  *of({ family, spelling, traded }: Case): Iterable<RenameDoubt> {
    const isNear = ({ host }: Seed): boolean => family.kin.has(host) || family.kin.has(host.singleton);
    const old = this.seedsOf(spelling.from).find(isNear);
    if (old) yield holds('computed', `${subjectOf(old)} may define it too, from \`${old.word.name}\``, old.word);
    const fresh = traded.length === 0 ? this.seedsOf(spelling.to).find(isNear) : undefined;
    if (fresh)
      yield holds(
        'taken',
        `${subjectOf(fresh)} may define \`${spelling.to}\`, from \`${fresh.word.name}\``,
        fresh.word,
      );
  }

  private findSeeds(name: string): readonly Seed[] {
    return [
      ...this.matching(name, USUAL_PATTERNS).filter(
        (seed) => seed.word.is('MacroArgument') && (this.hasUnreadMacros(seed.host) || this.isFromNowhere(seed)),
      ),
      ...this.patterns
        .filter(({ any }) => any.test(name))
        .flatMap(({ gem, each }) => this.matching(name, each).filter((seed) => this.mayGenerate(gem, seed, name))),
      ...otherCasesOf(name)
        .flatMap(this.seedsSpelt)
        .flatMap((seed) => (this.changesCase(seed.macro) ? { ...seed, isOwn: true } : [])),
    ];
  }

  private matching(name: string, patterns: readonly RegExp[]): Seed[] {
    const parts: string[] = [];
    for (const pattern of patterns) if (pattern.test(name)) parts.push(...(pattern.exec(name) as string[]).slice(1));
    return [...unionOf(parts.filter(Boolean).map((part) => this.spellingsOf(part)))].flatMap((one) =>
      this.seedsSpelt(one),
    );
  }

  /** The tables say what a framework's macros make, so there only the module that has the macro is asked. */
  private mayGenerate(gem: string, { host, macro }: Seed, name: string): boolean {
    const { model } = this.run;
    const isWrapped = model.findMethod(host.singleton, macro).kind === 'found' && model.definitionsOf(macro).length > 0;
    return (
      this.parentsOf(host).some((parent) => {
        const owner = model.gems.ownerOf(parent, macro);
        if (model.frameworks.describes(parent.attached ?? parent) === undefined)
          return owner?.gem === gem || (isWrapped && model.gems.ancestorsOf(parent).some((one) => one.gem === gem));
        return owner?.gem === gem && owner.generates?.some((pattern) => new RegExp(pattern, 'u').test(name));
      }) || this.isAddedBy(gem, host, macro)
    );
  }

  /** A gem may give its macro to a framework's base class as it loads, which no chain of ancestors shows. */
  private isAddedBy(gem: string, host: Namespace, macro: string): boolean {
    const { model } = this.run;
    const parents = this.parentsOf(host);
    return (
      parents.length > 0 &&
      model.gems.defining(macro) === gem &&
      model.definitionsOf(macro).length === 0 &&
      !parents.some((parent) => model.gems.ownerOf(parent, macro))
    );
  }

  /** The ancestors from outside the project that may give a class its macros. */
  private parentsOf(host: Namespace): Namespace[] {
    const { model } = this.run;
    return [...model.ancestorsOf(host), ...model.ancestorsOf(host.singleton)].filter(
      ({ isOpen, isAdrift, declaredAt }) => (isOpen && !isAdrift) || declaredAt?.file.isLibrary,
    );
  }

  /** No ancestor can have the macro, so unread code has given it to every class. */
  private isFromNowhere({ host, macro }: Seed): boolean {
    const { model, forms } = this.run;
    return (
      this.parentsOf(host).length === 0 &&
      model.definitionsOf(macro).length === 0 &&
      !model.isCoreMethod(macro) &&
      !forms.has(macro) &&
      model.gems.defining(macro) === undefined
    );
  }

  private hasUnreadMacros(host: Namespace): boolean {
    const { model } = this.run;
    return this.parentsOf(host).some(
      (parent) =>
        model.provenance.isUnread(parent) && model.frameworks.describes(parent.attached ?? parent) === undefined,
    );
  }
}
