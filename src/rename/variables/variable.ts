/** A variable, with all that must change its name with it. */
import type { RubyFile } from '../../model/file.js';
import type { Mention } from '../../model/mention.js';
import type { VariableFacts } from '../../syntax/variable-facts.js';
import type { RenameDoubt, Spot } from '../doubt.js';
import type { Setting } from '../setting.js';

export interface VariableSetting extends Setting {
  /** Walks a file once more. The transform's `runsQueries` must not be false. */
  variablesIn(file: RubyFile): VariableFacts;
}

export type Sigil = '' | '@' | '@@';

/** The range is that of the name without its sigil. */
export interface Use extends Spot {
  /** Set where one word is a key and a local, as in `f(name:)`: which of the two this is, and where the key ends. */
  readonly shorthand?: { readonly role: 'key' | 'value'; readonly keyEnd: number };
}

interface Variable {
  readonly kind: 'local' | 'keyword parameter' | 'instance variable' | 'class variable';
  readonly sigil: Sigil;
  /** Bare of the sigil. */
  readonly name: string;
  /** The first is where it is reported. */
  readonly uses: readonly Use[];
}

export interface VariablePlan extends Variable {
  readonly to: string;
  readonly doubts: readonly RenameDoubt[];
  /** The calls of a method that the new name would hide, were they left bare. */
  readonly hides?: readonly Mention[];
}

/** Which variables are to be renamed, and to what. */
export interface VariableRequest {
  /** For a bare name. The same name means that it stays. */
  newName(name: string, sigil: Sigil): string;
  /** Narrows the request to the variable that has a use at that place. */
  readonly at?: Spot;
}

export function isAskedFor({ at }: VariableRequest, uses: readonly Spot[]): boolean {
  return !at || uses.some(({ file, start }) => file === at.file && start === at.start);
}
