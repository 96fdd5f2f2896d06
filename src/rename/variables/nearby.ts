/** A guess at the class of an unknown object, from the code around it. */
import type { RubyFile } from '../../model/file.js';
import { mentionsIn } from '../../model/mention.js';
import type { Model } from '../../model/model.js';
import type { Namespace } from '../../model/namespace.js';
import type { ScopeId } from '../../syntax/values.js';

/** The files that call the method which a call stands in, if its name tells them. */
export function callingFiles(model: Model, file: RubyFile, scope: ScopeId): readonly RubyFile[] {
  const method = file.methodAround(scope);
  const callers = method ? model.filesMentioning(method, ['call', 'sent']) : [];
  if (model.definitionsOf(method ?? '').length === 1 && !model.isCoreMethod(method ?? '')) return callers;
  const classes = file.facts.scopes.flatMap((scope) =>
    scope.kind === 'class' || scope.kind === 'module' ? scope.name : [],
  );
  const naming = model.filesMentioning(classes.at(-1) ?? '', ['constant']);
  return callers.filter((caller) => naming.includes(caller));
}

export function madeIn(model: Model, files: readonly RubyFile[], orNamed = false): Namespace[] {
  const made: Namespace[] = [];
  for (const file of new Set(files)) {
    for (const use of mentionsIn(file, 'constant')) {
      const lookup = orNamed || use.detail === 'new' ? model.resolveConstant(use) : undefined;
      const type = lookup?.kind === 'found' && model.namespaceIn(lookup.constant);
      if (type) made.push(type);
    }
  }
  return made;
}

/** The classes whose objects are likeliest to get to a place: those made in its file, or where its method is called. */
export function madeAround(model: Model, file: RubyFile, scope: ScopeId): Namespace[] {
  return madeIn(model, [file, ...callingFiles(model, file, scope)]);
}
