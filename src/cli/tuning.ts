/**
 * V8 is set up for programs that run for long, and this one is over in seconds. Its flags hold for the whole process,
 * so the command sets them and the library does not.
 */
import { setFlagsFromString } from 'node:v8';
import type { Step } from '../tasks/jobs.js';

/** Below so many bytes of Ruby, optimising a parser's WebAssembly takes longer than it saves, and delays the exit. */
const WORTH_OPTIMISING: Readonly<Record<Step, number>> = { reading: 2_000_000, checking: 4_000_000 };

/** Must come before any code is hot: V8 aborts if its limit on inlining changes while it is optimising a function. */
export function tuneAtStart(): void {
  // Inlining all but the smallest functions doubles the work of the compiler, whose threads take the parsers' time.
  setFlagsFromString('--max-inlined-bytecode-size=45');
  // For the same reason, a function is optimised only once it has run for some three times as long as usual.
  // V8 12, in Node 22, has no such flag and would complain of it.
  if (process.versions.v8.startsWith('11.')) setFlagsFromString('--interrupt-budget=400000');
  setFlagsFromString('--no-wasm-tier-up');
  // Facts and the model live until the exit, so a heap that grows by small steps is searched often and in vain.
  setFlagsFromString('--semi-space-growth-factor=16');
  setFlagsFromString('--heap-growing-percent=400');
}

export function tuneFor(step: Step, bytes: number): void {
  // One large file makes V8 take syntax nodes for long-lived, and it then keeps every later tree until a full collection.
  // The model is built as the checking starts, and that does live long.
  setFlagsFromString(step === 'reading' ? '--no-allocation-site-pretenuring' : '--allocation-site-pretenuring');
  // V8 reads this flag when it creates a WebAssembly module, so each parser gets the value of its own step.
  setFlagsFromString(bytes < WORTH_OPTIMISING[step] ? '--no-wasm-dynamic-tiering' : '--wasm-dynamic-tiering');
}
