import { afterEach, expect, test, vi } from 'vitest';
import { ProgressBar } from '../../src/cli/progress.js';

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/** What the bar writes for updates that are each `[milliseconds, files read]`. */
function frames(updates, { isTTY = true, env = {} } = {}) {
  const written = [];
  for (const [name, value] of Object.entries({ NO_COLOR: '', TERM: 'xterm', ...env })) vi.stubEnv(name, value);
  vi.spyOn(process, 'stderr', 'get').mockReturnValue({ isTTY, columns: 80, write: (text) => written.push(text) });
  const now = vi.spyOn(performance, 'now').mockReturnValue(0);
  const bar = new ProgressBar();
  for (const [time, done] of updates) {
    now.mockReturnValue(time);
    bar.update('reading', done, 10);
  }
  bar.clear();
  return written.map((frame) => frame.replace('\u001b[K', '').trim());
}

test('a long run shows a bar, fills it, and wipes it', () => {
  const updates = [100, 1000, 1001, 1002].map((time, index) => [time, [1, 5, 6, 10][index]]);
  expect(frames(updates)).toEqual([
    `${'█'.repeat(12)}${'░'.repeat(12)} reading 5/10`,
    `${'█'.repeat(24)} analysing`,
    '',
  ]);
});

test.each([
  ['a short run', 100, {}],
  ['a pipe', 1000, { isTTY: false }],
  ['NO_COLOR', 1000, { env: { NO_COLOR: '1' } }],
])('%s shows none', (_, time, settings) => {
  expect(frames([[time, 10]], settings)).toEqual([]);
});
