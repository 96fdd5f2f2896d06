import { asBuffer, type Codec } from './codec.js';
import type { Decoded } from './decoded.js';
import { isAsciiIncompatibleName, isUtf8Name, legacyEncoding } from './encoding-names.js';
import { legacyCodec } from './legacy-codec.js';
import { declaredEncoding } from './magic-comment.js';
import { UTF8, WIDE_CODECS, wideEncodingOf } from './unicode-codecs.js';

/** Judges by the first lines alone, so the opening of a file is enough. */
export function detectEncoding(bytes: Buffer): Omit<Decoded, 'text'> {
  const wide = wideEncodingOf(bytes);
  if (wide) return { encoding: wide, problem: `it is saved as ${wide}, which Ruby cannot read; save it as UTF-8` };

  const declared = declaredEncoding(bytes);
  if (declared === undefined || isUtf8Name(declared)) return { encoding: 'UTF-8' };
  if (legacyEncoding(declared)) return { encoding: declared };
  const cause = isAsciiIncompatibleName(declared) ? 'which Ruby source cannot be in' : 'which is not a known encoding';
  return { encoding: 'UTF-8', problem: `its magic comment names \`${declared}\`, ${cause}` };
}

export function codecFor(encoding: string): Codec {
  if (encoding === 'UTF-8') return UTF8;
  const legacy = legacyEncoding(encoding);
  return legacy ? legacyCodec(legacy) : (WIDE_CODECS.get(encoding) ?? UTF8);
}

/** Loses nothing: `encode` gives the same bytes back, whatever they were. */
export function decode(bytes: Uint8Array): Decoded {
  const buffer = asBuffer(bytes);
  const { encoding, problem } = detectEncoding(buffer);
  const text = codecFor(encoding).decode(buffer);
  return problem === undefined ? { text, encoding } : { text, encoding, problem };
}

/** Undefined if the encoding cannot hold one of the characters. */
export function encode(text: string, encoding: string): Uint8Array | undefined {
  return codecFor(encoding).encode(text);
}
