/** All that is kept of an installed gem. Plain data, in which a list of names is one string: ` a b c `. */

/** One side of a class or module: its instances, or the class itself. */
export interface GemSide {
  readonly methods?: string;
  /** What those methods call, send or ask for on `self`, and so what an heir may be expected to have. */
  readonly calls?: string;
  /** The full names of the modules that are mixed in, as far as the gem's own files resolve them. */
  readonly mixins?: readonly string[];
  /** Regular expressions for the computed names that those methods send to `self`. */
  readonly sends?: readonly string[];
  /** Regular expressions with which those methods sift a listing of their own object's methods. */
  readonly sifts?: readonly string[];
  /** Regular expressions for the computed names that those methods define, as a macro does. */
  readonly generates?: readonly string[];
}

export interface GemNamespace {
  readonly superclass?: string;
  readonly constants?: string;
  readonly instance?: GemSide;
  readonly singleton?: GemSide;
  /** The modules that it gives to a class which includes it, or inherits from it, as class methods. */
  readonly classMixins?: readonly string[];
}

export interface GemSummary {
  readonly name: string;
  /** By full name. Ruby's own classes are among them where the gem adds to one. */
  readonly namespaces: Readonly<Record<string, GemNamespace>>;
  /** Every method that it defines anywhere: also in blocks, in strings of code and in C. */
  readonly defines: string;
  /** Every instance and class variable that its Ruby uses anywhere, with the sigil. */
  readonly variables?: string;
  /** Every constant that it defines anywhere. */
  readonly constants: string;
  /** What it calls, sends or asks for on objects that may be someone else's. */
  readonly calls: string;
  /** Regular expressions for the computed names that it sends to such objects. */
  readonly sends: readonly string[];
  /** What it calls on classes that may be another's, as a plugin does on its host: ` Host.register Host#start `. */
  readonly hostCalls?: string;
  /** What its classes define below such a class, in the same form. */
  readonly hostOverrides?: string;
  /** Regular expressions for all the computed names that it defines. */
  readonly generates: readonly string[];
}

/** The gems of one project. */
export interface GemSet {
  readonly found: readonly GemSummary[];
  /** The gems that its code may load, and that were not read. */
  readonly missing: readonly string[];
  /** Those of either list that only its tests load. */
  readonly forTests?: readonly string[];
}

export const NO_GEMS: GemSet = { found: [], missing: [] };
