/** The commands and flags, as `--help` lists them. */
import type { Options } from 'yargs';
import { FORMATS, type Format } from '../report/formats.js';

export const COMMANDS = {
  diff: 'Dry run, and the default: print a patch on stdout',
  check: 'List findings; exit 1 if there are any',
  fix: 'Write the fixes',
  explain: 'Say how Ruby reads the name at FILE:LINE:COLUMN, and why',
  list: 'List the transforms',
} as const;

export type Command = keyof typeof COMMANDS;

const value = (group: string, describe: string) => ({ group, describe, type: 'string' }) as const;
const values = (group: string, describe: string) => ({ ...value(group, describe), array: true }) as const;
const toggle = (group: string, describe: string) => ({ group, describe, type: 'boolean' }) as const;

const [CHOICE, PROJECT, RENAMES, OUTPUT] = ['What to fix:', 'The project:', 'Renames:', 'Running:'];

export const FLAGS = {
  only: values(CHOICE, 'A,B: run only these transforms'),
  skip: values(CHOICE, 'A,B: leave these transforms out'),
  unsafe: toggle(CHOICE, 'Also apply fixes that are likely right, but not shown to be'),
  'safe-only': toggle(CHOICE, 'Leave repairs out'),
  'changed-since': value(CHOICE, 'REF: report only on lines changed since the merge base'),
  transform: values(CHOICE, 'FILE: run your own transform, in JavaScript or TypeScript'),
  'allow-config-transforms': toggle(CHOICE, 'Run the transforms that the configuration names; they are code'),
  root: value(PROJECT, "DIR: the project's top folder"),
  config: value(PROJECT, 'FILE: read it in place of .rubymend.yml'),
  exclude: values(PROJECT, 'GLOB: files never to edit'),
  library: values(PROJECT, 'DIR: code to read, but never edit'),
  keep: values(RENAMES, 'GLOB: method names to keep'),
  rename: values(RENAMES, 'Old=new: choose a new name'),
  aliases: {
    ...value(RENAMES, 'auto|always|never: leave aliases for old names; auto does in a gem'),
    choices: ['auto', 'always', 'never'],
  },
  format: {
    ...value(OUTPUT, `${Object.keys(FORMATS).join('|')}: the report format`),
    choices: Object.keys(FORMATS) as Format[],
  },
  verify: value(OUTPUT, 'COMMAND: with `fix`, keep only the fixes with which it passes'),
  interactive: toggle(OUTPUT, 'With `fix`, ask about each fix'),
  'stdin-filename': value(OUTPUT, 'PATH: with `-` as the path, the file that stdin stands for'),
  jobs: value(OUTPUT, 'N: the most threads to use'),
  'no-cache': toggle(OUTPUT, 'Neither read nor write the cache'),
  'dry-run': toggle(OUTPUT, 'Make `fix` print the patch and write nothing'),
} as const satisfies Record<string, Options>;

export const EXAMPLES: readonly [string, string][] = [
  ['$0 diff lib > fixes.patch', 'See what would change in lib/'],
  ['$0 fix --only colon-send', 'Apply one transform'],
  ['$0 fix --keep "on*" --rename End=finish', 'Steer the renames'],
  ['$0 fix --unsafe --verify "rake test"', 'Keep each fix with which the tests pass'],
  ['$0 check --changed-since origin/main', 'Gate only new code'],
  ['$0 diff --format markdown', 'A comment for a pull request'],
  ['$0 explain lib/robot.rb:12:5', 'Ask how Ruby reads a name'],
];
