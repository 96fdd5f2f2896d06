import { newMap, remember } from '../collections.js';
import { Column, hashName, KIND_SHIFT, MENTION_KINDS, type MentionKind, ROW_SIZE } from '../syntax/mentions.js';
import type { RubyFile } from './file.js';
import { bitOf, type Searches } from './footprint.js';
import { Mention } from './mention.js';

const NONE: readonly never[] = [];
const MOST_BUCKETS = 2 ** 19;

/** What is kept for each row. It lies together, since a search is as slow as the places in memory that it visits. */
enum Link {
  Hash,
  /** The next in its bucket. */
  Next,
  /** The index of its file. */
  Home,
  Size,
}

interface Search<Item> {
  readonly noted: Map<number, number>;
  /** By a bit for each kind that was asked for, and then by the name. */
  readonly answers: Map<number, Map<string, Item[]>>;
  readonly gather: (links: readonly number[], name: string) => Item[];
}

/** Finds a name's mentions in all files. A hash table over row numbers, which holds objects only for what was asked. */
export class MentionIndex {
  private readonly isWatched: boolean;
  /** Where each file's links start. */
  private readonly firstLinks: number[] = [];
  /** For each bucket, where its first link is. No link is at 0, which ends a chain. */
  private readonly heads: Int32Array;
  private readonly links: Int32Array;
  /** By the low bits of a hash, the kinds that its names have. Most searches end here. */
  private readonly kinds: Uint16Array;
  private readonly forMentions: Search<Mention>;
  private readonly forFiles: Search<RubyFile>;

  constructor(
    private readonly files: readonly RubyFile[],
    { forMentions, forFiles }: Searches,
  ) {
    this.forMentions = {
      noted: forMentions,
      answers: new Map(),
      gather: (links, name) => this.mentionsAt(links, name),
    };
    this.forFiles = { noted: forFiles, answers: new Map(), gather: (links) => this.filesAt(links) };
    this.isWatched = files.some(({ footprint }) => footprint);
    let total = 0;
    for (const { facts } of files) {
      this.firstLinks.push(Link.Size * (1 + total));
      total += facts.mentions.length / ROW_SIZE;
    }
    this.heads = new Int32Array(Math.min(MOST_BUCKETS, 2 ** Math.ceil(Math.log2(total + MENTION_KINDS.length))));
    this.kinds = new Uint16Array(this.heads.length);
    this.links = new Int32Array(Link.Size * (1 + total));
    for (let index = files.length - 1; index >= 0; index--) this.add((files[index] as RubyFile).mentions, index);
  }

  /** In the order of the files. */
  of(name: string, kinds: readonly MentionKind[] = MENTION_KINDS): readonly Mention[] {
    return this.search(this.forMentions, name, kinds);
  }

  /** The files that may mention the name in one of those ways. It spares the objects that `of` makes. */
  filesOf(name: string, kinds: readonly MentionKind[]): readonly RubyFile[] {
    return this.search(this.forFiles, name, kinds);
  }

  private search<Item>(
    { noted, answers, gather }: Search<Item>,
    name: string,
    kinds: readonly MentionKind[],
  ): readonly Item[] {
    const hash = hashName(name);
    const bits = this.present(noted, hash, kinds);
    if (bits === 0) return NONE;
    const known = remember(answers, bits, newMap);
    let found = known.get(name);
    if (!found) {
      found = gather(this.linksOf(hash, bits), name);
      known.set(name, found);
    }
    return found;
  }

  private mentionsAt(links: readonly number[], name: string): Mention[] {
    return links.map((link) => this.mentionAt(link)).filter((mention) => mention.isNamed(name));
  }

  private filesAt(links: readonly number[]): RubyFile[] {
    const found: RubyFile[] = [];
    let last = -1;
    for (const link of links) {
      const index = this.links[link + Link.Home] as number;
      if (index !== last) found.push(this.files[index] as RubyFile);
      last = index;
    }
    return found;
  }

  /** Notes a search, and gives the bits of those kinds that it may find. */
  private present(searches: Map<number, number>, hash: number, kinds: readonly MentionKind[]): number {
    let bits = 0;
    for (let index = 0; index < kinds.length; index++) bits |= bitOf(kinds[index] as MentionKind);
    if (this.isWatched) searches.set(hash, (searches.get(hash) ?? 0) | bits);
    return bits & (this.kinds[hash & (this.kinds.length - 1)] as number);
  }

  private linksOf(hash: number, bits: number): number[] {
    const { heads, links } = this;
    const found: number[] = [];
    for (let kind = 0; kind < MENTION_KINDS.length; kind++) {
      if ((bits & (1 << kind)) === 0) continue;
      for (let link = heads[(hash + kind) & (heads.length - 1)]; link; link = links[link + Link.Next])
        if (links[link + Link.Hash] === hash) found.push(link);
    }
    // One bucket is in the order of the files already.
    return bits & (bits - 1) ? found.sort((a, b) => a - b) : found;
  }

  private mentionAt(link: number): Mention {
    const index = this.links[link + Link.Home] as number;
    return new Mention(
      this.files[index] as RubyFile,
      ((link - (this.firstLinks[index] as number)) / Link.Size) * ROW_SIZE,
    );
  }

  private add(mentions: Int32Array, home: number): void {
    const { heads, links, kinds } = this;
    const mask = heads.length - 1;
    let link = (this.firstLinks[home] as number) + (mentions.length / ROW_SIZE) * Link.Size;
    for (let row = mentions.length - ROW_SIZE; row >= 0; row -= ROW_SIZE) {
      const hash = mentions[row + Column.Hash] as number;
      const kind = (mentions[row + Column.Packed] as number) >>> KIND_SHIFT;
      // Each kind has a bucket of its own, so that a search for a rare one does not wade through the calls.
      const bucket = (hash + kind) & mask;
      kinds[hash & mask] = (kinds[hash & mask] as number) | (1 << kind);
      link -= Link.Size;
      links[link + Link.Hash] = hash;
      links[link + Link.Next] = heads[bucket] as number;
      links[link + Link.Home] = home;
      heads[bucket] = link;
    }
  }
}
