import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import vm from 'node:vm';
import { exportStackPointer, quickenAppend } from './patches.js';

interface Prism {
  readonly memory: WebAssembly.Memory;
  readonly stack_pointer: WebAssembly.Global;
  _initialize(): void;
  malloc(size: number): number;
  free(pointer: number): void;
  pm_buffer_new(): number;
  pm_buffer_value(buffer: number): number;
  pm_buffer_length(buffer: number): number;
  pm_buffer_free(buffer: number): void;
  pm_serialize_parse(buffer: number, source: number, length: number, options: number): void;
}

/** Prism's numbers for the versions of Ruby's grammar. */
export enum Grammar {
  Latest = 0,
  Ruby33 = 1,
}

/** Prism gave no answer at all. The message names the cause. */
export class PrismFailure extends Error {}

/** The 64 KB that Prism is built with end at about 100 nested blocks. Pages that are never touched cost nothing. */
const STACK_SIZE = 32 * 2 ** 20;

/** WebAssembly memory never shrinks, so an instance that a huge file has swollen is let go. */
const LARGEST_KEPT_MEMORY = STACK_SIZE + 64 * 2 ** 20;

/** Dense code needs about this much memory per byte. */
const MEMORY_PER_SOURCE_BYTE = 128;
const SMALLEST_RESERVING_SIZE = 128 * 2 ** 10;
const LARGEST_RESERVATION = 2 ** 30;

const TIME_LIMIT_SECONDS = 20;

/** A watchdog is a new thread, which costs more than the parse of a small file. */
const SMALLEST_WATCHED_SIZE = 16 * 2 ** 10;

const BAD_DESCRIPTOR = 8;

let compiled: WebAssembly.Module | undefined;
let idle: Prism | undefined;
let watchdog: { readonly script: vm.Script; readonly context: vm.Context } | undefined;

function instantiate(): Prism {
  compiled ??= new WebAssembly.Module(
    quickenAppend(
      exportStackPointer(readFileSync(createRequire(import.meta.url).resolve('@ruby/prism/src/prism.wasm'))),
    ),
  );
  // Prism does no I/O except to abort, and then it traps as soon as the stub returns.
  const stubs = WebAssembly.Module.imports(compiled).map(({ name }) => [
    name,
    () => (name.startsWith('fd_') ? BAD_DESCRIPTOR : 0),
  ]);
  const instance = new WebAssembly.Instance(compiled, { wasi_snapshot_preview1: Object.fromEntries(stubs) });
  const prism = instance.exports as unknown as Prism;
  prism._initialize();
  prism.stack_pointer.value = prism.malloc(STACK_SIZE) + STACK_SIZE;
  reserveMemory(prism, SMALLEST_RESERVING_SIZE);
  return prism;
}

function optionsFor(grammar: Grammar): Uint8Array {
  const options = new Uint8Array(24);
  options[4] = 1; // the first line's number
  options[14] = grammar;
  options[17] = 1; // `partial_script`: templates and DSL files use `yield` and `next` at the top level
  return options;
}

function copyIn(prism: Prism, bytes: Uint8Array): number {
  const pointer = prism.malloc(bytes.length + 1) >>> 0;
  if (pointer === 0) throw new PrismFailure('Prism ran out of memory');
  new Uint8Array(prism.memory.buffer).set(bytes, pointer);
  return pointer;
}

/** Left alone, the heap grows a page at a time, and V8 answers that with one garbage collection after another. */
function reserveMemory(prism: Prism, sourceSize: number): void {
  prism.free(prism.malloc(Math.min(sourceSize * MEMORY_PER_SOURCE_BYTE, LARGEST_RESERVATION)));
}

function withTimeLimit(work: () => void): void {
  watchdog ??= { script: new vm.Script('work()'), context: vm.createContext() };
  watchdog.context.work = work;
  try {
    watchdog.script.runInContext(watchdog.context, { timeout: TIME_LIMIT_SECONDS * 1000 });
  } finally {
    watchdog.context.work = undefined;
  }
}

function asFailure(error: unknown): unknown {
  const { name, code, message } = error as NodeJS.ErrnoException;
  if (code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return new PrismFailure(`Prism took over ${TIME_LIMIT_SECONDS} seconds`);
  if (name === 'RangeError') return new PrismFailure('the code is nested too deeply for Prism');
  if (name === 'RuntimeError') return new PrismFailure(`Prism crashed (${message})`);
  return error;
}

/** Parses Ruby and gives Prism's binary form of the result. Throws `PrismFailure`. */
export function serialize(source: Uint8Array, grammar: Grammar): Buffer {
  const prism = idle ?? instantiate();
  // An instance that was stopped halfway is corrupt, so it is put back only after a success.
  idle = undefined;
  try {
    if (source.length >= SMALLEST_RESERVING_SIZE) reserveMemory(prism, source.length);
    const input = copyIn(prism, source);
    const options = copyIn(prism, optionsFor(grammar));
    const output = prism.pm_buffer_new();
    const parse = (): void => prism.pm_serialize_parse(output, input, source.length, options);
    if (source.length < SMALLEST_WATCHED_SIZE) parse();
    else withTimeLimit(parse);

    const view = new Uint8Array(
      prism.memory.buffer,
      prism.pm_buffer_value(output) >>> 0,
      prism.pm_buffer_length(output),
    );
    const serialized = Buffer.from(view);
    prism.pm_buffer_free(output);
    prism.free(options);
    prism.free(input);
    if (prism.memory.buffer.byteLength <= LARGEST_KEPT_MEMORY) idle = prism;
    return serialized;
  } catch (error) {
    throw asFailure(error);
  }
}
