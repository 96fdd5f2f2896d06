import { Worker } from 'node:worker_threads';
import { shippedFile } from '../installation.js';
import type { Batch, Reply, Step } from './jobs.js';

/** The walk and Prism both recurse, and generated code has chains of many thousand calls. Untouched stack costs nothing. */
const STACK_MEGABYTES = 512;
const YOUNG_HEAP_MEGABYTES = 48;

/** It answers batches in the order that it gets them, and keeps the process alive only while it owes an answer. */
class Thread {
  readonly owed: ((reply: Reply) => void)[] = [];
  private death: Reply | undefined;
  private readonly worker = new Worker(shippedFile('dist/command/worker.cjs'), {
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxYoungGenerationSizeMb: YOUNG_HEAP_MEGABYTES },
  });

  constructor() {
    this.worker.on('message', (reply) => this.answer(reply));
    this.worker.on('error', (error) => this.die(error));
    this.worker.on('exit', () => this.die(new Error('a worker thread has stopped')));
    this.worker.unref();
  }

  async send(batch: Batch): Promise<unknown[]> {
    const reply = this.death ?? (await this.ask(batch));
    if ('error' in reply) throw reply.error;
    return reply.results;
  }

  stop(): void {
    void this.worker.terminate();
  }

  private ask(batch: Batch): Promise<Reply> {
    this.worker.postMessage(batch);
    this.worker.ref();
    return new Promise((resolve) => this.owed.push(resolve));
  }

  private answer(reply: Reply): void {
    this.owed.shift()?.(reply);
    if (this.owed.length === 0) this.worker.unref();
  }

  private die(error: unknown): void {
    this.death ??= { error };
    while (this.owed.length > 0) this.answer(this.death);
  }
}

/** No pool from a package is used: one that queues moves only while this thread is idle, which it seldom is. */
export class Workers {
  private readonly threads: Thread[] = [];

  get count(): number {
    return this.threads.length;
  }

  growTo(count: number): void {
    while (this.threads.length < count) this.threads.push(new Thread());
  }

  /** The thread with the least in hand gets them. */
  send(step: Step, jobs: readonly unknown[]): Promise<unknown[]> {
    const idlest = this.threads.reduce((best, thread) => (thread.owed.length < best.owed.length ? thread : best));
    return idlest.send({ step, jobs });
  }

  stop(): void {
    for (const thread of this.threads.splice(0)) thread.stop();
  }
}
