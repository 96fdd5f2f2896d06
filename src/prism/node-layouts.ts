/**
 * How the pinned version of Prism serializes each type of node, in the order of the type numbers: how many single
 * children it has, and its fields, as the letters of `Field`. A test holds this to Prism's own deserializer.
 */
const LAYOUTS = {
  AliasGlobalVariable: [2, 'l'],
  AliasMethod: [2, 'l'],
  AlternationPattern: [2, 'l'],
  And: [2, 'l'],
  Arguments: [0, '*'],
  Array: [0, '*LL'],
  ArrayPattern: [2, '**LL'],
  Assoc: [2, 'L'],
  AssocSplat: [1, 'l'],
  BackReferenceRead: [0, 'n'],
  Begin: [4, 'LL'],
  BlockArgument: [1, 'l'],
  BlockLocalVariable: [0, 'n'],
  Block: [2, 'vll'],
  BlockParameter: [0, 'nAl'],
  BlockParameters: [1, '*LL'],
  Break: [1, 'l'],
  CallAndWrite: [2, 'LAnwl'],
  Call: [3, 'LnALLL'],
  CallOperatorWrite: [2, 'LAnwol'],
  CallOrWrite: [2, 'LAnwl'],
  CallTarget: [1, 'lna'],
  CapturePattern: [2, 'l'],
  CaseMatch: [2, '*ll'],
  Case: [2, '*ll'],
  Class: [3, 'vlLln'],
  ClassVariableAndWrite: [1, 'nal'],
  ClassVariableOperatorWrite: [1, 'nalo'],
  ClassVariableOrWrite: [1, 'nal'],
  ClassVariableRead: [0, 'n'],
  ClassVariableTarget: [0, 'n'],
  ClassVariableWrite: [1, 'nal'],
  ConstantAndWrite: [1, 'nal'],
  ConstantOperatorWrite: [1, 'nalo'],
  ConstantOrWrite: [1, 'nal'],
  ConstantPathAndWrite: [2, 'l'],
  ConstantPath: [1, 'nla'],
  ConstantPathOperatorWrite: [2, 'lo'],
  ConstantPathOrWrite: [2, 'l'],
  ConstantPathTarget: [1, 'nla'],
  ConstantPathWrite: [2, 'l'],
  ConstantRead: [0, 'n'],
  ConstantTarget: [0, 'n'],
  ConstantWrite: [1, 'nal'],
  Def: [3, 'navlLLLLL'],
  Defined: [1, 'LLl'],
  Else: [1, 'lL'],
  EmbeddedStatements: [1, 'll'],
  EmbeddedVariable: [1, 'l'],
  Ensure: [1, 'll'],
  ErrorRecovery: [1, ''],
  False: [0, ''],
  FindPattern: [3, '*LL'],
  FlipFlop: [2, 'l'],
  Float: [0, 'f'],
  For: [3, 'llLl'],
  ForwardingArguments: [0, ''],
  ForwardingParameter: [0, ''],
  ForwardingSuper: [1, 'l'],
  GlobalVariableAndWrite: [1, 'nal'],
  GlobalVariableOperatorWrite: [1, 'nalo'],
  GlobalVariableOrWrite: [1, 'nal'],
  GlobalVariableRead: [0, 'n'],
  GlobalVariableTarget: [0, 'n'],
  GlobalVariableWrite: [1, 'nal'],
  Hash: [0, 'l*l'],
  HashPattern: [2, '*LL'],
  If: [3, 'LLL'],
  Imaginary: [1, ''],
  Implicit: [1, ''],
  ImplicitRest: [0, ''],
  In: [2, 'lL'],
  IndexAndWrite: [4, 'Llll'],
  IndexOperatorWrite: [4, 'Lllol'],
  IndexOrWrite: [4, 'Llll'],
  IndexTarget: [3, 'll'],
  InstanceVariableAndWrite: [1, 'nal'],
  InstanceVariableOperatorWrite: [1, 'nalo'],
  InstanceVariableOrWrite: [1, 'nal'],
  InstanceVariableRead: [0, 'n'],
  InstanceVariableTarget: [0, 'n'],
  InstanceVariableWrite: [1, 'nal'],
  Integer: [0, 'i'],
  InterpolatedMatchLastLine: [0, 'l*l'],
  InterpolatedRegularExpression: [0, 'l*l'],
  InterpolatedString: [0, 'L*L'],
  InterpolatedSymbol: [0, 'L*L'],
  InterpolatedXString: [0, 'l*l'],
  ItLocalVariableRead: [0, ''],
  ItParameters: [0, ''],
  KeywordHash: [0, '*'],
  KeywordRestParameter: [0, 'nAl'],
  Lambda: [2, 'vlll'],
  LocalVariableAndWrite: [1, 'aln#'],
  LocalVariableOperatorWrite: [1, 'alno#'],
  LocalVariableOrWrite: [1, 'aln#'],
  LocalVariableRead: [0, 'n#'],
  LocalVariableTarget: [0, 'n#'],
  LocalVariableWrite: [1, 'n#al'],
  MatchLastLine: [0, 'lals'],
  MatchPredicate: [2, 'l'],
  MatchRequired: [2, 'l'],
  MatchWrite: [1, '*'],
  Module: [2, 'vlln'],
  MultiTarget: [1, '**LL'],
  MultiWrite: [2, '**LLl'],
  Next: [1, 'l'],
  Nil: [0, ''],
  NoBlockParameter: [0, 'll'],
  NoKeywordsParameter: [0, 'll'],
  NumberedParameters: [0, '#'],
  NumberedReferenceRead: [0, '#'],
  OptionalKeywordParameter: [1, 'na'],
  OptionalParameter: [1, 'nal'],
  Or: [2, 'l'],
  Parameters: [3, '****'],
  Parentheses: [1, 'll'],
  PinnedExpression: [1, 'lll'],
  PinnedVariable: [1, 'l'],
  PostExecution: [1, 'lll'],
  PreExecution: [1, 'lll'],
  Program: [1, 'v'],
  Range: [2, 'l'],
  Rational: [0, 'ii'],
  Redo: [0, ''],
  RegularExpression: [0, 'lals'],
  RequiredKeywordParameter: [0, 'na'],
  RequiredParameter: [0, 'n'],
  RescueModifier: [2, 'l'],
  Rescue: [3, 'l*LL'],
  RestParameter: [0, 'nAl'],
  Retry: [0, ''],
  Return: [1, 'l'],
  Self: [0, ''],
  ShareableConstant: [1, ''],
  SingletonClass: [2, 'vlll'],
  SourceEncoding: [0, ''],
  SourceFile: [0, 's'],
  SourceLine: [0, ''],
  Splat: [1, 'l'],
  Statements: [0, '*'],
  String: [0, 'LaLs'],
  Super: [2, 'lLL'],
  Symbol: [0, 'LaLs'],
  True: [0, ''],
  Undef: [0, '*l'],
  Unless: [3, 'lLL'],
  Until: [2, 'lLL'],
  When: [1, 'l*L'],
  While: [2, 'lLL'],
  XString: [0, 'lals'],
  Yield: [1, 'lLL'],
} as const;

export type NodeType = keyof typeof LAYOUTS;

/** Character codes, which the reader switches on faster than on strings. */
export enum Field {
  Location = 0x6c, // l
  OptionalLocation = 0x4c, // L
  NameLocation = 0x61, // a
  OptionalNameLocation = 0x41, // A
  Name = 0x6e, // n
  WriterName = 0x77, // w
  Operator = 0x6f, // o
  String = 0x73, // s
  Locals = 0x76, // v
  ListSize = 0x2a, // *
  Count = 0x23, // #
  Integer = 0x69, // i
  Float = 0x66, // f
}

export const SAFE_NAVIGATION = 0b100;
const ATTRIBUTE_WRITE = 0b1_0000;

/** The flags left out only tell how a node was spelled, or repeat what its children say. */
const MEANINGFUL_FLAGS: readonly (readonly [RegExp, number])[] = [
  [/^(Call|Index)/, SAFE_NAVIGATION | ATTRIBUTE_WRITE],
  [/RegularExpression|MatchLastLine/, 0b11_1111_1100], // the options
  [/^(Range|FlipFlop)$/, 0b100], // `...`
  [/^(While|Until)$/, 0b100], // `begin … end while`
  [/^String$/, 0b11_0000], // frozen or mutable, by magic comment
  [/^InterpolatedString$/, 0b1100], // the same
  [/^ShareableConstant$/, 0b1_1100],
];

interface Layout {
  readonly type: NodeType;
  readonly singleChildren: number;
  readonly fields: Uint8Array;
  readonly meaningfulFlags: number;
}

/** Type number 1 comes first. */
export const NODE_LAYOUTS: readonly Layout[] = Object.entries(LAYOUTS).map(([type, [singleChildren, fields]]) => ({
  type: type as NodeType,
  singleChildren,
  fields: Buffer.from(fields),
  meaningfulFlags: MEANINGFUL_FLAGS.find(([types]) => types.test(type))?.[1] ?? 0,
}));
