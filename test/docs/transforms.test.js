// Runs the examples of docs/transforms.md. A `diff` is the code before and after, and `# =>` is what it then prints.
import fs from 'node:fs';
import { expect, test } from 'vitest';
import { BUILT_IN_TRANSFORMS } from '../../transforms/index.js';
import { rubymend } from '../support/cli.js';
import { mend } from '../support/mend.js';
import { runRuby } from '../support/ruby.js';
import { temporaryTree } from '../support/temporary-tree.js';

const SECTIONS = fs.readFileSync(new URL('../../docs/transforms.md', import.meta.url), 'utf8').split(/^## /m);

const sectionOf = (heading) => SECTIONS.find((section) => section.startsWith(`${heading}\n`)) ?? '';

function blocksIn(section, language) {
  return Array.from(section.matchAll(new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, 'gms')), ([, code]) => code);
}

function sideOf(diff, dropped) {
  return diff.replace(new RegExp(`^[${dropped}].*\\n`, 'gm'), '').replace(/^./gm, '');
}

test.each(BUILT_IN_TRANSFORMS.map(({ name }) => name))('the examples of %s', async (name) => {
  const section = sectionOf(name);
  const examples = blocksIn(section, 'diff');
  expect(examples).not.toEqual([]);
  const [, level] = /Level: (\w+)/.exec(section);
  for (const example of examples) {
    const { outcome, texts } = await mend({ 'main.rb': sideOf(example, '+') }, ['--only', name, '--unsafe']);
    expect(texts['main.rb']).toBe(sideOf(example, '-'));
    expect(new Set(outcome.findings.map(({ fix }) => fix?.safety))).toEqual(new Set([level]));
    expect((await runRuby(texts, 'main.rb')).stdout).toBe(/# => (.*\n)/.exec(example)[1]);
  }
});

test('the example of explain', () => {
  const section = sectionOf('explain');
  const [, command, output] = /^\$ rubymend (.*?)\n(.*)/s.exec(blocksIn(section, 'console')[0]);
  const folder = temporaryTree({ 'cart.rb': blocksIn(section, 'ruby')[0] });
  expect(rubymend(folder, ...command.split(' ')).stdout).toBe(output);
});
