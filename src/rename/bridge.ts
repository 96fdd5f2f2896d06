/** A bridge is a plain alias that behaves as the old name did: in every override, with its visibility, as a module function. */

import type { Edit, Range, SharedBlock } from '../finding.js';
import type { RubyFile } from '../model/file.js';
import type { MethodDefinition } from '../model/namespace.js';
import { isExecutable } from '../project/file-kinds.js';
import { computesCalls } from '../syntax/facts.js';
import { statementsAfter, textOfRange } from '../syntax/layout.js';
import { IMPLICIT, SELF } from '../syntax/values.js';
import type { Case } from './case.js';
import { holds, type RenameDoubt, spotOf } from './doubt.js';
import type { Site } from './sites.js';

export interface Bridge {
  readonly edits: readonly Edit[];
  /** Why the aliases would not behave as the old name did. */
  readonly obstacles: readonly RenameDoubt[];
}

function insertAfter(file: RubyFile, statement: Range, statements: readonly string[], shared?: SharedBlock): Edit {
  const { at, text } = statementsAfter(file.text, statement, statements);
  return file.edit({ start: at, end: at }, text, { kind: 'statements', shared });
}

function aliasFor({ spelling, sites }: Case, { file, fact }: MethodDefinition): string[] | undefined {
  const [old, renamed] = [fact.name, fact.name.endsWith('=') ? `${spelling.to}=` : spelling.to];
  const alias = `alias ${old} ${renamed}`;
  if (fact.owner === IMPLICIT || fact.owner === SELF) {
    const first = fact.owner === IMPLICIT ? alias : `alias_method :${old}, :${renamed}`;
    const isDeclaredLater = sites.some(
      ({ mention }) => mention.detail === 'module_function' && mention.file === file && mention.scope === fact.scope,
    );
    // At the top level there is no `alias_method`.
    if (fact.scope === 0) return [alias];
    return fact.visibility === 'module_function' && !isDeclaredLater ? [first, `module_function :${old}`] : [first];
  }
  return undefined;
}

/** `def self.name` is aliased in a `class << self`, which it shares with its neighbours. */
function singletonAlias({ spelling }: Case, { file, fact }: MethodDefinition, statement: Range): Edit | undefined {
  const owner = file.values.get(fact.owner);
  if (owner.kind !== 'singleton') return undefined;
  const isPlain = /^(self|constant|local|variable)$/.test(file.values.get(owner.of).kind);
  const object = fact.object ? textOfRange(file.text, fact.object) : owner.of === SELF ? 'self' : undefined;
  if (object === undefined || !isPlain) return undefined;
  const shared = {
    opening: `class << ${object}`,
    statement: `alias ${fact.name} ${spelling.to}${fact.name.endsWith('=') ? '=' : ''}`,
    after: file.origin?.revision.original(statement) ?? statement,
    stretch: fact.stretch ?? fact.start,
  };
  return insertAfter(file, statement, [`${shared.opening}; ${shared.statement}; end`], shared);
}

function aliasAfter(given: Case, definition: MethodDefinition): Edit | undefined {
  const { statement } = definition.fact;
  if (!statement) return undefined;
  const statements = aliasFor(given, definition);
  return statements
    ? insertAfter(definition.file, statement, statements)
    : singletonAlias(given, definition, statement);
}

/** Whether code outside the project can require it. */
function isShipped(file: RubyFile): boolean {
  return !file.isTest && file.source.kind === 'ruby' && !isExecutable(file.source);
}

/** Whether every caller must be in sight: no other program loads an executable, and this one computes no call. */
export function isSelfContained({ family, model }: Case): boolean {
  return (
    family.definitions.every(({ file }) => isExecutable(file.source)) &&
    model.gems.ofProgram().missing.length === 0 &&
    model.files.every(({ isLibrary, isTest, facts }) => isLibrary || isTest || !computesCalls(facts))
  );
}

/** What is said of the new name, as in `private :name`, is said of the old one too. */
function mirrorOf({ mention }: Site): Edit | undefined {
  const { file, detail, methodName } = mention;
  const statement = file.facts.declarations.find(({ start }) => start === mention.start)?.statement;
  return (
    statement && insertAfter(file, statement, [detail === 'undef' ? `undef ${methodName}` : `${detail} :${methodName}`])
  );
}

/** Whether callers outside the project can tell that the name has gone. */
export function isPublic({ family, sites, spelling }: Case): boolean {
  const definitions = family.definitions.filter(({ file }) => isShipped(file));
  return (
    !spelling.isTestName(spelling.from) &&
    definitions.length > 0 &&
    (definitions.some(({ fact }) => fact.visibility === undefined || fact.visibility === 'module_function') ||
      sites.some(
        ({ mention: { file, detail } }) => isShipped(file) && /^(public|module_function)(_class_method)?$/.test(detail),
      ))
  );
}

/** `declarations` are those that get the new name. With `isForOutside`, the project's own tests need no aliases. */
export function bridgeOf(given: Case, declarations: readonly Site[], isForOutside: boolean): Bridge {
  const { family, traded, spelling } = given;
  const edits: Edit[] = [];
  const obstacles: RenameDoubt[] = [];
  const isWanted = (file: RubyFile): boolean => !isForOutside || isShipped(file);
  if (spelling.isTestName(spelling.from))
    obstacles.push(holds('no-alias', 'under an alias, it would run as a second test'));
  for (const definition of family.definitions) {
    const { file, fact, owner } = definition;
    // `module_function` gives one definition to both sides of the module.
    if (!isWanted(file) || (fact.visibility === 'module_function' && owner.attached)) continue;
    if (traded.some((alias) => alias.owner === owner && alias.fact.original?.name === fact.name)) continue;
    if (isExecutable(file.source))
      obstacles.push(holds('no-alias', 'it would need an alias, and an executable gets none', spotOf(definition)));
    const alias = aliasAfter(given, definition);
    if (alias) edits.push(alias);
    else obstacles.push(holds('no-alias', 'no alias can be put after its definition', spotOf(definition)));
  }
  for (const site of declarations) {
    if (!isWanted(site.mention.file) || site.mention.detail === 'ruby2_keywords') continue;
    const mirror = mirrorOf(site);
    if (mirror) edits.push(mirror);
    else
      obstacles.push(
        holds('no-alias', `this \`${site.mention.detail}\` cannot be repeated for an alias`, site.mention),
      );
  }
  return { edits, obstacles };
}
