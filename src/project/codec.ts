/** A two-way mapping that loses no byte. Each character is encoded alone, so any slice of a text can be. */
export interface Codec {
  decode(bytes: Buffer): string;
  encode(text: string): Buffer | undefined;
}

const FIRST_ESCAPE = 0xdc00;

/** Bytes that are no character become lone low surrogates, which no real text holds. */
export function escapeBytes(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => String.fromCharCode(FIRST_ESCAPE + byte)).join('');
}

/** Encodes a text in which escaped bytes stand between runs of real characters. */
export function encodeAroundEscapes(text: string, encodeRun: (run: string) => Buffer | undefined): Buffer | undefined {
  const parts: Buffer[] = [];
  for (const [index, part] of text.split(/(\p{Surrogate}+)/u).entries()) {
    const bytes = index % 2 === 0 ? encodeRun(part) : unescapeBytes(part);
    if (!bytes) return undefined;
    parts.push(bytes);
  }
  return Buffer.concat(parts);
}

function unescapeBytes(escapes: string): Buffer | undefined {
  // Latin-1 keeps the low byte of each unit.
  return /^[\udc00-\udcff]+$/.test(escapes) ? Buffer.from(escapes, 'latin1') : undefined;
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return bytes instanceof Buffer ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}
