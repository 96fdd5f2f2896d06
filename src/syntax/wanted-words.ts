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

const sieves = new WeakMap<ReadonlySet<string>, Uint8Array>();

function slotOf(text: string, start = 0, end = text.length): number {
  return hashName(text, start, end) & (SIEVE_SIZE - 1);
}

function sieveFor(wanted: ReadonlySet<string>): Uint8Array {
  const sieve = new Uint8Array(SIEVE_SIZE);
  for (const word of wanted) sieve[slotOf(word)] = 1;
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
  const sieve = remember(sieves, wanted, () => sieveFor(wanted));
  for (let at = range.start, start = -1; at <= range.end; at++) {
    const code = at < range.end ? text.charCodeAt(at) : 0;
    if (code >= ASCII_SIZE)
      return (text.slice(range.start, range.end).match(PROSE_WORDS) ?? []).some((word) => wanted.has(word));
    if (start < 0) start = ROLES[code] === Role.Starts ? at : -1;
    else if (ROLES[code] === Role.None) {
      if (sieve[slotOf(text, start, at)] && wanted.has(text.slice(start, at))) return true;
      start = -1;
    }
  }
  return false;
}
