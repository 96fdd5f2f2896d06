/** Tells without a parse whether a text may have a `::` that sends or defines. Most have only paths and comments. */

const METHOD_NAME = /\s*(?:[a-z_\u0080-\uffff]|[A-Z]\w*[?!\u0080-\uffff]|#(?!\{)|\\\r?\n)/y;
const OPERATOR = /\s*(?:[(+\-*/%<>!~&|^`]|=[=~]|\[\])/y;
const CONSTANT = /[A-Z]/y;
/** `/::/` and `(?::(\d+))` are no sends of an operator. */
const ENDS_AN_OPERAND = /(?:[\w\u0080-\uffff][?!]?|[)\]}"'`])$/;
const OPENS_DEFINITION = /\bdef(?:\s+[\w@$:\u0080-\uffff]+|\s*\(.*\))\s*$/s;
const BRACKETED = /\([^()]*\)|\[[^[\]]*\]|<[^<>]*>|\{[^{}]*\}/g;
const MAY_END_A_STRING = /["'`)\]}>|!](?!\w)|\/[imxo]*(?!\w)/;
const LONGEST_LOOK_BACK = 400;

function follows(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/** A line that starts with `#` has code only if it lies in a string that interpolates, or that ends there. */
function isSurelyComment(line: string): boolean {
  return (
    /^[ \t]*#/.test(line) &&
    !line.includes('#{') &&
    !MAY_END_A_STRING.test(line.replace(BRACKETED, (pair) => pair.slice(1, -1)))
  );
}

function maySendAt(text: string, colons: number): boolean {
  const isNamed = follows(METHOD_NAME, text, colons + 2);
  const start = Math.max(0, colons - LONGEST_LOOK_BACK);
  const before = text.slice(start, colons);
  const line = before.slice(before.lastIndexOf('\n') + 1);
  if (!isNamed && follows(CONSTANT, text, colons + 2)) return line.includes('def') && OPENS_DEFINITION.test(line);
  const isSend = isNamed
    ? /\S$/.test(line.slice(-1))
    : follows(OPERATOR, text, colons + 2) && ENDS_AN_OPERAND.test(line.slice(-2));
  if (!isSend && !(line.includes('def') && OPENS_DEFINITION.test(line))) return false;
  return line.length === LONGEST_LOOK_BACK || !isSurelyComment(line);
}

export function maySendWithColons(text: string): boolean {
  for (let colons = text.indexOf('::'); colons >= 0; colons = text.indexOf('::', colons + 2)) {
    if (maySendAt(text, colons)) return true;
  }
  return false;
}
