import fs from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { quickenAppend } from '../../src/prism/patches.js';

const BINARY = fs.readFileSync(createRequire(import.meta.url).resolve('@ruby/prism/src/prism.wasm'));

function serializedBy(binary, source) {
  const module = new WebAssembly.Module(binary);
  const stubs = Object.fromEntries(WebAssembly.Module.imports(module).map(({ name }) => [name, () => 0]));
  const prism = new WebAssembly.Instance(module, { wasi_snapshot_preview1: stubs }).exports;
  prism._initialize();
  const [input, output] = [prism.malloc(source.length), prism.pm_buffer_new()];
  new Uint8Array(prism.memory.buffer).set(source, input);
  prism.pm_serialize_parse(output, input, source.length, 0);
  return Buffer.from(prism.memory.buffer, prism.pm_buffer_value(output), prism.pm_buffer_length(output));
}

test('the pinned Prism has the slow functions, and writes the same bytes with the quick ones', () => {
  const patched = quickenAppend(BINARY);
  // Each shortcut starts by asking whether the buffer has room.
  const count = (binary) => binary.toString('hex').split('200028020022022000280204490440').length;
  expect(count(patched) - count(BINARY)).toBe(2);
  // Long enough for offsets of three bytes, and for the buffer to grow several times.
  const text = fs.readFileSync(new URL('../../scripts/core-table.rb', import.meta.url), 'utf8');
  const source = Buffer.from(`${text.repeat(8)}p 4294967295, 268435456\n`);
  expect(serializedBy(patched, source).equals(serializedBy(BINARY, source))).toBe(true);
});

test('a build without those functions is left as it is', () => {
  const other = quickenAppend(BINARY);
  expect(quickenAppend(other).equals(other)).toBe(true);
});
