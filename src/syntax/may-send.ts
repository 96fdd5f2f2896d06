/** Tells without a parse whether a text may have a `::` that sends or defines. Most have only paths and comments. */

/** Any `::` but that before a plain constant. */
const UNLIKE_A_PATH = /::(?![A-Z]\w*(?![\w?!\u0080-\uffff]))/g;
/** The receiver in a `def` may be any `(expression)`, and the name may be a constant's. */
const IN_DEFINITION = /\bdef(?:\s+[\w@$:\u0080-\uffff]+|\s*\(.*\))\s*::/;
const METHOD_NAME = /\s*(?:[a-z_\u0080-\uffff]|[A-Z]\w*[?!\u0080-\uffff]|#(?!\{)|\\\r?\n)/y;
const OPERATOR = /\s*(?:[(+\-*/%<>!~&|^`]|=[=~]|\[\])/y;
/** `/::/` and `(?::(\d+))` are no sends of an operator. */
const ENDS_AN_OPERAND = /(?:[\w\u0080-\uffff][?!]?|[)\]}"'`])$/;
const QUOTED = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|# .*/g;
/** After a pair of brackets or of quotes, a string that was open is open again. */
const PAIRS = [/\([^()]*\)/g, /\[[^[\]]*\]/g, /<[^<>]*>/g, /\{[^{}]*\}/g, /"[^"\\]*"/g, /'[^'\\]*'/g];
const MAY_END_A_STRING = /["'`)\]}>|!](?!\w)|\/[imxo]*(?!\w)/;
const FARTHEST_LOOK = 400;

function follows(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/** A line that starts with `#` has code only if it lies in a string that interpolates, or that ends there. */
function isSurelyComment(line: string): boolean {
  if (!/^[ \t]*#/.test(line) || line.includes('#{')) return false;
  return !MAY_END_A_STRING.test(PAIRS.reduce((rest, pairs) => rest.replace(pairs, (pair) => pair.slice(1, -1)), line));
}

/** Whether a place is in a string or a comment that opens and ends on its line, and the line has nothing that could mislead. */
function isQuoted(before: string, after: string): boolean {
  const line = before + after;
  const quoted = Array.from(line.matchAll(QUOTED));
  const around = quoted.find(({ index, 0: text }) => index < before.length && before.length < index + text.length);
  if (!around) return false;
  const isInterpolated = before.replace(/#\{[^{}]*\}/g, '').includes('#{');
  const code = line.replace(QUOTED, '_');
  const isComment = around[0].startsWith('#');
  return !isInterpolated && !/["'`/%]|[?$]_/.test(code) && (!isComment || isSurelyComment(before.slice(around.index)));
}

function maySendAt(text: string, colons: number): boolean {
  const before = text.slice(Math.max(0, colons - FARTHEST_LOOK), colons);
  const line = before.slice(before.lastIndexOf('\n') + 1);
  const isSend = follows(METHOD_NAME, text, colons + 2)
    ? /\S/.test(line.slice(-1))
    : follows(OPERATOR, text, colons + 2) && ENDS_AN_OPERAND.test(line.slice(-2));
  if (!isSend || line.length === FARTHEST_LOOK) return isSend;
  const [rest = ''] = text.slice(colons, colons + FARTHEST_LOOK).split('\n');
  return !isSurelyComment(line) && (rest.length === FARTHEST_LOOK || !isQuoted(line, rest));
}

export function maySendWithColons(text: string): boolean {
  if (!text.includes('::')) return false;
  for (const { index } of text.matchAll(UNLIKE_A_PATH)) if (maySendAt(text, index)) return true;
  return IN_DEFINITION.test(text);
}
