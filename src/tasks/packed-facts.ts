/**
 * A file's facts as bytes, for the way between threads and for the cache: four lengths; the rows of the mentions, of the
 * values and of the bulk; and the rest as two texts of JSON, which Node reads faster than its own structured clones.
 * The bulk and its texts are unpacked only if they are used: a run that builds no model leaves most alone.
 */
import { asBuffer } from '../project/codec.js';
import { type FileFacts, ListedFacts } from '../syntax/facts.js';
import type { FactsResult } from './jobs.js';
import { type Bulk, packBulk, unpackBulk } from './packed-bulk.js';

const HEADER_WORDS = 4;
const LISTS = Object.entries(new ListedFacts())
  .filter(([, atFirst]) => !(atFirst instanceof Int32Array))
  .map(([key, atFirst]) => ({ key: key as keyof ListedFacts, isOptional: atFirst === undefined }));

class PackedFacts extends ListedFacts implements FileFacts {
  readonly #packed: Buffer;
  readonly #rows: Int32Array;
  readonly #textsStart: number;
  #bulk: Bulk | undefined = undefined;

  constructor(packed: Buffer, rows: Int32Array, textsStart: number) {
    super();
    this.#packed = packed;
    this.#rows = rows;
    this.#textsStart = textsStart;
  }

  /** What was packed goes into the cache as it came. */
  static bytesOf(facts: FileFacts): Uint8Array | undefined {
    return #packed in facts ? facts.#packed : undefined;
  }

  get scopes(): Bulk['scopes'] {
    return (this.#bulk ?? this.#unpack()).scopes;
  }

  get methods(): Bulk['methods'] {
    return (this.#bulk ?? this.#unpack()).methods;
  }

  get strings(): Bulk['strings'] {
    return (this.#bulk ?? this.#unpack()).strings;
  }

  #unpack(): Bulk {
    this.#bulk = unpackBulk({ rows: this.#rows, texts: JSON.parse(this.#packed.toString('utf8', this.#textsStart)) });
    return this.#bulk;
  }
}

/** Most lists of most files are as they were at first, and are left out. Each of the others follows its number. */
function filledLists(facts: FileFacts): unknown[] {
  const filled: unknown[] = [];
  LISTS.forEach(({ key, isOptional }, number) => {
    const list = facts[key];
    if (isOptional ? list !== undefined : (list as unknown[]).length > 0) filled.push(number, list);
  });
  return filled;
}

export function packFacts({ facts, problem }: FactsResult): Uint8Array {
  return PackedFacts.bytesOf(facts) ?? pack(facts, problem);
}

function pack(facts: FileFacts, problem: FactsResult['problem']): Uint8Array {
  const { mentions, values } = facts;
  const { rows, texts: strings } = packBulk(facts);
  const texts = JSON.stringify(strings);
  const lists = JSON.stringify([problem ?? null, ...filledLists(facts)]);
  const wordCount = HEADER_WORDS + mentions.length + values.length + rows.length;
  const textsStart = 4 * wordCount + Buffer.byteLength(lists);
  // Shared memory passes between threads without a copy, and V8 does not count it towards a full collection.
  const packed = Buffer.from(new SharedArrayBuffer(textsStart + Buffer.byteLength(texts)));
  const words = new Int32Array(packed.buffer, 0, wordCount);
  [words[0], words[1], words[2], words[3]] = [mentions.length, values.length, rows.length, textsStart];
  words.set(mentions, HEADER_WORDS);
  words.set(values, HEADER_WORDS + mentions.length);
  words.set(rows, wordCount - rows.length);
  packed.write(lists, 4 * wordCount);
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
  const textsStart = header[3] as number;
  const facts = new PackedFacts(packed, rows, textsStart);
  facts.mentions = mentions;
  facts.values = values;
  const lists = JSON.parse(packed.toString('utf8', at, textsStart));
  for (let index = 1; index < lists.length; index += 2)
    (facts as unknown as Record<string, unknown>)[LISTS[lists[index]]?.key as string] = lists[index + 1];
  return { facts, problem: lists[0] ?? undefined };
}
