/** Plans the rename of one constant, class or module, and reports it. */
import { remember } from '../../collections.js';
import type { Edit, Finding } from '../../finding.js';
import type { RubyFile } from '../../model/file.js';
import type { Constant, Namespace } from '../../model/namespace.js';
import { fullName } from '../../model/out-of-reach.js';
import { type LiteralText, literalTexts } from '../../syntax/literal-texts.js';
import { type RenameDoubt, type Spot, standing } from '../doubt.js';
import { allowsBridges, isPublished } from '../setting.js';
import { aliasesOf } from './aliases.js';
import type { ConstantCase, ConstantPlan, ConstantSetting } from './constant.js';
import { definitions } from './definitions.js';
import { fileNameDoubts } from './file-names.js';
import { isAutoloaded, movesOf, paths } from './files.js';
import { heirDoubts } from './heirs.js';
import { familyOf, references } from './references.js';
import { seenDoubts } from './seen.js';
import { words } from './words.js';

function namespacesIn(family: readonly Constant[]): Namespace[] {
  const all = new Set(family.flatMap(({ namespace }) => namespace ?? []));
  for (const { constants } of all) for (const { namespace } of constants.values()) if (namespace) all.add(namespace);
  return [...all];
}

function distinct(edits: readonly Edit[]): Edit[] {
  return [...new Map(edits.map((edit) => [`${edit.start} ${edit.path}`, edit])).values()];
}

/** One that only the tests define is no part of a gem's interface. */
function isPublic({ isPrivate, definitions }: Constant): boolean {
  return !isPrivate && definitions.some(({ file }) => !/^(test|spec|features)\//.test(file.path));
}

export function planConstantRename(setting: ConstantSetting, constant: Constant, to: string): ConstantPlan {
  const { model } = setting;
  const from = constant.name;
  const family = familyOf(model, constant);
  const literals = new Map<RubyFile, LiteralText[]>();
  const literalsIn = (file: RubyFile): LiteralText[] => remember(literals, file, () => literalTexts(file.query));
  const given: ConstantCase = { setting, from, to, family, renamed: namespacesIn(family), literalsIn };
  const moves = movesOf(given);
  const parts = [definitions(given), references(given), words(given), paths(given, moves)];
  const edits = distinct(parts.flatMap((part) => part.edits));
  const found = standing([
    ...parts.flatMap((part) => part.doubts),
    ...seenDoubts(given),
    ...heirDoubts(given),
    ...fileNameDoubts(given, moves),
  ]);
  const doubts = [...new Map(found.map((doubt) => [doubt.text, doubt])).values()];

  // Zeitwerk would not load the new file for the old name.
  const isLazy = moves.length > 0 && isAutoloaded(given);
  const isForOutside = isPublished(setting) && isPublic(constant);
  const isWanted = isForOutside || (!isLazy && doubts.some(({ effect }) => effect === 'calls'));
  const aliases = (isWanted && allowsBridges(setting) && aliasesOf(given, moves, edits)) || [];
  const isServed = aliases.length > 0 && !isLazy;
  const unserved = (doubt: RenameDoubt): RenameDoubt =>
    doubt.effect === 'calls' && !isServed && (isLazy || allowsBridges(setting)) ? { ...doubt, effect: 'holds' } : doubt;
  const hasConversion = model.mentionsOf(from, ['definition']).some(({ file }) => !file.isLibrary);
  return {
    from,
    to,
    definitions: family.flatMap((one) =>
      one.definitions.map(({ file, start, end }) => ({ file, start, end, name: fullName(one) })),
    ),
    edits: [...edits, ...aliases],
    doubts: doubts.map(unserved),
    moves,
    aliases,
    caveats: [
      ...(isForOutside
        ? moves.map((move) => `Code outside the project can no longer require ${move.from} by its path.`)
        : []),
      ...(isForOutside && isLazy ? [`The alias \`${from}\` exists only once \`${to}\` has been loaded.`] : []),
      ...(hasConversion ? [`The method \`${from}\` keeps its name.`] : []),
    ],
  };
}

export function findingOfConstant({
  from,
  to,
  definitions,
  edits,
  doubts,
  moves,
  aliases,
  caveats,
}: ConstantPlan): Finding {
  const home = (definitions.find(({ file }) => file.isTarget) ?? definitions[0]) as Spot;
  const holding = doubts.filter(({ effect }) => effect !== 'calls' || aliases.length === 0);
  const clash = holding.find(({ effect }) => effect === 'clashes');
  const first = clash ?? holding[0];
  const next = clash ? 'a clash stops it even with --unsafe' : 'check that, then rename it with --unsafe';
  return {
    ...home.file.place(home),
    message: [
      `the constant \`${from}\` should be \`${to}\``,
      ...moves.map((move) => `${move.from} moves to ${move.to}`),
    ].join('; '),
    reason: first && [...holding.map(({ text }) => text), next].join('; '),
    hold: first && { kind: first.kind, place: first.place },
    caveat: caveats.join(' ') || undefined,
    fix: clash ? null : { safety: first ? 'unsafe' : 'safe', edits, moves, realigns: true },
  };
}
