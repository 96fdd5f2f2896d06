/** From the words of the command line to a request. */
import { existsSync } from 'node:fs';
import yargs, { type InferredOptionTypes } from 'yargs';
import { version } from '../installation.js';
import type { Options } from '../options.js';
import { nearest } from '../project/nearest.js';
import type { Format } from '../report/formats.js';
import { UserError } from '../user-error.js';
import { COMMANDS, type Command, EXAMPLES, FLAGS } from './flags.js';

type Flags = InferredOptionTypes<typeof FLAGS>;

export interface Request {
  readonly command: Command;
  readonly paths: readonly string[];
  readonly format: Format;
  readonly flags: Flags;
  readonly options: Options;
}

function checkFlagNames(words: readonly string[]): void {
  const known = [...Object.keys(FLAGS), 'help', 'version'];
  const end = words.indexOf('--');
  for (const word of end < 0 ? words : words.slice(0, end)) {
    const name = /^--?([^=\s]+)(=|$)/.exec(word)?.[1];
    if (name === undefined || word === '-h' || (word.startsWith('--') && known.includes(name))) continue;
    const guess = nearest(name, known);
    const advice = guess ? `did you mean --${guess}?` : 'see --help, or put `--` before a path that starts with a dash';
    throw new UserError(`there is no flag ${word.split('=')[0]}; ${advice}`);
  }
}

/** A first word that is no command is a path, unless there is no such file and it is nearly a command. */
function checkCommandName(word: string): void {
  const guess = /^\w+$/.test(word) && !existsSync(word) ? nearest(word, Object.keys(COMMANDS)) : undefined;
  if (guess) throw new UserError(`${word} is neither a command nor a path; did you mean \`rubymend ${guess}\`?`);
}

function names(lists: readonly string[] | undefined, flag: string): string[] {
  const given = lists?.flatMap((list) => list.split(',').map((name) => name.trim())).filter((name) => name !== '');
  if (given?.length === 0) throw new UserError(`--${flag} needs the name of a transform`);
  return given ?? [];
}

function renames(pairs: readonly string[] = []): Record<string, string> {
  const entries = pairs
    .flatMap((list) => list.split(','))
    .map((pair) => {
      const [, from, to] = /^([^=]+)=([^=]+)$/.exec(pair) ?? [];
      if (!from || !to) throw new UserError(`--rename ${pair}: write it as Old=new; a writer moves with its reader`);
      return [from, to];
    });
  return Object.fromEntries(entries);
}

/** Of a flag that takes one value and is given twice, the last counts. */
function keepLastValues(parsed: Record<string, unknown>): void {
  for (const [name, flag] of Object.entries(FLAGS)) {
    const given = parsed[name];
    if (Array.isArray(given) && !('array' in flag)) parsed[name] = given.at(-1);
  }
}

function checkCombination(command: Command, paths: readonly string[], flags: Flags): void {
  const isPiped = paths.includes('-');
  if (isPiped !== (flags['stdin-filename'] !== undefined) || (isPiped && (paths.length > 1 || command === 'explain'))) {
    throw new UserError('for source on stdin, give `-` as the only path, and its name with --stdin-filename PATH');
  }
  if (isPiped && flags['changed-since'] !== undefined)
    throw new UserError('--changed-since needs files on the disk, not stdin');
  if (flags.verify?.trim() === '') throw new UserError('--verify needs a command');
  const flag = flags.verify === undefined ? flags.interactive && '--interactive' : '--verify';
  if (flag && (command !== 'fix' || flags['dry-run'] || isPiped)) {
    throw new UserError(`${flag} works only with \`fix\`, and not in a dry run or on stdin`);
  }
}

/** Undefined where yargs has answered by itself, as for `--help`. */
export function parseArguments(words: readonly string[]): Request | undefined {
  const isCompleting = words.includes('--get-yargs-completions');
  if (!isCompleting) checkFlagNames(words);
  const parser = yargs([...words])
    .scriptName('rubymend')
    .usage(
      '$0 [command] [paths…] [flags]\n\nFinds the places where Ruby reads a name differently from how it was meant, and mends them.',
    )
    .parserConfiguration({
      'greedy-arrays': false,
      'camel-case-expansion': false,
      'boolean-negation': false,
      'dot-notation': false,
      'parse-positional-numbers': false,
    })
    .locale('en')
    .options(FLAGS)
    .example(EXAMPLES)
    .completion('completion', 'Print a script for completion in bash or zsh')
    .alias('h', 'help')
    .version(version())
    .wrap(Math.min(110, process.stdout.columns || 100))
    .exitProcess(false)
    .fail((message, error) => {
      throw new UserError((message ?? error.message).replace(/\s*\n\s*/g, ' '));
    });
  for (const [command, description] of Object.entries(COMMANDS)) parser.command(command, description);
  const flags = parser.parseSync();
  if (flags.help || flags.version || isCompleting || words[0] === 'completion') return undefined;
  keepLastValues(flags);

  const positional = flags._.map(String);
  const [first = ''] = positional;
  const isNamed = Object.hasOwn(COMMANDS, first) && words[words.indexOf(first) - 1] !== '--';
  const command = isNamed ? (first as Command) : 'diff';
  const paths = isNamed ? positional.slice(1) : positional;
  checkCombination(command, paths, flags);
  if (!isNamed) checkCommandName(first);
  return {
    command: command === 'fix' && flags['dry-run'] ? 'diff' : command,
    paths,
    format: (flags.format ?? 'text') as Format,
    flags,
    options: {
      jobs: flags.jobs === undefined ? undefined : Number(flags.jobs),
      cache: !flags['no-cache'],
      root: flags.root,
      config: flags.config,
      exclude: flags.exclude,
      libraries: flags.library,
      changedSince: flags['changed-since'],
      transforms: flags.transform,
      allowConfigTransforms: flags['allow-config-transforms'],
      only: names(flags.only, 'only'),
      skip: names(flags.skip, 'skip'),
      unsafe: flags.unsafe,
      safeOnly: flags['safe-only'],
      keep: flags.keep,
      rename: renames(flags.rename),
      aliases: flags.aliases,
    },
  };
}
