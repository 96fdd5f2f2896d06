import { createRequire } from 'node:module';
import { type Codec, encodeAroundEscapes, escapeBytes } from './codec.js';
import type { LegacyEncoding } from './encoding-names.js';

type Iconv = typeof import('iconv-lite');

const require = createRequire(import.meta.url);

// Ruby lets a magic comment overrule a UTF-8 byte-order mark, so the mark can open a file in any encoding.
const MARK = '\ufeff';
const MARK_BYTES = '\xef\xbb\xbf';

const ONE_NON_ASCII_CHARACTER = /^[^\p{ASCII}\p{Surrogate}\ufffd]$/u;

function remembering<Result>(compute: (key: string) => Result): (key: string) => Result {
  const results = new Map<string, Result>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as Result;
  };
}

/**
 * Converts a character at a time, and only where the conversion goes both ways: Windows-31J has two codes for some
 * characters, and iconv-lite writes `¥` as a backslash. Bytes are held as Latin-1 strings in between.
 */
export function legacyCodec({ character: pattern, table }: LegacyEncoding): Codec {
  const iconv = (): Iconv => require('iconv-lite');

  const bytesOf = remembering((character): string | undefined => {
    if (character === MARK) return MARK_BYTES;
    if (table === undefined || !ONE_NON_ASCII_CHARACTER.test(character)) return undefined;
    const bytes = iconv().encode(character, table);
    return iconv().decode(bytes, table) === character ? bytes.toString('latin1') : undefined;
  });

  const characterOf = remembering((sequence): string => {
    const bytes = Buffer.from(sequence, 'latin1');
    const character = table === undefined ? '' : iconv().decode(bytes, table);
    return bytesOf(character) === sequence ? character : escapeBytes(bytes);
  });

  function encodeRun(run: string): Buffer | undefined {
    let fits = true;
    const bytes = run.replace(/\P{ASCII}/gu, (character) => {
      const sequence = bytesOf(character);
      if (sequence === undefined) fits = false;
      return sequence ?? '';
    });
    return fits ? Buffer.from(bytes, 'latin1') : undefined;
  }

  return {
    decode(bytes) {
      const raw = bytes.toString('latin1');
      if (!raw.startsWith(MARK_BYTES)) return raw.replace(pattern, characterOf);
      return MARK + raw.slice(MARK_BYTES.length).replace(pattern, characterOf);
    },
    encode: (text) => encodeAroundEscapes(text, encodeRun),
  };
}
