// Compiles the source into dist/ and puts the two grammars beside it. The grammar packages are development
// dependencies only: installing them would build a native addon that rubymend never loads.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { build } from 'rolldown';
import command from '../bin/bundle.js';
import { lowering } from './lowering/index.js';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = path.join(root, 'dist');
const folderOf = (name) => path.dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));

fs.rmSync(dist, { recursive: true, force: true });
fs.mkdirSync(path.join(dist, 'grammars'), { recursive: true });
const grammar = 'tree-sitter-ruby';
fs.copyFileSync(path.join(folderOf(grammar), `${grammar}.wasm`), path.join(dist, 'grammars', `${grammar}.wasm`));
fs.copyFileSync(path.join(folderOf(grammar), 'LICENSE'), path.join(dist, 'grammars', `${grammar}.LICENSE`));

try {
  execFileSync(process.execPath, [path.join(folderOf('typescript'), 'bin/tsc')], { cwd: root, stdio: 'inherit' });
} catch {
  process.exitCode = 1;
}

/** Those that the source imports outright, which every run would load. The others wait until they are used. */
const BUNDLED = /^(yargs|valibot|diff(\/.*)?|magic-string|picocolors|get-east-asian-width)$/;
const isOwn = (file) => /^(src|transforms)[\\/]/.test(path.relative(root, file));
const packageOf = (file) => /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];

/** yargs lays out its help with these, and their tables of Unicode take longer to load than all the rest of it. */
const layoutOnDemand = {
  name: 'layout-on-demand',
  resolveId: (id) => (['cliui', 'string-width'].includes(id) ? `\0lazy:${id}` : null),
  load: (id) =>
    id.startsWith('\0lazy:')
      ? `import { createRequire } from 'node:module';
         let loaded;
         export default (...args) => {
           loaded ??= createRequire(createRequire(import.meta.url).resolve('yargs'))('${id.slice(6)}');
           return (loaded.default ?? loaded)(...args);
         };`
      : null,
};

/**
 * Node loads one CommonJS file in a fraction of the time that it takes for hundreds of modules, so the command and its
 * worker threads each run from a bundle. It is not split, for every use of another chunk's name would call a getter.
 */
async function bundle(name, entry) {
  const { output } = await build({
    input: path.join(root, entry),
    platform: 'node',
    external: (id, importer = '') =>
      !id.startsWith('.') && !path.isAbsolute(id) && !BUNDLED.test(id) && isOwn(importer),
    plugins: [layoutOnDemand, lowering(isOwn)],
    optimization: { inlineConst: { mode: 'all', pass: 3 } },
    // yargs has `import.meta.resolve` for configuration files of its own, which are never read here.
    onLog: (level, log, print) =>
      log.code === 'EMPTY_IMPORT_META' && log.id?.includes('yargs') ? undefined : print(level, log),
    output: {
      file: path.join(dist, 'command', `${name}.cjs`),
      format: 'cjs',
      codeSplitting: false,
      dynamicImportInCjs: false,
      comments: false,
      strict: true,
    },
  });
  return output.flatMap(({ moduleIds = [] }) => moduleIds);
}

const modules = [...(await bundle('main', 'src/cli/main.ts')), ...(await bundle('worker', 'src/tasks/worker.ts'))];

// Left to itself, V8 compiles a function only when it is first called.
setFlagsFromString('--no-lazy');
const compiled = command.compile();
setFlagsFromString('--lazy');
fs.writeFileSync(command.BYTECODE, compiled.createCachedData());

const bundled = modules.filter((id) => !isOwn(id));
for (const folder of new Set(bundled.map(packageOf).filter(Boolean))) {
  const licence = fs.readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  fs.copyFileSync(path.join(folder, licence), path.join(dist, 'command', `${path.basename(folder)}.LICENSE`));
}

// The cache is keyed by this, so that facts never outlive the code that made them.
const built = fs.readdirSync(dist, { recursive: true }).filter((name) => /\.(js|wasm)$/.test(name));
const hash = createHash('sha256').update(fs.readFileSync(path.join(root, 'package.json')));
for (const name of built.sort()) hash.update(fs.readFileSync(path.join(dist, name)));
const tables = path.join(root, 'data', 'frameworks');
for (const name of fs.readdirSync(tables).sort()) hash.update(fs.readFileSync(path.join(tables, name)));
fs.writeFileSync(path.join(dist, 'build-id'), hash.digest('hex'));
