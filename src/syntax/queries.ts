/** tree-sitter queries, on the tree that the walk has settled on. */
import type { Query, Tree } from 'web-tree-sitter';
import { remember } from '../collections.js';
import { type CopiedTree, copyOf, indexesIn } from './copied-tree.js';
import { Inserted } from './insertions.js';
import { mayHideHeredoc, respelled, withPlainLetters } from './misreads.js';
import type { Parser } from './parser.js';
import { guideFor } from './prism-guide.js';
import type { Queried, QueryNode, Trees } from './query-node.js';
import { settledFacts } from './settle.js';
import { codeOfTemplate } from './template.js';

type Reading = Pick<Queried['facts'], 'isGuided' | 'respellings'>;
type TreeUse<T> = (tree: Tree, back: (offset: number) => number) => T;

export class Queries implements Trees {
  private readonly compiled = new Map<string, Query>();
  /** A node is one object, whichever query finds it, for as long as a script holds its tree. */
  private readonly copies = new WeakMap<Queried, WeakRef<QueryNode>>();
  private readonly trees = new WeakMap<QueryNode, CopiedTree>();
  private readonly readings = new WeakMap<Queried, Reading>();

  constructor(private readonly parser: Parser) {}

  rootOf(file: Queried): QueryNode {
    return (this.keptCopy(file) ?? this.withTree(file, (tree, back) => this.copy(file, tree, back))).root;
  }

  run(file: Queried, source: string): Record<string, QueryNode>[] {
    return this.withTree(file, (tree, back) => {
      const matches = remember(this.compiled, source, () => this.compile(tree, source)).matches(tree.rootNode);
      if (matches.length === 0) return [];
      const { nodes } = this.keptCopy(file) ?? this.copy(file, tree, back);
      const indexes = indexesIn(tree);
      const copied = (id: number): QueryNode => nodes[indexes.get(id) as number] as QueryNode;
      return matches.map(({ captures }) =>
        Object.fromEntries(captures.toReversed().map(({ name, node }) => [name, copied(node.id)])),
      );
    });
  }

  private keptCopy(file: Queried): CopiedTree | undefined {
    const root = this.copies.get(file)?.deref();
    return root && this.trees.get(root);
  }

  private copy(file: Queried, tree: Tree, back: (offset: number) => number): CopiedTree {
    const copy = copyOf(tree, file, back);
    this.copies.set(file, new WeakRef(copy.root));
    this.trees.set(copy.root, copy);
    return copy;
  }

  private compile({ language }: Tree, source: string): Query {
    try {
      return new this.parser.library.Query(language, source);
    } catch (error) {
      throw new Error(`its query is not valid: ${(error as Error).message}`, { cause: error });
    }
  }

  /** Of a file that Prism has read, it is only now found out whether tree-sitter needs help. */
  private withTree<T>(file: Queried, use: TreeUse<T>): T {
    const { facts } = file;
    if (!facts.byPrism) return this.parse(file, facts, use);
    const isUntried = facts.byPrism === 'plain' && !this.readings.has(file) && !mayHideHeredoc(file.text);
    const plain =
      isUntried && this.parse(file, {}, (tree, back) => !tree.rootNode.hasError && { used: use(tree, back) });
    return plain
      ? plain.used
      : this.parse(
          file,
          remember(this.readings, file, () => this.settle(file)),
          use,
        );
  }

  private settle({ text, source }: Queried): Reading {
    const { isGuided, respellings } = settledFacts(this.parser, text, source.kind === 'template', { forms: new Map() });
    return { isGuided, respellings };
  }

  private parse<T>(file: Queried, { isGuided, respellings: rounds = [] }: Reading, use: TreeUse<T>): T {
    const ruby = file.source.kind === 'template' ? codeOfTemplate(file.text).ruby : file.text;
    const guide = isGuided && guideFor(this.parser, ruby);
    const insertions = guide?.insertions ?? [];
    const parsed = new Inserted(rounds.reduce(respelled, guide?.parsed ?? withPlainLetters(ruby)), insertions);
    // Predicates must see the real letters.
    const moves = rounds.map((round) => round.filter(({ onlyForParser }) => !onlyForParser));
    const { text } = new Inserted(moves.reduce(respelled, ruby), insertions);
    return this.parser.withTree(parsed.text, (tree) => {
      Object.assign(tree, { textCallback: (index: number) => text.slice(index, index + 4096) });
      return use(tree, parsed.back);
    });
  }
}
