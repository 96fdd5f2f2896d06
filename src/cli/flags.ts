/** The flags, as `--help` lists them, each with the option of a run that it sets. */
import { ALIAS_POLICIES } from '../project/config.js';
import { FORMATS, type Format } from '../report/formats.js';
import type { Options } from '../run/options.js';
import { UserError } from '../user-error.js';

export interface Flag<Value> {
  /** How many words it takes: none, one, or one each time that it is given. */
  readonly kind: 'toggle' | 'value' | 'values';
  readonly group: string;
  readonly describe: string;
  readonly choices?: readonly string[];
  /** Without it, only the commands read the flag. */
  readonly sets?: Setting<Value>;
}

interface Setting<Value> {
  readonly option: keyof Options;
  to(value: Value): unknown;
}

/** The option gets the flag's value as it is. */
function own<Option extends keyof Options>(option: Option): Setting<NonNullable<Options[Option]>> {
  return { option, to: (value) => value };
}

function made<Option extends keyof Options, Value>(
  option: Option,
  to: (value: Value) => Options[Option],
): Setting<Value> {
  return { option, to };
}

function flagOf<Value>(kind: Flag<Value>['kind']) {
  return (group: string, describe: string, sets?: Setting<Value>): Flag<Value> => ({ kind, group, describe, sets });
}

const [toggle, value, values] = [flagOf<boolean>('toggle'), flagOf<string>('value'), flagOf<string[]>('values')];

function oneOf<Choice extends string>(
  group: string,
  choices: readonly Choice[],
  describe: string,
  sets?: Setting<Choice>,
): Flag<Choice> {
  return { kind: 'value', group, describe: `${choices.join('|')}: ${describe}`, choices, sets };
}

function names(lists: readonly string[], flag: string): string[] {
  const given = lists.flatMap((list) => list.split(',').map((name) => name.trim())).filter((name) => name !== '');
  if (given.length === 0) throw new UserError(`--${flag} needs the name of a transform`);
  return given;
}

/** A comma within braces belongs to the glob. */
function globs(lists: readonly string[]): string[] {
  const given = lists.flatMap((list) => list.split(/,(?![^{]*\})/).map((glob) => glob.trim())).filter(Boolean);
  if (given.length === 0) throw new UserError('--select needs a name or a glob');
  return given;
}

function renames(pairs: readonly string[]): Record<string, string> {
  const entries = pairs
    .flatMap((list) => list.split(','))
    .map((pair) => {
      const [, from, to] = /^([^=]+)=([^=]+)$/.exec(pair) ?? [];
      if (!from || !to) throw new UserError(`--rename ${pair}: write it as Old=new; a writer moves with its reader`);
      return [from, to];
    });
  return Object.fromEntries(entries);
}

const [CHOICE, PROJECT, RENAMES, OUTPUT] = ['What to fix:', 'The project:', 'Renames:', 'Running:'];

export const FLAGS = {
  only: values(
    CHOICE,
    'A,B: run only these transforms',
    made('only', (lists) => names(lists, 'only')),
  ),
  with: values(
    CHOICE,
    'A,B: also run these transforms, which are off by default',
    made('with', (lists) => names(lists, 'with')),
  ),
  skip: values(
    CHOICE,
    'A,B: leave these transforms out',
    made('skip', (lists) => names(lists, 'skip')),
  ),
  unsafe: toggle(CHOICE, 'Also apply fixes that are likely right, but not shown to be', own('unsafe')),
  'safe-only': toggle(CHOICE, 'Leave repairs out', own('safeOnly')),
  'changed-since': value(CHOICE, 'REF: report only on lines changed since the merge base', own('changedSince')),
  'update-baseline': toggle(CHOICE, "With `check`: record today's findings, to pass over from now on"),
  'no-baseline': toggle(CHOICE, 'With `check`: report the recorded findings too'),
  transform: values(
    CHOICE,
    'FILE: run your own transform, in JavaScript or TypeScript, or rules in YAML',
    own('transforms'),
  ),
  'allow-config-transforms': toggle(
    CHOICE,
    'Run the transforms that the configuration names; they are code',
    own('allowConfigTransforms'),
  ),
  where: values(CHOICE, "'X is Bank': with `rewrite`, only where $X is of that class"),
  root: value(PROJECT, "DIR: the project's top folder", own('root')),
  config: value(PROJECT, 'FILE: read it in place of .rubymend.yml', own('config')),
  exclude: values(PROJECT, 'GLOB: files never to edit', own('exclude')),
  library: values(PROJECT, 'DIR: code to read, but never edit', own('libraries')),
  'no-gems': toggle(
    PROJECT,
    'Read no installed gem',
    made('gems', () => false),
  ),
  keep: values(RENAMES, 'GLOB: method names to keep', own('keep')),
  select: values(RENAMES, 'GLOB: rename only these names', made('select', globs)),
  rename: values(RENAMES, 'Old=new: choose a new name', made('rename', renames)),
  aliases: oneOf(RENAMES, ALIAS_POLICIES, 'which old names stay as aliases', own('aliases')),
  format: oneOf(OUTPUT, Object.keys(FORMATS) as Format[], 'the report format'),
  verify: value(OUTPUT, 'COMMAND: when writing, keep only the fixes with which it passes'),
  'allow-failing': toggle(OUTPUT, 'With --verify, the tests that failed before may still fail'),
  interactive: toggle(OUTPUT, 'When writing, ask about each fix'),
  'stdin-filename': value(OUTPUT, 'PATH: with `-` as the path, the file that stdin stands for'),
  jobs: value(OUTPUT, 'N: the most threads to use', made('jobs', Number)),
  'no-cache': toggle(
    OUTPUT,
    'Neither read nor write the cache',
    made('cache', () => false),
  ),
  write: toggle(OUTPUT, 'Make `rename` or `rewrite` write the files, not print a patch'),
  'dry-run': toggle(OUTPUT, 'Make `fix` print the patch and write nothing'),
};

export type Flags = {
  readonly [Name in keyof typeof FLAGS]?: (typeof FLAGS)[Name] extends Flag<infer Value> ? Value : never;
};

/** The table, for code that treats every flag alike. */
export const FLAG_ROWS: readonly [keyof Flags, Flag<unknown>][] = Object.entries(FLAGS) as [
  keyof Flags,
  Flag<unknown>,
][];

export const EXAMPLES: readonly [string, string][] = [
  ['$0 diff lib > fixes.patch', 'See what would change in lib/'],
  ['$0 fix --only colon-send', 'Apply one transform'],
  ['$0 fix --keep "on*" --rename End=finish', 'Steer the renames'],
  ['$0 fix --unsafe --verify "rake test"', 'Keep each fix with which the tests pass'],
  ['$0 check --changed-since origin/main', 'Gate only new code'],
  ['$0 diff --format markdown', 'A comment for a pull request'],
  ["$0 rename 'Invoice#total' sum --write", 'Rename one method, and not its namesakes'],
  ["$0 rewrite '$X.length' '$X.size'", 'Replace a pattern'],
  ['$0 explain lib/robot.rb:12:5', 'Ask how Ruby reads a name'],
];
