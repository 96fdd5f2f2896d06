/** What calls of Ruby's own methods do to the program's names: mixins, requires, `const_set`, `eval`. */

import { patternOf, piecesOf } from './computed-names.js';
import { isConditional } from './conditional.js';
import type { ConstantFact, MixinFact } from './facts.js';
import { Flag } from './mentions.js';
import { plainContent, writtenName } from './method-names.js';
import { EVALUATORS, wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import { noteRegexp } from './regexp-words.js';
import type { Send } from './send.js';
import { isTrusted } from './trust.js';
import { IMPLICIT, SELF, UNKNOWN, type ValueId } from './values.js';
import { markEvaluated } from './visit-literals.js';
import type { Walk } from './walk.js';

/** `values` are those of the arguments, which have been walked. */
type Effect = (walk: Walk, send: Send, values: readonly ValueId[]) => void;

const TAKE_CONSTANT_NAME = wordSet(
  'const_set stub_const const_get const_defined? remove_const autoload private_constant',
);

const LITERALS = wordSet('literal name text list hash');

const noteMixin: Effect = (walk, send, values) => {
  // `list.prepend("a")` and RSpec's `expect(x).to include(y)` mix nothing in.
  const isMatcher = send.node.parent?.type === 'argument_list' || send.node.field === 'receiver';
  if (isMatcher && send.name !== 'extend') return;
  const how = send.name as MixinFact['how'];
  for (const module of values.toReversed()) {
    const isLiteral = LITERALS.has(walk.values.get(module).kind);
    if (!isLiteral)
      walk.facts.mixins.push({
        scope: walk.scope,
        how,
        receiver: send.receiver || SELF,
        module,
        isConditional: isConditional(send.node),
      });
  }
};

const noteRequirement: Effect = (walk, send) => {
  // `params.require(:user)` and `Bundler.require(:test)` name no feature.
  if (
    send.name === 'require' &&
    send.receiver &&
    !walk.textOf(send.node.child('receiver') ?? send.node).endsWith('Kernel')
  )
    return;
  const path = send.arguments[send.name === 'autoload' ? 1 : 0];
  const content = path && plainContent(path);
  if (content)
    walk.facts.requirements.push({
      feature: walk.textOf(content),
      relative: send.name === 'require_relative',
      start: content.start,
    });
};

function noteConstant(
  walk: Walk,
  send: Send,
  node: SyntaxNode,
  how: ConstantFact['how'],
  values: readonly ValueId[] = [],
): void {
  const [given = UNKNOWN, value = UNKNOWN] = values;
  const written = writtenName(walk, node);
  const owner = how === 'autoload' ? send.receiver : send.receiver || SELF;
  if (written) walk.facts.constants.push({ ...walk.locate(written), name: written.name, how, owner, value });
  else if (how !== 'private') {
    const pieces = piecesOf(walk, node);
    const set = how === 'const_set' ? { given, value } : undefined;
    // `stub_const("Shop::Mailer", fake)` names the owner too.
    const path = plainContent(node);
    const last = path && walk.textOf(path).split('::').at(-1);
    walk.facts.computedConstants.push({
      scope: walk.scope,
      owner: last ? UNKNOWN : owner,
      pattern: patternOf(last ? [last] : pieces),
      set,
    });
  }
}

const noteConstSet: Effect = (walk, send, values) => {
  if (send.arguments[0]) noteConstant(walk, send, send.arguments[0], 'const_set', values);
};

const noteAutoload: Effect = (walk, send, values) => {
  if (send.arguments[0]) noteConstant(walk, send, send.arguments[0], 'autoload');
  noteRequirement(walk, send, values);
};

const notePrivateConstants: Effect = (walk, send) => {
  for (const node of send.arguments) noteConstant(walk, send, node, 'private');
};

const noteConstGet: Effect = (walk, send) => {
  const written = send.arguments[0] && writtenName(walk, send.arguments[0]);
  const isOwnOnly = send.name === 'remove_const' || send.arguments[1]?.type === 'false';
  const flags = (send.name === 'const_get' ? 0 : Flag.Probed) | (isOwnOnly ? Flag.Arguments : 0);
  if (written) walk.mention('const_get', written, flags, send.receiver || SELF);
};

const noteBuiltRegexp: Effect = (walk, { receiver, arguments: [source] }) => {
  if (source?.type === 'string' && walk.values.pathOf(receiver)?.endsWith('Regexp')) noteRegexp(walk, source);
};

const exposeLocals: Effect = (walk) => {
  walk.locals.exposed = true;
};

const noteOwnName: Effect = (walk, { node }) => {
  // `enum_for(__method__)` and `send(__method__)` follow the method wherever it is renamed.
  const taker = node.parent?.type === 'argument_list' ? node.parent.parent?.child('method') : undefined;
  const follows = taker && /^(enum_for|to_enum)$/.test(walk.textOf(taker));
  if (walk.method && !follows && !isTrusted(walk.facts, node))
    walk.method.readsOwnName ??= { start: node.start, end: node.end };
};

/** A message, a class or an instance of one. */
function looksRaisable(walk: Walk, value: ValueId): boolean {
  const origin = walk.values.origin(value);
  if (origin.kind === 'call') return origin.name === 'new' && walk.values.origin(origin.receiver).kind === 'constant';
  return origin.kind === 'constant' || ('type' in origin && origin.type === 'String');
}

/** The `raise 10` of a card game is the project's own method, and returns. */
const noteRaise: Effect = (walk, send, [first]) => {
  if (send.receiver !== IMPLICIT) return;
  if (first !== undefined && looksRaisable(walk, first)) walk.locals.flow.jump();
  else walk.locals.flow.likelyJump();
};

const COMPLAINTS = wordSet('raise fail warn');
const LABELS = wordSet('label base_label');

/** `caller_locations(1, 1)[0].label`, and ``caller[0][/`(.*)'/, 1]`` in either of Ruby's styles of quote. */
const noteStackRead: Effect = (walk, { node, arguments: [depth] }) => {
  let whole = node;
  while (whole.parent && ['receiver', 'object', 'left'].includes(whole.field)) whole = whole.parent;
  if (whole.parent?.type === 'binary' || whole.parent?.type === 'argument_list') whole = whole.parent.parent ?? whole;
  const takesLabel = (part: SyntaxNode): boolean =>
    part.type === 'regex'
      ? /[`']/.test(walk.textOf(part))
      : (part.field === 'method' || part.type === 'simple_symbol') && LABELS.has(walk.textOf(part).replace(':', ''));
  let method = node;
  while (method.parent && !method.type.endsWith('method')) method = method.parent;
  // A method that raises or warns wants the name for its message.
  const isForMessage = method
    .descendants()
    .some((part) => part.field === 'method' && COMPLAINTS.has(walk.textOf(part)));
  if (whole.descendants().some(takesLabel) && !(isForMessage && method.parent))
    walk.facts.stackReads.push({
      ...walk.locate(node),
      includesOwn: depth !== undefined && walk.text[depth.start] === '0',
    });
};

const EFFECTS = new Map<string, Effect>([
  ...['include', 'prepend', 'extend'].map((name) => [name, noteMixin] as const),
  ...[
    'require',
    'require_relative',
    'gem',
    'add_dependency',
    'add_runtime_dependency',
    'add_development_dependency',
  ].map((name) => [name, noteRequirement] as const),
  ['const_set', noteConstSet],
  ['stub_const', noteConstSet],
  ['autoload', noteAutoload],
  ['private_constant', notePrivateConstants],
  ['const_get', noteConstGet],
  ['const_defined?', noteConstGet],
  ['remove_const', noteConstGet],
  ['new', noteBuiltRegexp],
  ['compile', noteBuiltRegexp],
  ['binding', exposeLocals],
  ['local_variables', exposeLocals],
  ['callcc', exposeLocals],
  ['__method__', noteOwnName],
  ['__callee__', noteOwnName],
  ['caller', noteStackRead],
  ['caller_locations', noteStackRead],
  ['raise', noteRaise],
]);

export function applyCoreCall(walk: Walk, send: Send, values: readonly ValueId[]): void {
  EFFECTS.get(send.name)?.(walk, send, values);
}

/** Notes a string that the call evaluates, before the arguments are walked. */
export function noteEvaluation(walk: Walk, send: Send): void {
  const [code] = send.arguments;
  if (!EVALUATORS.has(send.name)) return;
  if (code || send.node.child('arguments')?.children[0]?.type === 'forward_argument') walk.locals.exposed = true;
  const receiver = send.name === 'eval' ? send.node.child('receiver') : undefined;
  const isCertain = !receiver || /^(self|(::)?Kernel)$|binding$/i.test(walk.textOf(receiver));
  if (code) markEvaluated(walk, code, isCertain ? 'dynamicEval' : 'possibleEval');
}

/** Keeps the name in `const_get(:Name)` and its kin from counting as data, before the arguments are walked. */
export function claimConstantNames(walk: Walk, send: Send): void {
  if (!TAKE_CONSTANT_NAME.has(send.name)) return;
  const names = send.name === 'private_constant' ? send.arguments : send.arguments.slice(0, 1);
  for (const node of names) if (writtenName(walk, node)) walk.claimed.add(node);
}
