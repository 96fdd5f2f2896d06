/** Whether prose has one of some words. A project's comments have millions, and hardly any is wanted. */
import { remember } from '../collections.js';
import type { Range } from '../finding.js';
import { asBuffer } from '../project/codec.js';
import { hashName } from './mentions.js';

export const PROSE_WORDS = /[\p{L}_][\p{L}\p{M}\p{N}_]*/gu;

const FEW_WORDS = 8;
const ASCII_SIZE = 128;
const SIEVE_SIZE = 2 ** 16;

enum Role {
  None,
  Continues,
  Starts,
}

const ROLES = Uint8Array.from({ length: ASCII_SIZE }, (_, code) => {
  const character = String.fromCharCode(code);
  return /\d/.test(character) ? Role.Continues : /\w/.test(character) ? Role.Starts : Role.None;
});

interface Sieve {
  /** By the code of a character. Each word has one of these, its capital if it can, so most prose has few. */
  readonly signs: Uint8Array;
  readonly hashes: Uint8Array;
}

const sieves = new WeakMap<ReadonlySet<string>, Sieve>();

function sieveFor(wanted: ReadonlySet<string>): Sieve {
  const sieve = { signs: new Uint8Array(ASCII_SIZE), hashes: new Uint8Array(SIEVE_SIZE) };
  for (const word of wanted) {
    const sign = /[A-Z_]/.exec(word) ?? /[a-z]/.exec(word);
    if (sign) sieve.signs[word.charCodeAt(sign.index)] = 1;
    sieve.hashes[hashName(word) & (SIEVE_SIZE - 1)] = 1;
  }
  return sieve;
}

function roleAt(text: string, at: number): Role {
  const code = text.charCodeAt(at);
  return code < ASCII_SIZE ? (ROLES[code] as Role) : Role.None;
}

/** For a whole file, which need not be decoded for a few words of ASCII: that is the same in any encoding of Ruby's. */
export function mayHaveWanted(bytes: Uint8Array, wanted: ReadonlySet<string>): boolean {
  return wanted.size > FEW_WORDS || [...wanted].some((word) => /\W/.test(word) || asBuffer(bytes).includes(word));
}

/** Words of ASCII are sifted by their hash, so that no string is made of them. */
export function hasWanted(
  text: string,
  wanted: ReadonlySet<string>,
  range: Range = { start: 0, end: text.length },
): boolean {
  const { signs, hashes } = remember(sieves, wanted, sieveFor);
  const { start: first, end } = range;
  for (let at = first; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= ASCII_SIZE) return hasWantedBeyondAscii(text.slice(first, end), wanted);
    if (signs[code] === 0) continue;
    let start = at;
    while (start > first && roleAt(text, start - 1) !== Role.None) start--;
    while (start < at && roleAt(text, start) === Role.Continues) start++;
    while (at + 1 < end && roleAt(text, at + 1) !== Role.None) at++;
    const isWhole = at + 1 === end || text.charCodeAt(at + 1) < ASCII_SIZE;
    if (isWhole && hashes[hashName(text, start, at + 1) & (SIEVE_SIZE - 1)] && wanted.has(text.slice(start, at + 1)))
      return true;
  }
  return false;
}

function hasWantedBeyondAscii(text: string, wanted: ReadonlySet<string>): boolean {
  return (text.match(PROSE_WORDS) ?? []).some((word) => wanted.has(word));
}
