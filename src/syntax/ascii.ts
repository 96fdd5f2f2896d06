/** Lets Prism, which counts bytes, read decoded text at the text's own offsets. */
import { type ParsedFile, parseInFittingGrammar } from '../prism/parsed-file.js';

/** Ruby takes any character beyond ASCII for a letter. */
export function inAscii(text: string): string {
  return text.replace(/^\ufeff/, ' ').replace(/[\u0080-\uffff]/g, 'z');
}

/** The text is decoded already, so its magic comment no longer holds. */
export function withoutMagicEncoding(text: string): string {
  return text.replace(/^(.*\n)?.*/, (head) => head.replace(/(#.*)coding/gi, '$1------'));
}

export function parseAscii(ascii: string): ParsedFile {
  return parseInFittingGrammar(Buffer.from(withoutMagicEncoding(ascii)));
}
