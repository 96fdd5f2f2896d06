/**
 * A file's facts as bytes, for the way between threads and for the cache: four lengths; the rows of the mentions, of the
 * values and of the bulk; and the rest as two texts of JSON, which Node reads faster than its own structured clones.
 * The bulk and its texts are unpacked only if they are used: a run that builds no model leaves most alone.
 */
import { asBuffer } from '../project/codec.js';
import type { FactsResult } from './jobs.js';
import { type Bulk, packBulk, unpackBulk } from './packed-bulk.js';

const HEADER_WORDS = 4;

class PackedBulk implements Bulk {
  readonly #rows: Int32Array;
  readonly #texts: Buffer;
  #parsed: Bulk | undefined = undefined;

  constructor(rows: Int32Array, texts: Buffer) {
    this.#rows = rows;
    this.#texts = texts;
  }

  get scopes(): Bulk['scopes'] {
    return (this.#parsed ?? this.#parse()).scopes;
  }

  get methods(): Bulk['methods'] {
    return (this.#parsed ?? this.#parse()).methods;
  }

  get strings(): Bulk['strings'] {
    return (this.#parsed ?? this.#parse()).strings;
  }

  #parse(): Bulk {
    this.#parsed = unpackBulk({ rows: this.#rows, texts: JSON.parse(this.#texts.toString()) });
    return this.#parsed;
  }
}

/** What was packed goes into the cache as it came. */
const origins = new WeakMap<FactsResult, Uint8Array>();

export function packFacts(result: FactsResult): Uint8Array {
  return origins.get(result) ?? pack(result);
}

function pack({ facts, problem }: FactsResult): Uint8Array {
  const { mentions, values, scopes, methods, strings, ...lists } = facts;
  const bulk = packBulk({ scopes, methods, strings });
  const [small, texts] = [JSON.stringify({ lists, problem }), JSON.stringify(bulk.texts)];
  const wordCount = HEADER_WORDS + mentions.length + values.length + bulk.rows.length;
  const textsStart = 4 * wordCount + Buffer.byteLength(small);
  const packed = Buffer.allocUnsafeSlow(textsStart + Buffer.byteLength(texts));
  const words = new Int32Array(packed.buffer, 0, wordCount);
  words.set([mentions.length, values.length, bulk.rows.length, textsStart]);
  words.set(mentions, HEADER_WORDS);
  words.set(values, HEADER_WORDS + mentions.length);
  words.set(bulk.rows, wordCount - bulk.rows.length);
  packed.write(small, 4 * wordCount);
  packed.write(texts, textsStart);
  return packed;
}

/** The bytes must start at a multiple of four, for the rows stay where they are. */
export function unpackFacts(bytes: Uint8Array): FactsResult {
  const packed = asBuffer(bytes);
  let at = 0;
  const take = (count = 0): Int32Array => {
    const words = new Int32Array(packed.buffer, packed.byteOffset + at, count);
    at += words.byteLength;
    return words;
  };
  const header = take(HEADER_WORDS);
  const [mentions, values, rows] = [take(header[0]), take(header[1]), take(header[2])];
  const textsStart = header[3];
  const { lists, problem } = JSON.parse(packed.toString('utf8', at, textsStart));
  const facts = Object.assign(new PackedBulk(rows, packed.subarray(textsStart)), { mentions, values }, lists);
  const result = { facts, problem };
  origins.set(result, bytes);
  return result;
}
