/**
 * The file and the folder that are named after a class or module, and the paths that lead to them.
 *
 *     lib/shop/basket.rb              lib/shop/cart.rb
 *     require "shop/basket/item"      require "shop/cart/item"
 */

import { posix } from 'node:path';
import type { Edit, Move } from '../../finding.js';
import type { RubyFile } from '../../model/file.js';
import { underscored } from '../../model/frameworks/inflections.js';
import { isManifest } from '../../project/file-kinds.js';
import { type LiteralText, type PathWord, pathWordsIn } from '../../syntax/literal-texts.js';
import { LOADERS } from '../../syntax/loads.js';
import { wordSet } from '../../syntax/names.js';
import type { ValueId } from '../../syntax/values.js';
import { holds, type RenameDoubt } from '../doubt.js';
import { type ConstantCase, ownFiles, type Part } from './constant.js';

const PATH_TAKERS = wordSet('expand_path join absolute_path require_relative');
export const LOAD_PATH = /^((.*\/)?(lib|test|spec)|src|app\/[^/]+(\/concerns)?|\.)$/;

function isNamedAfter(segment: string, name: string): boolean {
  const squashed = (text: string): string => text.replaceAll('_', '').toLowerCase();
  return squashed(segment) === squashed(name);
}

/** Whether constants are found by the names of their files. */
export function isAutoloaded({ setting: { model } }: ConstantCase): boolean {
  return (
    model.mentionsOf('Zeitwerk', ['constant']).some(({ file }) => !file.isLibrary) ||
    model.files.some(({ path }) => path === 'config/application.rb')
  );
}

export function movesOf(given: ConstantCase): Move[] {
  const { family, from, to, setting } = given;
  const [files, folders] = [new Set<string>(), new Set<string>()];
  for (const { namespace, definitions } of family) {
    if (!namespace && !isAutoloaded(given)) continue;
    for (const { file } of definitions.filter((definition) => !definition.file.isLibrary)) {
      const segments = file.path.replace(/\.rb$/, '').split('/');
      if (file.path.endsWith('.rb') && isNamedAfter(segments.at(-1) as string, from)) files.add(file.path);
    }
    // A folder is the namespace's if a file in it is named after one of its constants.
    for (const inner of namespace?.constants.values() ?? []) {
      for (const { file } of inner.definitions.filter((definition) => !definition.file.isLibrary)) {
        const segments = file.path.replace(/\.rb$/, '').split('/');
        const at = segments.findIndex(
          (one, i) => isNamedAfter(one, from) && segments.slice(i + 1).some((below) => isNamedAfter(below, inner.name)),
        );
        const folder = segments.slice(0, at + 1).join('/');
        // Where `app/shop/basket.rb` is autoloaded as Shop::Basket, the root is `app`.
        const isRoot = LOAD_PATH.test(folder) && !(folder.startsWith('app/') && isAutoloaded(given));
        if (at >= 0 && !isRoot) folders.add(folder);
      }
    }
  }
  // `lib/shop.rb` is named after the gem, and Bundler requires it by that name.
  const gemspecs = setting.model.files.filter(({ path }) => path.endsWith('.gemspec'));
  const entries = gemspecs.map(({ path }) =>
    posix.join(posix.dirname(path), 'lib', posix.basename(path, '.gemspec').replaceAll('-', '/')),
  );
  const moveOf = (path: string, ending: string): Move[] => {
    const old = posix.basename(path, ending);
    const stem = old === from ? to : underscored(to);
    const isEntry = entries.includes(path.slice(0, path.length - ending.length));
    return old === stem || isEntry ? [] : [{ from: path, to: posix.join(posix.dirname(path), stem + ending) }];
  };
  return [...[...files].flatMap((path) => moveOf(path, '.rb')), ...[...folders].flatMap((path) => moveOf(path, ''))];
}

/** Whether a path whose start is not known ends in the one that moves, and whether it can end in no other. */
function endsIn(
  { setting: { model } }: ConstantCase,
  literal: LiteralText,
  word: PathWord,
  { from }: Move,
): 'surely' | 'maybe' | undefined {
  if (!literal.isTail || literal.isContinued || !(literal.isLoaded || word.after.endsWith('.rb'))) return undefined;
  const front = posix.join('.', ...literal.joinedTo, word.before).replace(/^(\.\.(\/|$))+/, '');
  const ending = posix.join('/', front, `${posix.basename(from, '.rb')}${word.after.replace(/\.rb$/, '')}.rb`);
  const files = model.files.filter(({ path, isLibrary }) => !isLibrary && `/${path}`.endsWith(ending));
  const moved = files.filter(({ path }) => (word.after.startsWith('/') ? path.startsWith(`${from}/`) : path === from));
  return moved.length === 0 ? undefined : moved.length === files.length ? 'surely' : 'maybe';
}

function leadsTo(given: ConstantCase, file: RubyFile, literal: LiteralText, word: PathWord, { from }: Move): boolean {
  const taker = literal.taker?.text ?? '';
  const isFeature = LOADERS.has(taker);
  const isFile = from.endsWith('.rb');
  if (isFile ? word.after.startsWith('/') : word.after === '.rb' || (isFeature && word.after === '')) return false;
  const front = posix.join('.', ...literal.joinedTo, word.before);
  if (!isFeature && !PATH_TAKERS.has(taker) && word.before + word.after === '') return false;
  const isFrom = (base: string): boolean => posix.join(base, front, posix.basename(from)) === from;
  const here = posix.dirname(file.path);
  if (taker === 'require_relative' || literal.isFromHere) return isFrom(here);
  const bases = from.split('/').map((_, index, parts) => parts.slice(0, index).join('/') || '.');
  if (bases.some((base) => LOAD_PATH.test(base) && isFrom(base))) return true;
  // `File.expand_path("../basket", __FILE__)` starts from the file itself.
  if (!isFeature || !literal.isWhole || word.before.startsWith('/') || word.before.startsWith('.'))
    return isFrom(here) || isFrom(file.path);
  const { model } = given.setting;
  const extendsPath = ['$LOAD_PATH', '$:'].some((name) => model.mentionsOf(name, ['shared']).length > 0);
  const feature = posix.join(front, posix.basename(from));
  const isElsewhere = model.files.some(
    ({ path }) => path.endsWith(`/${feature}`) && LOAD_PATH.test(path.slice(0, -feature.length - 1)),
  );
  return !isElsewhere && (extendsPath || front !== '.') && bases.some(isFrom);
}

function varies(file: RubyFile, id: ValueId): boolean {
  const value = file.values.get(id);
  if (value.kind === 'call') return [value.receiver, ...value.arguments].some((part) => varies(file, part));
  return ['text', 'local', 'parameter', 'variable'].includes(value.kind);
}

/** `def plugin(name) = require "shop/#{name}"` */
function* computedPaths(
  given: ConstantCase,
  file: RubyFile,
  move: Move,
  edits: readonly Edit[],
): Iterable<RenameDoubt> {
  const stem = posix.basename(move.from, '.rb');
  const loads = [...LOADERS]
    .flatMap((name) => given.setting.model.inference().calls.named(name))
    .filter(
      (call) => call.file === file && !call.value.receiver && call.value.arguments.some((id) => varies(file, id)),
    );
  if (loads.length === 0) return;
  const methods = loads.map(({ value }) => file.methodAround(value.scope));
  const mayLead = (literal: LiteralText, home: RubyFile): boolean => {
    const { text, isWhole, isContinued, isLoaded, taker } = literal;
    if (isWhole && text === stem && !isLoaded) return taker ? methods.includes(taker.text) : home === file;
    const folder = isWhole && taker?.text === 'join' ? `${text}/` : text;
    if (home !== file || !isContinued || !isLoaded || !folder.endsWith('/')) return false;
    return leadsTo(
      given,
      file,
      literal,
      { ...literal, before: folder, after: move.from.endsWith('.rb') ? '' : '/' },
      move,
    );
  };
  for (const home of ownFiles(given).filter((one) => one === file || one.text.includes(stem))) {
    const word = given
      .literalsIn(home)
      .find((one) => mayLead(one, home) && !edits.some(({ path, start }) => path === home.path && start === one.start));
    if (word) yield holds('computed', 'a path that is put together may lead to its file', { ...word, file: home });
  }
}

/** Zeitwerk takes `html_page.rb` for `HtmlPage`, unless it is told otherwise. */
function* inflection(given: ConstantCase): Iterable<RenameDoubt> {
  const { to, family } = given;
  const told = new Set(
    ownFiles(given)
      .filter(({ text }) => text.includes('acronym'))
      .flatMap((file) => given.literalsIn(file).flatMap(({ text, taker }) => (taker?.text === 'acronym' ? text : []))),
  );
  const isInflected = ownFiles(given)
    .filter(({ text }) => text.includes('inflect'))
    .some((file) =>
      given.literalsIn(file).some(({ text }, at, all) => text === underscored(to) && all[at + 1]?.text === to),
    );
  const expected = underscored(to)
    .split('_')
    .map((part) => [...told].find((one) => one.toLowerCase() === part) ?? part.charAt(0).toUpperCase() + part.slice(1))
    .join('');
  if (expected !== to && !isInflected)
    yield holds(
      'framework',
      `Zeitwerk would expect \`${expected}\` in its file; add an inflection`,
      family[0]?.definitions[0],
    );
}

export function paths(given: ConstantCase, moves: readonly Move[]): Part {
  const edits: Edit[] = [];
  const doubts = moves.length > 0 && isAutoloaded(given) ? [...inflection(given)] : [];
  for (const move of moves) {
    const [stem, newStem] = [posix.basename(move.from, '.rb'), posix.basename(move.to, '.rb')];
    for (const file of ownFiles(given).filter(({ text }) => text.includes(stem))) {
      for (const literal of given.literalsIn(file).filter(({ kind }) => kind === 'string'))
        for (const word of pathWordsIn(literal, stem)) {
          const leads = leadsTo(given, file, literal, word, move) ? 'surely' : endsIn(given, literal, word, move);
          if (leads === 'surely') edits.push(file.edit(word, newStem));
          else if (leads)
            doubts.push(holds('computed', 'a path may lead to its file or to another', { ...word, file }));
        }
    }
    for (const file of ownFiles(given)) doubts.push(...computedPaths(given, file, move, edits));
    for (const list of given.setting.documents.filter(({ path }) => isManifest(path))) {
      for (const word of pathWordsIn({ text: list.text, start: 0 }, stem)) {
        const listed = posix.join(posix.dirname(list.path), word.before, stem + (word.after === '.rb' ? '.rb' : ''));
        if (listed === move.from) edits.push(list.edit(word, newStem));
      }
    }
  }
  return { edits, doubts };
}
