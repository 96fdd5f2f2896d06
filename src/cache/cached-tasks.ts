/**
 * Keeps what each parser makes of one file: its facts by its content, and Prism's verdict by its content and the
 * edits.
 */
import { asBuffer } from '../project/codec.js';
import type { Project } from '../project/project.js';
import type { CheckResult, FactsResult, Job, Tasks } from '../tasks/jobs.js';
import { packFacts, unpackFacts } from '../tasks/packed-facts.js';
import { digestOf } from './digest.js';
import { packFileFor, tidyAround } from './folder.js';
import { keyFor, Pack } from './pack.js';

/** Facts take under three times the bytes of their source, so this leaves room for older versions of files. */
const CAPACITY_PER_SOURCE_BYTE = 4;
const CAPACITY_PER_FILE = 2000;

interface Format<Result> {
  pack(result: Result): Uint8Array;
  unpack(bytes: Uint8Array): Result;
}

const FACTS: Format<FactsResult> = {
  pack: packFacts,
  unpack: unpackFacts,
};

const VERDICTS: Format<CheckResult> = {
  pack: (result) => Buffer.from(JSON.stringify(result)),
  unpack: (bytes) => JSON.parse(asBuffer(bytes).toString()),
};

/** A parser that gave up may only have been short of time. */
function isSure({ problem, objection }: CheckResult): boolean {
  return !objection && (!problem || problem.errorLines !== undefined);
}

function keyOf({ bytes, ...rest }: Job): string {
  return keyFor(JSON.stringify(rest) + digestOf(bytes));
}

function capacityFor({ files }: Project): number {
  const parsed = files.filter(({ kind }) => kind !== 'data');
  return parsed.reduce((sum, { bytes }) => sum + CAPACITY_PER_FILE + CAPACITY_PER_SOURCE_BYTE * bytes.length, 0);
}

export function withCache(tasks: Tasks, project: Project): Tasks {
  const file = packFileFor(project.root);
  if (file === undefined) return tasks;
  const opening = Pack.openMeanwhile(file, capacityFor(project));

  const through = async <Given extends Job, Result extends CheckResult>(
    jobs: readonly Given[],
    format: Format<Result>,
    work: (missing: Given[]) => Promise<Result[]>,
  ): Promise<Result[]> => {
    const keys = jobs.map(keyOf);
    const pack = await opening;
    const kept = keys.map((key) => pack.get(key));
    const fresh = await work(jobs.filter((_, index) => !kept[index]));
    const added = new Map<string, Uint8Array>();
    let next = 0;
    const results = kept.map((bytes, index) => {
      if (bytes) return format.unpack(bytes);
      const result = fresh[next++] as Result;
      if (isSure(result)) added.set(keys[index] as string, format.pack(result));
      return result;
    });
    if (added.size > 0 && pack.add(added)) tidyAround(file);
    return results;
  };
  return {
    readFacts: (jobs) => through(jobs, FACTS, (missing) => tasks.readFacts(missing)),
    checkEdits: (jobs) => through(jobs, VERDICTS, (missing) => tasks.checkEdits(missing)),
    expectChecks: async (jobs) => {
      const pack = await opening;
      return tasks.expectChecks(jobs.filter((job) => !pack.get(keyOf(job))));
    },
  };
}
