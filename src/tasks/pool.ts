/** Shares jobs out between this thread and workers. The results are the same whoever does them. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { FileProblem } from '../model/file.js';
import type { CheckJob, CheckResult, FactsJob, FactsResult, Job, Listeners, Step, Tasks } from './jobs.js';
import { unpackFacts } from './packed-facts.js';
import { Workers } from './workers.js';

/** A thread takes about as long to start and warm up as this much Ruby takes to parse. */
const BYTES_FOR_A_THREAD = 1_000_000;
const BYTES_IN_A_BATCH = 40_000;
/** This thread hands out work only between batches of its own, so a worker needs some in hand. */
const BATCHES_IN_HAND = 3;

interface Kind<Given, Result> {
  readonly step: Step;
  readonly load: () => Promise<(job: Given) => Promise<Result>>;
  readonly received: (message: unknown) => Result;
  /** Whether the result may be due to this thread's small stack. */
  readonly isTooDeep: (result: Result) => boolean;
}

function blamesDepth(fault: Pick<FileProblem, 'cause'> | undefined): boolean {
  return fault !== undefined && /nested too deeply|call stack/.test(fault.cause);
}

const READING: Kind<FactsJob, FactsResult> = {
  step: 'reading',
  load: async () => (await import('./read-facts.js')).readFacts,
  received: (message) => unpackFacts(message as Uint8Array),
  isTooDeep: ({ problem }) => blamesDepth(problem),
};

const CHECKING: Kind<CheckJob, CheckResult> = {
  step: 'checking',
  load: async () => (await import('./check-edits.js')).checkEdits,
  received: (message) => message as CheckResult,
  isTooDeep: ({ problem, objection }) => blamesDepth(problem) || blamesDepth(objection),
};

/** Indexes of the jobs, with the smallest files first. Workers take from the end, so that none ends on a large file. */
function batchesOf(sizes: readonly number[]): number[][] {
  const batches: number[][] = [];
  let room = 0;
  for (const [index, size] of [...sizes.entries()].sort(([, a], [, b]) => a - b)) {
    if (room <= 0) {
      batches.push([]);
      room = BYTES_IN_A_BATCH;
    }
    batches.at(-1)?.push(index);
    room -= size + 200;
  }
  return batches;
}

function sizeOf(jobs: readonly Job[]): number {
  return jobs.reduce((sum, { bytes }) => sum + bytes.length, 0);
}

export class Pool implements Tasks {
  private readonly workers = new Workers();
  private readonly expected = new Map<Uint8Array, { job: CheckJob; result: Promise<CheckResult> }>();

  private foreseen = 0;

  constructor(
    private readonly mostThreads: number,
    private readonly listeners: Listeners = {},
  ) {}

  /** So much more Ruby will be read. Its threads start now, while this one has other work. */
  readonly expectRuby = (bytes: number): void => {
    this.foreseen += bytes;
    this.workers.growTo(this.workersFor(this.foreseen));
  };

  readFacts(jobs: readonly FactsJob[]): Promise<FactsResult[]> {
    return this.run(READING, jobs);
  }

  async checkEdits(jobs: readonly CheckJob[]): Promise<CheckResult[]> {
    const started = jobs.map((job) => {
      const early = this.expected.get(job.bytes);
      return early && isDeepStrictEqual({ ...early.job, bytes: 0 }, { ...job, bytes: 0 }) ? early.result : undefined;
    });
    const rest = (
      await this.run(
        CHECKING,
        jobs.filter((_, index) => !started[index]),
      )
    ).values();
    return Promise.all(started.map((result) => result ?? (rest.next().value as CheckResult)));
  }

  expectChecks(jobs: readonly CheckJob[]): void {
    this.listeners.onStep?.('checking', sizeOf(jobs));
    if (this.workers.count === 0) return;
    for (const job of jobs) {
      const result = this.workers.send('checking', [job]).then(([message]) => CHECKING.received(message));
      // A fault matters only if the result is asked for.
      result.catch(() => undefined);
      this.expected.set(job.bytes, { job, result });
    }
  }

  /** Stops the workers. Later jobs start new ones. */
  rest(): void {
    this.workers.stop();
    this.expected.clear();
  }

  private workersFor(bytes: number): number {
    return Math.min(this.mostThreads, Math.floor(bytes / BYTES_FOR_A_THREAD)) - 1;
  }

  private async run<Given extends Job, Result>(kind: Kind<Given, Result>, jobs: readonly Given[]): Promise<Result[]> {
    const size = sizeOf(jobs);
    this.listeners.onStep?.(kind.step, size);
    if (jobs.length === 0) return [];
    const sizes = jobs.map(({ bytes }) => bytes.length);
    const batches = batchesOf(sizes);
    const results = new Array<Result>(jobs.length);
    let done = 0;
    const give = async (batch: readonly number[]): Promise<void> => {
      const messages = await this.workers.send(
        kind.step,
        batch.map((index) => jobs[index]),
      );
      for (const [at, index] of batch.entries()) results[index] = kind.received(messages[at]);
    };
    const drain = async (take: () => number[] | undefined, work: (batch: number[]) => Promise<void>): Promise<void> => {
      for (let batch = take(); batch; batch = take()) {
        await work(batch);
        done += batch.length;
        this.listeners.onProgress?.(kind.step, done, jobs.length);
      }
    };

    // Workers that have started already cost nothing more.
    const started = this.mostThreads > 1 ? this.workers.count : 0;
    const count = Math.max(this.workersFor(size), started);
    this.workers.growTo(count);
    const tooDeep: number[] = [];
    const workHere = async (batch: readonly number[]): Promise<void> => {
      const task = await kind.load();
      // Lets in the workers' answers, Ctrl-C, and the batches of other calls.
      await nextTurn();
      for (const index of batch) {
        results[index] = await task(jobs[index] as Given);
        if (kind.isTooDeep(results[index])) tooDeep.push(index);
      }
    };
    // This thread takes the small files, which keep it from the workers for the shortest time.
    const hands = batches.length > 1 ? count * BATCHES_IN_HAND : 0;
    await Promise.all([
      drain(() => batches.shift(), workHere),
      ...Array.from({ length: hands }, () => drain(() => batches.pop(), give)),
    ]);
    if (tooDeep.length > 0) {
      this.workers.growTo(1);
      await give(tooDeep);
    }
    return results;
  }
}
