import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

function evaluated(code) {
  const env = { ...process.env, NODE_OPTIONS: '' };
  const { stdout, stderr } = spawnSync(process.execPath, ['-p', code], { cwd: ROOT, encoding: 'utf8', env });
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

test('V8 takes the bytecode that the build has made', () => {
  const code = `const { BYTECODE, compile } = require('./bin/bundle.js');
    compile(require('node:fs').readFileSync(BYTECODE)).cachedDataRejected`;
  expect(evaluated(code)).toBe(false);
});

test('loading the command loads no large package', () => {
  const loaded = evaluated(`require('./bin/bundle.js').load(); JSON.stringify(Object.keys(require.cache))`);
  const outside = loaded.filter((file) => file.includes('node_modules'));
  expect(outside.reduce((size, file) => size + fs.statSync(file).size, 0)).toBeLessThan(20_000);
  expect(loaded.length).toBeGreaterThan(0);
});
