// After random edits, deletions, and changes of configuration and gems, a run with the cache prints what one without does.
// For a long run: ROUNDS=2000 SEED=2 npx vitest run test/properties/warm.test.js
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { printJson } from '../../src/report/json.js';
import { Report } from '../../src/report/report.js';
import { startRun } from '../../src/run/start.js';
import { snakeCase } from '../../transforms/snake-case.js';
import { readFixtures } from '../support/cases.js';
import { installed } from '../support/gems.js';
import { seededRandom } from '../support/seeded-random.js';
import { temporaryTree } from '../support/temporary-tree.js';

const ROUNDS = Number(process.env.ROUNDS ?? 25);
const CHANGES_IN_A_ROUND = 8;
const random = seededRandom(Number(process.env.SEED ?? 1));
const pick = (items) => items[random(items.length)];

const projects = readFixtures()
  .flatMap((file) => file.cases)
  .map(({ before }) => before)
  .filter((sources) => Object.keys(sources).some((name) => name.endsWith('.rb')));

const LINES = [
  () => '',
  () => '# a note',
  () => 'warn "here" if 1 > 2',
  (word) => `# See \`${word}\`.`,
  (word) => `${word}`,
  (word) => `warn ${word}`,
  (word) => `warn :${word}`,
  (word) => `warn "${word}"`,
  (word) => `${word} = nil`,
  (word) => `@${word} = self`,
  (word) => `def ${word}; end`,
  (word) => `def ${word.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`)}; end`,
  (word) =>
    `def fresh(${pick(['', 'one', '*all'])})\n  ${pick([word, `@${word} = 1`, `:${word}`, 'self', 'yield', '1'])}\nend`,
  () => `def ${pick(['initialize', 'method_missing', 'marshal_dump', 'each', 'to_s', 'new'])}(*) = 1`,
  (word) => `2.times { |step| ${pick([word, 'step'])} }`,
  () => '# rubymend:trust',
];

function editedLines(text, word) {
  const lines = text.split('\n');
  const at = random(lines.length);
  const edits = [
    ...Array(4).fill(() => lines.toSpliced(at, 0, pick(LINES)(word))),
    () =>
      lines.toSpliced(
        lines.findLastIndex((line, index) => index <= at && /^\s*def /.test(line)),
        0,
        pick(LINES)(word),
      ),
    () => lines.toSpliced(at, 1),
    () => lines.toSpliced(at, 0, pick(lines)),
    () => lines.with(at, ` ${lines[at]}`),
    () => lines.with(at, lines[at].replace(/\d+|"[^"]*"/, pick(['7', '"text"', ':name', 'self']))),
  ];
  return pick(edits)().join('\n');
}

function change(top) {
  const write = (name, text) => {
    fs.mkdirSync(path.dirname(path.join(top, name)), { recursive: true });
    fs.writeFileSync(path.join(top, name), text);
  };
  const names = fs.readdirSync(path.join(top, 'app'), { recursive: true }).filter((name) => /\.e?rb$/.test(name));
  const name = path.join('app', pick(names.sort()) ?? 'gems.rb');
  const text = names.length > 0 ? fs.readFileSync(path.join(top, name), 'utf8') : '';
  const word = pick(text.match(/\b[a-z]+[A-Z]\w*/g) ?? []) ?? pick(text.match(/\b[a-z]\w+/gi) ?? ['word']);
  const gem = installed('widgets', { files: { 'lib/widgets.rb': `class Object\n  def ${word}; end\nend\n` } });
  const changes = [
    ...Array(12).fill(() => write(name, editedLines(text, random(2) ? word : pick(text.match(/\w+/g) ?? [word])))),
    () => fs.rmSync(path.join(top, name), { force: true }),
    () =>
      write(
        'app/.rubymend.yml',
        `snake-case:\n  ${pick(['aliases: never', 'aliases: always', `keep: ["${word}"]`])}\n`,
      ),
    () => write('app/steps.yml', `step: ${word}\n`),
    () => write('app/README.md', `Call \`${word}\`.\n`),
    () => Object.entries(gem).map(([file, content]) => write(file, content)),
  ];
  pick(changes)();
}

async function reportOf(top, cache) {
  const outcome = await startRun({ cwd: path.join(top, 'app'), root: '.', cache }, { isDry: true });
  return [outcome.warnings, JSON.parse((await printJson(new Report(outcome), { command: 'diff' })).stdout)];
}

test('a warm run prints what a cold one does', { timeout: 0 }, async () => {
  const planning = vi.spyOn(snakeCase, 'inProject');
  onTestFinished(() => vi.unstubAllEnvs());
  let recalled = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const sources = { ...pick(projects), 'boot.rb': "require 'widgets'\n" };
    const top = temporaryTree(Object.fromEntries(Object.entries(sources).map(([name, text]) => [`app/${name}`, text])));
    vi.stubEnv('XDG_CACHE_HOME', path.join(top, 'cache'));
    vi.stubEnv('GEM_HOME', path.join(top, 'gems'));
    await reportOf(top, true);
    for (let step = 0; step < CHANGES_IN_A_ROUND; step++) {
      change(top);
      planning.mockClear();
      const warm = await reportOf(top, true);
      if (planning.mock.calls.length === 0) recalled++;
      expect(warm, `round ${round}, change ${step}`).toEqual(await reportOf(top, false));
    }
  }
  // Both ways must have been taken.
  expect(recalled / (ROUNDS * CHANGES_IN_A_ROUND)).toBeGreaterThan(0.1);
  expect(recalled / (ROUNDS * CHANGES_IN_A_ROUND)).toBeLessThan(0.9);
});
