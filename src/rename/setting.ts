/** What every rename of one run has to hand. */
import type { Place, Safety } from '../finding.js';
import type { RubyFile } from '../model/file.js';
import type { Model } from '../model/model.js';
import type { Config } from '../project/config.js';

/** A word in a file that is not Ruby, or that could not be parsed. */
export interface UnreadWord {
  readonly place: Place;
  /** `config/steps.yml:3` */
  readonly cite: string;
  readonly isRuby: boolean;
  /** It is in Ruby, a template or C, and so may be a call. In other files it is only data. */
  readonly isCode: boolean;
}

export interface UnreadWords {
  /** The first place of each word. */
  readonly found: ReadonlyMap<string, UnreadWord>;
  /** A file that could not even be searched, and so may hold any word. */
  readonly unreadable?: string;
}

/** Markdown or RDoc. */
export type Document = Pick<RubyFile, 'source' | 'shownPath'>;

export interface Setting {
  readonly config: Config;
  readonly isGem: boolean;
  /** The levels of the fixes that this run applies. */
  readonly levels: readonly Safety[];
  /** The facts of the whole project and its libraries, merged. */
  readonly model: Model;
  readonly documents: readonly Document[];
  /** Searches the files that the model knows nothing of. */
  findUnread(words: ReadonlySet<string>): UnreadWords;
}

/** Whether code outside the project is taken to call its public methods. */
export function isPublished({ config, isGem }: Setting): boolean {
  const { aliases } = config.snakeCase;
  return aliases === 'always' || (aliases === 'auto' && isGem);
}

export function allowsBridges({ config }: Setting): boolean {
  const { aliases } = config.snakeCase;
  return aliases !== 'never' && aliases !== 'remove';
}
