/**
 * Whether a run would have taken the very same course on another version of a file. It would if all that it has looked
 * at is there again, only moved, and none of its searches would now find more or less.
 */
import type { Range } from '../../finding.js';
import type { RubyFile } from '../../model/file.js';
import { bitOf, type Searches, type Traces } from '../../model/footprint.js';
import { isCapitalised, type Mention, mentionsIn } from '../../model/mention.js';
import { hasCapital } from '../../model/method-table.js';
import { textOf } from '../../project/source-file.js';
import { withCommentsAround } from '../../syntax/doc-words.js';
import { factsAsText, type Renumbering } from '../../syntax/facts-as-text.js';
import { hashName } from '../../syntax/mentions.js';
import type { TableRow } from '../../syntax/value-table.js';
import { TOP_LEVEL } from '../../syntax/values.js';
import { hasWanted } from '../../syntax/wanted-words.js';
import { EditedScopes } from './edited-scopes.js';
import type { Hunk } from './hunk.js';

export interface Sight extends Searches {
  readonly traces: Traces;
  /** The words that comments were searched for. */
  readonly words: ReadonlySet<string>;
}

/** Pairs the rows that look alike from the front and from the back. Those between have no partner. */
function partnersOf(old: readonly TableRow[], now: readonly TableRow[]): Map<number, TableRow> {
  const partners = new Map<number, TableRow>();
  const pair = (one: TableRow | undefined, other: TableRow | undefined): boolean => {
    const isAlike = one && other && one.shape === other.shape && partners.size < Math.min(old.length, now.length);
    if (isAlike) partners.set(one.id, other);
    return isAlike === true;
  };
  for (let at = 0; pair(old[at], now[at]); ) at++;
  for (let at = -1; pair(old.at(at), now.at(at)); ) at--;
  return partners;
}

class Comparison {
  private readonly rows: { readonly old: TableRow[]; readonly now: TableRow[] };
  private readonly partners: ReadonlyMap<number, TableRow>;
  private readonly scopes: EditedScopes;
  private readonly move: Renumbering;

  constructor(
    private readonly old: RubyFile,
    private readonly now: RubyFile,
    private readonly hunk: Hunk,
    private readonly sight: Sight,
  ) {
    this.scopes = new EditedScopes(old.facts, now.facts, hunk);
    this.move = { offset: (offset) => hunk.offset(offset), scope: this.scopes.idNow, value: this.valueNow };
    this.rows = { old: old.values.listRows(this.move.scope), now: now.values.listRows() };
    this.partners = partnersOf(this.rows.old, this.rows.now);
  }

  hasSameLists(): boolean {
    const { traces, forMethods } = this.sight;
    const unasked = this.scopes.methods.filter(
      ({ name }) => !traces.listsMethods && !hasCapital(name) && !forMethods.has(name),
    );
    const leftOut = new Set([...this.scopes.bodies, ...unasked]);
    return factsAsText(this.old.facts, leftOut, this.move) === factsAsText(this.now.facts, leftOut);
  }

  hasSameValues(): boolean {
    const { traces } = this.sight;
    const [read, names] = [new Set(traces.read), new Set(traces.names)];
    const followed = { old: new Set(traces.followed), now: new Set(traces.followed.map(this.valueNow)) };
    const isFound = ({ name, operands }: TableRow, ids: ReadonlySet<number>): boolean =>
      (name !== undefined && names.has(name)) || operands.some((operand) => ids.has(operand));
    const intact = new Set<TableRow>();
    for (const row of this.rows.old) {
      const partner = this.partners.get(row.id);
      const isIntact =
        partner?.escapes === row.escapes && row.operands.every((id, at) => this.valueNow(id) === partner.operands[at]);
      if (partner && isIntact) intact.add(partner);
      else if (read.has(row.id) || followed.old.has(row.id) || isFound(row, followed.old)) return false;
    }
    const listed = ({ values }: RubyFile): string =>
      JSON.stringify(traces.prefixes.map((prefix) => values.namesStarting(prefix)));
    return (
      listed(this.old) === listed(this.now) &&
      this.rows.now.every((row) => intact.has(row) || !isFound(row, followed.now))
    );
  }

  hasSameMentions(): boolean {
    const [old, now] = [mentionsIn(this.old), mentionsIn(this.now)];
    const isOutside = (range: Range) => (mention: Mention) => mention.start < range.start || mention.start >= range.end;
    const outside = now.filter(isOutside(this.hunk.after));
    const intact = new Set<Mention>();
    for (const [at, mention] of old.filter(isOutside(this.hunk.before)).entries()) {
      const partner = outside[at];
      if (partner && mention.asText(this.move) === partner.asText()) intact.add(mention).add(partner);
    }
    const keyOf = ({ kind, name }: Mention): string => `${kind} ${name}`;
    const [had, has] = [new Set(old.map(keyOf)), new Set(now.map(keyOf))];
    const { traces, forMentions, forFiles } = this.sight;
    const isFound = (mention: Mention): boolean => {
      const hash = hashName(mention.name);
      const kinds =
        traces.listed |
        (isCapitalised(mention.name) ? traces.listedCapitals : 0) |
        (forMentions.get(hash) ?? 0) |
        (had.has(keyOf(mention)) && has.has(keyOf(mention)) ? 0 : (forFiles.get(hash) ?? 0));
      return (kinds & bitOf(mention.kind)) !== 0 || traces.names.includes(mention.name);
    };
    return [...old, ...now].every((mention) => intact.has(mention) || !isFound(mention));
  }

  /** What a word of a comment means depends on the lines beside it. */
  hasSameComments(): boolean {
    const hasWord = ({ text, facts }: RubyFile, range: Range): boolean =>
      hasWanted(withCommentsAround(text, range, facts.comments ?? []), this.sight.words);
    return !hasWord(this.old, this.hunk.before) && !hasWord(this.now, this.hunk.after);
  }

  private readonly valueNow = (id: number): number => (id < TOP_LEVEL ? id : (this.partners.get(id)?.id ?? Number.NaN));
}

/** Whether nothing but its facts and its comments tells the transforms of a file. */
export function isComparable({ source, problem, origin }: RubyFile): boolean {
  return source.kind === 'ruby' && !problem && !origin;
}

export function isUnseen(old: RubyFile, now: RubyFile, hunk: Hunk, sight: Sight): boolean {
  // The first line may be a shebang, and its line break is the one that new lines get.
  if (hunk.firstLine === 1 || textOf(old.source).encoding !== textOf(now.source).encoding) return false;
  if (sight.traces.showsLine && hunk.addedLines !== 0) return false;
  const comparison = new Comparison(old, now, hunk, sight);
  return (
    comparison.hasSameLists() &&
    comparison.hasSameValues() &&
    comparison.hasSameMentions() &&
    comparison.hasSameComments()
  );
}
