import { deserialize, type ParseResult } from '@ruby/prism/src/deserialize.js';
import { Grammar, serialize } from './serialize.js';

/** Prism's own node classes, under `value`. They are slow to load and to build, so the cross-check does without. */
export function parse(bytes: Uint8Array): ParseResult {
  const serialized = serialize(bytes, Grammar.Latest);
  return deserialize(bytes, new Uint8Array(serialized.buffer, serialized.byteOffset, serialized.length));
}
