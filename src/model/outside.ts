/** What the project loads from elsewhere, by `require` or as a gem. */
import type { RubyFile } from './file.js';

function folded(name: string): string {
  return name.replace(/[-_]/g, '').toLowerCase();
}

export class Requirements {
  private readonly provided = new Set<string>();
  private readonly required = new Set<string>();
  /** The folded words of the features that no file at hand provides. */
  private readonly missing = new Map<string, string>();
  private readonly missingRoots = new Set<string>();

  constructor(files: readonly RubyFile[]) {
    const { provided } = this;
    for (const { path } of files) {
      const feature = path.replace(/\.rb$/, '');
      for (let at = 0; at >= 0; at = feature.indexOf('/', at + 1)) provided.add(feature.slice(at === 0 ? 0 : at + 1));
    }
    for (const { facts, isLibrary } of files) {
      for (const { feature: written, relative } of facts.requirements) {
        const feature = written.replace(/\.(rb|so)$/, '');
        this.required.add(feature.split('/')[0] as string);
        if (isLibrary || provided.has(feature.replace(/^(\.\.?\/)+/, '')) || provided.has(feature.replaceAll('-', '/')))
          continue;
        const words = feature.split('/').filter((word) => !word.startsWith('.'));
        for (const word of [...words, ...words.flatMap((part) => part.split('-')), words.join('')])
          this.missing.set(folded(word), feature);
        if (!relative && words[0]) this.missingRoots.add(folded(words[0]));
      }
    }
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
    return this.missingRoots.has(folded(constant));
  }
}
