// Loads the command's bundle with the bytecode that the build has made of it, which spares each run the compiling.
const fs = require('node:fs');
const { createRequire } = require('node:module');
const path = require('node:path');
const { Script } = require('node:vm');

const BUNDLE = path.join(__dirname, '../dist/command/main.cjs');
// V8 refuses bytecode that was made under other flags, but it cannot tell two builds of one version apart.
const NODE = [process.version, process.arch, fs.statSync(process.execPath, { throwIfNoEntry: false })?.size];
const BYTECODE = path.join(__dirname, `../dist/command/${NODE.join('-')}.bytecode`);

function compile(cachedData) {
  const source = `(function (exports, require, __filename) {${fs.readFileSync(BUNDLE, 'utf8')}\n})`;
  return new Script(source, { filename: BUNDLE, cachedData });
}

function load() {
  const exported = {};
  const script = compile(fs.existsSync(BYTECODE) ? fs.readFileSync(BYTECODE) : undefined);
  script.runInThisContext()(exported, createRequire(BUNDLE), BUNDLE);
  return exported;
}

module.exports = { BYTECODE, compile, load };
