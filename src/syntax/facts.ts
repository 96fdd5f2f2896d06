/** All that rubymend keeps of a file once its tree is freed. Plain data, so that threads and the cache can carry it. */

import type { Range } from '../finding.js';
import type { ManifestStatement } from './manifest.js';
import type { ScopeId, ValueId } from './values.js';
import type { VariableFacts } from './variable-facts.js';
import type { Respelling } from './walk.js';

export type ClassBuilder = 'Class' | 'Module' | 'Struct' | 'Data';

export type ScopeShape =
  | { readonly kind: 'top' }
  | {
      readonly kind: 'class' | 'module';
      readonly name: string;
      readonly qualifier: ValueId;
      readonly superclass?: ValueId;
      /** Where that expression ends. A read in front of that does not see the class yet. */
      readonly superclassEnd?: number;
    }
  /** `empty` is the whole statement, if it has nothing in it. */
  | { readonly kind: 'singleton'; readonly of: ValueId; readonly empty?: Range }
  | { readonly kind: 'method'; readonly name: string; readonly owner: ValueId }
  /** `Class.new` and its kin, with or without a block. */
  | { readonly kind: 'anonymous'; readonly builder: ClassBuilder; readonly superclass?: ValueId }
  /** `defines` is the method whose body the block is. */
  | { readonly kind: 'block'; readonly call: string; readonly receiver: ValueId; readonly defines?: string };

export type Scope = ScopeShape & {
  readonly parent: ScopeId;
  readonly start: number;
  /** The parameters and the result of a method or a block. */
  body?: ValueId;
};

type KeysOf<Union> = Union extends unknown ? keyof Union : never;
type FieldOf<Union, Key> = Union extends unknown ? (Key extends keyof Union ? Union[Key] : undefined) : never;
/** Has every field of every member, so that the compiler notices one that is left out. */
export type Whole<Union> = { readonly [Key in KeysOf<Union>]: FieldOf<Union, Key> };

/** Scopes of all kinds have the same fields, and so one shape. */
export function scopeOf(shape: ScopeShape, parent: ScopeId, start: number): Scope {
  const given = shape as Whole<ScopeShape>;
  const scope: Whole<Scope> = {
    kind: given.kind,
    parent,
    start,
    body: undefined,
    name: given.name,
    owner: given.owner,
    call: given.call,
    receiver: given.receiver,
    defines: given.defines,
    qualifier: given.qualifier,
    superclass: given.superclass,
    superclassEnd: given.superclassEnd,
    of: given.of,
    empty: given.empty,
    builder: given.builder,
  };
  return scope as Scope;
}

export function opensConstant(scope: Scope): scope is Scope & { readonly kind: 'class' | 'module' } {
  return scope.kind === 'class' || scope.kind === 'module';
}

export interface Located extends Range {
  readonly scope: ScopeId;
}

export type Visibility = 'public' | 'protected' | 'private' | 'module_function';

/** One definition of a method. Its range is the name's, without a writer's `=`. */
export interface MethodFact extends Located {
  readonly name: string;
  readonly how: 'def' | 'attr' | 'define_method' | 'alias' | 'member' | 'delegate';
  /** The module that gets the method; implicit for wherever `def` puts methods in this scope. */
  readonly owner: ValueId;
  /** The statement that holds the definition; missing where nothing can follow it, as under a modifier. */
  readonly statement?: Range;
  /** Missing means public. */
  visibility?: Visibility;
  needsArguments?: true;
  /** It stands in a branch or in a method, and so may never be run. */
  isConditional?: true;
  /** 'only' when the body is nothing but that call. */
  callsSuper?: 'only' | 'also';
  /** Where the body reads `__method__` or its kin. */
  readsOwnName?: Range;
  /** What gets the name that the definition returns: the macro in `command def run`, or '' for an assignment. */
  readonly givenTo?: string;
  /** The body puts a parameter into a collection or a variable that outlives the call. */
  storesArgument?: true;
  /** The method that an alias copies. */
  readonly original?: Range & { readonly name: string };
  /** Missing where no body is written: for an attribute, an alias, or a `define_method` that is given a value. */
  body?: ValueId;
  /** From `def` to its end, or the block that is the body. */
  extent?: Range;
  /** The name that the definition returns. */
  result?: ValueId;
  /** The `object` of `def object.name`. */
  object?: Range;
  /** The same for the singleton methods of one body between which no code runs. */
  stretch?: number;
  /** The `class << self` that holds nothing but this alias. */
  wrapper?: Range;
  /** What a delegator sends the name on to. */
  target?: ValueId;
  /** A `method_missing` that sends the name on to another object. */
  forwards?: true;
}

export interface ConstantFact extends Located {
  readonly name: string;
  readonly how: 'assignment' | 'const_set' | 'autoload' | 'private';
  /** Implicit for the innermost class or module around it. */
  readonly owner: ValueId;
  readonly value: ValueId;
  /** Where the assigned expression ends. A read in front of that does not see the constant yet. */
  readonly valueEnd?: number;
}

/** A `const_set` or `autoload` of a computed name. */
interface ComputedConstant {
  readonly scope: ScopeId;
  readonly owner: ValueId;
  readonly pattern: string;
  /** The two arguments of a `const_set`. */
  readonly set?: { readonly given: ValueId; readonly value: ValueId };
}

export interface MixinFact {
  readonly scope: ScopeId;
  readonly how: 'include' | 'prepend' | 'extend';
  readonly receiver: ValueId;
  readonly module: ValueId;
  readonly isConditional: boolean;
}

/** Where a method's block (`&`), or a block kept in an instance variable, goes. */
export interface BlockPass {
  readonly scope: ScopeId;
  readonly source: string;
  readonly to:
    | { readonly kind: 'call'; readonly call: string; readonly receiver: ValueId }
    | { readonly kind: 'variable'; readonly name: string }
    | { readonly kind: 'elsewhere' };
}

/** A `::` that sends or defines. The range is that of the two colons. */
export interface ColonSend extends Range {
  readonly name: string;
  readonly nameStart: number;
  readonly form: 'send' | 'definition' | 'factory' | 'java';
}

export interface LocalRead extends Located {
  readonly name: string;
  /** The binder that made the name a local. */
  readonly declaredAt: number;
  readonly nil: 'always' | 'sometimes' | 'never';
  /** `f(name:)` */
  readonly shorthand: boolean;
  /** A local `it`, in a block whose parameter that name would be. */
  hidesParameter?: true;
  /** Its being nil lets an assignment to the local run, as in `title = "dr" if title.nil?`. */
  picksDefault?: true;
  /** It stands in an `ensure`, and is nil only where the code before it was cut short. */
  isInCleanup?: true;
  /** Where it is sometimes nil: no test of the local comes first, and a nil would raise here or be the method's result. */
  isNilHarmful?: true;
  /** What follows it would be an argument, were the name a method's. */
  needsParentheses?: true;
  /** Where it is always nil: the parameters and other locals in sight that nothing reads. */
  unreadInSight?: readonly (Range & { readonly name: string; readonly isParameter: boolean })[];
}

/** A `rescue` clause or modifier. The range is that of its keyword. */
export interface Rescue extends Located {
  readonly guards: Range;
  /** A clause, up to its last statement. Missing where it has none, and for a modifier. */
  readonly handler?: Range;
  /** The methods that are defined in that code, and run outside it. */
  readonly spares: Range[];
  readonly classes: ValueId[];
  /** That code yields, or uses the method's block. */
  guardsBlock?: true;
}

/** A local that is assigned and never read, except where it is certainly nil. */
export interface UnreadLocal {
  readonly name: string;
  /** An update, such as `+=`, reads it too. */
  readonly assignments: readonly (Located & { readonly isUpdate: boolean })[];
  readonly nilReads: readonly LocalRead[];
}

/** A string that is put together at run time and has the shape of a name. */
export interface ComputedName extends Located {
  /** A regular expression for the whole name. */
  readonly pattern: string;
  /** How many letters of the name are written out. */
  readonly letters: number;
  /** 'none' when the string is not seen to reach reflection. */
  use: 'send' | 'ask' | 'define' | 'none';
  /** The object that gets the name, where it reaches reflection. */
  subject: ValueId;
  /** The string itself, unless it is only a word of one. */
  value?: ValueId;
}

/** A name that reaches reflection with none of its letters written there, so that it comes from data. */
export interface BlindName extends Located {
  /** `send(name)`, `respond_to?(name)`, `define_method(name)`, or a send of parts: `send(prefix + kind)`, `send("#{name}?")`. */
  readonly use: 'send' | 'ask' | 'define' | 'join';
  /** The object that is asked, or that has the method. */
  readonly subject: ValueId;
  /** Where the code around it takes texts apart, and so may cut the name out of a longer one: the words that it does so with. */
  readonly affixes?: readonly string[];
  /** The name, where it is a whole argument. */
  value?: ValueId;
}

/** A regular expression that writes out letters. */
export interface RegexpFact extends Range {
  /** It captures, takes a part of a text or is assigned, and so may do more than test. */
  readonly picks: boolean;
  /** As JavaScript spells it, with `.*` for an interpolation. */
  readonly source: string;
}

/** Code that looks at names as text: a listing of methods or of instance variables, or a `method_missing`. */
export interface NameScan extends Located {
  readonly of: 'methods' | 'variables' | 'missing';
  /** An object that has the listed names. */
  readonly subject: ValueId;
  /** Regular expressions that the code tests names with. None, if it takes them all. */
  readonly filters: readonly string[];
  /** The names are only counted or sent, so their spelling does not matter. */
  readonly isNameless?: boolean;
  /** The call that gives the list. */
  value?: ValueId;
  /** A `method_missing` that only answers to the names of constants. */
  readonly servesConstants?: boolean;
  /** `instance_methods(false)` leaves out what a class inherits. */
  readonly isOwnOnly?: boolean;
  /** The listing leaves out private methods. */
  readonly isPublicOnly?: boolean;
  /** `method_missing`, or another method that Ruby tells names to. */
  readonly hook?: string;
}

/** A name in `private :name`, `undef name` or their kin, where a like statement could follow. */
export interface Declaration {
  readonly start: number;
  readonly statement: Range;
  /** The name with its comma, where the statement lists others too. */
  readonly listed?: Range;
}

/** Code that takes the names of methods from the call stack. */
interface StackRead extends Located {
  /** `caller(0)` starts at the method that reads it, not at its caller. */
  readonly includesOwn: boolean;
}

export interface Requirement {
  readonly feature: string;
  readonly relative: boolean;
  readonly start: number;
}

/** An ignore comment, with the range that it silences. No names means every transform. */
export interface Ignore extends Range {
  readonly names: readonly string[];
}

const NO_ROWS = new Int32Array();

/** All but the bulk. Each field is there from the start, for code that meets objects of one shape runs faster. */
export class ListedFacts {
  readonly constants: ConstantFact[] = [];
  readonly computedConstants: ComputedConstant[] = [];
  readonly mixins: MixinFact[] = [];
  readonly blockPasses: BlockPass[] = [];
  colonSends: ColonSend[] = [];
  /** Reads that may find a local unassigned. */
  localReads: LocalRead[] = [];
  /** Every assignment to a local. Only a walk that lists every read has them. */
  localWrites?: LocalRead[] = undefined;
  /** Only a walk that lists every read has them. */
  variables?: VariableFacts = undefined;
  unreadLocals: UnreadLocal[] = [];
  readonly rescues: Rescue[] = [];
  readonly declarations: Declaration[] = [];
  readonly stackReads: StackRead[] = [];
  readonly computedNames: ComputedName[] = [];
  readonly blindNames: BlindName[] = [];
  readonly nameScans: NameScan[] = [];
  readonly regexps: RegexpFact[] = [];
  readonly requirements: Requirement[] = [];
  readonly ignores: Ignore[] = [];
  /** Prism has read the file, and tree-sitter has not. `tricky`: tree-sitter may misread it, and report no error. */
  byPrism?: 'plain' | 'tricky' = undefined;
  /** Prism has guided the walk, so another walk needs the guide too. */
  isGuided?: true = undefined;
  /** What the walk has respelt before each further parse, so that queries can have the same tree. */
  respellings?: Respelling[][] = undefined;
  /** The lines that `# rubymend:trust` covers. */
  trusted?: Range[] = undefined;
  /** What tree-sitter could not read. */
  readonly unparsed: Range[] = [];
  /** tree-sitter may have missed the code in a heredoc, though it reports no error. */
  hasHiddenCode?: true = undefined;
  /** The start and the end of each run of comments. */
  comments?: number[] = undefined;
  /** Only for a file that is read as a Gemfile or a gemspec. */
  manifest?: ManifestStatement[] = undefined;
  /** The first place that sends a name which is not written there. */
  dynamicSend?: Range = undefined;
  /** The first place that evaluates a string which is not written there. */
  dynamicEval?: Range = undefined;
  /** The first that evaluates a string of which only a part is written there. */
  splicedEval?: Range = undefined;
  /** The first that evaluates a part of what it reads from a file, as it would an example in a document. */
  excerptEval?: Range = undefined;
  /** Globs for the Markdown and RDoc that its strings name. */
  documentPaths?: string[] = undefined;
  /** The first `object.eval(code)`, which evaluates a string only if the object is a Binding. */
  possibleEval?: Range = undefined;
  /** Every name in the file, packed as mentions.ts describes. */
  mentions: Int32Array = NO_ROWS;
  /** Every expression, packed as value-rows.ts describes. */
  values: Int32Array = NO_ROWS;
}

export class FileFacts extends ListedFacts {
  readonly scopes: Scope[] = [scopeOf({ kind: 'top' }, -1, 0)];
  readonly methods: MethodFact[] = [];
  /** The texts that values and mentions refer to. */
  readonly strings: string[] = [''];
}

/** The first place that evaluates a string of which not all is written there. */
export function unseenEvaluation({ dynamicEval, splicedEval }: FileFacts): Range | undefined {
  return dynamicEval ?? splicedEval;
}

/** Whether it sends a name, or evaluates code, that it does not write out. */
export function computesCalls(facts: FileFacts): boolean {
  return (facts.dynamicSend ?? unseenEvaluation(facts)) !== undefined;
}

/** Whether it defines a method under a name that comes from data. */
export function definesBlindly({ blindNames }: FileFacts): boolean {
  return blindNames.some(({ use }) => use === 'define');
}
