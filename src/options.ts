/** What a run can be told, by flags or by a script, and the project and settings that come of it. */
import { BUILT_IN_TRANSFORMS } from '../transforms/index.js';
import type { Safety } from './finding.js';
import type { Config } from './project/config.js';
import { nearest } from './project/nearest.js';
import type { Project } from './project/project.js';
import { NAME } from './syntax/names.js';
import type { Transform } from './transform.js';
import { UserError } from './user-error.js';

export interface Options {
  /** The transforms to run, by name. */
  readonly only?: readonly string[];
  readonly skip?: readonly string[];
  /** Also apply the fixes that are likely right, but not shown to be. */
  readonly unsafe?: boolean;
  /** Leave repairs out. */
  readonly safeOnly?: boolean;
  /** Globs of method names that are not to be renamed. */
  readonly keep?: readonly string[];
  /** From a method's old name to the new one. */
  readonly rename?: Readonly<Record<string, string>>;
  readonly aliases?: 'auto' | 'always' | 'never';
  /** Your own transforms. The built-in ones then run only if `only` names them. */
  readonly transforms?: readonly Transform[];
}

export function chosenLevels({ unsafe, safeOnly }: Options): Safety[] {
  if (unsafe && safeOnly) throw new UserError('--unsafe and --safe-only contradict each other');
  return safeOnly ? ['safe'] : unsafe ? ['safe', 'repair', 'unsafe'] : ['safe', 'repair'];
}

export function chosenTransforms({ only = [], skip = [], transforms: own = [] }: Options): Transform[] {
  const known = [...BUILT_IN_TRANSFORMS, ...own].map(({ name }) => name);
  const repeated = known.find((name, index) => known.indexOf(name) < index);
  if (repeated) throw new UserError(`two transforms are named ${repeated}`);
  const unknown = [...only, ...skip].find((name) => !known.includes(name));
  if (unknown !== undefined) {
    const guess = nearest(unknown, known);
    throw new UserError(
      `no transform is named ${unknown}; ${guess ? `did you mean ${guess}?` : `there are ${known.join(', ')}`}`,
    );
  }
  const builtIn = BUILT_IN_TRANSFORMS.filter(({ name }) => (only.length > 0 ? only.includes(name) : own.length === 0));
  const namesOwn = own.some(({ name }) => only.includes(name));
  return [...own.filter(({ name }) => !namesOwn || only.includes(name)), ...builtIn].filter(
    ({ name }) => !skip.includes(name),
  );
}

function checkRename(from: string, to: string): void {
  const bad = [from, to].find((name) => NAME.exec(name)?.[2] !== name);
  if (bad !== undefined)
    throw new UserError(
      `cannot rename ${from} to ${to}: ${JSON.stringify(bad)} is not a method's name (a writer moves with its reader)`,
    );
}

/** The project, with the options laid over its configuration. */
export function steered(project: Project, { keep = [], rename, aliases }: Options): Project {
  const written = project.config.snakeCase;
  const snakeCase: Config['snakeCase'] = {
    ...written,
    aliases: aliases ?? written.aliases,
    keep: [...written.keep, ...keep],
    rename: { ...written.rename, ...rename },
  };
  for (const [from, to] of Object.entries(snakeCase.rename)) checkRename(from, to);
  return { ...project, config: { ...project.config, snakeCase } };
}
