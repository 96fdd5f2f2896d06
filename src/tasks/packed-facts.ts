/**
 * A file's facts as bytes, for the way between threads and for the cache: a length, the rows of the mentions as they
 * are in memory, and the rest as JSON, which Node reads faster than its own structured clones.
 */
import { asBuffer } from '../project/codec.js';
import type { FactsResult } from './jobs.js';

const HEADER_SIZE = 4;

export function packFacts({ facts, problem }: FactsResult): Uint8Array<ArrayBuffer> {
  const { mentions } = facts;
  const json = JSON.stringify({ facts: { ...facts, mentions: undefined }, problem });
  const packed = Buffer.allocUnsafeSlow(HEADER_SIZE + mentions.byteLength + Buffer.byteLength(json));
  packed.writeUInt32LE(mentions.length);
  packed.set(new Uint8Array(mentions.buffer, mentions.byteOffset, mentions.byteLength), HEADER_SIZE);
  packed.write(json, HEADER_SIZE + mentions.byteLength);
  return packed;
}

/** The bytes must start at a multiple of four, for the mentions stay where they are. */
export function unpackFacts(bytes: Uint8Array): FactsResult {
  const packed = asBuffer(bytes);
  const mentions = new Int32Array(packed.buffer, packed.byteOffset + HEADER_SIZE, packed.readUInt32LE(0));
  const result: FactsResult = JSON.parse(packed.toString('utf8', HEADER_SIZE + mentions.byteLength));
  result.facts.mentions = mentions;
  return result;
}
