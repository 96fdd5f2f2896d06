/** A worker thread: it takes batches of jobs, and answers each in turn. */
import { parentPort } from 'node:worker_threads';
import type { CheckJob, FactsJob } from './jobs.js';
import { packFacts } from './packed-facts.js';

export type Batch =
  | { readonly step: 'reading'; readonly jobs: readonly FactsJob[] }
  | { readonly step: 'checking'; readonly jobs: readonly CheckJob[] };

async function answer(batch: Batch): Promise<void> {
  if (batch.step === 'reading') {
    const { readFacts } = await import('./read-facts.js');
    const packed = [];
    for (const job of batch.jobs) packed.push(packFacts(await readFacts(job)));
    parentPort?.postMessage(
      packed,
      packed.map(({ buffer }) => buffer),
    );
  } else {
    const { checkEdits } = await import('./check-edits.js');
    const results = [];
    for (const job of batch.jobs) results.push(await checkEdits(job));
    parentPort?.postMessage(results);
  }
}

let last = Promise.resolve();
parentPort?.on('message', (batch: Batch) => {
  last = last.then(() => answer(batch));
});
