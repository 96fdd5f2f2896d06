/** `--help`, `--version` and shell completion, which yargs makes of the table of flags. */
import type { Argv } from 'yargs';
import { BUILT_IN_TRANSFORMS } from '../../transforms/index.js';
import { version } from '../installation.js';
import { flagsRefusedBy } from './arguments.js';
import { COMMANDS } from './commands.js';
import { EXAMPLES, FLAG_ROWS } from './flags.js';
import { parserOf } from './words.js';

/** The published types lack this method. */
type Configurable = Argv & { usageConfiguration(settings: { 'hide-types': boolean }): Argv };

const PURPOSE = 'Migrates, renames and rewrites Ruby, knowing what each name means.';

export async function showUsage(words: readonly string[]): Promise<number> {
  const parser = (parserOf(words) as Configurable)
    .usageConfiguration({ 'hide-types': true })
    .scriptName('rubymend')
    .usage(`$0 [command] [paths…] [flags]\n\n${PURPOSE}`)
    .example(EXAMPLES)
    .alias('h', 'help')
    .version(version())
    .wrap(Math.min(110, process.stdout.columns || 100));
  for (const [name, { takes, describe }] of Object.entries(COMMANDS))
    parser.command(`${name} ${takes}`.trim(), describe);
  for (const [name, { choices }] of FLAG_ROWS) if (choices) parser.choices(name, choices);
  for (const name of flagsRefusedBy(words[0])) parser.hide(name);
  if (words.includes('--get-yargs-completions')) {
    const names = BUILT_IN_TRANSFORMS.map(({ name }) => name);
    parser.choices({ only: names, with: names, skip: names });
  }
  await parser.completion('completion', 'Print a script for completion in bash or zsh').parseAsync();
  return 0;
}
