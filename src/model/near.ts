/** The files to which a doubt is bounded that could otherwise touch a whole project. */
import type { RubyFile, Site } from './file.js';
import type { Model } from './model.js';

const FEW_FILES = 4;

/** The file of a place, and those that call the method around it, unless its name is too common to tell them by. */
export function filesNear(model: Model, { file, scope }: Site): Set<RubyFile> {
  const method = file.methodAround(scope);
  if (!method) return new Set([file]);
  const callers = model.filesMentioning(method, ['call', 'sent']);
  const isUnique = model.definitionsOf(method).length === 1 && !model.isCoreMethod(method);
  return new Set([file, ...(isUnique || callers.length <= FEW_FILES ? callers : [])]);
}
