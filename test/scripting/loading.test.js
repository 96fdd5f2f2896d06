import { describe, expect, test } from 'vitest';
import { readTree, rubymend } from '../support/cli.js';
import { temporaryTree } from '../support/temporary-tree.js';

const BUMP = `{
  name: 'bump',
  inFile: (file) => file.query('((integer) @n (#eq? @n "1"))').map(({ n }) => ({
    ...n, message: 'one', fix: { safety: 'safe', edits: [file.edit(n, '2')] },
  })),
}`;
const SOURCE = 'Math::sqrt(1)\n';

function fix(files, ...args) {
  const folder = temporaryTree({ 'a.rb': SOURCE, ...files });
  return { ...rubymend(folder, 'fix', ...args), files: readTree(folder) };
}

test.each([
  ['t.mjs', `export default ${BUMP};`],
  ['t.js', `export default [${BUMP}];`],
  ['t.cjs', `module.exports = ${BUMP};`],
  ['t.js', `require('node:fs'); module.exports = [${BUMP}];`],
  [
    't.ts',
    `import { type Transform, UserError } from 'rubymend'; new UserError(''); export default ${BUMP} as Transform;`,
  ],
])('--transform runs %s in place of the built-in ones (%#)', (name, code) => {
  const result = fix({ [name]: code }, '--transform', name);
  expect(result).toMatchObject({ status: 0, stderr: '', files: { 'a.rb': 'Math::sqrt(2)\n' } });
});

test('--only adds a built-in one', () => {
  const { files } = fix({ 't.mjs': `export default ${BUMP};` }, '--transform', 't.mjs', '--only', 'colon-send');
  expect(files['a.rb']).toBe('Math.sqrt(2)\n');
});

test.each(['t.mjs', 't.ts'])('one that throws in %s names itself and both files, and nothing is written', (name) => {
  const code = `const bump = ${BUMP};
    export default { name: 'boom', inFile(file) { if (file.path === 'b.rb') throw new Error('no'); return bump.inFile(file); } };`;
  expect(fix({ [name]: code, 'b.rb': SOURCE }, '--transform', name)).toMatchObject({
    status: 2,
    stderr: `rubymend: error: transform boom failed on b.rb: no (${name}:7)\n`,
    files: { 'a.rb': SOURCE },
  });
});

test.each([
  ['export default {', /t\.js cannot be loaded/],
  ['export const bump = 1;', /default export of t\.js: a transform is an object/],
  ['export default [];', /t\.js exports no transform/],
])('the file `%s` is refused', (code, message) => {
  const result = fix({ 't.js': code }, '--transform', 't.js');
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message), files: { 'a.rb': SOURCE } });
});

describe("the configuration's transforms", () => {
  const FILES = {
    '.rubymend.yml': 'transforms: [t.cjs]',
    't.cjs': `require('node:fs').writeFileSync(__dirname + '/loaded', ''); module.exports = ${BUMP};`,
    'a.rb': SOURCE,
  };

  test.each(['check', 'diff --only bump', 'fix --unsafe --config .rubymend.yml', 'list', 'explain a.rb:1:1'])(
    'are not loaded by `%s`',
    (words) => {
      const folder = temporaryTree(FILES);
      rubymend(folder, ...words.split(' '));
      expect(Object.keys(readTree(folder)).sort()).toEqual(Object.keys(FILES).sort());
    },
  );

  test('get a warning that names the flag', () => {
    expect(fix(FILES).stderr).toContain('--allow-config-transforms');
  });

  test('run beside the built-in ones with the flag', () => {
    expect(fix(FILES, '--allow-config-transforms').files).toMatchObject({ loaded: '', 'a.rb': 'Math.sqrt(2)\n' });
  });
});
