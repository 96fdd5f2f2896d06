// Holds the model's constant lookup to real Ruby's. `SEEDS=200` runs it longer.
import { expect, test } from 'vitest';
import { mentionsIn } from '../../src/model/mention.js';
import { mend } from '../support/mend.js';
import { runRuby } from '../support/ruby.js';
import { seededRandom } from '../support/seeded-random.js';
import { constantPrograms } from './constant-programs.js';

const SEEDS = Array.from({ length: Number(process.env.SEEDS ?? 2) }, (_, index) => index + 1);
const PROGRAMS = 100;

/** What each read finds, by its line. */
async function rubysAnswers(source) {
  const { stdout, stderr, ok } = await runRuby({ 'main.rb': source }, 'main.rb');
  expect(ok, stderr).toBe(true);
  return Object.fromEntries(Array.from(stdout.matchAll(/^(\d+) (.*)$/gm), ([, line, answer]) => [line, answer]));
}

function modelsAnswers(model) {
  const [file] = model.files;
  const lineOf = ({ start }) => file.position(start).line;
  const answerTo = (read) => {
    const lookup =
      read.kind === 'constant'
        ? model.resolveConstant(read)
        : model.constGet(model.moduleOf(read, read.receiver), read.name);
    if (lookup.kind !== 'found') return lookup.kind;
    return model.namespaceIn(lookup.constant)?.name ?? `${lineOf(lookup.constant.definitions[0])}`;
  };
  const reads = [...mentionsIn(file, 'constant'), ...mentionsIn(file, 'const_get')].filter(({ end }) =>
    /^\)? \}/.test(file.text.slice(end, end + 3)),
  );
  return Object.fromEntries(reads.map((read) => [lineOf(read), answerTo(read)]));
}

test.each(SEEDS)('constants resolve as in Ruby, and repairs change only what raised (seed %i)', async (seed) => {
  const source = constantPrograms(seededRandom(seed), PROGRAMS);
  const { outcome, texts } = await mend({ 'main.rb': source }, ['--only', 'constant-lookup']);
  const before = await rubysAnswers(source);
  expect(modelsAnswers(outcome.model())).toEqual(before);

  const after = await rubysAnswers(texts['main.rb']);
  const oldLines = source.split('\n');
  const edited = texts['main.rb'].split('\n').flatMap((text, index) => (text === oldLines[index] ? [] : index + 1));
  const mended = Object.keys(before).filter((line) => before[line] !== after[line]);
  expect(edited).not.toEqual([]);
  expect(mended.map(Number)).toEqual(edited);
  expect(mended.filter((line) => before[line] !== 'absent')).toEqual([]);
});
