/** Strings that are put together at run time, as patterns of the names that they could spell. */

import type { Range } from '../finding.js';
import { affixesAround } from './affixes.js';
import type { ComputedName } from './facts.js';
import { plainContent } from './method-names.js';
import { escapeRegExp, NAME_PART, wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import { isTrusted } from './trust.js';
import { UNKNOWN, type ValueId } from './values.js';
import type { Walk } from './walk.js';

/** Text that is written out, or a pattern for text that is not. */
export type Piece = string | { readonly hole: string };

export const ANYTHING: Piece = { hole: '.*' };

const LOWERCASE: Piece = { hole: '\\P{Lu}*' };

const CAMEL_CASE = '.*\\p{Lu}.*';

/** `send(word.capitalize)` is not wholly dynamic: it spells capitalised names and no others. */
const CASE_CHANGES = new Map([
  ['capitalize', '\\p{Lu}\\P{Lu}*'],
  ['upcase', '\\P{Ll}*'],
  ['camelize', CAMEL_CASE],
  ['camelcase', CAMEL_CASE],
  ['classify', '\\p{Lu}.*'],
]);
const SAME_TEXT = wordSet('to_sym intern to_s freeze dup');
const REBUILDERS = wordSet('join sub gsub');
const FORMATTERS = wordSet('format sprintf');
const INTERPOLATED = wordSet('string delimited_symbol bare_string bare_symbol chained_string heredoc_body');
const MOST_PIECES = 40;

function formatPieces(walk: Walk, template: SyntaxNode | undefined): Piece[] {
  const content = template && plainContent(template);
  if (!content) return [ANYTHING];
  return walk
    .textOf(content)
    .split(/(%(?:\{\w+\}|(?:<\w+>)?[-\d.]*[a-z]))/)
    .map((part, index) => (index % 2 === 0 ? part : ANYTHING));
}

function callPieces(walk: Walk, node: SyntaxNode, depth: number): Piece[] {
  const method = node.child('method');
  const name = method ? walk.textOf(method) : '';
  const receiver = node.child('receiver');
  const first = node.child('arguments')?.children[0];
  const hole = CASE_CHANGES.get(name);
  if (hole) return [{ hole }];
  if (name === 'downcase' || name === 'underscore') return [LOWERCASE];
  if (FORMATTERS.has(name)) return formatPieces(walk, first);
  if (!receiver) return [ANYTHING];
  // `13.chr` is written that way because it is no letter.
  if (name === 'chr' && receiver.type === 'integer') return [String.fromCharCode(Number(walk.textOf(receiver)) || 0)];
  if (SAME_TEXT.has(name)) return piecesOf(walk, receiver, depth);
  if (name === 'concat' && first) return [receiver, first].flatMap((part) => piecesOf(walk, part, depth));
  if (name === 'prepend' && first) return [first, receiver].flatMap((part) => piecesOf(walk, part, depth));
  if (name === 'join' && receiver.type.endsWith('array')) {
    const separator = first ? piecesOf(walk, first, depth) : [];
    return receiver.children.flatMap((part, index) => [
      ...(index > 0 ? separator : []),
      ...piecesOf(walk, part, depth),
    ]);
  }
  // `name.split("_").map(&:capitalize).join` and `name.gsub(/_(.)/) { $1.upcase }`
  return REBUILDERS.has(name) && /capitalize|upcase/.test(walk.textOf(node)) ? [{ hole: CAMEL_CASE }] : [ANYTHING];
}

export function piecesOf(walk: Walk, node: SyntaxNode, outerDepth = 0): Piece[] {
  const depth = outerDepth + 1;
  if (depth > MOST_PIECES || node.children.length > MOST_PIECES) return [ANYTHING];
  const content = node.type.endsWith('_content') ? node : plainContent(node);
  if (content) return [walk.textOf(content)];
  if (node.type === 'escape_sequence') return [' '];
  if (INTERPOLATED.has(node.type)) {
    const pieces: Piece[] = [];
    for (const part of node.children) pieces.push(...piecesOf(walk, part, depth));
    return pieces;
  }
  if (node.type === 'call') return callPieces(walk, node, depth);
  const [left, operator, right] = node.children;
  if ((node.type === 'interpolation' || node.type === 'parenthesized_statements') && left && !operator) {
    return piecesOf(walk, left, depth);
  }
  if (node.type !== 'binary' || !left || !right) return [ANYTHING];
  if (operator?.type === '%') return formatPieces(walk, left);
  const joins = operator?.type === '+' || operator?.type === '<<';
  return joins ? [...piecesOf(walk, left, depth), ...piecesOf(walk, right, depth)] : [ANYTHING];
}

export function patternOf(pieces: readonly Piece[]): string {
  const parts = pieces.map((piece) => (typeof piece === 'string' ? escapeRegExp(piece) : piece.hole));
  return `^${parts.filter((part, index) => part !== '.*' || parts[index - 1] !== part).join('')}$`;
}

/** Notes the pieces as a computed name, if they have a name's shape and say anything about its spelling. */
export function addComputed(
  walk: Walk,
  range: Range,
  pieces: readonly Piece[],
  use: ComputedName['use'],
  subject = UNKNOWN,
): ComputedName | undefined {
  const written = pieces.filter((piece) => typeof piece === 'string').join('');
  if (!NAME_PART.test(written)) return undefined;
  const letters = written.replace(/[@?!=_]/g, '').length;
  const changesCase = pieces.some((piece) => piece !== ANYTHING && piece !== LOWERCASE && typeof piece !== 'string');
  if (letters === 0 && !(changesCase && use !== 'none') && !/^@?_|_$/.test(written)) return undefined;
  const { start, end } = range;
  const computed = {
    start,
    end,
    scope: walk.scope,
    pattern: patternOf(pieces),
    letters,
    use,
    subject,
    value: undefined,
  };
  walk.facts.computedNames.push(computed);
  return computed;
}

function noteComputed(
  walk: Walk,
  node: SyntaxNode,
  pieces: readonly Piece[],
  use: ComputedName['use'],
  subject = UNKNOWN,
): void {
  const computed = addComputed(walk, node, pieces, use, subject);
  if (computed) walk.computedNames.set(node, computed);
}

/** Tells the computed name of a node, if it has one, which value it is. */
export function linkComputed(walk: Walk, node: SyntaxNode, value: ValueId): ValueId {
  const computed = walk.computedNames.size > 0 ? walk.computedNames.get(node) : undefined;
  if (computed) computed.value = value;
  return value;
}

/** The expressions that a local was given, or the node itself. */
export function sourcesOf(walk: Walk, node: SyntaxNode): readonly SyntaxNode[] {
  const sources = node.type === 'identifier' ? walk.locals.find(walk.textOf(node))?.sources : undefined;
  return sources?.length ? sources.slice(-MOST_PIECES) : [node];
}

/** The right side of `name << kind` or of `name += kind`. */
function isAppended({ parent, field }: SyntaxNode): boolean {
  return field === 'right' && /^(<<|\+=)$/.test(parent?.child('operator')?.type ?? '');
}

/** `prefix + kind` and `"#{name}?"` */
function joinsUnknowns(pieces: readonly Piece[]): boolean {
  const parts = pieces.filter((piece) => piece !== '' && piece !== '@');
  return parts.length > 1 && parts.every((piece) => typeof piece !== 'string' || piece === '?' || piece === '!');
}

/** `name = name.to_sym` is still the name, and `name = $1` is not. */
function isUnchanged(walk: Walk, source: SyntaxNode, local: SyntaxNode): boolean {
  const [receiver, method] = [source.child('receiver'), source.child('method')];
  if (receiver && method && SAME_TEXT.has(walk.textOf(method))) return isUnchanged(walk, receiver, local);
  return source.type === 'identifier' && walk.textOf(source) === walk.textOf(local);
}

/** `node` reaches reflection, and is no plain name. `subject` is the object that has the method, or is asked for it. */
export function markComputedUse(
  walk: Walk,
  node: SyntaxNode,
  role: 'send' | 'ask' | 'define' | 'variable',
  subject: ValueId = UNKNOWN,
): void {
  if (node.type === 'method' || node.type === 'singleton_method') return;
  if (isTrusted(walk.facts, node)) {
    // The name may be put together on a line before.
    for (const { start, end } of sourcesOf(walk, node))
      if (walk.facts.computedNames.some((name) => name.start === start)) walk.facts.trusted?.push({ start, end });
    return;
  }
  const how = role === 'variable' ? 'send' : role;
  walk.facts.dynamicSend ??= { start: node.start, end: node.end };
  // What `method_missing` hands on is a name that some call has written out.
  const isHandedOn =
    node.type === 'identifier' &&
    /^(method_missing|respond_to(_missing)?\?)$/.test(walk.method?.name ?? '') &&
    walk.locals.find(walk.textOf(node))?.role === 'parameter';
  const note = (source: SyntaxNode, pieces: readonly Piece[]): void => {
    const known = walk.computedNames.get(source);
    if (known?.use === 'none') Object.assign(known, { use: how, subject });
    else if (known) walk.facts.computedNames.push({ ...known, use: how, subject });
    else noteComputed(walk, source, pieces, how, subject);
    if (walk.computedNames.has(source) || role === 'variable') return;
    if (joinsUnknowns(pieces)) walk.facts.blindNames.push({ ...walk.locate(node), use: 'join', subject });
    if ((isHandedOn && how !== 'define' && isUnchanged(walk, source, node)) || walk.blindNames.has(node)) return;
    const affixes = how === 'define' ? undefined : affixesAround(walk, node);
    const blind = { ...walk.locate(node), use: how, subject, affixes };
    walk.facts.blindNames.push(blind);
    walk.blindNames.set(node, blind);
  };
  const sources = sourcesOf(walk, node);
  const isBuiltUp = sources.length > 1 && sources.some(isAppended);
  for (const source of sources) {
    const pieces = piecesOf(walk, source);
    if (isBuiltUp) note(source, isAppended(source) ? [ANYTHING, ...pieces, ANYTHING] : [...pieces, ANYTHING]);
    else if (!plainContent(source)) note(source, pieces);
  }
}

/** Notes a string that is put together, wherever it goes. Its parts say nothing that the whole does not. */
export function noteIfComputed(walk: Walk, node: SyntaxNode): void {
  const outer = node.parent?.type === 'binary' ? node.parent.children[1]?.type : undefined;
  if (outer === '+' || outer === '<<' || walk.computedNames.has(node)) return;
  const pieces = piecesOf(walk, node);
  // `row << "Total"` adds to a list far more often than to a name.
  const isPush = node.child('operator')?.type === '<<' && pieces[0] === ANYTHING;
  if (pieces.length > 1 && !isPush) noteComputed(walk, node, pieces, 'none');
}
