/** Loads the transforms that a JavaScript or TypeScript file exports by default. This runs the file. */
import { shippedFile } from '../installation.js';
import { locate } from '../project/scope.js';
import type { Transform } from '../transform.js';
import { UserError } from '../user-error.js';
import { asTransform } from './check-shape.js';

export interface Script {
  readonly absolutePath: string;
  readonly transforms: readonly Transform[];
}

export async function loadScript(base: string, given: string): Promise<Script> {
  const { absolutePath, isFolder } = locate(base, given, 'transform ');
  if (isFolder) throw new UserError(`transform ${given}: it is a folder`);
  const { createJiti } = await import('jiti');
  // The alias lets a transform import rubymend in a project that has not installed it.
  const jiti = createJiti(import.meta.url, { fsCache: false, alias: { rubymend: shippedFile('dist/src/index.js') } });
  let exported: unknown;
  try {
    exported = await jiti.import(absolutePath, { default: true });
  } catch (error) {
    const cause = (error instanceof Error ? error.message : String(error)).split('\nRequire stack')[0];
    throw new UserError(`transform ${given} cannot be loaded: ${cause}`, { cause: error });
  }
  // Given no transform of the user's, a run would apply the built-in ones.
  if (Array.isArray(exported) && exported.length === 0) throw new UserError(`${given} exports no transform`);
  const transforms = [exported].flat().map((value) => asTransform(value, `the default export of ${given}`));
  return { absolutePath, transforms };
}
