/** From the words of the command line to a request. */
import { existsSync } from 'node:fs';
import { nearest } from '../project/nearest.js';
import type { Format } from '../report/formats.js';
import { isRenameOption, isRewriteOption, type Options } from '../run/options.js';
import { UserError } from '../user-error.js';
import { COMMANDS, type Command, PATHS } from './commands.js';
import { FLAG_ROWS, type Flags } from './flags.js';
import { sortWords } from './words.js';

export interface Request {
  readonly command: Command;
  /** The words that the command requires, as they were typed. */
  readonly operands: readonly string[];
  readonly paths: readonly string[];
  readonly format: Format;
  readonly flags: Flags;
  readonly options: Options;
}

/** A first word that is no command is a path, unless there is no such file and it is nearly a command. */
function checkCommandName(word: string): void {
  const guess = /^\w+$/.test(word) && !existsSync(word) ? nearest(word, Object.keys(COMMANDS)) : undefined;
  if (guess) throw new UserError(`${word} is neither a command nor a path; did you mean \`rubymend ${guess}\`?`);
}

function operandsOf(command: Command, words: readonly string[]): string[] {
  const { takes } = COMMANDS[command];
  const count = takes.split(' ').filter((word) => word !== '' && word !== PATHS).length;
  if (words.length < count || (count > 0 && words.length > count && !takes.endsWith(PATHS))) {
    throw new UserError(`write it as \`rubymend ${command} ${takes}\``);
  }
  return words.slice(0, count);
}

function optionsOf(flags: Flags): Options {
  return Object.fromEntries(
    FLAG_ROWS.flatMap(([name, { sets }]) => (name in flags && sets ? [[sets.option, sets.to(flags[name])]] : [])),
  );
}

/** The flags that `rename` or `rewrite` has no use for. */
export function flagsRefusedBy(command: string | undefined): (keyof Flags)[] {
  if (command !== 'rename' && command !== 'rewrite') return [];
  const fits = command === 'rename' ? isRenameOption : isRewriteOption;
  const others = ['stdin-filename', 'update-baseline', 'no-baseline', ...(command === 'rename' ? ['where'] : [])];
  return FLAG_ROWS.flatMap(([name, { sets }]) => ((sets ? fits(sets.option) : !others.includes(name)) ? [] : name));
}

function checkOwnFlags(command: Command, flags: Flags): void {
  const misfit = flagsRefusedBy(command).find((name) => name in flags);
  if (misfit) throw new UserError(`--${misfit} does not go with \`${command}\``);
  if (flags.write && flags['dry-run']) throw new UserError('--write and --dry-run contradict each other');
}

function checkBaselineFlags(command: Command, flags: Flags): void {
  const given = (['update-baseline', 'no-baseline'] as const).find((name) => flags[name]);
  if (given && command !== 'check') throw new UserError(`--${given} works only with \`check\``);
  const narrowing = (['changed-since', 'stdin-filename', 'select', 'format'] as const).find((name) => name in flags);
  if (flags['update-baseline'] && narrowing) throw new UserError(`--${narrowing} does not go with --update-baseline`);
}

function checkCombination(command: Command, paths: readonly string[], flags: Flags): void {
  checkBaselineFlags(command, flags);
  if (flags.where && command !== 'rewrite') throw new UserError('--where works only with `rewrite`');
  if (command === 'rename' || command === 'rewrite') checkOwnFlags(command, flags);
  else if (flags.write)
    throw new UserError('--write works only with `rename` and `rewrite`; `rubymend fix` writes the fixes');
  const isPiped = paths.includes('-');
  if (isPiped !== (flags['stdin-filename'] !== undefined) || (isPiped && paths.length > 1)) {
    throw new UserError('for source on stdin, give `-` as the only path, and its name with --stdin-filename PATH');
  }
  if (isPiped && flags['changed-since'] !== undefined)
    throw new UserError('--changed-since needs files on the disk, not stdin');
  if (flags.verify?.trim() === '') throw new UserError('--verify needs a command');
  if (flags['allow-failing'] && flags.verify === undefined) throw new UserError('--allow-failing needs --verify');
  const flag = flags.verify === undefined ? flags.interactive && '--interactive' : '--verify';
  if (flag && ((command !== 'fix' && !flags.write) || flags['dry-run'] || isPiped)) {
    throw new UserError(
      `${flag} works only with \`fix\` or \`rename --write\` or \`rewrite --write\`, and not in a dry run or on stdin`,
    );
  }
}

export function asksForUsage(words: readonly string[]): boolean {
  const flags = words.includes('--') ? words.slice(0, words.indexOf('--')) : words;
  return (
    words[0] === 'completion' ||
    flags.some((word) => ['-h', '--help', '--version', '--get-yargs-completions'].includes(word))
  );
}

export function parseArguments(words: readonly string[]): Request {
  const { flags, positionals, isEscaped } = sortWords(words);
  const [first = ''] = positionals;
  const isNamed = Object.hasOwn(COMMANDS, first) && !isEscaped;
  const command = isNamed ? (first as Command) : 'diff';
  const rest = isNamed ? positionals.slice(1) : positionals;
  const operands = operandsOf(command, rest);
  const paths = rest.slice(operands.length);
  checkCombination(command, paths, flags);
  if (!isNamed) checkCommandName(first);
  return {
    command: command === 'fix' && flags['dry-run'] ? 'diff' : command,
    operands,
    paths,
    format: flags.format ?? 'text',
    flags,
    options: optionsOf(flags),
  };
}
