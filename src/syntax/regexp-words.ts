/** The words that a regular expression writes out, and that a match or a capture may therefore be. */
import { wordSet } from './names.js';
import type { SyntaxNode } from './node.js';
import { isTrusted } from './trust.js';
import type { Walk } from './walk.js';

const TWO_LETTERS = /(?<!\\)[a-z\u0080-\uffff]{2}/i;
/** The opening of a group, an escape, a class, a count, letters that no quantifier follows, or one character. */
const TOKENS =
  /\((?:\?(?:<?[=!]|[<']\w+[>']|[a-z-]*:|>))?|\\(?:[pPkg][{<][^}>]*.|.)|\[(?:\\.|[^\]\\])*\]|\{[\d,]+\}|[\w\u0080-\uffff]+(?![?*{])|./gs;
const LETTERS = /^[\w\u0080-\uffff]+$/;
const FEW_LETTERS = /^\[\w{1,4}\]$/;
const OPTIONAL = /^(?:[?*]|\{0?,)/;
const MOST_SPELLINGS = 256;

const CAPTURE = /(?<!\\)\((?:(?!\?)|\?[<']\w)/;
const PICKERS = wordSet('match scan slice slice! partition rpartition');

/** Ruby's regular expression as JavaScript's, close enough for names. An interpolation stands for any text. */
export function regexSource(walk: Walk, regex: SyntaxNode): string {
  const source = regex.children
    .map((part) => (part.type === 'interpolation' ? '.*' : walk.textOf(part)))
    .join('')
    .replace(/\\A/g, '^')
    .replace(/\\[zZ]/g, '$')
    .replace(/\[:upper:\]/g, 'A-Z')
    .replace(/\[:lower:\]/g, 'a-z')
    .replace(/\[:(alpha|alnum|word):\]/g, '\\w');
  const extended = /x[a-z]*$/.test(walk.text.slice(regex.children.at(-1)?.end ?? regex.end, regex.end));
  return extended ? source.replace(/#.*|\s/g, '') : source;
}

/** `line[/add|drop/]` gives a part of the line, and a regular expression that is kept may be used so anywhere. */
function isUsedToPick(walk: Walk, node: SyntaxNode): boolean {
  const user = node.parent?.type === 'argument_list' ? node.parent.parent : node.parent;
  const method = user?.type === 'call' ? user.child('method') : undefined;
  if (!user || !method) return /^(element_reference|(operator_)?assignment|pair|array)$/.test(user?.type ?? '');
  const name = walk.textOf(method);
  return PICKERS.has(name) || (/^(new|compile|union|freeze)$/.test(name) && isUsedToPick(walk, user));
}

/** `node` is a literal, or the string in `Regexp.new("…")`. */
export function noteRegexp(walk: Walk, node: SyntaxNode): void {
  if (!TWO_LETTERS.test(walk.textOf(node)) || isTrusted(walk.facts, node)) return;
  const written = regexSource(walk, node);
  const source = node.type === 'regex' ? written : written.replaceAll('\\\\', '\\');
  const picks = CAPTURE.test(source) || isUsedToPick(walk, node);
  walk.facts.regexps.push({ start: node.start, end: node.end, source, picks });
}

/** The texts that a group may match so far. A blank stands for whatever is no letter of its own. */
interface Group {
  readonly earlierChoices: string[];
  texts: readonly string[];
}

/** `/^((?:add|drop)Page) (\d+)/` has `addPage` and `dropPage`, and from its inner group `add` and `drop`. */
export function wordsOfRegexp(source: string): Set<string> {
  const words = new Set<string>();
  const keep = (texts: readonly string[]): readonly string[] => {
    for (const text of texts) for (const word of text.split(' ')) if (word.length > 1) words.add(word);
    return texts;
  };
  const close = ({ earlierChoices, texts }: Group): readonly string[] => keep([...earlierChoices, ...texts]);
  const outer: Group[] = [];
  let group: Group = { earlierChoices: [], texts: [''] };
  const tokens = source.match(TOKENS) ?? [];
  for (const [index, token] of tokens.entries()) {
    if (token[0] === '(') {
      outer.push(group);
      group = { earlierChoices: [], texts: [''] };
    } else if (token === '|') {
      group.earlierChoices.push(...group.texts);
      group.texts = [''];
    } else if (!/^[?*+{]/.test(token)) {
      let endings: readonly string[] = LETTERS.test(token) ? [token] : [' '];
      if (FEW_LETTERS.test(token)) endings = [...token.slice(1, -1)];
      if (token === ')' && outer.length > 0) [endings, group] = [close(group), outer.pop() as Group];
      if (OPTIONAL.test(tokens[index + 1] ?? '')) endings = [...endings, ''];
      if (endings.length > 1 && group.texts.length * endings.length > MOST_SPELLINGS) {
        keep(group.texts);
        group.texts = [' '];
      }
      group.texts = group.texts.flatMap((text) => endings.map((ending) => text + ending));
    }
  }
  for (const open of [...outer, group]) close(open);
  return words;
}
