/** What an expression may be. */
import { emptyList, grown, memoised, newMap, remember } from '../../collections.js';
import type { ValueId } from '../../syntax/values.js';
import type { RubyFile } from '../file.js';
import type { Namespace } from '../namespace.js';

/** One value of one file. */
export interface Ref {
  readonly file: RubyFile;
  readonly id: ValueId;
}

/** Objects that the inference does not tell apart. Equal kinds are one object. */
export interface Kind {
  readonly type: Namespace;
  /** False if they may be of any class below the type. */
  readonly isExact: boolean;
  /** For an array, a set or a hash, the expression that makes it. */
  readonly made?: Ref;
  /** For a symbol or a string that is spelt like a name, its text, and the kind that stands for any text. */
  readonly spelt?: { readonly text: string; readonly any: Kind };
}

/** Why there may be more to an answer than it lists. */
export const Opening = {
  syntax: 'it comes from an expression that is not followed',
  parameter: 'it comes from a parameter that unseen code may fill',
  send: 'it comes from a parameter that a dynamic `send` may fill',
  collection: 'it comes from a collection that may gain other elements',
  variable: 'it comes from a variable that other code may assign',
  result: 'it comes from a method whose result is not known',
  unread: 'it comes from code that was not read',
  self: '`self` may be any object there',
  limit: 'it has too many sources to follow',
} as const;

export type Opening = (typeof Opening)[keyof typeof Opening];

export interface Answer {
  readonly kinds: readonly Kind[];
  /** Missing if the answer is complete. nil is never listed. */
  readonly opening: Opening | undefined;
}

const MOST_KINDS = 32;
const MOST_SPELLINGS = 12;
const NO_KINDS = emptyList<Kind>();

/** An answer that can only grow. */
export class Gathered implements Answer {
  kinds: Kind[] = NO_KINDS;
  opening: Opening | undefined = undefined;

  /** Changes whenever the answer does. */
  get size(): number {
    return this.kinds.length + (this.opening ? 1 : 0);
  }

  add(kind: Kind): this {
    if (this.kinds.includes(kind)) return this;
    if (kind.spelt && this.kinds.length >= MOST_SPELLINGS) return this.add(kind.spelt.any);
    if (this.kinds.length < MOST_KINDS) this.kinds = grown(this.kinds, kind);
    else this.open(Opening.limit);
    return this;
  }

  open(opening: Opening | undefined): this {
    this.opening ??= opening;
    return this;
  }

  merge({ kinds, opening }: Answer): this {
    for (let index = 0; index < kinds.length; index++) this.add(kinds[index] as Kind);
    return this.open(opening);
  }
}

/** Stands for the text of a name that a listing of methods gives. */
export const LISTED = ' listed';

/** Whether a symbol or a string may have that text. A listed name may be any, but is not taken from any word. */
export function maySpell({ kinds, opening }: Answer, name: string, countsListed = true): boolean {
  const texts = [name, `${name}=`, ...(countsListed ? [LISTED] : [])];
  return opening !== undefined || kinds.some(({ spelt }) => spelt === undefined || texts.includes(spelt.text));
}

/** All kinds have the same fields, and so one shape. */
function kindOf(type: Namespace, isExact: boolean, made?: Ref, spelt?: Kind['spelt']): Kind {
  return { type, isExact, made, spelt };
}

export class Kinds {
  readonly exact = memoised((type: Namespace) => kindOf(type, true));
  readonly below = memoised((type: Namespace) => kindOf(type, false));
  private readonly spellings = new Map<Namespace, Map<string, Kind>>();
  private readonly collections = new Map<Namespace, Map<RubyFile, Map<ValueId, Kind>>>();

  spelt(type: Namespace, text: string): Kind {
    const ofType = remember(this.spellings, type, newMap);
    return remember(ofType, text, () => kindOf(type, true, undefined, { text, any: this.exact(type) }));
  }

  collection(type: Namespace, { file, id }: Ref): Kind {
    const ofType = remember(this.collections, type, newMap);
    const inFile = remember(ofType, file, newMap);
    return remember(inFile, id, () => kindOf(type, true, { file, id }));
  }
}
