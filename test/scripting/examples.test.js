import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import fileExists from '../../examples/transforms/file-exists.ts';
import keywordSteps from '../../examples/transforms/keyword-steps.ts';
import noSleep from '../../examples/transforms/no-sleep.js';
import { runTransform } from '../../src/testing.js';

describe('file-exists', () => {
  test.each([
    'File.exists?(a)',
    'Dir::exists? a',
    'module M; class File; end; ::File.exists?(a); end',
    'class Job < Sidekiq::Job; def run = File.exists?(a); end',
    'class File; def mine = 1; end; File.exists?(a)',
  ])('safely rewrites `%s`', async (source) => {
    expect(await runTransform(fileExists, source)).toMatchObject({
      output: source.replace('exists?', 'exist?'),
      findings: [{ fix: { safety: 'safe' } }],
    });
  });

  test.each(['module Cook; File.exists?(a); end', 'Cook::File.exists?(a)', 'file.exists?', '"File.exists?(a)"'])(
    'leaves `%s` alone',
    async (source) => {
      const sources = { 'a.rb': source, 'file.rb': 'module Cook; class File; end; end' };
      expect(await runTransform(fileExists, sources)).toEqual({ output: sources, findings: [] });
    },
  );

  test('is under 30 lines', () => {
    const text = fs.readFileSync(new URL('../../examples/transforms/file-exists.ts', import.meta.url), 'utf8');
    expect(text.split('\n').length).toBeLessThan(30);
  });
});

test('keyword-steps moves the definition and its calls as one fix, and then finds nothing', async () => {
  const project = (parameter, argument) => ({
    '.rubymend.yml': 'dsl: { "*.bot": Robot }',
    'robot.rb': `class Robot\n  def MoveForward(${parameter}) = steps\nend\n`,
    'crab.rb': 'class Crab\n  def MoveForward(steps = 1) = steps\nend\nCrab.new.MoveForward(3)\n',
    'walk.bot': `MoveForward ${argument}\nMoveForward()\nself.MoveForward(${argument}, &done)\n`,
    'main.rb': `def drive(robot) = robot.MoveForward(${argument})\n`,
  });
  const { output, findings } = await runTransform(keywordSteps, project('steps = 1', '2 + 1'));
  expect(output).toEqual(project('steps: 1', 'steps: 2 + 1'));
  expect(findings).toHaveLength(1);
  expect(await runTransform(keywordSteps, output)).toEqual({ output, findings: [] });
});

test("no-sleep reports only calls of Ruby's own `sleep`", async () => {
  const source = 'sleep 1\nKernel.sleep(1)\nclass Cat\n  def sleep = 1\n  def nap = sleep\nend\nsleep = 2\np sleep\n';
  expect(await runTransform(noSleep, source)).toMatchObject({
    output: source,
    findings: [1, 2].map((line) => ({ line, fix: null })),
  });
});
