import { spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { afterEach, expect, test, vi } from 'vitest';
import { hasCoresToItself, lowerPriority } from '../../src/cli/helper-threads.js';

vi.mock('node:os', async (original) => ({ ...(await original()), availableParallelism: vi.fn() }));
afterEach(() => vi.restoreAllMocks());

/** How much nicer each thread of a new process is after a step, if its run has had that share of all the cores. */
function nicenessAfter(step, share) {
  const module = (name) => JSON.stringify(new URL(`../../dist/src/cli/${name}.js`, import.meta.url).href);
  const code = `
    import os from 'node:os';
    import { syncBuiltinESMExports } from 'node:module';
    import { otherThreads } from ${module('helper-threads')};
    import { tuneAtStart, tuneFor } from ${module('tuning')};
    os.availableParallelism = () => 2;
    syncBuiltinESMExports();
    process.uptime = () => 1;
    process.cpuUsage = () => ({ user: ${share} * 2e6, system: 0 });
    const before = os.getPriority();
    tuneAtStart();
    const helpers = otherThreads();
    tuneFor('${step}', 0);
    tuneFor('${step}', 0);
    const change = (id) => os.getPriority(id) - before;
    console.log(JSON.stringify({ main: change(process.pid), helpers: [...new Set(helpers.map(change))], room: 19 - before }));`;
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', code], { encoding: 'utf8' });
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

const onLinux = test.runIf(process.platform === 'linux');

onLinux("V8's threads step back once the model is built, and the main thread does not", () => {
  const { main, helpers, room } = nicenessAfter('checking', 0.95);
  expect({ main, helpers }).toEqual({ main: 0, helpers: [Math.min(10, room)] });
});

onLinux.each([
  ['while files are parsed', 'reading', 0.95],
  ['beside other busy programs', 'checking', 0.5],
])('they keep their priority %s', (_, step, share) => {
  expect(nicenessAfter(step, share)).toMatchObject({ main: 0, helpers: [0] });
});

test.each([
  [2, 1.9, true],
  [2, 1.1, false],
  [8, 1.9, false],
  [1, 1, false],
])('on %i cores, %f of processor time in a second: the run has them to itself is %s', (cores, seconds, expected) => {
  availableParallelism.mockReturnValue(cores);
  vi.spyOn(process, 'uptime').mockReturnValue(1);
  vi.spyOn(process, 'cpuUsage').mockReturnValue({ user: seconds * 9e5, system: seconds * 1e5 });
  expect(hasCoresToItself()).toBe(expected);
});

test('a priority that cannot be set is no error', () => {
  expect(() => lowerPriority([2 ** 31 - 1])).not.toThrow();
});
