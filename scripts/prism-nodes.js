import { deserialize } from '@ruby/prism/src/deserialize.js';
import { Grammar, serialize } from '../dist/src/prism/serialize.js';

/** Prism's own node classes, under `value`. They are slow to load and to build, so only checks of rubymend use them. */
export function parse(bytes) {
  const serialized = serialize(bytes, Grammar.Latest);
  return deserialize(bytes, new Uint8Array(serialized.buffer, serialized.byteOffset, serialized.length));
}
