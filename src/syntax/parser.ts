import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as TreeSitter from 'web-tree-sitter';
import { shippedFile } from '../installation.js';
import { makeTableDense } from './dense-table.js';
import type { SyntaxTree } from './node.js';
import { TreeReader } from './read-tree.js';

/** tree-sitter gave up on a text. The message is the cause. */
export class ParseFailure extends Error {}

const TIME_LIMIT_SECONDS = 30;
const PAGE = 65536;
/** tree-sitter asks for text again whenever it steps back, and each answer is copied whole. */
const CHUNK = 512;
/** After so many characters, the parser is taken to be in enough use to repay a dense table. */
const WORTH_A_DENSE_TABLE = 300_000;

interface LoadedGrammar {
  readonly parser: TreeSitter.Parser;
  readonly reader: TreeReader;
  readonly language: TreeSitter.Language;
}

/** The options that Emscripten is given, to which it adds the instance's exports. */
interface Runtime {
  readonly wasmMemory: WebAssembly.Memory;
  _calloc(count: number, size: number): number;
}

/** One WebAssembly instance of tree-sitter. A trap kills it, and `alive` then asks for a new one. */
export class Parser {
  alive = true;
  private charactersRead = 0;
  private grammar: LoadedGrammar | undefined;

  private constructor(
    readonly library: typeof TreeSitter,
    private readonly runtime: Runtime,
  ) {}

  static async create(): Promise<Parser> {
    const require = createRequire(import.meta.url);
    // The library keeps its instance in a module variable, so a new instance takes a new copy of the module.
    const entry = require.resolve('web-tree-sitter');
    delete require.cache[entry];
    const library = require(entry) as typeof TreeSitter;
    const wasmMemory = new WebAssembly.Memory({ initial: 2 ** 25 / PAGE, maximum: 2 ** 31 / PAGE });
    const runtime = { wasmMemory, printErr: () => {} };
    await library.Parser.init(runtime);
    return new Parser(library, runtime as typeof runtime & Runtime);
  }

  parse(text: string): SyntaxTree {
    return this.withTree(text, (tree) => this.load().reader.read(tree));
  }

  /** Lends tree-sitter's own tree to `use`, and frees it afterwards. */
  withTree<T>(text: string, use: (tree: TreeSitter.Tree) => T): T {
    const { language, parser } = this.load();
    if (this.charactersRead < WORTH_A_DENSE_TABLE) {
      this.charactersRead += text.length;
      if (this.charactersRead >= WORTH_A_DENSE_TABLE)
        makeTableDense(this.runtime.wasmMemory, language, this.runtime._calloc);
    }
    const tree = this.run(parser, text);
    try {
      return use(tree);
    } finally {
      tree.delete();
    }
  }

  private run(parser: TreeSitter.Parser, text: string): TreeSitter.Tree {
    const deadline = Date.now() + TIME_LIMIT_SECONDS * 1000;
    let tree: TreeSitter.Tree | null;
    try {
      tree = parser.parse((index) => chunkAt(text, index), null, { progressCallback: () => Date.now() > deadline });
    } catch (error) {
      this.alive = false;
      throw new ParseFailure(`it crashed tree-sitter (${(error as Error).message})`);
    }
    if (tree) return tree;
    parser.reset();
    throw new ParseFailure(`tree-sitter took over ${TIME_LIMIT_SECONDS} seconds on it`);
  }

  private load(): LoadedGrammar {
    if (!this.grammar) {
      const wasm = readFileSync(shippedFile('dist/grammars/tree-sitter-ruby.wasm'));
      const language = this.library.Language.loadSync(new WebAssembly.Module(wasm));
      this.grammar = {
        parser: new this.library.Parser().setLanguage(language),
        reader: new TreeReader(this.runtime.wasmMemory, language),
        language,
      };
    }
    return this.grammar;
  }
}

/** A chunk never ends between the halves of a surrogate pair. */
function chunkAt(text: string, index: number): string {
  const last = text.charCodeAt(index + CHUNK - 1);
  return text.slice(index, index + CHUNK + (last >= 0xd800 && last <= 0xdbff ? 1 : 0));
}
