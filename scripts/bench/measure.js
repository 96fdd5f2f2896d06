// Times whole processes.
import { spawnSync } from 'node:child_process';

const REPORT_PEAK = `data:text/javascript,import{writeSync as w}from'node:fs';import{isMainThread as m}from'node:worker_threads';
  if(m)process.on('exit',()=>w(3,String(process.resourceUsage().maxRSS)))`;

function once({ command, args, cwd, env, prepare }, stdio = ['ignore', 'ignore', 'pipe']) {
  prepare?.();
  const start = performance.now();
  const result = spawnSync(command, args, { cwd, env: { ...process.env, ...env }, stdio, maxBuffer: 2 ** 28 });
  // All three tools exit with 1 when they have findings.
  if (result.error || ![0, 1].includes(result.status)) {
    throw new Error(
      `${command} ${args.join(' ')} failed: ${result.error?.message ?? String(result.stderr).slice(-2000)}`,
    );
  }
  return { seconds: (performance.now() - start) / 1000, output: result.output };
}

function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The jobs take turns, so that a busy moment falls on all alike. Gives each job's median in seconds. */
export function timeInTurn(jobs, rounds) {
  const times = new Map(Object.keys(jobs).map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const [name, job] of Object.entries(jobs)) times.get(name).push(once(job).seconds);
  }
  return Object.fromEntries(Array.from(times, ([name, seconds]) => [name, median(seconds)]));
}

/** One run of a Node job, with the most memory that it held, in megabytes. */
export function withPeakMemory(job) {
  const { seconds, output } = once({ ...job, args: ['--import', REPORT_PEAK, ...job.args] }, [
    'ignore',
    'ignore',
    'pipe',
    'pipe',
  ]);
  return { seconds, megabytes: Number(output[3]) / 1024 };
}
