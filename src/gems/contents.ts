/** The files of one gem that a summary is made from. */
import fs from 'node:fs';
import path from 'node:path';
import { matching } from './folders.js';
import type { InstalledGem } from './installed.js';
import type { Specification } from './manifests.js';

export interface GemFile {
  readonly absolutePath: string;
  readonly size: number;
  readonly changedAt: number;
}

export interface Contents {
  /** By the path from its require path. */
  readonly ruby: ReadonlyMap<string, GemFile>;
  /** The sources of its extensions, or else what they were compiled to. */
  readonly native: ReadonlyMap<string, GemFile>;
  /** The first entry that is named like Ruby and is no file, and what it is. */
  readonly damage?: string;
}

const MOST_ENTRIES = 20_000;
const MOST_MEGABYTES = 32;

const RUBY = /\.rb$/;
const C_SOURCE = /\.(c|cc|cpp)$/;
export const BINARY = /\.(so|bundle)$/;
/** What a generator copies into a project is no code of the gem's. */
const TEMPLATES = /(^|\/)generators\/(.*\/)?templates$/;

/** Undefined for a link that dangles or loops. */
function statOf(absolutePath: string): fs.Stats | undefined {
  try {
    return fs.statSync(absolutePath);
  } catch {
    return undefined;
  }
}

class Listing {
  readonly files = new Map<string, GemFile>();
  damage: string | undefined;
  private entries = 0;
  private bytes = 0;

  constructor(private readonly wanted: RegExp) {}

  /** A file, or all below a folder. Links to folders are followed only at the top, so that none can loop. */
  add(base: string, name: string): void {
    const absolutePath = name ? `${base}${path.sep}${name}` : base;
    if (this.files.has(name) || !fs.existsSync(absolutePath)) return;
    if (this.wanted.test(name)) this.addFile(name, absolutePath);
    else if (fs.statSync(absolutePath).isDirectory()) this.addFolder(name, absolutePath);
  }

  private addFolder(name: string, folder: string): void {
    for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
      if (++this.entries > MOST_ENTRIES) throw new Error(`it has more than ${MOST_ENTRIES} files`);
      const inner = name ? `${name}/${entry.name}` : entry.name;
      const absolutePath = `${folder}${path.sep}${entry.name}`;
      if (entry.isDirectory()) {
        if (!TEMPLATES.test(inner) && !entry.name.startsWith('.')) this.addFolder(inner, absolutePath);
      } else if (this.wanted.test(inner) && !this.files.has(inner)) this.addFile(inner, absolutePath);
    }
  }

  private addFile(name: string, absolutePath: string): void {
    const stats = statOf(absolutePath);
    if (!stats?.isFile()) {
      if (!stats?.isDirectory())
        this.damage ??= `${name}: ${stats ? 'it is not a regular file' : 'it is a link that leads nowhere'}`;
      return;
    }
    this.bytes += stats.size;
    if (this.bytes > MOST_MEGABYTES * 2 ** 20) throw new Error(`it has more than ${MOST_MEGABYTES} MB of code`);
    this.files.set(name, { absolutePath, size: stats.size, changedAt: stats.mtimeMs });
  }
}

/** In Debian's one tree, a gem's files are those that it lists, or else those that are named like it. */
function addShared(
  ruby: Listing,
  name: string,
  { files, requirePaths }: Specification,
  shared: readonly string[],
): void {
  const listed = requirePaths.flatMap((inner) =>
    files.flatMap((file) => (file.startsWith(`${inner}/`) && RUBY.test(file) ? file.slice(inner.length + 1) : [])),
  );
  const alike = [name, name.replaceAll('-', '/'), name.replaceAll('-', '_')].flatMap((stem) => [`${stem}.rb`, stem]);
  for (const folder of shared) for (const file of listed.length > 0 ? listed : alike) ruby.add(folder, file);
}

/** Throws if the gem is too large, or cannot be listed. */
export function contentsOf(gem: InstalledGem, specification: Specification, shared: readonly string[]): Contents {
  const [ruby, sources, binaries] = [new Listing(RUBY), new Listing(C_SOURCE), new Listing(BINARY)];
  const { folder } = gem;
  if (folder) {
    for (const inner of specification.requirePaths) ruby.add(path.resolve(folder, inner), '');
    sources.add(folder, 'ext');
    for (const built of matching(path.join(folder, '../..'), `extensions/*/*/${path.basename(folder)}`))
      binaries.add(built, '');
  }
  if (ruby.files.size === 0 && (!folder || folder.includes('rubygems-integration'))) {
    addShared(ruby, gem.name, specification, shared);
    for (const inner of shared) for (const name of [`${gem.name}.so`, gem.name]) binaries.add(inner, name);
  }
  return { ruby: ruby.files, native: sources.files.size > 0 ? sources.files : binaries.files, damage: ruby.damage };
}
