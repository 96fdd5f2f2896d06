/** One file's text in, its facts out. */

import type { Range } from '../finding.js';
import { lineStart } from '../text/lines.js';
import { commentRuns } from './doc-words.js';
import type { FileFacts } from './facts.js';
import { treeFromPrism } from './from-prism/index.js';
import { noteNamesInTemplate } from './generated-names.js';
import { ignoresIn, trustedIn } from './ignore-comments.js';
import { type Insertion, parseWith } from './insertions.js';
import { manifestOf } from './manifest.js';
import { mayHideHeredoc, respelled, respellGlobalSymbols, respellLambdaLocals, withPlainLetters } from './misreads.js';
import { NestedTooDeeply, type SyntaxTree } from './node.js';
import type { Parser } from './parser.js';
import { keepSpecimen } from './specimens.js';
import { codeOfTemplate, type TemplateCode } from './template.js';
import { forgetTrusted } from './trust.js';
import { UNKNOWN } from './values.js';
import { variableFactsOf } from './variable-facts.js';
import { BLOCK_VISITORS } from './visit-blocks.js';
import { BODY_VISITORS } from './visit-bodies.js';
import { BRANCH_VISITORS } from './visit-branches.js';
import { CALL_VISITORS } from './visit-calls.js';
import { COLLECTION_VISITORS } from './visit-collections.js';
import { CONDITION_VISITORS } from './visit-conditions.js';
import { CONSTANT_VISITORS } from './visit-constants.js';
import { DEFINITION_VISITORS } from './visit-definitions.js';
import { LITERAL_VISITORS } from './visit-literals.js';
import { LOOP_VISITORS } from './visit-loops.js';
import { VARIABLE_VISITORS } from './visit-variables.js';
import { type Respelling, type Visitor, Walk, type WalkOptions } from './walk.js';

const VISITORS = new Map(
  Object.entries({
    ...BLOCK_VISITORS,
    ...BODY_VISITORS,
    ...BRANCH_VISITORS,
    ...CALL_VISITORS,
    ...COLLECTION_VISITORS,
    ...CONDITION_VISITORS,
    ...CONSTANT_VISITORS,
    ...DEFINITION_VISITORS,
    ...LITERAL_VISITORS,
    ...LOOP_VISITORS,
    ...VARIABLE_VISITORS,
  }),
);

/** One misread can hide the next, as a regular expression that swallows it does. */
const MOST_PARSES = 8;

/** How Prism says that a file is to be read. Both texts have the file's length. */
export interface Guide {
  /** For the walk. Code that only Prism can read is an empty string in it. */
  readonly text: string;
  readonly parsed: string;
  readonly insertions: readonly Insertion[];
  /** Where those strings stand. */
  readonly unseen: readonly Range[];
  /** Mentions the names of the code that a string stands for, if it is one of those. */
  visitForeign(walk: Walk, start: number): boolean;
}

function visitorsFor(guide: Guide | undefined): ReadonlyMap<string, Visitor> {
  if (!guide) return VISITORS;
  const visitString = VISITORS.get('string') as Visitor;
  return new Map(VISITORS).set('string', (walk, node) =>
    guide.visitForeign(walk, node.start) ? UNKNOWN : visitString(walk, node),
  );
}

/** An error bends the tree around it, so all of its lines are in doubt. */
function wholeLines(text: string, ranges: readonly Range[]): Range[] {
  const merged: Range[] = [];
  for (const range of ranges.toSorted((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && range.end <= last.end) continue;
    const start = last && range.start <= last.end ? (merged.pop() as Range).start : lineStart(text, range.start);
    const end = text.indexOf('\n', range.end);
    merged.push({ start, end: end < 0 ? text.length : end });
  }
  return merged;
}

function commentsOf(tree: SyntaxTree, template: TemplateCode | undefined): readonly Range[] {
  return template ? [...tree.comments, ...template.comments] : tree.comments;
}

function visitTree(walk: Walk, tree: SyntaxTree, template: TemplateCode | undefined): void {
  keepSpecimen(walk, walk.source);
  walk.locals.exposed = template !== undefined;
  const trusted = trustedIn(walk.source, commentsOf(tree, template));
  if (trusted) walk.facts.trusted = trusted;
  walk.visit(tree.root);
}

/** Adds what stands outside the tree's code. */
function finishWalk(walk: Walk, tree: SyntaxTree, template: TemplateCode | undefined): FileFacts {
  const { facts, source, options } = walk;
  for (const range of template?.possibleCode ?? []) walk.mentionWords('code', range);
  // What follows `__END__` is data that the program may read, often a template.
  const data = tree.root.children.at(-1);
  if (data?.type === 'uninterpreted' && !source.includes('\0', data.start)) {
    walk.mentionWords(source.includes('DATA') ? 'data' : 'text', data);
    noteNamesInTemplate(walk, source.slice(data.start), data.start);
  }
  if (template) noteNamesInTemplate(walk, source);
  for (const ignore of ignoresIn(source, commentsOf(tree, template))) facts.ignores.push(ignore);
  if (!template) facts.comments = commentRuns(source, tree.comments);
  if (options.isManifest) facts.manifest = manifestOf(walk.text, tree.root);
  walk.finish();
  if (options.everyRead) facts.variables = variableFactsOf(walk, tree.root);
  forgetTrusted(facts);
  return facts;
}

function walkUntilSettled(
  parser: Parser,
  source: string,
  isTemplate: boolean,
  options: WalkOptions,
  guide?: Guide,
): FileFacts {
  const template = isTemplate ? codeOfTemplate(source) : undefined;
  const hidden: Range[] = [];
  const rounds: Respelling[][] = [];
  let text = guide?.text ?? template?.ruby ?? source;
  let parsed = guide?.parsed ?? withPlainLetters(text);
  for (let parses = 1; ; parses++) {
    const tree = parseWith(parser, parsed, guide?.insertions ?? []);
    const unseen = [...tree.errors, ...hidden, ...(guide?.unseen ?? [])];
    const walk = new Walk(text, source, unseen, options, visitorsFor(guide));
    visitTree(walk, tree, template);
    const respellings = [
      ...walk.respellings,
      ...respellGlobalSymbols(parsed, tree.errors),
      ...respellLambdaLocals(parsed, tree.errors),
    ];
    const misread = respellings.map(({ start, text, hides }) => ({ start, end: start + text.length, hides }));
    if (misread.length > 0 && parses < MOST_PARSES) {
      hidden.push(...misread.filter((range) => range.hides));
      text = respelled(
        text,
        respellings.filter(({ onlyForParser }) => !onlyForParser),
      );
      parsed = respelled(parsed, respellings);
      rounds.push(respellings);
      continue;
    }
    const { facts } = walk;
    const lost = misread.map(({ start }) => ({ start, end: text.length }));
    for (const range of wholeLines(source, [...tree.errors, ...lost])) facts.unparsed.push(range);
    if (hidden.length > 0 || (!guide && mayHideHeredoc(text))) facts.hasHiddenCode = true;
    for (const range of [...facts.unparsed, ...hidden]) walk.mentionWords('unparsed', range);
    if (guide) facts.isGuided = true;
    if (rounds.length > 0) facts.respellings = rounds;
    finishWalk(walk, tree, template);
    return lost.length > 0 ? Object.assign(facts, { localReads: [], unreadLocals: [] }) : facts;
  }
}

/** A thread with a small stack runs out of it before the limit on nesting. */
function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack');
}

/** By Prism, the first reader. Undefined for a file that is left to tree-sitter. */
export function factsFromPrism(source: string, isTemplate: boolean, options: WalkOptions): FileFacts | undefined {
  const template = isTemplate ? codeOfTemplate(source) : undefined;
  const text = template?.ruby ?? source;
  try {
    const tree = treeFromPrism(text);
    if (!tree) return undefined;
    const walk = new Walk(text, source, [], options, VISITORS);
    visitTree(walk, tree, template);
    // The walk has passed over what it wants respelt, such as a heredoc within another.
    if (walk.respellings.length > 0) return undefined;
    walk.facts.byPrism = tree.mayBeMisread ? 'tricky' : 'plain';
    return finishWalk(walk, tree, template);
  } catch (error) {
    if (isStackOverflow(error)) return undefined;
    throw error;
  }
}

/** By tree-sitter. */
export function extractFacts(
  parser: Parser,
  source: string,
  isTemplate: boolean,
  options: WalkOptions,
  guide?: Guide,
): FileFacts {
  try {
    return walkUntilSettled(parser, source, isTemplate, options, guide);
  } catch (error) {
    throw isStackOverflow(error) ? new NestedTooDeeply() : error;
  }
}

/** The facts of a file that cannot be parsed: nothing but its words. */
export function wordsOnly(source: string, options: WalkOptions): FileFacts {
  const whole = { start: 0, end: source.length };
  const walk = new Walk(source, source, [whole], options, VISITORS);
  walk.facts.unparsed.push(whole);
  walk.mentionWords('unparsed', whole);
  return walk.finish();
}
