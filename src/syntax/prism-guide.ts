/**
 * For Ruby that Prism accepts and tree-sitter does not. Each smallest statement that fails on its own is spelt out as
 * Prism reads it: `def f = puts x` becomes `def f = puts(x)`. One that fails even then is taken from Prism's tree alone.
 */

import type { Range } from '../finding.js';
import { PrismFailure } from '../prism/serialize.js';
import { type Node, readTree } from '../prism/tree.js';
import { lineStart } from '../text/lines.js';
import { inAscii, parseAscii } from './ascii.js';
import type { Guide } from './extract.js';
import { type Insertion, parseWith } from './insertions.js';
import { respelled, withPlainLetters } from './misreads.js';
import type { Parser } from './parser.js';
import { childrenOf, descendantsOf, mentionAll } from './prism-mentions.js';
import { blank } from './template.js';
import type { Respelling } from './walk.js';

const TEXTS = /^(Interpolated)?X?String$/;
const DEFINITIONS = /^(Def|Class|Module|SingletonClass)$/;
/** These open with a character that may also be an operator. */
const AMBIGUOUS = /RegularExpression$|^Range$/;

function around({ start, end }: Range, [opening = '', closing = '']: string): Insertion[] {
  return [
    { at: start, character: opening },
    { at: end, character: closing },
  ];
}

function statementsIn(node: Node): Node[] {
  return childrenOf(node).flatMap((child) => (node.type === 'Statements' ? child : statementsIn(child)));
}

class Mender {
  private readonly blanks: Respelling[] = [];
  private readonly plain: Respelling[] = [];
  private readonly insertions = new Map<Node, Insertion[]>();
  private readonly foreign = new Map<number, Node>();
  private readonly ascii: string;

  constructor(
    private readonly parser: Parser,
    private readonly text: string,
  ) {
    this.ascii = inAscii(text);
  }

  guide(): Guide {
    const root = readTree(parseAscii(this.ascii));
    this.hideInnerHeredocs(root, false);
    // An endless method can be misread without an error.
    for (const { type, end, children } of descendantsOf(root))
      if (type === 'Def' && children[2]?.end === end) this.spellOut(children[2]);
    for (const statement of statementsIn(root)) this.mend(statement);
    return {
      text: respelled(respelled(this.text, this.blanks), this.hiddenLocals()),
      parsed: this.parsed(),
      insertions: [...this.insertions.values()].flat(),
      unseen: [...this.foreign.values()],
      visitForeign: (walk, start) => {
        const node = this.foreign.get(start);
        if (node) mentionAll(walk, node);
        return node !== undefined;
      },
    };
  }

  /** The walk still reads these. */
  private hiddenLocals(): Respelling[] {
    return [...this.foreign.values()]
      .flatMap(descendantsOf)
      .flatMap(({ type, start, end }) =>
        type === 'LocalVariableRead' ? { start, text: this.text.slice(start, end) } : [],
      );
  }

  private parsed(): string {
    return respelled(respelled(withPlainLetters(this.text), this.plain), this.blanks);
  }

  /** With the line that ends it. */
  private heredocBody(node: Node): Range[] {
    if (!TEXTS.test(node.type) || !/^<<\S+$|^<<[-~]?(["'`]).*\1$/.test(this.text.slice(node.start, node.end)))
      return [];
    const parts = childrenOf(node);
    if (parts.length === 0 && node.nameStart < node.end) return [];
    const start = lineStart(this.text, parts[0]?.start ?? node.nameStart);
    const end = this.text.indexOf('\n', parts.at(-1)?.end ?? node.nameEnd);
    return start < node.end ? [] : [{ start, end: end < 0 ? this.text.length : end }];
  }

  private bodiesIn(node: Node): Range[] {
    return descendantsOf(node).flatMap((inner) => this.heredocBody(inner));
  }

  /** tree-sitter reads the text of a heredoc in another's interpolation as code, and reports no error. */
  private hideInnerHeredocs(node: Node, isInHeredoc: boolean): void {
    const isHeredoc = this.heredocBody(node).length > 0;
    if (isHeredoc && isInHeredoc) this.hide(node);
    else for (const child of childrenOf(node)) this.hideInnerHeredocs(child, isInHeredoc || isHeredoc);
  }

  private hide(node: Node): void {
    for (const inner of descendantsOf(node)) this.insertions.delete(inner);
    const blanked = ({ start, end }: Range): string => blank(this.text.slice(start, end));
    this.foreign.set(node.start, node);
    this.blanks.unshift(
      { start: node.start, text: `""${blanked(node).slice(2)}` },
      ...this.bodiesIn(node).map((body) => ({ start: body.start, text: blanked(body) })),
    );
  }

  private parses(node: Node): boolean {
    const { start } = node;
    const bodies = this.bodiesIn(node).filter((body) => body.start >= node.end);
    const end = Math.max(node.end, ...bodies.map((body) => body.end));
    const within = (all: readonly Respelling[]): Respelling[] =>
      all.flatMap((one) => (one.start >= start && one.start < end ? { ...one, start: one.start - start } : []));
    const whole = [this.plain, this.blanks]
      .map(within)
      .reduce(respelled, withPlainLetters(this.text.slice(start, end)));
    const tails = bodies
      .toSorted((a, b) => a.start - b.start)
      .filter((body, at, all) => body.end > (all[at - 1]?.end ?? 0));
    const text = [node, ...tails].map((range) => whole.slice(range.start - start, range.end - start)).join('\n');
    const insertions = descendantsOf(node)
      .flatMap((inner) => this.insertions.get(inner) ?? [])
      .filter(({ at }) => at <= node.end)
      .map(({ at, character }) => ({ at: at - start, character }));
    return parseWith(this.parser, `${text}\n`, insertions).errors.length === 0;
  }

  private mend(statement: Node): void {
    if (this.foreign.has(statement.start) || statement.end - statement.start < 2 || this.parses(statement)) return;
    for (const inner of statementsIn(statement)) this.mend(inner);
    if (this.parses(statement)) return;
    this.plain.unshift({
      start: statement.start,
      text: withPlainLetters(this.ascii.slice(statement.start, statement.end)),
    });
    if (this.parses(statement)) return;
    this.spellOut(statement);
    // A definition needs the walk, which makes more of a bent tree than of none.
    if (!this.parses(statement) && !descendantsOf(statement).some(({ type }) => DEFINITIONS.test(type)))
      this.hide(statement);
  }

  private spellOut(node: Node): void {
    if (this.foreign.get(node.start) === node) return;
    this.insertions.set(node, this.punctuationOf(node));
    for (const child of childrenOf(node)) this.spellOut(child);
  }

  /** The parentheses and spaces that leave one way to read a node. */
  private punctuationOf(node: Node): Insertion[] {
    const { text } = this;
    if (AMBIGUOUS.test(node.type)) return around(node, '()');
    const [first, second, third] = node.children;
    if (node.type === 'If' && first?.start === node.start && second && third)
      return [...around(first, '()'), ...around(second, '  '), { at: third.start + 1, character: ' ' }];
    if (node.type === 'Yield' || node.type === 'Super') {
      const start = node.start + node.type.length;
      return first && text[start] !== '(' ? around({ start, end: node.end }, '()') : [];
    }
    const last = third?.type === 'BlockArgument' ? third : second;
    if (node.type !== 'Call' || !last || node.name.startsWith('[')) return [];
    if (!/^\w/.test(node.name)) return around({ start: node.nameStart, end: node.nameEnd }, '  ');
    const isBare = text[node.nameEnd] !== '(' && !node.name.endsWith('=');
    return isBare ? around({ start: node.nameEnd, end: last.end }, '()') : [];
  }
}

/** `text` must be valid Ruby. */
export function guideFor(parser: Parser, text: string): Guide | undefined {
  try {
    return new Mender(parser, text).guide();
  } catch (error) {
    if (error instanceof PrismFailure || error instanceof RangeError) return undefined;
    throw error;
  }
}
