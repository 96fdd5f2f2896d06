/** Which words of comments and documents plainly mean a name that is renamed. */
import { groupBy, lazily, remember, wordSet } from '../collections.js';
import type { Edit, Range, Rename } from '../finding.js';
import type { RubyFile } from '../model/file.js';
import type { Model } from '../model/model.js';
import type { Constant, MethodDefinition, Namespace } from '../model/namespace.js';
import { type DocWord, docWordsIn, isDirectlyAfter } from '../syntax/doc-words.js';
import { mayHaveWanted } from '../syntax/wanted-words.js';
import { definitionsNamed, isAliasOf } from './spelling.js';

export interface Move extends Rename {
  /** Whether the definition, or the binder of a local, at that place has the new name afterwards. */
  moves(file: RubyFile, start: number): boolean;
}

/** Prose spells these with a capital inside. */
const PROPER_NAMES =
  wordSet(`JavaScript TypeScript PostScript GitHub GitLab YouTube PayPal MySQL PostgreSQL SQLite LaTeX
  iPhone iPad iOS macOS eBay jQuery PowerPoint TrueType OpenType OAuth XPath IPv4 IPv6 NaN RubyGems WiFi`);

/** A word, and the comment that it is in. */
interface Spot {
  readonly file: RubyFile;
  readonly word: DocWord;
  readonly comment: Range;
}

export function stemOf(name: string): string {
  return name.replace(/[?!]$/, '');
}

/** With the one at the top level, which may be Ruby's own. */
function constantsNamed(model: Model, name: string): Constant[] {
  const top = model.constantIn(model.core('Object'), name);
  return [...new Set([...model.constantsNamed(name), ...(top.kind === 'found' ? [top.constant] : [])])];
}

class Meaning {
  private readonly moved: MethodDefinition[];
  private readonly staying: MethodDefinition[];
  private readonly locals = lazily(() => groupBy(this.model.mentionsOf(this.move.from, ['local']), ({ file }) => file));
  private readonly hasNamesake = lazily(
    () => this.staying.length > 0 || this.model.reachableCoreOwnerOf(this.move.from) !== undefined,
  );
  private readonly isConstant = lazily(
    () => /^\p{Lu}/u.test(this.move.from) && constantsNamed(this.model, this.move.from).length > 0,
  );
  private readonly owners = new Map<string, Namespace | undefined>();

  constructor(
    private readonly model: Model,
    readonly move: Move,
  ) {
    const definitions = definitionsNamed(model, move.from);
    this.moved = definitions.filter(({ file, fact }) => move.moves(file, fact.start));
    this.staying = definitions.filter((one) => !this.moved.includes(one) && !isAliasOf(one, move.to));
  }

  isMeantAt(spot: Spot): boolean {
    const { form, owner, name, line } = spot.word;
    // "`addRow` is now `add_row`" is about the rename itself.
    if (line.split(/[^\p{L}\p{N}_]+/u).includes(stemOf(this.move.to)) && /_/.test(this.move.to)) return false;
    if (owner) return this.isOfOwner(spot.word, owner.path, owner.isInstance);
    const isCamel = /\p{Ll}.*\p{Lu}|\p{Lu}.*(\p{Lu}\p{Ll}{2}|_)|_\p{Lu}/u.test(name) && !PROPER_NAMES.has(name);
    if (form === 'prose' && !isCamel) return false;
    if (form === 'variable') return isCamel && this.movesVariable(spot.file);
    const local = form === 'method' ? undefined : this.localNear(spot);
    if (local) return this.move.moves(spot.file, local.start);
    if (form === 'parameter' || this.moved.length === 0) return false;
    if (form !== 'method' && (this.isConstant() || (form === 'code' && !isCamel))) return false;
    return !this.hasNamesake() || (form !== 'code' && this.isOfClassAround(spot));
  }

  /** Those of the comment's file, if it has any, and else all. */
  private movesVariable(home: RubyFile): boolean {
    const all = this.model.mentionsOf(this.move.from, ['variable']);
    const near = all.filter(({ file }) => file === home);
    return all.length > 0 && (near.length > 0 ? near : all).every(({ file, start }) => this.move.moves(file, start));
  }

  /** A local of the method that the comment describes, or is in. */
  private localNear({ file, comment }: Spot): Range | undefined {
    const locals = this.locals().get(file);
    const extent =
      locals &&
      file.facts.methods.find(
        ({ extent, start }) =>
          extent && comment.start < extent.end && (start < comment.start || isDirectlyAfter(file.text, comment, start)),
      )?.extent;
    return extent && locals.find(({ start }) => start >= extent.start && start < extent.end);
  }

  private isOfOwner({ name }: DocWord, path: string, isInstance: boolean): boolean {
    const type = remember(this.owners, path, () => this.classNamed(path));
    if (!type || (!isInstance && this.model.constantIn(type, name).kind === 'found')) return false;
    // Docs often write `Tree.size` for an instance's method.
    return (
      (isInstance ? this.movesIn(type) : this.movesIn(type.singleton)) ??
      this.movesIn(isInstance ? type.singleton : type) ??
      false
    );
  }

  /** A path may leave out the modules around it, so long as one class fits. */
  private classNamed(path: string): Namespace | undefined {
    const all = constantsNamed(this.model, path.split('::').at(-1) as string)
      .flatMap((constant) => this.model.namespaceIn(constant) ?? [])
      .filter(({ name }) => `::${name}`.endsWith(`::${path}`));
    return all.length === 1 ? all[0] : all.find(({ name }) => name === path);
  }

  private movesIn(type: Namespace): boolean | undefined {
    for (const ancestor of this.model.ancestorsOf(type)) {
      if (this.staying.some(({ owner }) => owner === ancestor)) return false;
      if (this.moved.some(({ owner }) => owner === ancestor)) return true;
    }
    return undefined;
  }

  /** With a namesake about, `#total` is still plain above a method of the class whose `total` moves. */
  private isOfClassAround({ file, comment, word }: Spot): boolean {
    const next = file.facts.methods.find(({ start }) => isDirectlyAfter(file.text, comment, start));
    if (!next || word.line.includes(`.${word.name}`)) return false;
    const owner = this.model
      .definitionsOf(next.name)
      .find((one) => one.file === file && one.fact.start === next.start)?.owner;
    return owner !== undefined && this.movesIn(owner) === true;
  }
}

function* spotsIn(file: RubyFile, stems: ReadonlySet<string>): Iterable<Spot> {
  if (!mayHaveWanted(file.source.bytes, stems)) return;
  const isComment = file.source.kind !== 'document';
  const runs = isComment ? (file.facts.comments ?? []) : [0, file.text.length];
  for (let at = 0; at < runs.length; at += 2) {
    const comment = { start: runs[at] as number, end: runs[at + 1] as number };
    for (const word of docWordsIn(file.text, comment, isComment, stems)) yield { file, word, comment };
  }
}

/** The comment of `alias oldName new_name` is about the old name. */
function describesAlias({ file, comment, word }: Spot): boolean {
  return file.facts.methods.some(
    ({ name, original, start }) =>
      name === word.name && original && !/\p{Lu}/u.test(original.name) && isDirectlyAfter(file.text, comment, start),
  );
}

/** The edits with which the comments and documents among `files` follow each move. */
export function commentEdits(model: Model, files: Iterable<RubyFile>, moves: readonly Move[]): Map<Move, Edit[]> {
  const edits = new Map(moves.map((move) => [move, [] as Edit[]]));
  const byStem = groupBy(moves, ({ from }) => stemOf(from));
  const stems = new Set(byStem.keys());
  const meanings = new Map<Move, Meaning>();
  for (const file of stems.size > 0 ? files : []) {
    if (!file.isTarget || file.problem) continue;
    for (const spot of spotsIn(file, stems)) {
      const { name, start } = spot.word;
      const stem = stemOf(name);
      // A sentence may end in `addRow?`, and prose may drop the mark of `isRoot?`.
      const isWritten = ({ from }: Move): boolean =>
        from === name ||
        (definitionsNamed(model, name).length === 0 && (from === stem || (name === stem && /.\p{Lu}/u.test(stem))));
      const move = byStem
        .get(stem)
        ?.find((one) => isWritten(one) && remember(meanings, one, () => new Meaning(model, one)).isMeantAt(spot));
      if (!move || describesAlias(spot)) continue;
      const [old, text] = move.from === name ? [name, move.to] : [stem, stemOf(move.to)];
      edits.get(move)?.push(file.edit({ start, end: start + old.length }, text, { kind: 'none' }));
    }
  }
  return edits;
}
