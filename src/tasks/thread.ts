import { Worker } from 'node:worker_threads';
import { shippedFile } from '../installation.js';
import type { Step } from './jobs.js';

/** The walk and Prism both recurse, and generated code has chains of many thousand calls. Untouched stack costs nothing. */
const STACK_MEGABYTES = 512;
const YOUNG_HEAP_MEGABYTES = 48;

/** A worker thread, as seen from the main one. It keeps the process alive only while it owes an answer. */
export class Thread {
  private readonly waiting: { resolve(results: unknown[]): void; reject(error: unknown): void }[] = [];
  private readonly worker = new Worker(shippedFile('dist/command/worker.cjs'), {
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxYoungGenerationSizeMb: YOUNG_HEAP_MEGABYTES },
  });

  constructor() {
    this.worker.on('message', (results) => {
      this.waiting.shift()?.resolve(results);
      if (this.waiting.length === 0) this.worker.unref();
    });
    this.worker.on('error', (error) => {
      for (const { reject } of this.waiting.splice(0)) reject(error);
    });
  }

  send(step: Step, jobs: readonly unknown[]): Promise<unknown[]> {
    this.worker.ref();
    this.worker.postMessage({ step, jobs });
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  stop(): void {
    void this.worker.terminate();
  }
}
