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

test('the pinned Prism has the slow function, and writes the same bytes with the quick one', () => {
  const patched = quickenAppend(BINARY);
  expect(patched.length).toBeGreaterThan(BINARY.length);
  const source = fs.readFileSync(new URL('../../scripts/core-table.rb', import.meta.url));
  expect(serializedBy(patched, source).equals(serializedBy(BINARY, source))).toBe(true);
});

test('a build without that function is left as it is', () => {
  const other = quickenAppend(BINARY);
  expect(quickenAppend(other).equals(other)).toBe(true);
});
