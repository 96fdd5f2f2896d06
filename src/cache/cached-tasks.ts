/** Keeps each file's facts by its content. Nothing that depends on another file is ever kept. */
import { hash } from 'node:crypto';
import path from 'node:path';
import { succeeds } from '../disk/succeeds.js';
import type { Project } from '../project/project.js';
import type { FactsJob, FactsResult, Tasks } from '../tasks/jobs.js';
import { packFacts, unpackFacts } from '../tasks/packed-facts.js';
import { packFileFor, trim } from './folder.js';
import { KEY_SIZE, Pack } from './pack.js';

/** Facts take about twice the bytes of their source, so this leaves as much again for older versions of files. */
const CAPACITY_PER_SOURCE_BYTE = 4;
const CAPACITY_PER_FILE = 2000;

export function withCache(tasks: Tasks, { root, files, config }: Project): Tasks {
  let file = '';
  if (
    !succeeds(() => {
      file = packFileFor(root);
    })
  )
    return tasks;
  const capacity = files.reduce(
    (sum, source) =>
      sum + (source.kind === 'data' ? 0 : CAPACITY_PER_FILE + CAPACITY_PER_SOURCE_BYTE * source.bytes.length),
    0,
  );
  const pack = new Pack(file, capacity);
  const forms = hash('sha256', JSON.stringify(config.snakeCase.forms), 'binary').slice(0, 8);
  const keyOf = ({ bytes, isTemplate }: FactsJob): string =>
    (forms + Number(isTemplate) + hash('sha256', bytes, 'binary')).slice(0, KEY_SIZE);

  async function readFacts(jobs: readonly FactsJob[]): Promise<FactsResult[]> {
    const entries = jobs.map((job) => {
      const key = keyOf(job);
      return { job, key, kept: pack.get(key) };
    });
    const missing = entries.filter(({ kept }) => !kept);
    const fresh = await tasks.readFacts(missing.map(({ job }) => job));
    const added = new Map<string, Uint8Array>();
    for (const [index, result] of fresh.entries()) {
      // A parser that gave up may only have been short of time.
      if (!result.problem || result.problem.errorLines) added.set(missing[index]?.key as string, packFacts(result));
    }
    if (added.size > 0 && pack.add(added)) succeeds(() => trim(path.dirname(file)));
    let next = 0;
    return entries.map(({ kept }) => (kept ? unpackFacts(kept) : (fresh[next++] as FactsResult)));
  }
  return { readFacts, checkEdits: (jobs) => tasks.checkEdits(jobs) };
}
