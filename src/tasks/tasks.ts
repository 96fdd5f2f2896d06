/** The work that is done file by file. Jobs and results are plain data, so it does not matter which thread does it. */
import type { CheckJob, CheckResult } from './check-edits.js';
import type { FactsJob, FactsResult } from './read-facts.js';

export interface Tasks {
  readFacts(jobs: readonly FactsJob[]): Promise<FactsResult[]>;
  checkEdits(jobs: readonly CheckJob[]): Promise<CheckResult[]>;
}

export type Progress = (step: 'reading' | 'checking', done: number, total: number) => void;

export function withTasks(onProgress?: Progress): Tasks {
  async function inTurn<Job, Result>(
    step: 'reading' | 'checking',
    jobs: readonly Job[],
    task: (job: Job) => Promise<Result>,
  ): Promise<Result[]> {
    const results: Result[] = [];
    for (const job of jobs) {
      results.push(await task(job));
      onProgress?.(step, results.length, jobs.length);
    }
    return results;
  }
  return {
    readFacts: async (jobs) => inTurn('reading', jobs, (await import('./read-facts.js')).readFacts),
    checkEdits: async (jobs) =>
      jobs.length === 0 ? [] : inTurn('checking', jobs, (await import('./check-edits.js')).checkEdits),
  };
}
