import { UserError } from '../user-error.js';
import { argumentSlots, byName, choice, list, mapping, methodGlobs, name, names, section } from './config-schema.js';
import type { FrameworkTables } from './frameworks.js';
import { frameworkTables } from './frameworks-schema.js';
import { yamlFault, yamlLibrary } from './saved-yaml.js';
import { type Trail, validated } from './schema.js';

export const ALIAS_POLICIES = ['auto', 'needed', 'always', 'never', 'remove'] as const;

export type AliasPolicy = (typeof ALIAS_POLICIES)[number];

export interface Config {
  readonly exclude: readonly string[];
  /** Globs of files that are not even read. */
  readonly ignore: readonly string[];
  readonly include: readonly string[];
  readonly libraries: readonly string[];
  /** From a glob to the class whose instance is self in the files that it matches. */
  readonly dsl: Readonly<Record<string, string>>;
  /** Files of code, which are loaded only on request. */
  readonly transforms: readonly string[];
  /** Transforms that are off by default, to run with the others. */
  readonly with: readonly string[];
  readonly frameworks: FrameworkTables;
  readonly colonSend: { readonly factories: 'keep' | 'rewrite' };
  readonly shadowedCall: { readonly spelling: 'parens' | 'self' };
  readonly snakeCase: {
    readonly aliases: AliasPolicy;
    /** Words that a new name keeps whole, as the old names spell them. */
    readonly acronyms: readonly string[];
    readonly keep: readonly string[];
    /** If there are any, only names that match are renamed. */
    readonly select: readonly string[];
    readonly rename: Readonly<Record<string, string>>;
    /** From a method's name to the arguments in which it takes the names of other methods. */
    readonly forms: Readonly<Record<string, readonly (number | string)[]>>;
  };
}

export const CONFIG_FILE_NAME = '.rubymend.yml';
/** The first that is not empty is read: an empty one only marks the root. */
export const CONFIG_FILE_NAMES = [CONFIG_FILE_NAME, '.rubymend.yaml'];

/** Each field is spelt in kebab-case in the file. The first of a choice is its default. */
const SCHEMA = section<Config>({
  exclude: list('glob'),
  ignore: list('glob'),
  include: list('glob'),
  libraries: list('folder'),
  dsl: mapping('glob', 'class name'),
  transforms: list('file'),
  with: names('transform'),
  frameworks: frameworkTables,
  colonSend: section({ factories: choice('keep', 'rewrite') }),
  shadowedCall: section({ spelling: choice('parens', 'self') }),
  snakeCase: section({
    aliases: choice(...ALIAS_POLICIES),
    keep: methodGlobs(),
    select: methodGlobs(),
    rename: byName(mapping('old name', 'new name', name('new name'))),
    forms: byName(mapping('method name', 'arguments', argumentSlots)),
    acronyms: names('word'),
  }),
});

function readConfig(value: unknown, fileName: string): Config {
  const keyAt = (trail: Trail): string =>
    `\`${trail.map((key) => (typeof key === 'number' ? key + 1 : key)).join('.')}\``;
  return validated(SCHEMA, value, {
    subject: (trail) => `${fileName}: ${trail.length === 0 ? 'the file' : keyAt(trail)}`,
    unknown: (trail) => `${fileName}: unknown key ${keyAt(trail)}`,
  });
}

export const DEFAULT_CONFIG: Config = readConfig(null, CONFIG_FILE_NAME);

export function parseConfig(yamlText: string, fileName: string): Config {
  if (yamlText.trim() === '') return DEFAULT_CONFIG;
  return readConfig(parseYaml(yamlText, fileName), fileName);
}

function parseYaml(yamlText: string, fileName: string): unknown {
  try {
    return yamlLibrary().parse(yamlText, { logLevel: 'error' });
  } catch (error) {
    throw new UserError(`${fileName} is not valid YAML: ${yamlFault((error as Error).message, yamlText)}`);
  }
}
