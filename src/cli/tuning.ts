/**
 * V8 is set up for programs that run for long, and this one is over in seconds. Its flags hold for the whole process,
 * so the command sets them and the library does not.
 */
import { setFlagsFromString } from 'node:v8';
import type { Step } from '../tasks/jobs.js';

/** Below so many bytes of Ruby, optimising a parser's WebAssembly takes longer than it saves, and delays the exit. */
const WORTH_OPTIMISING: Readonly<Record<Step, number>> = { reading: 2_000_000, checking: 4_000_000 };

/** Called before each parser is first compiled. */
export function tuneFor(step: Step, bytes: number): void {
  // Inlining all but the smallest functions doubles the work of the compiler, whose threads take the parsers' time.
  setFlagsFromString('--max-inlined-bytecode-size=45');
  setFlagsFromString('--no-wasm-tier-up');
  setFlagsFromString(bytes < WORTH_OPTIMISING[step] ? '--no-wasm-dynamic-tiering' : '--wasm-dynamic-tiering');
}
