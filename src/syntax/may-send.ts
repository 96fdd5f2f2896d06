/**
 * Tells, for far less than its facts cost, whether Ruby may have a `::` that sends or defines. Most texts have only
 * paths, comments and strings. A search rules out most of those, and Prism the rest. The search assumes nothing of where
 * a line starts, which may be inside any literal.
 */

import { lazily } from '../collections.js';
import { syntaxErrors } from '../prism/syntax-errors.js';
import { lineStart } from '../text/lines.js';
import { codeOfTemplate } from './template.js';

const NAME = String.raw`[a-z_\u0080-\uffff]|[A-Z]\w*[?!\u0080-\uffff]`;
const OPERATOR = String.raw`[(+\-*/%<>!~&|^\x60]|=[=~]|\[\]`;
/** A comment, a continuation or `=begin` may stand before the name. */
const BEFORE_A_NAME = new RegExp(String.raw`::(?<!\(\?::)(?=\s*(?:${NAME}|${OPERATOR}|#|\\\s|=begin))`, 'g');
/** The receiver in a `def` may be any `(expression)`, and the name may be a constant's. */
const IN_DEFINITION = /\bdef(?:[\s\\]|#.*\n)*(?:\(|=begin|(?<=\s)[\w@$\u0080-\uffff]+[\s\\]*::)/g;

const KEYWORDS = 'if|unless|while|until|rescue|and|or|then|do|in|end|else|elsif|when|ensure';
const KEYWORDS_BEFORE_A_VALUE = `${KEYWORDS}|not|case|begin|return|break|next|yield|super`;
/** What can follow the end of a literal: its flags, and then no word but a keyword. */
const AFTER_A_LITERAL = new RegExp(String.raw`[imxounes]*(?:${KEYWORDS})?(?!\w)`, 'y');
/** Straight after a value, `%` is an operator, and so is a `%` with a blank after it. */
const PERCENT_LITERAL = new RegExp(
  String.raw`%(?:(?<!["')\]}]%)[qQwWiIrsx]?([^\w\s])|[qQwWiIrsx]([ \t])|(?<=(?:^|[^\w\s"')\]}]|\b(?:${KEYWORDS_BEFORE_A_VALUE}))\s*%|\n\s*%)([ \t]))`,
  'g',
);
const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };
const CLOSED_INTERPOLATION = /^#\{[\w@.: ]*\}/;
const FARTHEST_LOOK = 400;

/** The characters that may end a literal of the text. */
function closersIn(text: string): string {
  const closers = new Set(['"', "'", '`', '/']);
  for (const [, ...groups] of text.matchAll(PERCENT_LITERAL)) {
    const opener = groups.join('');
    closers.add(CLOSERS[opener] ?? opener);
  }
  return [...closers].join('');
}

function mayFollowLiteral(text: string, offset: number): boolean {
  AFTER_A_LITERAL.lastIndex = offset;
  return AFTER_A_LITERAL.test(text);
}

/** Brackets nest in a literal, so one that closes another, with no sign between them, ends none. */
function isPaired(text: string, closer: number): boolean {
  const [, opener = ''] = /[^\\]([([{<])[\w ,.:=*&?!]*$/.exec(text.slice(Math.max(0, closer - 80), closer)) ?? [];
  return CLOSERS[opener] === text[closer];
}

/**
 * Looks back along the line for a sign that what follows is no code: a `#` after a blank, a whole interpolation, or a
 * quote before a word. Each opens a comment or a string, or stands inside one. The search ends where that may have ended.
 */
function isSurelyNoCode(text: string, offset: number, closers: string): boolean {
  for (let at = offset - 1; at >= 0 && at > offset - FARTHEST_LOOK && text[at] !== '\n'; at--) {
    const character = text[at] as string;
    if (text.startsWith('<%', at)) return false;
    if (text.startsWith('#{', at))
      return (
        CLOSED_INTERPOLATION.test(text.slice(at, offset)) && !/[?$]/.test(text[at - 1] ?? '') && !closers.includes('#')
      );
    if (closers.includes(character) && mayFollowLiteral(text, at + 1) && !isPaired(text, at)) return false;
    const isSign = character === '#' ? /^\s?$/.test(text[at - 1] ?? '') : character === '"' || character === "'";
    if (isSign && !(character === '#' && closers.includes('#'))) return true;
  }
  return false;
}

/** Then Prism would most likely be asked in vain. */
function looksLikeCode(text: string, offset: number): boolean {
  const line = text.slice(Math.max(lineStart(text, offset), offset - FARTHEST_LOOK), offset + 3);
  return /^[^"'`#/%]*[A-Z]\w*::[a-z]$/.test(line);
}

/** Spoils two characters at each place. A backslash before a blank is harmless in a string, and an error in code. */
function isAnyInCode(ruby: string, places: readonly number[]): boolean {
  if (places.length === 0) return false;
  const parts = [-2, ...places].map((from, index) => ruby.slice(from + 2, places[index]));
  const report = syntaxErrors(Buffer.from(parts.join('\\ ')));
  return report.kind === 'failed' || report.errors.length > 0;
}

export function maySendWithColons(text: string): boolean {
  if (!text.includes('::')) return false;
  const closers = lazily(() => closersIn(text));
  const places = [...text.matchAll(BEFORE_A_NAME), ...text.matchAll(IN_DEFINITION)]
    .map(({ index }) => index)
    .filter((index) => !isSurelyNoCode(text, index, closers()))
    .sort((a, b) => a - b);
  if (places.some((index) => looksLikeCode(text, index)) || isAnyInCode(text, places)) return true;
  if (places.length === 0 || !text.includes('<%')) return false;
  // The text may be a template, and all of it one comment to Prism.
  const { ruby } = codeOfTemplate(text);
  return isAnyInCode(
    ruby,
    places.filter((index) => ruby[index] === text[index]),
  );
}
