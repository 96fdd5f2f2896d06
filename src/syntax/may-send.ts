/** Tells without a parse whether a text may have a `::` that sends or defines. Most have only paths and comments. */

/** After an operand, and before a method's name, an operator, a comment or an escaped line end. */
const BEFORE_METHOD =
  /(?<=\S)::(?=\s*(?:[a-z_\u0080-\uffff(+\-*/%<>=!~&|^[`]|[A-Z]\w*[?!\u0080-\uffff]|#(?!\{)|\\\r?\n))/g;
/** The receiver in a `def` may be any `(expression)`. */
const IN_DEFINITION = /\bdef(\s*\(|\s+[^\s;#]*\s*::)/;
/** A line that starts with `#` has code only if a string ends in it, or interpolates. */
const SURELY_COMMENT = /^[ \t]*#[^"'`/)\]}>|!{]*$/;
const LONGEST_COMMENT = 400;

export function maySendWithColons(text: string): boolean {
  for (const { index } of text.matchAll(BEFORE_METHOD)) {
    const before = text.slice(Math.max(0, index - LONGEST_COMMENT), index);
    const lineStart = before.lastIndexOf('\n') + 1;
    if ((lineStart === 0 && index > LONGEST_COMMENT) || !SURELY_COMMENT.test(before.slice(lineStart))) return true;
  }
  return IN_DEFINITION.test(text);
}
