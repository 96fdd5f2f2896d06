/** The tables of frameworks, as the configuration may write them. */
import * as v from 'valibot';
import { mapping, tableSlots } from './config-schema.js';
import { FORM_ROLES, FORM_SUBJECTS, type FrameworkTables, OUTCOMES } from './frameworks.js';
import { keysOf, oneOf, type Schema } from './schema.js';

const WORDS = 'a name, or a list of names';

const text = v.pipe(v.string('a text'), v.nonEmpty('a text'));
const words = v.pipe(
  v.union([v.string(), v.array(v.string())], WORDS),
  v.transform((given) => [given].flat().join(' ')),
  v.regex(/\S/, WORDS),
);
const patterns = v.pipe(words, v.regex(/^(?:[^[\]]|\[(?:a-z|A-Z|0-9|\w)+\])*$/, 'names with `*` or `[A-Z]`'));
const flag = v.boolean('true or false');

type Fields = Record<string, Schema<unknown>>;

/** A list of mappings, which must have all the first fields, or with `some` one of them, and may have the others. */
function entries(required: Fields, optional: Fields, needs: 'every' | 'some' = 'every'): Schema<unknown> {
  const fields = Object.entries({ ...required, ...optional }).map(([key, schema]) => [key, v.optional(schema)]);
  const keys = Object.keys(required);
  const listed = keys.map((key) => `\`${key}\``).join(', ');
  const isWhole = v.check<Record<string, unknown>, string>(
    (entry) => keys[needs]((key) => entry[key] !== undefined),
    `an entry with ${listed.replace(/, (?=[^,]*$)/, needs === 'some' ? ' or ' : ' and ')}`,
  );
  return v.optional(v.array(v.pipe(keysOf(Object.fromEntries(fields)), isWhole), 'a list of entries'));
}

const call = { calls: words, in: tableSlots };
const selector = { below: words, unread: patterns, paths: words };

const table = keysOf({
  forms: entries(call, {
    role: oneOf(FORM_ROLES),
    of: oneOf(FORM_SUBJECTS),
    bare: flag,
    toldTo: words,
    listedBy: patterns,
  }),
  macros: entries(call, {
    ...selector,
    ...{ defines: words, classDefines: words, sends: words, on: words },
    ...{ prefix: words, suffix: words, within: words, lexical: flag, listed: flag, inner: flag, signature: flag },
    ...{ with: text, dynamic: flag },
  }),
  classes: entries(
    selector,
    {
      ...{ gives: words, takes: words, classGives: words, columns: words, classColumns: words, dynamic: flag },
      snakeCase: flag,
      exposes: entries(
        { names: patterns, as: text },
        { outcome: oneOf(OUTCOMES), public: flag, onClass: flag, namedIn: words, wildcard: text },
      ),
    },
    'some',
  ),
  groups: entries(
    { calls: words },
    { mixins: words, gives: words, shared: words, memos: words, described: words, subject: words },
  ),
  hosts: entries({ name: text }, { paths: words, calls: words, shares: words }),
  bodies: entries({ calls: words, module: text }, {}),
  dumps: entries({ calls: words }, { in: tableSlots, unless: words }),
  recorders: entries({ calls: words }, {}),
});

export const frameworkTables = mapping("framework's name", 'its table', table) as Schema<FrameworkTables>;
