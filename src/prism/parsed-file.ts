import { getDecoder } from '@ruby/prism/src/decoding.js';
import { countLeading } from '../collections.js';
import type { Range } from '../finding.js';
import { Cursor } from './cursor.js';
import { Grammar, serialize } from './serialize.js';

/** "PRISM", three bytes of version and one of options. */
const SIGNATURE_SIZE = 9;
const SOURCE_HASH_SIZE = 8;

export interface Diagnostic {
  readonly start: number;
  readonly end: number;
  readonly message: string;
}

function readDiagnostics(cursor: Cursor): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (let count = cursor.number(); count > 0; count--) {
    cursor.skipNumbers(1); // type
    const message = cursor.text();
    const start = cursor.number();
    diagnostics.push({ start, end: start + cursor.number(), message });
    cursor.skip(1); // level
  }
  return diagnostics;
}

function skipComments(cursor: Cursor): void {
  cursor.skipNumbers(cursor.number() * 3);
  for (let commentedNodes = cursor.number(); commentedNodes > 0; commentedNodes--) {
    cursor.skipNumbers(1);
    cursor.skipNumbers(cursor.number());
  }
  const magicComments = cursor.number();
  cursor.skipNumbers(magicComments * 4);
}

/** What Prism says about a file as a whole. The nodes stay serialized until `readTree` is asked for them. */
export class ParsedFile {
  readonly grammar: Grammar;
  readonly serialized: Buffer;
  readonly encoding: string;
  /** From `__END__` on. */
  readonly data: Uint8Array;
  readonly errors: readonly Diagnostic[];
  readonly treeOffset: number;
  readonly #commentsOffset: number;
  readonly #linesOffset: number;
  #lineStarts: number[] | undefined;

  constructor(source: Uint8Array, grammar: Grammar) {
    this.grammar = grammar;
    this.serialized = serialize(source, grammar);
    const cursor = new Cursor(this.serialized, SIGNATURE_SIZE);
    this.encoding = cursor.text();
    cursor.skipNumbers(1); // the first line's number
    cursor.skip(SOURCE_HASH_SIZE);
    this.#linesOffset = cursor.offset;
    cursor.skipNumbers(cursor.number());
    this.#commentsOffset = cursor.offset;
    skipComments(cursor);
    const hasData = cursor.byte() !== 0;
    this.data = source.subarray(hasData ? cursor.number() : source.length);
    if (hasData) cursor.skipNumbers(1);
    this.errors = readDiagnostics(cursor);
    readDiagnostics(cursor); // warnings
    cursor.skip(1); // whether more input could mend the errors
    this.treeOffset = cursor.offset;
  }

  comments(): Range[] {
    const cursor = new Cursor(this.serialized, this.#commentsOffset);
    const comments = [];
    for (let count = cursor.number(); count > 0; count--) {
      cursor.skipNumber(); // type
      comments.push(cursor.range());
    }
    return comments;
  }

  lineAt(offset: number): number {
    const cursor = new Cursor(this.serialized, this.#linesOffset);
    this.#lineStarts ??= Array.from({ length: cursor.number() }, () => cursor.number());
    return Math.max(
      1,
      countLeading(this.#lineStarts, (start) => start <= offset),
    );
  }

  /** The characters of a node's name, which the tree keeps as bytes. */
  decode(name: string): string {
    return /[\x80-\xff]/.test(name) ? getDecoder(this.encoding).decode(Buffer.from(name, 'latin1')) : name;
  }
}

/** Ruby 3.4 outlawed forms that working programs still use, such as `cache[key: 1] = value`. */
export function parseInFittingGrammar(source: Uint8Array): ParsedFile {
  const latest = new ParsedFile(source, Grammar.Latest);
  if (latest.errors.length === 0) return latest;
  const older = new ParsedFile(source, Grammar.Ruby33);
  return older.errors.length === 0 ? older : latest;
}
