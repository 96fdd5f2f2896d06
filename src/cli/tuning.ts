/**
 * V8 is set up for programs that run for long, and this one is over in seconds. Its flags hold for the whole process,
 * so the command sets them and the library does not.
 */
import { setFlagsFromString } from 'node:v8';
import type { Step } from '../tasks/jobs.js';
import { hasCoresToItself, lowerPriority, otherThreads } from './helper-threads.js';

/** Below so many bytes of Ruby, optimising a parser's WebAssembly takes longer than it saves, and delays the exit. */
const WORTH_OPTIMISING: Readonly<Record<Step, number>> = { reading: 2_000_000, checking: 4_000_000 };

/** Node 20's V8 has only a slow tier and a costly one. Later ones have a third, and would complain of some of these flags. */
const HAS_TWO_TIERS = process.versions.v8.startsWith('11.');
/** They take the compiler longer than they save in one run. */
const SKIPPED_PASSES = ['loop-peeling', 'splitting', 'escape', 'load-elimination', 'inline-array-builtins'];
const FOR_TWO_TIERS = [
  ...SKIPPED_PASSES.map((pass) => `--no-turbo-${pass}`),
  '--max-inlined-bytecode-size-cumulative=150',
  // Code leaves the interpreter sooner, and is optimised later: once it has met most of its cases, and so only once.
  '--interrupt-budget-factor-for-feedback-allocation=1',
  '--baseline-batch-compilation-threshold=256',
  '--interrupt-budget=250000',
  // All of Prism gets the quick register allocator, which V8 otherwise keeps for WebAssembly's largest functions.
  '--turbo-force-mid-tier-regalloc',
];

let helpers: readonly number[] = [];

/** Must come before any code is hot: V8 aborts if its limit on inlining changes while it is optimising a function. */
export function tuneAtStart(): void {
  // Inlining all but the smallest functions doubles the work of the compiler, whose threads take the parsers' time.
  setFlagsFromString('--max-inlined-bytecode-size=45');
  if (HAS_TWO_TIERS) for (const flag of FOR_TWO_TIERS) setFlagsFromString(flag);
  setFlagsFromString('--no-wasm-tier-up');
  // Facts and the model live until the exit, so a heap that grows by small steps is searched often and in vain.
  setFlagsFromString('--semi-space-growth-factor=16');
  setFlagsFromString('--heap-growing-percent=3000');
  // One large file makes V8 take syntax nodes for long-lived, and it then keeps every later tree until a full collection.
  setFlagsFromString('--no-allocation-site-pretenuring');
  helpers = otherThreads();
}

export function tuneFor(step: Step, bytes: number): void {
  // V8 reads this flag when it creates a WebAssembly module, so each parser gets the value of its own step.
  setFlagsFromString(bytes < WORTH_OPTIMISING[step] ? '--no-wasm-dynamic-tiering' : '--wasm-dynamic-tiering');
  if (step !== 'checking') return;
  // The model is built as the checking starts. The room for it is set by now, and later models may leave garbage.
  setFlagsFromString('--heap-growing-percent=400');
  // It leaves a core to the compiler, which may then start sooner.
  if (helpers.length === 0 || !hasCoresToItself()) return;
  lowerPriority(helpers);
  helpers = [];
  if (!HAS_TWO_TIERS) return;
  setFlagsFromString('--interrupt-budget=130000');
  setFlagsFromString('--ticks-before-optimization=1');
  setFlagsFromString('--bytecode-size-allowance-per-tick=1000');
}
