/** Constants that are defined in a block which is run as a class body, and so land in the scope around it. */

import type { Range } from '../finding.js';
import { opensConstant } from '../syntax/facts.js';
import { IMPLICIT } from '../syntax/values.js';
import type { RubyFile, Site } from './file.js';
import type { Model } from './model.js';
import type { Constant, Namespace } from './namespace.js';

/** One definition of a constant in a block, and the class or module that the block builds. */
export interface Leak extends Site, Range {
  readonly constant: Constant;
  readonly meantFor: Namespace;
  readonly opensClass: boolean;
  /** Where the constant starts to exist. */
  readonly definedAt: number;
}

export function leaksIn(model: Model, file: RubyFile): Leak[] {
  const { constants, scopes } = file.facts;
  const isInBlock = (scope: number): boolean =>
    file.scope(scope).kind === 'block' || file.scope(scope).kind === 'anonymous';
  const assigned = constants.filter(
    ({ how, owner, scope }) => how === 'assignment' && owner === IMPLICIT && isInBlock(scope),
  );
  const opened = scopes
    .filter(opensConstant)
    .filter(({ qualifier, parent }) => qualifier === IMPLICIT && isInBlock(parent))
    .map(({ kind, name, start, parent }) => ({ kind, name, start, scope: parent, valueEnd: undefined }));
  return [...assigned, ...opened].flatMap((definition) => {
    const { name, scope, start, valueEnd } = definition;
    const { isClassBody, definee } = model.contextAt({ file, scope });
    const { innermost } = model.nestingAt({ file, scope });
    const constant = innermost.constants.get(name);
    if (!isClassBody || !constant || definee === innermost) return [];
    const end = start + name.length;
    const opensClass = 'kind' in definition;
    return { file, scope, start, end, constant, meantFor: definee, opensClass, definedAt: valueEnd ?? end };
  });
}

/** The classes and modules that the blocks around a place build, innermost first. */
export function bodiesAround(model: Model, { file, scope }: Site): Namespace[] {
  const contexts = file.scopesAround(scope).map((id) => model.contextAt({ file, scope: id }));
  return contexts.filter(({ isClassBody }) => isClassBody).map(({ definee }) => definee);
}
