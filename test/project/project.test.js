import { execFileSync } from 'node:child_process';
import { mkdirSync, rmSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { projectFromSources } from '../../src/project/in-memory.js';
import { loadProject, readLibraryFile } from '../../src/project/project.js';
import { textOf } from '../../src/project/source-file.js';
import { repository } from '../support/repository.js';
import { temporaryTree } from '../support/temporary-tree.js';

const empty = (names) => Object.fromEntries(names.split(' ').map((name) => [name, '']));
const load = (entries, paths = [], options = {}) => loadProject({ cwd: temporaryTree(entries), paths, ...options });
const listed = (project, field) => Object.fromEntries(project.files.map((file) => [file.path, file[field]]));
const pathsOf = (project) => project.files.map((file) => file.path);

describe('the root', () => {
  test.each(['.rubymend.yml', 'Gemfile', 'x.gemspec', '.git/HEAD'])('is marked by %s', (marker) => {
    const project = load(empty(`Gemfile app/${marker} app/lib/a.rb app/b.rb`), ['app/lib/a.rb']);
    expect(path.basename(project.root)).toBe('app');
    expect(listed(project, 'role')).toMatchObject({ 'lib/a.rb': 'target', 'b.rb': 'context' });
    expect(project.isGem).toBe(marker === 'x.gemspec');
  });

  test('with no marker is the one file, or the folder that the paths share', () => {
    const tree = empty('x/a.rb x/b.rb x/y/c.rb d.rb');
    expect(listed(load(tree, ['x/a.rb']), 'role')).toEqual({ 'a.rb': 'target' });
    expect(listed(load(tree, ['x/a.rb', 'x/y', 'x/y/c.rb']), 'role')).toEqual({
      'a.rb': 'target',
      'b.rb': 'context',
      'y/c.rb': 'target',
    });
  });

  test('can be given', () => {
    expect(listed(load(empty('Gemfile x/a.rb'), ['.'], { root: 'x' }), 'role')).toEqual({ 'a.rb': 'target' });
  });

  test.each([
    [['gone.rb'], {}, 'gone.rb: no such file or directory'],
    [['b.rb'], { root: 'x' }, "b.rb is outside the project's root"],
    [[], { root: 'b.rb' }, '--root b.rb: not a folder'],
    [[], { config: 'c.yml' }, 'configuration c.yml: no such file'],
    [[], { libraries: ['gems'] }, '--library gems: no such file'],
  ])('refuses %j %j', (paths, options, message) => {
    expect(() => load(empty('x/a.rb b.rb'), paths, options)).toThrow(message);
  });
});

describe('kinds', () => {
  const ruby = 'A.RB Rakefile history.rb a.recipe s/a.bot';
  const data = 'a.yml news.json a.haml a.txt a.weird Makefile';
  const unlisted = 'README History.txt a.md a.js a.png a.log Gemfile.lock .rubocop_todo.yml a.1 node_modules/a.rb';
  const sources = {
    ...empty(`${ruby} ${data} ${unlisted} a.html.erb`),
    '.rubymend.yml': 'include: ["*.recipe"]\ndsl: {"s/*.bot": Robot}',
    changelog: '#!/usr/bin/env ruby\n',
    setup: '#!/bin/sh\nruby x\n',
    blob: 'ab\0cd',
  };

  test.each([load, projectFromSources])('are told alike on disk and in memory (%#)', (build) => {
    const project = build(sources);
    const ofKind = (kind) => project.files.filter((file) => file.kind === kind).map((file) => file.path);
    expect(ofKind('ruby')).toEqual(`${ruby} changelog`.split(' ').sort());
    expect(ofKind('template')).toEqual(['a.html.erb']);
    expect(ofKind('data')).toEqual(`${data} setup blob`.split(' ').sort());
    expect(listed(project, 'dslSelf')['s/a.bot']).toBe('Robot');
    expect(listed(project, 'bytes').blob).toHaveLength(0);
  });

  test('data is read when first used', () => {
    const [file] = load({ 'a.yml': 'early' }).files;
    writeFileSync(file.absolutePath, 'late');
    expect(textOf(file).text).toBe('late');
    expect(textOf(file)).toBe(textOf(file));
  });

  test('an oversized file has a problem and no bytes', () => {
    const cwd = temporaryTree(empty('a.rb'));
    truncateSync(path.join(cwd, 'a.rb'), 16 * 1024 * 1024 + 1);
    const [file] = loadProject({ cwd, paths: [] }).files;
    expect([file.problem, file.bytes.length]).toEqual(['it is larger than 16 MB', 0]);
  });
});

describe('ignore files', () => {
  test('agree with git, from above the root and below it', () => {
    const cwd = temporaryTree({
      ...empty('app/Gemfile app/a.rb app/x.gen.rb app/X.GEN.rb app/local.rb app/top.rb app/build/b.rb app/é.rb'),
      ...empty('app/s/top.rb app/s/y.gen.rb app/s/build/c.rb app/s/build/z.gen.rb app/s/[d]/e.rb app/.../f.rb'),
      '.gitignore': '*.gen.rb\r\nbuild/\n/app/top.rb\n\\[d]/\n',
      'app/s/.gitignore': '!y.gen.rb\n!build/\n!\\[d]/\n',
    });
    execFileSync('git', ['init', '-q'], { cwd });
    writeFileSync(path.join(cwd, '.git/info/exclude'), 'local.rb\n');
    const seenByGit = execFileSync('git', ['ls-files', '-z', '-o', '--exclude-standard', '*.rb', 'Gemfile'], {
      cwd: path.join(cwd, 'app'),
      encoding: 'utf8',
    });
    const paths = pathsOf(loadProject({ cwd, paths: ['app'] }));
    expect(paths).toEqual(seenByGit.split('\0').slice(0, -1).sort());
    expect(paths).toContain('s/build/c.rb');
  });

  test('give way to a path that is named', () => {
    const tree = { ...empty('.git/HEAD tmp/a.rb tmp/b.rb tmp/script out/c.rb'), '.gitignore': 'tmp\nout' };
    expect(listed(load(tree, ['tmp/a.rb', 'tmp/script', 'out']), 'kind')).toEqual({
      'out/c.rb': 'ruby',
      'tmp/a.rb': 'ruby',
      'tmp/script': 'ruby',
    });
  });

  test('do not hide a project inside a repository that ignores everything', () => {
    const tree = { ...empty('.git/HEAD app/Gemfile app/a.rb'), '.gitignore': '*' };
    expect(pathsOf(load(tree, ['app']))).toEqual(['Gemfile', 'a.rb']);
  });
});

describe('roles', () => {
  test('excluded code is context, and excluded data is dropped', () => {
    const project = load(empty('a.rb old/b.rb old/c.erb old/d.yml README.md'), ['.', 'old/b.rb', 'README.md'], {
      exclude: ['old'],
    });
    expect(listed(project, 'role')).toEqual({ 'a.rb': 'target', 'old/b.rb': 'context', 'old/c.erb': 'context' });
    expect(project.warnings).toEqual([
      'old/b.rb is excluded, so it is read but not edited',
      expect.stringContaining('README.md is not a Ruby file'),
    ]);
  });

  test('libraries give their Ruby files, even if ignored', () => {
    const tree = {
      ...empty('app/a.rb app/vendor/bundle/g/g.rb app/vendor/bundle/g/g.yml app/third/t.rb shared/s.rb'),
      'app/.gitignore': 'vendor',
      'app/.rubymend.yml': 'libraries: [..]',
    };
    expect(listed(load(tree, ['app'], { libraries: ['app/third'] }), 'role')).toEqual({
      '../shared/s.rb': 'library',
      'a.rb': 'target',
      'third/t.rb': 'library',
      'vendor/bundle/g/g.rb': 'library',
    });
  });

  test('a vendored gem is not edited even when named', () => {
    const project = load(empty('Gemfile vendor/bundle/g/g.gemspec'), ['vendor/bundle/g']);
    expect(listed(project, 'role')).toEqual({ Gemfile: 'context', 'vendor/bundle/g/g.gemspec': 'library' });
    expect(project.warnings).toEqual(['vendor/bundle/g is library code, which is never edited']);
  });

  test('readLibraryFile takes only a Ruby file outside the root', () => {
    const project = load({ ...empty('app/a.rb notes.txt folder.rb/x'), 's.rb': 'S = 1' }, ['app']);
    const read = (name) => readLibraryFile(project, path.resolve(project.root, name));
    expect(read('../s.rb')).toMatchObject({ path: '../s.rb', role: 'library', bytes: Buffer.from('S = 1') });
    expect(['a.rb', '../notes.txt', '../folder.rb', '../gone.rb'].filter(read)).toEqual([]);
    expect(listed(projectFromSources(empty('../s.rb a.rb')), 'role')).toEqual({
      '../s.rb': 'library',
      'a.rb': 'target',
    });
  });
});

describe('links and pipes', () => {
  const tree = {
    ...empty('app/Gemfile app/lib/a.rb outside/b.rb c.rb'),
    'app/again.rb': { link: 'lib/a.rb' },
    'app/also': { link: 'lib' },
    'app/lib/loop': { link: '..' },
    'app/up': { link: '..' },
    'app/self.rb': { link: 'self.rb' },
    'app/dangling.rb': { link: 'gone.rb' },
    'app/out': { link: '../outside' },
    'outside/loop': { link: '.' },
  };

  test('each file is listed once, and none outside is a target', () => {
    expect(load(tree, ['app', 'app/again.rb']).files.map((file) => `${file.path} ${file.role}`)).toEqual([
      'Gemfile target',
      'lib/a.rb target',
      'out/b.rb context',
    ]);
  });

  test('naming a link out of the project does not make it a target', () => {
    const project = load(tree, ['app/out/b.rb']);
    expect(listed(project, 'role')['out/b.rb']).toBe('context');
    expect(project.warnings).toEqual(['app/out/b.rb is behind a link that leaves the project, so it is not edited']);
  });

  test('a pipe is passed over, or refused if named', () => {
    const cwd = temporaryTree({ 'a.rb': '', 'link.rb': { link: 'pipe.rb' } });
    execFileSync('mkfifo', ['pipe.rb', '.gitignore'], { cwd });
    expect(pathsOf(loadProject({ cwd, paths: [] }))).toEqual(['a.rb']);
    expect(() => loadProject({ cwd, paths: ['pipe.rb'] })).toThrow('pipe.rb: not a regular file or a folder');
  });
});

test("a linked worktree obeys its repository's exclude file, even through a link", () => {
  const { folder, git } = repository({ 'a.rb': '' });
  const outer = temporaryTree({ patterns: 'local.rb\n' });
  const [cwd, exclude] = [path.join(outer, 'tree'), path.join(folder, '.git/info/exclude')];
  git('worktree', 'add', '--detach', cwd);
  writeFileSync(path.join(cwd, 'local.rb'), '');
  mkdirSync(path.dirname(exclude), { recursive: true });
  rmSync(exclude, { force: true });
  symlinkSync(path.join(outer, 'patterns'), exclude);
  expect(git('-C', cwd, 'check-ignore', 'local.rb').toString()).toBe('local.rb\n');
  expect(pathsOf(loadProject({ cwd, paths: [] }))).toEqual(['a.rb']);
});

test('a fixture, and a manual outside the given paths, are documents that may only be searched', () => {
  const files = empty('lib/a.rb lib/notes.md README.md CHANGELOG.md lib/fixtures/a.md vendor/b/README.md');
  const { documents } = load({ ...files, Gemfile: '' }, ['lib']);
  expect(Object.fromEntries(documents.map((file) => [file.path, file.role]))).toEqual({
    'README.md': 'context',
    'lib/fixtures/a.md': 'context',
    'lib/notes.md': 'target',
  });
});
