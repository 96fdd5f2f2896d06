/** Finds names in comments, RDoc, YARD and Markdown, and says how each is written. */

import type { Range } from '../finding.js';
import { lineStart } from '../text/lines.js';
import { hasWanted, PROSE_WORDS } from './wanted-words.js';

export interface DocWord extends Range {
  /** With a `?` or `!` that follows, if the wanted name has one. */
  readonly name: string;
  /**
   * `method`: as only a method is, `#name`, `name(`, or `x.name` in code. `span`: the whole of a code span, or the target
   * of `@see`. `code`: bare, in an example. `parameter`: what `@param` describes. `variable`: after
   * an `@`. `prose`: with no markup.
   */
  readonly form: 'method' | 'span' | 'code' | 'parameter' | 'variable' | 'prose';
  /** The class that is written before it, and whether a `#` parts them. */
  readonly owner?: { readonly path: string; readonly isInstance: boolean };
  /** Its line, to tell whether it speaks of the rename itself. */
  readonly line: string;
}

/** A longer line is generated. */
const LONGEST_LINE = 4000;
const NEXT_LINE = /\r?\n[ \t]*/y;
const FENCE = /^\s*(?:```+|~~~+)\s*(\w*)/;
const RUBY_FENCE = /^(|ruby|rb|irb|pry|erb)$/i;
const HEADING = /^(#+|=+) +(.*)/;
const HISTORY = /^\W*(change ?log|changes|history|(release|version) (notes|history)|what.s new|upgrading|news)\b/i;
const DIRECTIVE = /^[\s#]*(rubocop|rubymend|standard|steep):|^#!/;
const PARAMETER_TAG = /@(?:param|option)\s+(?:\[[^\]]*\]\s+)?[*&]*$/;
const OWNER = /(?<![\w.$@/])((?:[A-Z]\w*::)*[A-Z]\w*)(#|\.|::)$/;
const SPANS: readonly (readonly [RegExp, RegExp])[] = [
  [/`[:.]?$/, /^=?`/],
  [/(?<!\w)\+[:.]?$/, /^=?\+(?!\w)/],
  [/<(tt|code)>[:.]?$/, /^=?<\/(tt|code)>/],
  [/(?<!#)\{$/, /^=?\}/],
  [/(@see|:(method|attr\w*):|@!(method|attribute)( \[\w+\])?)\s+$/, /^=?\s*$/],
];

/** A global, or a part of a path, an address or a longer word. */
function isPartOfOther(before: string, after: string): boolean {
  return (
    /([\w@]@|[$\\/\p{N}]|\w-|:\/\/\S*|\]\([^)\s]*|(href|name|id)=["']#?)$/u.test(before) ||
    /^(\/|-\w|\.(rb|md|html?|txt|ya?ml|js|java|php|py|c|h|com|org)\b)/.test(after)
  );
}

function isInSpan(before: string): boolean {
  return before.split('`').length % 2 === 0 || /<(tt|code)>[^<]*$/.test(before);
}

function isInString(before: string): boolean {
  return /["']/.test(before.replace(/^.*`|"[^"]*"|'[^']*'/g, '')) && !/#\{[^}]*$/.test(before);
}

function formOf(before: string, after: string, isExample: boolean): DocWord['form'] | undefined {
  if (before.endsWith('@')) return 'variable';
  if (PARAMETER_TAG.test(before)) return 'parameter';
  if (SPANS.some(([opening, closing]) => opening.test(before) && closing.test(after))) return 'span';
  const isCode = (isExample && !/(^|\s)# /.test(before)) || isInSpan(before);
  if (isCode && (isInString(before) || (/^:(?!:)/.test(after) && !before.endsWith('.')))) return undefined;
  if (/[\s({[`+>]#$|(?<![\w:])::$/.test(before) || OWNER.test(before) || /^\((?!e?s\))/.test(after)) return 'method';
  if (!isCode) return 'prose';
  return /((?<!\.)\.|\bdef |&:)$/.test(before) ? 'method' : 'code';
}

/** Follows the blocks of a comment or a document, a line at a time. */
class Blocks {
  private fence: string | undefined;
  private historyLevel: number | undefined;
  private isAfterGap = true;
  private isIndented = false;

  constructor(private readonly isComment: boolean) {}

  /** `line` is without a comment's `#`. */
  kindOf(line: string): 'prose' | 'example' | 'other' {
    const [mark, language = ''] = FENCE.exec(line) ?? [];
    if (mark) this.fence = this.fence === undefined ? language : undefined;
    const [, level, title = ''] = (this.fence === undefined && HEADING.exec(line)) || [];
    if (level && level.length <= (this.historyLevel ?? level.length))
      this.historyLevel = HISTORY.test(title) ? level.length : undefined;
    const hasIndent = (this.isComment ? /^( {3}|\t)/ : /^( {2}|\t)/).test(line) && !/^\s*([-*+]|\d+\.) /.test(line);
    const isBlank = line.trim() === '';
    if (!isBlank) this.isIndented = hasIndent && (this.isAfterGap || this.isIndented);
    this.isAfterGap = isBlank || /:\s*$|^\s*@example|^\s*=+ /.test(line);
    if (mark || this.historyLevel !== undefined) return 'other';
    if (this.fence !== undefined) return RUBY_FENCE.test(this.fence) ? 'example' : 'other';
    return this.isIndented ? 'example' : 'prose';
  }
}

/** `stems` are the wanted names without their `?` or `!`. The range is one run of comments, or a whole document. */
export function docWordsIn(source: string, range: Range, isComment: boolean, stems: ReadonlySet<string>): DocWord[] {
  if (!hasWanted(source, stems, range)) return [];
  const text = source.slice(range.start, range.end);
  const blocks = new Blocks(isComment);
  const words: DocWord[] = [];
  const assigned = new Set<string>();
  for (const { index: offset, 0: whole } of text.matchAll(/^.*$/gm)) {
    const marker = isComment && text.startsWith('#') ? (/^\s*#+/.exec(whole)?.[0].length ?? 0) : 0;
    const line = whole.slice(marker);
    const kind = blocks.kindOf(line);
    if (kind === 'other' || line.length > LONGEST_LINE || DIRECTIVE.test(whole)) continue;
    for (const { index, 0: stem } of line.matchAll(PROSE_WORDS)) {
      if (!stems.has(stem)) continue;
      const name = stem + (/^[?!](?!=)/.exec(line.slice(index + stem.length))?.[0] ?? '');
      const [before, after] = [line.slice(0, index), line.slice(index + name.length)];
      const form = isPartOfOther(before, after) ? undefined : formOf(before, after, kind === 'example');
      if (!form) continue;
      if (form === 'code' && /^\s*=(?![=~>])/.test(after)) assigned.add(name);
      const [, path, joint] = OWNER.exec(before) ?? [];
      const start = range.start + offset + marker + index;
      const owner = path ? { path, isInstance: joint === '#' } : undefined;
      words.push({ start, end: start + name.length, name, form, owner, line });
    }
  }
  // An example's own local is no method.
  return words.filter(({ form, name }) => form !== 'code' || !assigned.has(name));
}

/** Runs of comments with no code or empty line between them, as the start and the end of each. */
export function commentRuns(source: string, comments: readonly Range[]): number[] {
  const runs: number[] = [];
  let isAlone = false;
  for (const { start, end } of comments) {
    const last = runs.at(-1) ?? 0;
    NEXT_LINE.lastIndex = last;
    if (isAlone && start - last < 200 && NEXT_LINE.test(source) && NEXT_LINE.lastIndex === start)
      runs[runs.length - 1] = end;
    else {
      runs.push(start, end);
      isAlone = source.slice(lineStart(source, start), start).trim() === '';
    }
  }
  return runs;
}

/** The text of a range, with the runs of comments that it touches or that only blanks part from it. */
export function withCommentsAround(source: string, range: Range, runs: readonly number[]): string {
  let { start, end } = range;
  for (let at = 0; at < runs.length; at += 2) {
    const [from = 0, to = 0] = runs.slice(at, at + 2);
    const gap = to < range.start ? source.slice(to, range.start) : source.slice(range.end, Math.max(range.end, from));
    if (!/\S/.test(gap)) [start, end] = [Math.min(start, from), Math.max(end, to)];
  }
  return source.slice(start, end);
}

/** Whether a definition's name is on the line after a comment, which then describes it. */
export function isDirectlyAfter(source: string, comment: Range, start: number): boolean {
  return start > comment.end && start - comment.end < 400 && /^\s*[^\n]*$/.test(source.slice(comment.end, start));
}
