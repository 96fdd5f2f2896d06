/**
 * V8 compiles and collects garbage on four threads, however few cores there are. On two, they keep the main thread
 * waiting for a fifth of its time. Only Linux lists a process's threads, and gives each a priority of its own.
 */
import { readdirSync } from 'node:fs';
import { availableParallelism, getPriority, setPriority } from 'node:os';

const NICENESS = 10;
const LOWEST_PRIORITY = 19;
const NEARLY_ALL = 0.75;

/** Before any worker starts, these are V8's. */
export function otherThreads(): number[] {
  try {
    return readdirSync(`/proc/${process.pid}/task`)
      .map(Number)
      .filter((id) => id !== process.pid);
  } catch {
    return [];
  }
}

/** Whether the run has had several cores, and nearly all their time. */
export function hasCoresToItself(): boolean {
  const cores = availableParallelism();
  const { user, system } = process.cpuUsage();
  return cores > 1 && (user + system) / 1e6 > NEARLY_ALL * cores * process.uptime();
}

/** Beside other busy programs this would starve them, and each collection of garbage waits for them all. */
export function lowerPriority(threads: readonly number[]): void {
  try {
    for (const id of threads) setPriority(id, Math.min(getPriority() + NICENESS, LOWEST_PRIORITY));
  } catch {
    // A sandbox may forbid it, which only costs time.
  }
}
