/** What Ruby's lexer makes of a name. */
import { wordSet } from '../collections.js';

export { wordSet };

const WORD_CHARACTER = '\\w\\u0080-\\uffff';

/** Matches the whole of a method's or an instance variable's name, capturing `@`, the bare name and `=`. */
export const NAME = new RegExp(`^(@?)((?!\\d)[${WORD_CHARACTER}]+[?!]?)(=?)$`);

/** Matches text that could be part of a name. */
export const NAME_PART = new RegExp(`^@?[${WORD_CHARACTER}]*[?!=]?$`);

/** Finds the words of a text. Unlike Ruby's lexer, it takes non-ASCII punctuation for a separator. */
export const WORDS = /[\p{L}_][\p{L}\p{M}\p{N}_]*[?!]?/gu;

/** Classes such as `\p{L}` are slow to compile and to run, and few texts need them. */
export const BEYOND_ASCII = /[\u0080-\uffff]/;

/** `Éclair` is a constant, though tree-sitter calls it an identifier. */
export function startsUppercase(name: string): boolean {
  const first = name.charCodeAt(0);
  return first < 128 ? first >= 65 && first <= 90 : /^[\p{Uppercase}\p{Lt}]/u.test(name);
}

/** `Open?` can only be a method. */
export function isConstantName(name: string): boolean {
  return startsUppercase(name) && !name.endsWith('?') && !name.endsWith('!');
}

/** `name=` gives `name`. Operators such as `==` and `[]=` stay as they are. */
export function withoutWriterSign(name: string): string {
  return name.endsWith('=') ? (NAME.exec(name)?.[2] ?? name) : name;
}

export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

/** Ruby's methods that run a string as code. */
export const EVALUATORS = wordSet('eval instance_eval class_eval module_eval');

export const SENDERS = wordSet('send __send__ public_send');
