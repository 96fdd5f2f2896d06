/** A worker thread. It holds several batches of jobs, and answers the first before it starts the next. */
import { parentPort } from 'node:worker_threads';
import type { Batch, CheckJob, FactsJob, Reply } from './jobs.js';
import { packFacts } from './packed-facts.js';

async function resultOf(step: Batch['step'], job: unknown): Promise<unknown> {
  if (step === 'checking') return (await import('./check-edits.js')).checkEdits(job as CheckJob);
  return packFacts(await (await import('./read-facts.js')).readFacts(job as FactsJob));
}

async function replyTo({ step, jobs }: Batch): Promise<Reply> {
  const results = [];
  try {
    for (const job of jobs) results.push(await resultOf(step, job));
    return { results };
  } catch (error) {
    return { error };
  }
}

let last = Promise.resolve();
parentPort?.on('message', (batch: Batch) => {
  last = last.then(async () => parentPort?.postMessage(await replyTo(batch)));
});
