/** `--help`, `--version` and shell completion, which yargs makes of the table of flags. */
import type { Argv } from 'yargs';
import yargs from 'yargs/yargs';
import { BUILT_IN_TRANSFORMS } from '../../transforms/index.js';
import { version } from '../installation.js';
import { COMMANDS, EXAMPLES, FLAGS } from './flags.js';

/** The published types lack this method. */
type Configurable = Argv & { usageConfiguration(settings: { 'hide-types': boolean }): Argv };

const PURPOSE = 'Finds the places where Ruby reads a name differently from how it was meant, and mends them.';

export async function showUsage(words: readonly string[]): Promise<number> {
  const isCompleting = words.includes('--get-yargs-completions');
  // As choices they would refuse a list such as `a,b`, so only completion knows of them.
  const names = isCompleting ? { choices: BUILT_IN_TRANSFORMS.map(({ name }) => name) } : {};
  const parser = (yargs([...words]) as Configurable)
    .usageConfiguration({ 'hide-types': true })
    .scriptName('rubymend')
    .usage(`$0 [command] [paths…] [flags]\n\n${PURPOSE}`)
    .parserConfiguration({ 'greedy-arrays': false, 'camel-case-expansion': false, 'boolean-negation': false })
    .locale('en')
    .options({ ...FLAGS, only: { ...FLAGS.only, ...names }, skip: { ...FLAGS.skip, ...names } })
    .example(EXAMPLES)
    .alias('h', 'help')
    .version(version())
    .wrap(Math.min(110, process.stdout.columns || 100))
    .exitProcess(false);
  for (const [command, description] of Object.entries(COMMANDS)) parser.command(command, description);
  await parser.completion('completion', 'Print a script for completion in bash or zsh').parseAsync();
  return 0;
}
