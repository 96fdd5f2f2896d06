/** A list of rules in YAML. It runs no code. */
import { SAFETIES } from '../finding.js';
import { nearest } from '../project/nearest.js';
import { yamlFault, yamlLibrary } from '../project/saved-yaml.js';
import { UserError } from '../user-error.js';
import { Rule, type RuleSource } from './rule.js';

export const LARGEST_RULE_FILE = 2 ** 20;
/** Enough for some two thousand rules. The parser reads on after an error, and takes long over each. */
const MOST_TOKENS = 100_000;

export interface NamedRule {
  readonly name: string;
  readonly description?: string;
  /** What its author wants to keep with it, such as a version. */
  readonly metadata: Readonly<Record<string, unknown>>;
  readonly rule: Rule;
}

const isText = (value: unknown): boolean => typeof value === 'string';

const KEYS: Readonly<Record<string, readonly [wanted: string, fits: (value: unknown) => boolean]>> = {
  name: ['a name of letters, digits and . / _ -', (value) => isText(value) && /^[\w./-]+$/.test(value as string)],
  pattern: ['a string; put it in quotes', isText],
  replace: ["a string; put it in quotes, and write '' to remove the statement", isText],
  message: ['a string', isText],
  description: ['a string', isText],
  where: ['a condition such as `X is Bank`, or a list of them', (value) => [value].flat().every(isText)],
  safety: [`one of ${SAFETIES.join(', ')}`, (value) => SAFETIES.includes(value as string)],
  metadata: ['a mapping', (value) => typeof value === 'object' && value !== null && !Array.isArray(value)],
};

/** `shownPath` names the file in errors. */
export function parseRules(text: string, shownPath: string): NamedRule[] {
  const { isMap, isNode, isSeq, Lexer, LineCounter, parseDocument } = yamlLibrary();
  let tokens = 0;
  for (const _ of new Lexer().lex(text)) {
    if (++tokens > MOST_TOKENS)
      throw new UserError(`${shownPath}: a file of rules may have at most 100,000 tokens of YAML; split it`);
  }
  const lineCounter = new LineCounter();
  // The parser's own test for a repeated key compares every pair.
  const document = parseDocument(text, { lineCounter, prettyErrors: false, uniqueKeys: false });
  const faultAt = (offset: number, cause: string): UserError =>
    new UserError(`${shownPath}:${Math.max(1, lineCounter.linePos(offset).line)}: ${cause}`);
  const fault = (node: unknown, cause: string): UserError => faultAt((isNode(node) && node.range?.[0]) || 0, cause);
  const [error] = [...document.errors, ...document.warnings];
  if (error?.code === 'RESOURCE_EXHAUSTION') throw faultAt(error.pos[0], 'it is nested too deeply');
  if (error) throw faultAt(error.pos[0], `it is not valid YAML: ${yamlFault(error.message, text)}`);
  const list = document.contents;
  if (!isSeq(list) || list.items.length === 0)
    throw fault(list, 'it must be a list of rules, each with a `name` and a `pattern`');
  const names = new Set<string>();
  return list.items.map((item) => {
    if (!isMap(item)) throw fault(item, 'a rule must be a mapping, with a `name` and a `pattern`');
    const keys = new Set<string>();
    const repeated = item.items.find(({ key }) => keys.size === keys.add(String(key)).size);
    if (repeated) throw fault(repeated.key, `it is not valid YAML: the rule has \`${repeated.key}\` twice`);
    let fields: Record<string, unknown>;
    try {
      fields = item.toJS(document);
    } catch (cause) {
      throw fault(item, `it is not valid YAML: ${yamlFault((cause as Error).message, text)}`);
    }
    const nodeOf = (key: string): unknown => item.items.find((pair) => String(pair.key) === key)?.key ?? item;
    for (const [key, value] of Object.entries(fields)) {
      if (!Object.hasOwn(KEYS, key)) {
        const guess = nearest(key, Object.keys(KEYS));
        throw fault(
          nodeOf(key),
          `a rule has no key \`${key}\`; ${guess ? `did you mean \`${guess}\`?` : `there are ${Object.keys(KEYS).join(', ')}`}`,
        );
      }
      const [wanted, fits] = KEYS[key] as (typeof KEYS)[string];
      if (!fits(value)) throw fault(nodeOf(key), `\`${key}\` must be ${wanted}`);
    }
    const missing = ['name', 'pattern'].find((key) => !(key in fields));
    if (missing) throw fault(item, `the rule has no \`${missing}\``);
    const { name, description, metadata = {}, ...source } = fields as unknown as RuleSource & Omit<NamedRule, 'rule'>;
    if (names.size === names.add(name).size) throw fault(nodeOf('name'), `two rules are named ${name}`);
    try {
      return { name, description, metadata, rule: new Rule(source) };
    } catch (cause) {
      if (!(cause instanceof UserError)) throw cause;
      const key = cause.message.startsWith('the replacement')
        ? 'replace'
        : cause.message.startsWith('the pattern')
          ? 'pattern'
          : 'where';
      throw fault(nodeOf(key), `rule ${name}: ${cause.message}`);
    }
  });
}
