import { existsSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '../user-error.js';
import { classifier, documentRole } from './classify.js';
import { CONFIG_FILE_NAMES, type Config, DEFAULT_CONFIG, parseConfig } from './config.js';
import { fileOnDisk, readRange, withOpenFile } from './content.js';
import { Discovery } from './discovery.js';
import { kindByName } from './file-kinds.js';
import { buildsGem } from './gem-builders.js';
import { globMatcher } from './globs.js';
import { ioCause } from './io-cause.js';
import { isWithin, pathFrom } from './paths.js';
import { holdsGemspec } from './root.js';
import { yamlText } from './saved-yaml.js';
import { locate, type Scope, scopeOf } from './scope.js';
import type { SourceFile } from './source-file.js';

export interface Project {
  /** With links resolved. */
  readonly root: string;
  /** The folder that paths are shown from. */
  readonly base: string;
  readonly config: Config;
  /** Sorted by path, in code-unit order. */
  readonly files: SourceFile[];
  /** The Markdown and RDoc that may hold Ruby. Those that are targets may be edited to follow a rename. */
  readonly documents?: readonly SourceFile[];
  /** Whether there is a gemspec at the root, or a Rakefile that makes one. */
  readonly isGem: boolean;
  /** One file with no project around it: its neighbours count as code from outside. */
  readonly isLoneFile: boolean;
  /** The folders that could not be listed, and so may hold any code. */
  readonly unlisted: readonly string[];
  readonly warnings: string[];
}

/** Paths are taken from `cwd`, and globs from the root. */
export interface ProjectOptions {
  readonly cwd: string;
  readonly paths: readonly string[];
  readonly root?: string;
  readonly config?: string;
  readonly exclude?: readonly string[];
  readonly libraries?: readonly string[];
  /** Told the size of each Ruby file as it is found. */
  readonly onRuby?: (bytes: number) => void;
}

export const IN_MEMORY_ROOT = path.resolve('/in-memory/project');

export function byPath(a: SourceFile, b: SourceFile): number {
  return a.path < b.path ? -1 : 1;
}

/** A page with tags is data as well. */
export function withDocumentsApart(all: readonly SourceFile[]): Pick<Project, 'files' | 'documents'> {
  const asDocument = (file: SourceFile): SourceFile | never[] => {
    if (file.kind === 'document') return file;
    const role = file.kind === 'data' ? documentRole(file) : undefined;
    return role ? { ...file, kind: 'document', role } : [];
  };
  return {
    files: all.filter(({ kind }) => kind !== 'document'),
    documents: all.flatMap(asDocument),
  };
}

export function loadProject(
  options: ProjectOptions,
  scope: Scope = scopeOf(options.cwd, options.paths, options.root),
): Project {
  const { cwd } = options;
  const { root } = scope;

  const [configFile, passedOver] = options.config === undefined ? configFilesIn(root, cwd) : [options.config];
  const written = configFile === undefined ? DEFAULT_CONFIG : readConfig(cwd, configFile);
  const config = { ...written, exclude: [...written.exclude, ...(options.exclude ?? [])] };
  const libraries = [
    ...config.libraries.map((library) => locate(root, library, `${configFile}: library `)),
    ...(options.libraries ?? []).map((library) => locate(cwd, library, '--library ')),
  ];

  const discovery = new Discovery(scope, classifier(config), globMatcher(config.ignore), options.onRuby);
  const files = discovery.findFiles(libraries.map((library) => library.absolutePath)).sort(byPath);
  const warnings = [...scope.warnings, ...discovery.warnings];
  const undotted = CONFIG_FILE_NAMES.find((name) => !configFile && existsSync(path.join(root, name.slice(1))));
  if (undotted) warnings.push(`${undotted.slice(1)} is not read; the configuration's name is ${undotted}`);
  if (passedOver) warnings.push(`${passedOver} is not read, since there is also ${configFile}`);
  return {
    root,
    base: realpathSync.native(cwd),
    config,
    ...withDocumentsApart(files),
    isGem: holdsGemspec(root) || files.some(buildsGem),
    isLoneFile: scope.isLoneFile,
    unlisted: discovery.unlisted,
    warnings,
  };
}

/** A file's path as the user would type it. */
export function shownPath({ root, base }: Project, file: SourceFile): string {
  return root === base ? file.path : pathFrom(base, path.join(root, file.path));
}

function configFilesIn(root: string, cwd: string): string[] {
  const files = CONFIG_FILE_NAMES.map((name) => path.join(root, name)).filter((file) => existsSync(file));
  const filled = files.filter((file) => statSync(file).size > 0);
  return (filled.length > 0 ? filled : files).map((file) => path.relative(cwd, file));
}

function readConfig(cwd: string, file: string): Config {
  const { absolutePath } = locate(cwd, file, 'configuration ');
  let text: string;
  try {
    text = withOpenFile(absolutePath, (descriptor, size) => yamlText(readRange(descriptor, 0, size)));
  } catch (error) {
    throw new UserError(`configuration ${file}: ${ioCause(error)}`);
  }
  return parseConfig(text, file);
}

/** One Ruby file outside the root, such as `require_relative` may name. A file already listed is returned as it is. */
export function readLibraryFile(project: Project, absolutePath: string): SourceFile | undefined {
  const realPath = project.root === IN_MEMORY_ROOT ? absolutePath : regularFileAt(absolutePath);
  if (realPath === undefined || (isWithin(project.root, realPath) && !project.isLoneFile)) return undefined;
  const listed = project.files.find((file) => file.absolutePath === realPath && file.kind === 'ruby');
  if (listed || project.root === IN_MEMORY_ROOT || kindByName(path.basename(absolutePath)) !== 'ruby') return listed;
  return fileOnDisk({ path: pathFrom(project.root, realPath), absolutePath: realPath, kind: 'ruby', role: 'library' });
}

function regularFileAt(absolutePath: string): string | undefined {
  try {
    return statSync(absolutePath).isFile() ? realpathSync.native(absolutePath) : undefined;
  } catch {
    return undefined;
  }
}
