import type { AliasPolicy } from '../project/config.js';
import type { Transform } from '../transform.js';

/** What a run can be told, by flags or by a script. */
export interface Options {
  /** The folder that relative paths start from, in the options and in the result. The current one by default. */
  readonly cwd?: string;
  /** The files and folders that may be edited. The whole project around them is read. */
  readonly paths?: readonly string[];
  /** Texts by path, to work on in place of the disk. A `.rubymend.yml` among them is obeyed. */
  readonly sources?: Readonly<Record<string, string | Uint8Array>>;
  readonly root?: string;
  /** A file to read in place of `.rubymend.yml`. */
  readonly config?: string;
  /** Globs of files never to edit. */
  readonly exclude?: readonly string[];
  /** Folders of code to read, but never edit. */
  readonly libraries?: readonly string[];
  /** False to read no installed gem. */
  readonly gems?: boolean;
  /** A git ref. Only lines that have changed since the merge base with it are reported. */
  readonly changedSince?: string;
  /** The transforms to run, by name. */
  readonly only?: readonly string[];
  /** Transforms that are off by default, to run as well. */
  readonly with?: readonly string[];
  readonly skip?: readonly string[];
  /** Also apply the fixes that are likely right, but not shown to be. */
  readonly unsafe?: boolean;
  /** Leave repairs out. */
  readonly safeOnly?: boolean;
  /** Globs of method names that are not to be renamed. */
  readonly keep?: readonly string[];
  /** Globs of the only names that are to be renamed. */
  readonly select?: readonly string[];
  /** From a method's old name to the new one. */
  readonly rename?: Readonly<Record<string, string>>;
  readonly aliases?: AliasPolicy;
  /** Your own transforms, or the paths of their files. The built-in ones then run only if `only` names them. */
  readonly transforms?: readonly (Transform | string)[];
  /** Load, and so run, the files under the configuration's `transforms` key. */
  readonly allowConfigTransforms?: boolean;
  /** The most threads to use. */
  readonly jobs?: number;
  /** False to neither read nor write the cache of per-file facts. */
  readonly cache?: boolean;
}

/** A rename takes in the whole project and runs no transform, so it has only some of them. */
const RENAME_OPTIONS = [
  'cwd',
  'sources',
  'root',
  'config',
  'exclude',
  'libraries',
  'gems',
  'unsafe',
  'aliases',
  'jobs',
  'cache',
  'with',
] as const satisfies readonly (keyof Options)[];

export type RenameOptions = Pick<Options, (typeof RENAME_OPTIONS)[number]>;

export function isRenameOption(name: string): boolean {
  return (RENAME_OPTIONS as readonly string[]).includes(name);
}

/** A rewrite runs one rule, so nothing that chooses transforms or steers renames goes with it. */
const NOT_FOR_REWRITE = [
  'only',
  'with',
  'skip',
  'keep',
  'select',
  'rename',
  'transforms',
  'allowConfigTransforms',
] as const;

export interface RewriteOptions extends Omit<Options, (typeof NOT_FOR_REWRITE)[number]> {
  /** Conditions such as `X is Bank`, all of which must hold. */
  readonly where?: string | readonly string[];
}

export function isRewriteOption(name: string): boolean {
  return !(NOT_FOR_REWRITE as readonly string[]).includes(name);
}
