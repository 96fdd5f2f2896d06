/**
 * The names in code that is written from a template.
 *
 *     class_eval "def get#{role}; end"
 *     module_eval ERB.new("def get<%= role %>; end").result(binding)
 */

import { groupBy } from '../collections.js';
import type { Range } from '../finding.js';
import { ANYTHING, addComputed, type Piece, piecesOf } from './computed-names.js';
import type { SyntaxNode } from './node.js';
import type { Walk } from './walk.js';

/** Code with a run of `HOLE` wherever text is filled in. */
interface Stencil {
  readonly text: string;
  /** What is known of the text that fills the hole at an offset. */
  readonly fillings: ReadonlyMap<number, Piece>;
}

const HOLE = '\0';
/** `<%= name %>`, a `#{name}` that is left for a later evaluation, and `format`'s `%{name}`, `%<name>s` and `%s`. */
const PLACEHOLDERS = /<%=(?:(?!<%).)*?%>|#\{[^{}\n]*\}|%\{\w+\}|%(?:<\w+>)?s/gs;
const STATEMENT_TAGS = /<%(?!%)(?:(?!<%).)*?%>/gs;
const WORDS = /@?[\p{L}\p{N}_\0]+(?:[?!](?!=))?/gu;

const DEF = /\bdef\s+(?:[\w\0]+\.)?$/;
const ALIAS = /\b(?:alias\s+|(?:alias_method|define_(?:singleton_)?method)[ (]+):?["']?$/;
const ATTRIBUTE = /\b[cm]?attr(?:_(reader|writer|accessor))?[ (]+(?:[:"'\w\0]+,\s*)*:?["']?$/;
/** A definition where a statement starts, with a hole in its name. Prose hardly has one. */
const GENERATOR =
  /(?:^|[;{]|\bdo|\bprivate|\bprotected)[ \t]*(?:def +(?:[\w\0]+\.)?|alias +:?|(?:alias_method|define_(?:singleton_)?method|[cm]?attr_(?:reader|writer|accessor))[ (]+(?:[:"'\w]+, *)*[:"']+)\w*\0/m;

/** What stands before and after a hole that is a statement or a value by itself. */
const BEFORE_CODE = /(?:^|[;\n)|{=]|(?<![\w\0?!])\(|\b(?:begin|do|then|else|if|unless|return))[ \t]*$/;
const AFTER_CODE = /^[ \t]*(?:$|[;\r\n)}]|(?:end|then)\b)/;

function withHoles(text: string): string {
  return text
    .replace(PLACEHOLDERS, (placeholder) => HOLE.repeat(placeholder.length))
    .replace(STATEMENT_TAGS, (tag) => ';'.padEnd(tag.length));
}

function stencilOf(walk: Walk, literal: SyntaxNode): Stencil & { readonly holes: ReadonlyMap<number, SyntaxNode> } {
  const fillings = new Map<number, Piece>();
  const holes = new Map<number, SyntaxNode>();
  let text = '';
  for (const part of literal.children) {
    if (part.type === 'interpolation') {
      const [piece, second] = piecesOf(walk, part);
      if (piece !== undefined && second === undefined) fillings.set(text.length, piece);
      holes.set(text.length, part);
      text += HOLE;
    } else if (part.type === 'escape_sequence') {
      text += /["']$/.exec(walk.textOf(part))?.[0] ?? '\n';
    } else if (part.type.endsWith('_content')) {
      text += walk.textOf(part);
    }
  }
  return { text: withHoles(text), fillings, holes };
}

/** The interpolations that may bring whole code with them. One that is also a name in that string does not. */
export function holesForCode(walk: Walk, literal: SyntaxNode): SyntaxNode[] {
  const { text, holes } = stencilOf(walk, literal);
  const sides = groupBy(holes, ([at, hole]) => {
    const [before, after] = [text.slice(Math.max(0, at - 200), at), text.slice(at + 1, at + 200)];
    // What a method of the project's makes for a string may have interpolations of its own.
    const isMade = hole.children.some((made) => made.type === 'call' && !made.child('receiver'));
    return (BEFORE_CODE.test(before) && AFTER_CODE.test(after)) || (isMade && before.endsWith('"') && after[0] === '"');
  });
  const names = new Set(sides.get(false)?.map(([, hole]) => walk.textOf(hole)));
  return (sides.get(true) ?? []).flatMap(([, hole]) => (names.has(walk.textOf(hole)) ? [] : hole));
}

/** What follows the word in each name that it defines. None, if it is no definition. */
function definedEndings(before: string, after: string): string[] {
  if (DEF.test(before) || ALIAS.test(before)) return after.startsWith('.') ? [] : [after.startsWith('=') ? '=' : ''];
  const attribute = ATTRIBUTE.exec(before);
  if (!attribute) return [];
  return attribute[1] === 'accessor' ? ['', '='] : [attribute[1] === 'writer' ? '=' : ''];
}

function noteNames(walk: Walk, { text, fillings }: Stencil, placeOf: (word: Range) => Range): void {
  if (!text.includes(HOLE)) return;
  for (const { index: start, 0: word } of text.matchAll(WORDS)) {
    if (!word.includes(HOLE)) continue;
    const end = start + word.length;
    const pieces = Array.from(word.matchAll(/\0|[^\0]+/g), ({ index, 0: part }) =>
      part === HOLE ? (fillings.get(start + index) ?? ANYTHING) : part,
    );
    const place = placeOf({ start, end });
    const endings = definedEndings(text.slice(Math.max(0, start - 200), start), text.slice(end, end + 1));
    for (const ending of endings) addComputed(walk, place, [...pieces, ending], 'define');
    if (endings.length === 0) addComputed(walk, place, pieces, 'send');
  }
}

/** A quick test, which most strings fail. */
export function mayDefine(text: string): boolean {
  return /def|alias|attr_/.test(text);
}

/** Whether a string reads as a template of definitions, wherever it is kept until it is evaluated. */
export function generatesMethods(walk: Walk, literal: SyntaxNode): boolean {
  return GENERATOR.test(stencilOf(walk, literal).text);
}

/** In a string that is code, each word that touches a hole is a computed name. */
export function noteNamesInCode(walk: Walk, literal: SyntaxNode): void {
  noteNames(walk, stencilOf(walk, literal), () => literal);
}

/** `"Utils.escape#{kind}(text)"` may be kept to be evaluated later. */
export function noteCallsInText(walk: Walk, literal: SyntaxNode): void {
  literal.children.forEach((part, index) => {
    const hole = literal.children[index + 1];
    const head =
      hole?.type === 'interpolation' ? /(?<=[\w)]\.)[a-z]\w+$/.exec(walk.textOf(part).slice(-200))?.[0] : undefined;
    if (head && hole) addComputed(walk, hole, [head, ANYTHING], 'none');
  });
}

/** Notes the computed names in the text of a template's file, or the text after `__END__`, if it defines methods. */
export function noteNamesInTemplate(walk: Walk, source: string, offset = 0): void {
  const text = mayDefine(source) ? withHoles(source) : '';
  if (!GENERATOR.test(text)) return;
  noteNames(walk, { text, fillings: new Map() }, ({ start, end }) => ({ start: offset + start, end: offset + end }));
}
