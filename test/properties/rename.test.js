// A random program prints the same on real Ruby after `fix`. For a longer search:
//
//     RENAME_SEED=7 RENAME_PROGRAMS=1000 npx vitest run test/properties/rename.test.js
import { expect, test } from 'vitest';
import { mend } from '../support/mend.js';
import { runRuby } from '../support/ruby.js';
import { seededRandom } from '../support/seeded-random.js';
import { randomProgram } from './rename-programs.js';

const SEED = Number(process.env.RENAME_SEED ?? 1);
const BATCH = 50;
const BATCHES = Math.ceil(Number(process.env.RENAME_PROGRAMS ?? BATCH) / BATCH);
const SEEDS = Array.from({ length: BATCHES }, (_, batch) => SEED * 1000 + batch);

// Loaded with `true`, each program gets a module of its own, so that one start of Ruby serves them all.
const RUNNER = `Dir["*.program"].sort_by(&:to_i).each do |path|
  begin
    load path, true
  rescue StandardError => error
    puts "raised #{error.class}"
  end
  puts "==="
end`;

async function outputsOf(programs) {
  const files = Object.fromEntries(programs.map((program, index) => [`${index}.program`, program]));
  const { stdout, stderr, ok } = await runRuby({ ...files, 'main.rb': RUNNER }, 'main.rb');
  expect(ok, stderr).toBe(true);
  return stdout.split('===\n').slice(0, -1);
}

/** The promise is about working programs, so each keeps only the uses that neither raise nor print. */
async function workingPrograms(drafts) {
  const trial = (use) => `puts((begin; ${use}; :works; rescue StandardError; :raises; end))\n`;
  const verdicts = await outputsOf(drafts.map(({ definitions, uses }) => definitions + uses.map(trial).join('')));
  return drafts.map(({ definitions, uses }, index) => {
    const lines = verdicts[index].split('\n');
    const working = uses.filter((_, at) => lines[at] === 'works');
    return definitions + working.map((use) => `p(${use})\n`).join('');
  });
}

test.each(SEEDS)('renames keep what programs print, seed %i', async (seed) => {
  const random = seededRandom(seed);
  const programs = await workingPrograms(Array.from({ length: BATCH }, () => randomProgram(random)));
  const mended = [];
  const renames = [];
  for (const program of programs) {
    const { outcome, texts } = await mend({ 'main.rb': program });
    const holds = outcome.findings.map(({ hold }) => hold?.kind);
    mended.push(texts['main.rb']);
    renames.push(...outcome.findings.filter(({ rename }) => rename));
    expect.soft(holds, program).not.toContain('cross-check');
    expect.soft((await mend(texts)).texts, `a second fix of\n${program}`).toEqual(texts);
  }

  const [before, after] = [await outputsOf(programs), await outputsOf(mended)];
  expect(before).toHaveLength(BATCH);
  expect(before.join('')).not.toContain('raised');
  for (const [index, program] of programs.entries()) {
    expect.soft(after[index], `${program}\nbecame\n\n${mended[index]}`).toBe(before[index]);
  }
  expect(renames.filter(({ applied }) => applied).length / renames.length).toBeGreaterThan(1 / 3);
});
