/** Searches of the text for the files that can bear on what some constants mean. They may find too many. */

import { append, remember } from '../collections.js';
import { asBuffer } from '../project/codec.js';
import type { SourceFile } from '../project/source-file.js';
import { lineStart } from '../text/lines.js';

const OPENING =
  /\b(?:class|module)[ \t]+(?:\w*::)*([A-Z]\w*)(?:[ \t]*<[ \t]*(?:\w*::)*(\w+))?|\b(?:include|prepend)[ \t(]+((?:[A-Z:][\w:]*(?:,\s*)?)+)/g;
const ON_CONSTANT =
  /(?:\p{Lu}[\p{L}\w]*[ \t)]*|\n\s*)(?:&?\.|::)[ \t]*$|(?:\.|::)[ \t\r]*(?:#.*)?\n(?:[ \t]*#.*\n)*\s*$/u;
const LONGEST_RECEIVER = 200;

/** A file opens a class or module, and may give it that superclass or mixin. */
interface Link {
  readonly file: SourceFile;
  readonly heir: string;
  readonly parent: string;
}

function textOf({ bytes }: SourceFile): string {
  return asBuffer(bytes).toString('latin1');
}

/** A line that starts with `#` is code only in a string, and there only if it interpolates. */
function isCommented(text: string, offset: number): boolean {
  const before = text.slice(lineStart(text, offset), offset);
  return /^[ \t]*#/.test(before) && !/#\{|["'`/)\]}>%]\s*[;,+]|<%/.test(before);
}

/** The names that it opens, each with where it first does, and what they may inherit. */
function outlineOf(file: SourceFile): { opened: Map<string, number>; links: Link[] } {
  const text = textOf(file);
  const opened = new Map<string, number>();
  const links: Link[] = [];
  for (const { index, 1: name, 2: superclass, 3: mixins } of text.matchAll(OPENING)) {
    if (isCommented(text, index)) continue;
    if (name && !opened.has(name)) opened.set(name, index);
    if (name && superclass) links.push({ file, heir: name, parent: superclass });
    for (const parent of mixins?.match(/\w+(?![\w:])/g) ?? []) {
      for (const heir of opened.size > 0 ? opened.keys() : ['Object']) links.push({ file, heir, parent });
    }
  }
  return { opened, links };
}

function follow(names: Iterable<string>, links: Iterable<Link>, from: 'heir' | 'parent'): Link[] {
  const index = new Map<string, Link[]>();
  for (const link of links) append(index, link[from], link);
  const reached = new Set(names);
  for (const name of reached)
    for (const link of index.get(name) ?? []) reached.add(from === 'heir' ? link.parent : link.heir);
  return [...reached].flatMap((name) => index.get(name) ?? []);
}

/** The given files, with those that define or alias the constants, and those through which one may be inherited. */
export function withDefiners(
  all: readonly SourceFile[],
  given: readonly SourceFile[],
  constants: readonly string[],
): readonly SourceFile[] {
  if (constants.length === 0 || given.length === 0) return given;
  const ruby = all.filter(({ kind }) => kind === 'ruby');
  if (constants.some((name) => /\W/.test(name))) return [...new Set([...given, ...ruby])];
  const name = `(?:${constants.join('|')})\\b`;
  const defines = new RegExp(
    `\\b(?:class|module)\\s+(?:\\w*::)*${name}|\\b${name}\\s*(?:\\|\\|)?=[^=~>]|(?:autoload|const_set)\\W+${name}`,
    'g',
  );
  const aliases = new RegExp(`(?:^|;)[ \\t]*[A-Z][\\w:]* *= *(?:\\w*::)*${name}(?![.:(\\[])`, 'm');
  const outlines = new Map<SourceFile, ReturnType<typeof outlineOf>>();
  const outline = (file: SourceFile): ReturnType<typeof outlineOf> => remember(outlines, file, () => outlineOf(file));
  const wanted = new Set(given);
  const owners = new Set<string>();
  for (const file of ruby.filter(({ bytes }) => constants.some((one) => asBuffer(bytes).includes(one)))) {
    const text = textOf(file);
    const last = [...text.matchAll(defines)].filter(({ index }) => !isCommented(text, index)).at(-1);
    if (last || aliases.test(text)) wanted.add(file);
    for (const [opened, start] of last ? outline(file).opened : []) if (last && start < last.index) owners.add(opened);
    // `class Tools::File` and `Tools::File = …` name their owner.
    for (const [, owner] of last ? text.matchAll(new RegExp(`(\\w+)::${name}`, 'g')) : []) owners.add(owner as string);
  }
  if (owners.size > 0) {
    const below = follow(
      owners,
      ruby.flatMap((file) => outline(file).links),
      'parent',
    );
    const heirs = given.flatMap((file) => [...outline(file).opened.keys()]);
    for (const { file } of follow(['Object', ...heirs], below, 'heir')) wanted.add(file);
  }
  return all.filter((file) => wanted.has(file));
}

/** Whether a method of that name may be called on a constant. */
export function maySendToConstant(text: string, name: string): boolean {
  for (let at = text.indexOf(name); at >= 0; at = text.indexOf(name, at + 1)) {
    if (!isCommented(text, at) && ON_CONSTANT.test(text.slice(Math.max(0, at - LONGEST_RECEIVER), at))) return true;
  }
  return false;
}
