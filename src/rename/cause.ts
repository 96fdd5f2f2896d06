/** What a report groups names by: a doubt's words without the name and the place, and the one step that lifts it. */
import type { Cause, Rename } from '../finding.js';
import type { DoubtKind, RenameDoubt } from './doubt.js';
import { formStep } from './suggested-form.js';

/** These stand at the code that raises them. Trust at a stub or a call would only leave it behind, and a word may be in a heredoc. */
const TRUSTABLE: readonly DoubtKind[] = ['listed', 'computed', 'own-name', 'no-caller'];

function textOf({ text, place }: RenameDoubt, { from, to }: Rename): string {
  return (place ? text.replace(/ \([^()]*:\d+\)$/, '') : text)
    .replace(' (see --library)', '')
    .replace(/the word at \S+:\d+/, 'a word')
    .replace(`a \`${to}\``, 'a method of the new name')
    .replace(`\`${to}\``, 'the new name')
    .replace(`\`${from}\``, 'the old name');
}

function stepOf({ form, remedy, effect, kind, place }: RenameDoubt): string {
  if (form) return formStep(form);
  if (effect === 'clashes')
    return kind === 'library' || kind === 'outside'
      ? 'Keep the name with `--keep NAME`.'
      : 'Choose another name with `--rename NAME=other_name`, or keep this one with `--keep NAME`.';
  if (kind === 'missing-gem' || remedy === 'library')
    return 'Install the gem that has that code, or name its folder with `--library DIR`.';
  if (remedy === 'trust-evaluation')
    return 'If the line that evaluates is given none of these names, end it with `# rubymend:trust`.';
  if (remedy === 'ignore-files')
    return 'If no code reads those files for names, list them under `ignore:` in .rubymend.yml.';
  if (place && TRUSTABLE.includes(kind))
    return 'If the old names do not matter there, end each such line with `# rubymend:trust`.';
  return effect === 'calls'
    ? 'Let the tests judge an alias: after the fix, `rubymend fix --aliases remove --unsafe --select NAME --verify "TEST COMMAND"`.'
    : 'Let the tests judge: `rubymend fix --unsafe --select NAME --verify "TEST COMMAND"`.';
}

/** The doubts are in order, the gravest first. */
export function causeOf(doubts: readonly RenameDoubt[], rename: Rename): Cause {
  const first = doubts[0] as RenameDoubt;
  const text = textOf(first, rename);
  const isMilder = ({ effect }: RenameDoubt): boolean => effect === 'calls' && first.effect !== 'calls';
  const isExplained = ({ yieldsToForm }: RenameDoubt): boolean => first.form !== undefined && yieldsToForm === true;
  return {
    text,
    step: stepOf(first),
    isSole: doubts.every((doubt) => isMilder(doubt) || isExplained(doubt) || textOf(doubt, rename) === text),
  };
}
