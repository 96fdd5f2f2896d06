/** A project whose one target is a text that need not be on the disk, such as an editor's buffer. */
import { existsSync, realpathSync, statSync } from 'node:fs';
import path from 'node:path';
import { UserError } from '../user-error.js';
import { classifier } from './classify.js';
import { contentOf } from './content.js';
import { foldersUpFrom, isWithin, pathFrom } from './paths.js';
import { byPath, loadProject, type Project, type ProjectOptions } from './project.js';
import { markedRoot } from './root.js';
import { locate } from './scope.js';

export interface Unsaved {
  readonly path: string;
  readonly bytes: Uint8Array;
}

export function loadAround(unsaved: Unsaved, options: ProjectOptions): Project {
  const spelt = path.resolve(options.cwd, unsaved.path);
  const isFolder = existsSync(spelt) && statSync(spelt).isDirectory();
  if (isFolder) throw new UserError(`--stdin-filename ${unsaved.path}: it is a folder`);
  const existing = foldersUpFrom(spelt).find((place) => existsSync(place)) ?? spelt;
  const absolutePath = path.join(realpathSync.native(existing), path.relative(existing, spelt));
  const folder = existing === spelt ? path.dirname(absolutePath) : realpathSync.native(existing);
  const marked =
    options.root === undefined ? markedRoot(folder) : locate(options.cwd, options.root, '--root ').absolutePath;
  const root = marked ?? folder;
  if (!isWithin(root, absolutePath)) throw new UserError(`${unsaved.path} is outside the project's root, ${root}`);

  const project = loadProject(options, { root, targets: [], isLoneFile: marked === undefined, warnings: [] });
  const name = pathFrom(root, absolutePath);
  const found = classifier(project.config)({ path: name, role: 'target', named: true }, () => Buffer.alloc(0));
  const kind = found?.kind === 'template' ? 'template' : 'ruby';
  const role = found?.kind === kind ? found.role : 'context';
  const file = { path: name, absolutePath, kind, role, dslSelf: found?.dslSelf, ...contentOf(unsaved.bytes) } as const;
  const warnings = role === 'target' ? [] : [`${unsaved.path} is excluded or is not a Ruby file, so it is not edited`];
  const files = [...project.files.filter((other) => other.absolutePath !== absolutePath), file].sort(byPath);
  return { ...project, files, warnings: [...project.warnings, ...warnings] };
}
