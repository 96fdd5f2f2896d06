import { type Dirent, existsSync, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import path from 'node:path';
import { type Candidate, type Classifier, NEVER_READ, VENDORED_GEMS } from './classify.js';
import { asBuffer } from './codec.js';
import { fileOnDisk, readOpening } from './content.js';
import { type IgnoreRules, isIgnored, rulesAt, rulesInside } from './ignore-rules.js';
import { ioCause, isAbsence } from './io-cause.js';
import { isWithin, pathFrom } from './paths.js';
import type { Scope } from './scope.js';
import type { SourceFile } from './source-file.js';
import { submodulesOf } from './submodules.js';

/** A file or folder: where it really is, and the path and role that it is listed under. */
interface Stop extends Candidate {
  readonly absolutePath: string;
}

/** Whether an entry is a gem that Bundler has installed, or belongs to one. Such gems are summarised instead. */
function isInstalled(folder: string, name: string): boolean {
  if (name === 'specifications' || folder.endsWith(path.join('bundler', 'gems'))) return true;
  return path.basename(folder) === 'gems' && existsSync(path.join(folder, '..', 'specifications', `${name}.gemspec`));
}

function depthOf(absolutePath: string): number {
  return absolutePath.split(path.sep).length;
}

/** One walk over a project. Everything is keyed by real path, which is what ends loops and lists a file once. */
export class Discovery {
  readonly warnings: string[] = [];
  readonly unlisted: string[] = [];
  readonly #files = new Map<string, SourceFile>();
  readonly #entered = new Set<string>();
  readonly #links: Stop[] = [];
  readonly #scope: Scope;
  readonly #classify: Classifier;
  readonly #isLeftOut: (path: string) => boolean;
  readonly #onRuby: ((bytes: number) => void) | undefined;
  readonly #submodules: ReadonlySet<string>;
  #isInBundle = false;

  constructor(
    scope: Scope,
    classify: Classifier,
    isLeftOut: (path: string) => boolean,
    onRuby?: (bytes: number) => void,
  ) {
    this.#onRuby = onRuby;
    this.#scope = scope;
    this.#classify = classify;
    this.#isLeftOut = isLeftOut;
    this.#submodules = submodulesOf(scope.root);
  }

  /** The first way to a file settles its role, so libraries go before the project, and links last. */
  findFiles(libraries: readonly string[]): SourceFile[] {
    const { root, targets, isLoneFile } = this.#scope;
    const bundle = path.join(root, 'vendor', 'bundle');
    // Looked for by name, since `.gitignore` nearly always hides it from the walk.
    const vendored = !isLoneFile && existsSync(bundle) ? [bundle] : [];
    for (const library of libraries) this.#follow(this.#stop(library, 'library'));
    this.#isInBundle = true;
    for (const library of vendored) this.#follow(this.#stop(library, 'library'));
    this.#isInBundle = false;

    // The deepest first, or `.` would take a repository inside it for context though another path names it.
    for (const target of targets.toSorted((a, b) => depthOf(b.absolutePath) - depthOf(a.absolutePath))) {
      const stop = this.#stop(target.absolutePath, 'target');
      const inLibrary = libraries.some((library) => isWithin(library, stop.absolutePath) && !isWithin(library, root));
      if (inLibrary || VENDORED_GEMS.test(stop.path) || NEVER_READ.test(stop.path)) {
        this.warnings.push(`${target.given} is library code, which is never edited`);
      } else if (this.#isLeftOut(stop.path)) {
        this.warnings.push(`${target.given} is under \`ignore\` in the configuration, so it is not read`);
      } else if (target.isFolder) {
        this.#walk(stop, rulesAt(root, stop.absolutePath));
      } else {
        this.#addNamed(stop, target.given);
      }
    }
    if (!isLoneFile) this.#walk(this.#stop(root, 'context'), rulesAt(root, root));
    // The list grows while it is read, as linked folders turn out to hold links.
    for (const link of this.#links) this.#follow(link);
    return [...this.#files.values()];
  }

  #stop(absolutePath: string, role: Stop['role']): Stop {
    return { absolutePath, path: pathFrom(this.#scope.root, absolutePath), role };
  }

  #addNamed(stop: Stop, given: string): void {
    this.#add({ ...stop, named: true });
    const file = this.#files.get(stop.absolutePath);
    if (!file || file.kind === 'data' || file.kind === 'document') {
      this.warnings.push(`${given} is not a Ruby file; if it is, list it under \`include\` in the configuration`);
    } else if (file.role !== 'target') {
      this.warnings.push(`${given} is excluded, so it is read but not edited`);
    }
  }

  #add(stop: Stop): void {
    const { absolutePath } = stop;
    const known = this.#files.get(absolutePath);
    if (known && known.kind !== 'data') return;
    const classification = this.#classify(stop, () => readOpening(absolutePath));
    // What passed for data under its own name is code if a link such as `task.rb` leads to it.
    if (!classification || (known && classification.kind === 'data')) return;
    const file = fileOnDisk({ path: stop.path, absolutePath, ...classification });
    this.#files.set(absolutePath, file);
    if (file.kind === 'ruby') this.#onRuby?.(file.bytes.length);
  }

  /** With no rules, ignore files are not looked for: they have no say in a library or beyond a link. */
  #walk(folder: Stop, rules?: IgnoreRules): void {
    if (this.#entered.has(folder.absolutePath) || this.#isLeftOut(folder.path)) return;
    this.#entered.add(folder.absolutePath);
    const prefix = path.join(folder.absolutePath, path.sep);

    for (const entry of this.#entriesOf(folder)) {
      if (NEVER_READ.test(entry.name) || (this.#isInBundle && isInstalled(folder.absolutePath, entry.name))) continue;
      const absolutePath = prefix + entry.name;
      const stop = { absolutePath, path: folder.path ? `${folder.path}/${entry.name}` : entry.name, role: folder.role };
      if (rules && isIgnored(rules, absolutePath, entry.isDirectory())) continue;
      // A library may be a folder above the project, whose own files stay its own.
      if (absolutePath === this.#scope.root) continue;

      if (entry.isFile()) this.#add(stop);
      else if (entry.isDirectory()) this.#descend(stop, rules && rulesInside(rules, absolutePath));
      else if (entry.isSymbolicLink()) this.#links.push(stop.role === 'target' ? { ...stop, role: 'context' } : stop);
    }
  }

  #isRepository(folder: Stop): boolean {
    return this.#submodules.has(folder.path) || existsSync(path.join(folder.absolutePath, '.git'));
  }

  /** A submodule or a nested repository has a history of its own, where this project's diff would not show an edit. */
  #descend(folder: Stop, rules?: IgnoreRules): void {
    if (folder.role !== 'target' || !this.#isRepository(folder)) {
      this.#walk(folder, rules);
      return;
    }
    const known = this.#files.size;
    this.#walk({ ...folder, role: 'context' }, rules);
    const isSpared = (file: SourceFile): boolean =>
      file.kind !== 'data' &&
      this.#classify({ path: file.path, role: 'target' }, () => asBuffer(file.bytes))?.role === 'target';
    if ([...this.#files.values()].slice(known).some(isSpared)) {
      this.warnings.push(
        `${folder.path} is a repository of its own, so it is read but not edited; add it to the paths to edit it, or to \`exclude\``,
      );
    }
  }

  #entriesOf(folder: Stop): Dirent[] {
    try {
      return readdirSync(folder.absolutePath, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      this.#miss(folder, `cannot be listed (${ioCause(error)}), so its files are not seen`);
      return [];
    }
  }

  #miss(stop: Stop, cause: string): void {
    const name = stop.path || '.';
    this.warnings.push(`${name} ${cause}`);
    if (stop.role !== 'library') this.unlisted.push(name);
  }

  #follow(link: Stop): void {
    let stop: Stop;
    let stats: Stats;
    try {
      stop = { ...link, absolutePath: realpathSync.native(link.absolutePath) };
      stats = statSync(stop.absolutePath);
    } catch (error) {
      // A link that dangles or loops leads to no code, but one that is only out of reach may.
      if (!isAbsence(error) && this.#classify(link, () => Buffer.alloc(0))) {
        this.#miss(link, `cannot be followed (${ioCause(error)}), so what it leads to is not seen`);
      }
      return;
    }
    // A link to a folder above the project is a loop by a longer way, and could take in the whole disk.
    const leadsUp = stop.absolutePath !== link.absolutePath && isWithin(stop.absolutePath, this.#scope.root);
    if (stats.isFile()) this.#add(stop);
    else if (stats.isDirectory() && !leadsUp && stop.absolutePath !== this.#scope.root) this.#walk(stop);
  }
}
