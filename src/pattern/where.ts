/** The conditions of `--where`. To add one, add a row to `TESTS`. */
import { UserError } from '../user-error.js';
import type { Match, Verdict } from './match.js';
import type { Meaning } from './meaning.js';
import type { Pattern } from './parse.js';
import type { Term } from './term.js';

export type Condition = (match: Match, meaning: Meaning) => Verdict;

interface Test {
  readonly form: RegExp;
  readonly example: string;
  /** `words` are the groups of the form. */
  compile(words: readonly string[], pattern: Pattern): Condition;
}

function checkCaptured(name: string, { holes }: Pattern): void {
  if (!holes.some((hole) => hole.name === name && !hole.isList))
    throw new UserError(`the condition is about $${name}, which the pattern does not capture as one expression`);
}

function isOfClass(term: Term, name: string, paths: readonly string[], meaning: Meaning): Verdict {
  const { model, file } = meaning;
  const classes = paths.map((path) => model.moduleAt({ file, scope: 0 }, path));
  const isWanted = (type: { readonly name: string }): boolean =>
    paths.includes(type.name) || classes.some((one) => one === type);
  const answer = meaning.classesOf(term);
  const kinds = answer?.kinds ?? [];
  const sure = kinds.filter(({ type }) => model.ancestorsOf(type).some(isWanted));
  const possible = kinds.filter(
    ({ type, isExact }) =>
      (!isExact && model.descendantsOf(type).some((below) => model.ancestorsOf(below).some(isWanted))) ||
      // What was not read cannot inherit from a class of the project's.
      (classes.some((one) => !one?.declaredAt) && model.provenance.inheritsUnread(type)),
  );
  const isComplete = answer !== undefined && answer.opening === undefined && kinds.length > 0;
  if (isComplete && sure.length === kinds.length) return [];
  if (isComplete && sure.length + possible.length === 0) return undefined;
  const other = kinds.find((kind) => !sure.includes(kind));
  const why = answer?.opening ?? (other ? `it may be a ${other.type.name}` : 'its class is not followed');
  return [{ kind: 'receiver', text: `$${name} is not known to be a ${paths.join(' or ')}: ${why}` }];
}

const TESTS: readonly Test[] = [
  {
    form: /^\$?([A-Z][A-Z\d_]*) is ((?:::)?\p{Lu}[\p{L}\w:]*(?:(?: or | ?\| ?)(?:::)?\p{Lu}[\p{L}\w:]*)*)$/u,
    example: 'X is Bank',
    compile([name = '', classes = ''], pattern) {
      checkCaptured(name, pattern);
      const paths = classes.split(/ or | ?\| ?/).map((path) => path.replace(/^::/, ''));
      return ({ captures }, meaning) => isOfClass(captures.get(name)?.[0] as Term, name, paths, meaning);
    },
  },
];

export function compileCondition(text: string, pattern: Pattern): Condition {
  for (const { form, compile } of TESTS) {
    const words = form.exec(text.trim().replace(/\s+/g, ' '));
    if (words) return compile(words.slice(1), pattern);
  }
  const examples = TESTS.map(({ example }) => `\`${example}\``).join(' or ');
  throw new UserError(`the condition \`${text}\` is not understood; write it as ${examples}`);
}
