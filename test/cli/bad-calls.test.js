import { expect, test } from 'vitest';
import { readTree, rubymend } from '../support/cli.js';
import { temporaryTree } from '../support/temporary-tree.js';

function expectRefusal(config, args, message) {
  const files = { '.rubymend.yml': config, 'a.rb': 'Dir::pwd\n' };
  const folder = temporaryTree(files);
  const result = rubymend(folder, 'fix', ...args);
  expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(result.stderr).not.toContain('bug in rubymend');
  expect(readTree(folder)).toEqual(files);
}

test.each([
  ['--unsave', /did you mean --unsafe/],
  ['--only colon-sent', /did you mean colon-send/],
  ['--only', /only/],
  ['--format xml', /xml/],
  ['--unsafe --safe-only', /contradict/],
  ['--rename Old', /Old=new/],
  ['--rename Old=1st', /not a method's name/],
  ['a.rb missing.rb', /missing\.rb/],
  ['--config missing.yml', /missing\.yml/],
  ['--library missing', /missing/],
  ['--root a.rb', /not a folder/],
])('fix %s exits 2 and writes nothing', (args, message) => expectRefusal('', args.split(' '), message));

test.each([
  ['exlude: []', /exlude.*exclude/],
  ['colon-send: { factories: drop }', /factories/],
  ['exclude: [', /not valid YAML/],
])('the configuration `%s` exits 2 and writes nothing', (config, message) => expectRefusal(config, [], message));
