/**
 * A block does not open a class for constants, even one that is run as a class body. What it defines lands in the
 * scope around it, where two such blocks overwrite each other.
 *
 *     Class.new do
 *       PATH = "a"               self::PATH = "a"
 *       def path = PATH          def path = self.class::PATH
 */
import { groupBy } from '../src/collections.js';
import type { Edit, Finding, Range } from '../src/finding.js';
import type { RubyFile, Site } from '../src/model/file.js';
import type { Mention } from '../src/model/mention.js';
import type { Model } from '../src/model/model.js';
import type { Constant, Namespace } from '../src/model/namespace.js';
import { fullName, pathTo } from '../src/model/out-of-reach.js';
import { IMPLICIT } from '../src/syntax/facts.js';
import type { Transform } from '../src/transform.js';
import { respell } from './spelling.js';

/** One definition of a constant in a block, and the class or module that the block builds. */
interface Leak extends Site, Range {
  readonly constant: Constant;
  readonly meantFor: Namespace;
  readonly opensClass: boolean;
}

function leaksIn(model: Model, file: RubyFile): Leak[] {
  const { constants, scopes } = file.facts;
  const isInBlock = (scope: number): boolean => /^(block|anonymous)$/.test(file.scope(scope).kind);
  const assigned = constants.filter(
    ({ how, owner, scope }) => how === 'assignment' && owner === IMPLICIT && isInBlock(scope),
  );
  const opened = scopes.flatMap((scope) =>
    'qualifier' in scope && scope.qualifier === IMPLICIT && isInBlock(scope.parent)
      ? { ...scope, scope: scope.parent }
      : [],
  );
  return [...assigned, ...opened].flatMap((definition) => {
    const { name, scope, start } = definition;
    const { isClassBody, definee } = model.contextAt({ file, scope });
    const { innermost } = model.nestingAt({ file, scope });
    const constant = innermost.constants.get(name);
    if (!isClassBody || !constant || definee === innermost) return [];
    return {
      file,
      scope,
      start,
      end: start + name.length,
      constant,
      meantFor: definee,
      opensClass: 'kind' in definition,
    };
  });
}

/** The classes and modules that the blocks around a place build, innermost first. */
function bodiesAround(model: Model, { file, scope }: Site): Namespace[] {
  const contexts = file.scopesAround(scope).map((id) => model.contextAt({ file, scope: id }));
  return contexts.filter(({ isClassBody }) => isClassBody).map(({ definee }) => definee);
}

/** How a place in the block can name the constant once the class owns it. */
function spellingAt(model: Model, read: Mention, { meantFor, constant }: Leak): string | undefined {
  const { self, definee, isClassBody } = model.contextAt(read);
  if (isClassBody && definee === meantFor) return `self::${constant.name}`;
  const isOverridden = model
    .descendantsOf(meantFor)
    .some((heir) => heir !== meantFor && heir.constants.has(constant.name));
  if (self === meantFor.singleton && !isOverridden) return `self::${constant.name}`;
  const hasClass =
    meantFor.kind === 'class' && !meantFor.attached && model.ancestorsOf(meantFor).includes(model.core('Object'));
  if (self === meantFor && hasClass && !isOverridden) return `self.class::${constant.name}`;

  // `Name = Class.new { … }` has its name only once the block has run.
  const own = model.constantsNamed(meantFor.name.replace(/.*::/, '')).find((named) => named.namespace === meantFor);
  if (!own || read.file.methodAround(read.scope) === undefined) return undefined;
  const path = pathTo(model, read, { constant: own, holder: own.owner });
  return path && `${path}::${constant.name}`;
}

/** The edit that mends a read, nothing if it needs none, or why it stands in the way. */
function mend(model: Model, read: Mention, leak: Leak, owners: ReadonlySet<Namespace>): Edit | string | undefined {
  const { constant, meantFor } = leak;
  const where = read.file.cite(read.start);
  const module = read.kind === 'const_get' ? model.moduleOf(read, read.receiver) : undefined;
  const lookup =
    read.kind === 'const_get' ? module && model.constGet(module, constant.name) : model.resolveConstant(read);
  if (lookup?.kind !== 'found' || lookup.constant !== constant) return undefined;
  const isBare = read.kind === 'constant' && read.receiver === IMPLICIT;
  const body = isBare ? bodiesAround(model, read).find((around) => owners.has(around)) : undefined;
  if (!body) {
    const findsItStill = lookup.searched.some(({ namespace }) => owners.has(namespace));
    return findsItStill ? undefined : `${where} relies on finding it there`;
  }
  if (body !== meantFor) return undefined;
  const isEarly =
    read.file === leak.file &&
    read.scope === leak.scope &&
    !read.is('Probed') &&
    read.file.position(read.start).line <= leak.file.position(leak.start).line;
  if (isEarly && constant.definitions.length > 1) return `${where} may read an earlier value from there`;
  const spelling = spellingAt(model, read, leak);
  if (!spelling) return `${where} reads it, and has no way to name its owner`;
  return respell(read.file, read, read.is('Shorthand'), spelling, { kind: 'constant', name: constant.name });
}

function examine(model: Model, leaks: readonly Leak[], owners: ReadonlySet<Namespace>): Finding {
  const [first, ...others] = leaks as [Leak, ...Leak[]];
  const { constant, meantFor, file } = first;
  const { name } = constant;
  const mended = model
    .mentionsOf(name, ['constant', 'const_get'])
    .flatMap((read) => mend(model, read, first, owners) ?? []);
  const obstacle = meantFor.constants.has(name)
    ? `${meantFor.name} has a \`${name}\` already`
    : mended.find((result) => typeof result === 'string');
  const finding = {
    ...file.place(first),
    message: `a block does not open a class for constants, so this defines ${constant.owner.name === 'Object' ? 'the top-level ' : ''}${fullName(constant)}; write \`self::${name}\``,
    related: others.map((leak) => leak.file.place(leak)),
  };
  if (obstacle)
    return { ...finding, reason: `${obstacle}; move the definition out of the block, or mend that first`, fix: null };
  const edits = [
    ...leaks.map((leak) => leak.file.edit(leak, `self::${name}`, { kind: 'constant', name })),
    ...mended.filter((result) => typeof result !== 'string'),
  ];
  const reason = 'code that was not read may rely on finding it there; check it, then pass --unsafe';
  return { ...finding, reason, fix: { safety: 'unsafe', edits } };
}

export const blockConstant: Transform = {
  name: 'block-constant',
  description: 'Gives a constant in a `Class.new` or `module_eval` block its owner, and mends the reads',

  *inProject({ model }) {
    const all = model.files.flatMap((file) => (file.isLibrary ? [] : leaksIn(model, file)));
    for (const [constant, leaks] of groupBy(all, (leak) => leak.constant)) {
      // `class String` in a block reopens what is there already.
      const isOld =
        constant.definitions.length > leaks.length ||
        constant.namespace?.coreMethods !== undefined ||
        constant.namespace?.isOpen;
      const byOwner = groupBy(
        leaks.filter(({ opensClass }) => !(opensClass && isOld)),
        (leak) => leak.meantFor,
      );
      for (const own of byOwner.values()) yield examine(model, own, new Set(byOwner.keys()));
    }
  },
};
