/** Whether prose has one of some words. A project's comments have millions, and hardly any is wanted. */
import { remember } from '../collections.js';
import type { Range } from '../finding.js';
import { asBuffer } from '../project/codec.js';
import { FIRST_HASH, hashName, hashOn } from './mentions.js';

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

const sieves = new WeakMap<ReadonlySet<string>, Uint8Array>();

function sieveFor(wanted: ReadonlySet<string>): Uint8Array {
  const sieve = new Uint8Array(SIEVE_SIZE);
  for (const word of wanted) sieve[hashName(word) & (SIEVE_SIZE - 1)] = 1;
  return sieve;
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
  const sieve = remember(sieves, wanted, sieveFor);
  const { end } = range;
  for (let at = range.start; at < end; at++) {
    let code = text.charCodeAt(at);
    if (code < ASCII_SIZE && ROLES[code] === Role.Starts) {
      const start = at;
      let hash = FIRST_HASH;
      do {
        hash = hashOn(hash, code);
        code = ++at < end ? text.charCodeAt(at) : 0;
      } while (code < ASCII_SIZE && ROLES[code] !== Role.None);
      if (code < ASCII_SIZE && sieve[hash & (SIEVE_SIZE - 1)] && wanted.has(text.slice(start, at))) return true;
    }
    if (code >= ASCII_SIZE) return hasWantedBeyondAscii(text.slice(range.start, end), wanted);
  }
  return false;
}

function hasWantedBeyondAscii(text: string, wanted: ReadonlySet<string>): boolean {
  return (text.match(PROSE_WORDS) ?? []).some((word) => wanted.has(word));
}
