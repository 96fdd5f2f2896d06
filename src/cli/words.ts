/** Sorts the words of a command line into flags and the rest. */
import { parseArgs } from 'node:util';
import { nearest } from '../project/nearest.js';
import { UserError } from '../user-error.js';
import { FLAGS } from './flags.js';

type Name = keyof typeof FLAGS;

type ValueOf<Flag> = Flag extends { type: 'boolean' }
  ? boolean
  : Flag extends { array: true }
    ? string[]
    : Flag extends { choices: readonly (infer Choice)[] }
      ? Choice
      : string;

export type Flags = { readonly [Flag in Name]?: ValueOf<(typeof FLAGS)[Flag]> };

export interface Words {
  readonly flags: Flags;
  readonly positionals: readonly string[];
  /** Whether the first of those stands after `--`, and so can only be a path. */
  readonly isEscaped: boolean;
}

interface Given {
  readonly name: string;
  readonly rawName: string;
  readonly value?: string;
  readonly inlineValue?: boolean;
}

function unknownFlag(word: string): UserError {
  const [written = ''] = word.split('=');
  const guess = nearest(written.replace(/^-+/, ''), [...Object.keys(FLAGS), 'help', 'version']);
  const advice = guess ? `did you mean --${guess}?` : 'see --help, or put `--` before a path that starts with a dash';
  return new UserError(`there is no flag ${written}; ${advice}`);
}

/** Of a flag that takes one value and is given twice, the last counts. */
function valueFor({ name, rawName, value, inlineValue }: Given, earlier: unknown): unknown {
  const flag = FLAGS[name as Name];
  if (flag.type === 'boolean') {
    if (value !== undefined) throw new UserError(`${rawName} takes no value`);
    return true;
  }
  if (value === undefined || (!inlineValue && value.startsWith('--'))) throw new UserError(`${rawName} needs a value`);
  if ('choices' in flag && !flag.choices.some((choice) => choice === value)) {
    throw new UserError(`${rawName} must be one of ${flag.choices.join(', ')}, not ${value}`);
  }
  return 'array' in flag ? [...((earlier as string[] | undefined) ?? []), value] : value;
}

/** Node's own parser does this, for loading yargs would take a third of a run on a small file. */
export function sortWords(words: readonly string[]): Words {
  const options = Object.fromEntries(Object.entries(FLAGS).map(([name, { type }]) => [name, { type }]));
  const { tokens, positionals } = parseArgs({ args: [...words], options, strict: false, tokens: true });
  const flags: Record<string, unknown> = {};
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(FLAGS, token.name)) throw unknownFlag(words[token.index] ?? '');
    flags[token.name] = valueFor(token, flags[token.name]);
  }
  return { flags, positionals, isEscaped: tokens.find(({ kind }) => kind !== 'option')?.kind === 'option-terminator' };
}
