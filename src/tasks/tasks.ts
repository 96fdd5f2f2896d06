/** The work that is done file by file. Jobs and results are plain data, so it does not matter which thread does it. */
import type { CheckJob, CheckResult } from './check-edits.js';
import type { FactsJob, FactsResult } from './read-facts.js';

export interface Tasks {
  readFacts(jobs: readonly FactsJob[]): Promise<FactsResult[]>;
  checkEdits(jobs: readonly CheckJob[]): Promise<CheckResult[]>;
}

async function inTurn<Job, Result>(jobs: readonly Job[], task: (job: Job) => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  for (const job of jobs) results.push(await task(job));
  return results;
}

export const ON_THIS_THREAD: Tasks = {
  readFacts: async (jobs) => inTurn(jobs, (await import('./read-facts.js')).readFacts),
  checkEdits: async (jobs) => (jobs.length === 0 ? [] : inTurn(jobs, (await import('./check-edits.js')).checkEdits)),
};
