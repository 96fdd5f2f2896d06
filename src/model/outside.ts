/** What the project loads from elsewhere, by `require` or as a gem. */
import { Features } from '../project/features.js';
import type { RubyFile } from './file.js';

const MANIFEST = /(?:^|\/)(?:Gemfile|gems\.rb)$|\.gemspec$/;

function folded(name: string): string {
  return name.replace(/[-_]/g, '').toLowerCase();
}

export class Requirements {
  readonly provided: Features<RubyFile>;
  /** Those of them that stand where a gem has its own files: at the root, or right under a `lib`. */
  private readonly providedAsGem = new Set<string>();
  private readonly required = new Set<string>();
  /** The folded words of the features that no file at hand provides. */
  private readonly missing = new Map<string, string>();
  /** For each first word, how many more of the required features under it are missing than at hand. */
  private readonly foreignness = new Map<string, number>();

  constructor(files: readonly RubyFile[]) {
    this.provided = new Features(files);
    for (const { path } of files) this.providedAsGem.add(path.replace(/\.rb$/, '').replace(/^(?:.*\/)?lib\//, ''));
    const seen = new Set<string>();
    for (const { facts, isLibrary, path } of files) {
      for (const { feature: written, relative } of facts.requirements) {
        const feature = written.replace(/\.(rb|so)$/, '');
        this.required.add(feature.split('/')[0] as string);
        // `gem "rainbow"` is not the project's `shop/rainbow.rb`.
        const isGem = !relative && MANIFEST.test(path);
        const key = `${relative} ${isGem} ${feature}`;
        if (isLibrary || seen.has(key)) continue;
        seen.add(key);
        this.note(feature, relative, isGem ? this.providedAsGem : this.provided);
      }
    }
  }

  private note(feature: string, relative: boolean, provided: Pick<Features<RubyFile>, 'has'>): void {
    const isProvided = provided.has(feature.replace(/^(\.\.?\/)+/, '')) || provided.has(feature.replaceAll('-', '/'));
    const words = feature.split('/').filter((word) => !word.startsWith('.'));
    const root = folded(words[0] ?? '');
    // A few optional parts may be missing from the project's own folder. A missing `require "rack"` settles it.
    const weight = isProvided ? -1 : words.length === 1 ? Number.POSITIVE_INFINITY : 1;
    if (!relative) this.foreignness.set(root, (this.foreignness.get(root) ?? 0) + weight);
    if (isProvided) return;
    for (const word of [...words, ...words.flatMap((part) => part.split('-')), words.join('')])
      this.missing.set(folded(word), feature);
  }

  includes(library: string): boolean {
    return this.required.has(library.split('/')[0] as string);
  }

  /** Whether one of the files at hand is that feature. */
  provides(feature: string): boolean {
    return this.provided.has(feature);
  }

  /** The unread feature that a constant is named like: `Widget` for `require "widget"`. */
  featureLike(constant: string): string | undefined {
    return this.missing.get(folded(constant));
  }

  /** Whether a top-level module of that name is probably a gem's, which the project only reopens. */
  isGemNamespace(constant: string): boolean {
    return (this.foreignness.get(folded(constant)) ?? -1) >= 0;
  }
}
