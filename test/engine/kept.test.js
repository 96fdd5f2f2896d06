import fs from 'node:fs';
import path from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { printJson } from '../../src/report/json.js';
import { Report } from '../../src/report/report.js';
import { startRun } from '../../src/run/start.js';
import { snakeCase } from '../../transforms/snake-case.js';
import { temporaryTree } from '../support/temporary-tree.js';

const SHELF = `class Shelf
  def tidy(count)
    count += 1
    warn "done"
  end

  # Adds one.
  def addBook = __method__
  def self.makeShelf = new
  def takeBook = 1
end
`;
const FILES = {
  'app/shelf.rb': SHELF,
  'app/main.rb': 'Shelf.makeShelf.takeBook\nShelf.new.addBook\n',
  'app/steps.yml': 'step: one\n',
};

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

async function reportOf(top, options, isDry = true) {
  const outcome = await startRun({ cwd: path.join(top, 'app'), aliases: 'always', ...options }, { isDry });
  return (await printJson(new Report(outcome), { command: 'diff' })).stdout;
}

/** Whether the run after a change takes over the findings of the one before. Its report must be right either way. */
async function isRecalled(change, options = {}, isDry = true) {
  const top = temporaryTree(FILES);
  vi.stubEnv('XDG_CACHE_HOME', path.join(top, 'cache'));
  await reportOf(top);
  change(top);
  const planning = vi.spyOn(snakeCase, 'inProject');
  const warm = await reportOf(top, options, isDry);
  const plans = planning.mock.calls.length;
  expect(warm).toBe(await reportOf(top, { ...options, cache: false }));
  return plans === 0;
}

const writing = (name, text) => (top) => fs.writeFileSync(path.join(top, 'app', name), text);
const editing = (from, to) => writing('shelf.rb', SHELF.replace(from, to));

test.each([
  ['nothing', () => undefined],
  ['a literal', editing('"done"', '"all done"')],
  ['a statement, above findings and cited lines', editing('    warn', '    puts count * 2\n\n$&')],
  ['a statement that is gone', editing('    count += 1\n', '')],
  ['a comment', editing('Adds one.', 'Adds one\n  # to the shelf.')],
  ['a block', editing('    warn', '    count.times { |step| puts step }\n$&')],
  [
    'a method that nothing asks about',
    editing('  # Adds', '  def dust(cloth)\n    cloth.times { puts 1 }\n  end\n\n$&'),
  ],
])('the findings stand after a change of %s', async (_, change) => {
  expect(await isRecalled(change)).toBe(true);
});

test.each([
  ['a call of a name that moves', editing('    warn', '    takeBook\n$&')],
  ['a local with its new name', editing('    warn', '    p(take_book = 1)\n$&')],
  ['a constant', editing('"done"', 'Missing')],
  ['a method with its new name', editing('  # Adds', '  def take_book = 2\n$&')],
  ['a method with a name to change', editing('  # Adds', '  def dustOff = 2\n$&')],
  ['a method that calls a name that moves', editing('  # Adds', '  def dust = takeBook\n$&')],
  ['a hook', editing('  # Adds', '  def method_missing(*) = 2\n$&')],
  ['the first method of a class', editing('  def tidy', '  def dust = 2\n$&')],
  ['a block around a call that moves', writing('main.rb', 'Shelf.makeShelf.takeBook\nrun {\nShelf.new.addBook }\n')],
  ['a comment that names it', editing('Adds one.', 'See `takeBook`.')],
  ['a directive', editing('__method__', '$& # rubymend:trust')],
  ['a shebang', editing(/^/, '#!/usr/bin/env ruby\n')],
  ['a data file', writing('steps.yml', 'step: takeBook\n')],
  ['the list of files', writing('more.rb', '')],
  ['the configuration', writing('.rubymend.yml', 'snake-case: { keep: [takeBook] }\n')],
])('they are worked out again after a change of %s', async (_, change) => {
  expect(await isRecalled(change)).toBe(false);
});

test('they are not taken over with other options, or by a run that may write', async () => {
  expect(await isRecalled(() => undefined, { unsafe: true })).toBe(false);
  expect(await isRecalled(() => undefined, { with: ['variables'] })).toBe(false);
  expect(await isRecalled(() => undefined, {}, false)).toBe(false);
});

test('a cache that is cut short costs only time', async () => {
  const damage = (top) => {
    const folder = path.join(top, 'cache/rubymend/conclusions');
    for (const name of fs.readdirSync(folder)) fs.truncateSync(path.join(folder, name), 100);
  };
  expect(await isRecalled(damage)).toBe(false);
});
