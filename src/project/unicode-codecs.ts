import { isAscii, isUtf8 } from 'node:buffer';
import { type Codec, encodeAroundEscapes, escapeBytes } from './codec.js';

/** The shape of one non-ASCII character, or else one byte, in bytes read as Latin-1. */
const UTF8_CHARACTER = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

export const UTF8: Codec = {
  decode(bytes) {
    if (isAscii(bytes)) return bytes.toString('latin1');
    if (isUtf8(bytes)) return bytes.toString('utf8');
    return bytes.toString('latin1').replace(UTF8_CHARACTER, (sequence) => {
      const character = Buffer.from(sequence, 'latin1');
      return isUtf8(character) ? character.toString('utf8') : escapeBytes(character);
    });
  },
  encode(text) {
    return /\p{Surrogate}/u.test(text) ? encodeAroundEscapes(text, (run) => Buffer.from(run)) : Buffer.from(text);
  },
};

/** Turns a copy of whole units between the file's byte order and little-endian. */
type Reorder = (units: Buffer) => Buffer;

function utf16(reorder: Reorder): Codec {
  const encodeRun = (run: string): Buffer => reorder(Buffer.from(run, 'utf16le'));
  return {
    decode(bytes) {
      const whole = bytes.length - (bytes.length % 2);
      const text = reorder(Buffer.from(bytes.subarray(0, whole))).toString('utf16le');
      return (
        text.replace(/\p{Surrogate}/gu, (unit) => escapeBytes(encodeRun(unit))) + escapeBytes(bytes.subarray(whole))
      );
    },
    encode: (text) => encodeAroundEscapes(text, encodeRun),
  };
}

function utf32(reorder: Reorder): Codec {
  function encodeRun(run: string): Buffer {
    const characters = [...run];
    const units = Buffer.alloc(characters.length * 4);
    for (const [index, character] of characters.entries())
      units.writeUInt32LE(character.codePointAt(0) ?? 0, index * 4);
    return reorder(units);
  }
  return {
    decode(bytes) {
      const whole = bytes.length - (bytes.length % 4);
      const units = reorder(Buffer.from(bytes.subarray(0, whole)));
      let text = '';
      for (let at = 0; at < whole; at += 4) {
        const code = units.readUInt32LE(at);
        const isCharacter = code < 0xd800 || (code > 0xdfff && code <= 0x10ffff);
        text += isCharacter ? String.fromCodePoint(code) : escapeBytes(bytes.subarray(at, at + 4));
      }
      return text + escapeBytes(bytes.subarray(whole));
    },
    encode: (text) => encodeAroundEscapes(text, encodeRun),
  };
}

export const WIDE_CODECS: ReadonlyMap<string, Codec> = new Map([
  ['UTF-16LE', utf16((units) => units)],
  ['UTF-16BE', utf16((units) => units.swap16())],
  ['UTF-32LE', utf32((units) => units)],
  ['UTF-32BE', utf32((units) => units.swap32())],
]);

/** A byte-order mark, or two ASCII characters padded with NULs. UTF-32LE's mark begins with UTF-16LE's. */
const WIDE_OPENINGS: readonly (readonly [string, RegExp])[] = [
  ['UTF-32LE', /^(?:\xff\xfe\0\0|(?:[\t-~]\0\0\0){2})/],
  ['UTF-32BE', /^(?:\0\0\xfe\xff|(?:\0\0\0[\t-~]){2})/],
  ['UTF-16LE', /^(?:\xff\xfe|(?:[\t-~]\0){2})/],
  ['UTF-16BE', /^(?:\xfe\xff|(?:\0[\t-~]){2})/],
];

export function wideEncodingOf(bytes: Buffer): string | undefined {
  if (bytes[0] !== 0 && bytes[1] !== 0 && (bytes[0] as number) < 0xfe) return undefined;
  const head = bytes.toString('latin1', 0, 8);
  return WIDE_OPENINGS.find(([, opening]) => opening.test(head))?.[0];
}
