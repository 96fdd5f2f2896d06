/** From a place in a file to what the name there refers to. */
import type { Range } from '../../finding.js';
import type { RubyFile } from '../../model/file.js';
import { type Mention, mentionsIn } from '../../model/mention.js';
import type { Model } from '../../model/model.js';
import { lineIn } from '../../project/positions.js';
import { sigilStart } from '../../syntax/layout.js';
import { MENTION_KINDS } from '../../syntax/mentions.js';
import { UserError } from '../../user-error.js';
import { type NamePlan, planMethodRenames } from '../methods.js';
import type { Setting } from '../setting.js';
import type { Position } from './designation.js';
import type { Target } from './target.js';

export function fileAt(files: readonly RubyFile[], absolutePath: string, { path }: Position): RubyFile {
  const file = files.find(({ source }) => source.absolutePath === absolutePath);
  if (!file) throw new UserError(`${path} is not a Ruby file of the project`);
  if (file.problem && !file.isParsed) throw new UserError(`${path} cannot be read: ${file.problem.cause}`);
  return file;
}

/** The character at the column or, with no column, the line. */
export function rangeAt(file: RubyFile, { line, column }: Position): Range {
  const found = lineIn(file.source, line);
  if (!found) throw new UserError(`${file.shownPath} has no line ${line}`);
  if (column === undefined) return { start: found.start, end: found.start + found.text.length };
  const characters = [...found.text];
  if (column > characters.length) throw new UserError(`line ${line} of ${file.shownPath} has no column ${column}`);
  const start = found.start + characters.slice(0, column - 1).join('').length;
  return { start, end: start + 1 };
}

/** Whether a name, with its sigil, reaches into the range. */
export function touches(file: RubyFile, name: Range, { start, end }: Range): boolean {
  return start < name.end && end > sigilStart(file.text, name.start);
}

/** Of several mentions at one place, the one that says most of it is first. */
export function mentionsAt(file: RubyFile, range: Range): Mention[] {
  return mentionsIn(file)
    .filter((mention) => touches(file, mention, range))
    .sort((a, b) => MENTION_KINDS.indexOf(a.kind) - MENTION_KINDS.indexOf(b.kind));
}

/** A name like this one that nothing in the project has or mentions. */
export function freshName(model: Model, name: string): string {
  for (let count = 1; ; count++) {
    const fresh = name.replace(/[?!]?$/, `_renamed${count}$&`);
    if (model.mentionsOf(fresh).length === 0) return fresh;
  }
}

/** The families and sites of a name, with none chosen to move. */
export function planOfNone(setting: Setting, from: string): NamePlan {
  return planMethodRenames(setting, [
    { from, to: freshName(setting.model, from), chooses: () => false },
  ])[0] as NamePlan;
}

/** The variable behind an attribute is one of its family. */
function variableTarget(setting: Setting, { name, file, start }: Mention): Target {
  const isHere = (use: Mention): boolean => use.file === file && use.start === start;
  const found = planOfNone(setting, name).families.find(({ family }) => family.variables.some(isHere));
  if (!found) return { kind: 'variable', name: `@${name}` };
  return { kind: 'method', name, isWriter: false, isVariable: true, definitions: found.family.definitions };
}

/** A use stands for all the definitions that it may reach, which may be none, or those of several families. */
export function targetOf(setting: Setting, mention: Mention): Target {
  const { model } = setting;
  const { kind, name, file, start } = mention;
  if (kind === 'constant' || kind === 'const_get') {
    const lookup = kind === 'constant' ? model.resolveConstant(mention) : undefined;
    return { kind: 'constant', name, constant: lookup?.kind === 'found' ? lookup.constant : undefined };
  }
  if (kind === 'local' || kind === 'shared') return { kind: 'variable', name };
  if (kind === 'variable') return variableTarget(setting, mention);
  const all = [name, `${name}=`]
    .flatMap((spelling) => model.definitionsOf(spelling))
    .filter((one) => !one.file.isLibrary);
  const here = all.filter((definition) => definition.file === file && definition.fact.start === start);
  const definitions =
    here.length > 0 || all.length === 0
      ? here
      : planOfNone(setting, name).sites.flatMap(({ site }) =>
          site.mention.file === file && site.mention.start === start ? site.definitions : [],
        );
  const isWriter = mention.is('Writer') || (here.length > 0 && here.every(({ fact }) => fact.name.endsWith('=')));
  return { kind: 'method', name, isWriter, definitions };
}
