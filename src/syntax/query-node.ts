import type { Place } from '../finding.js';
import type { FileFacts } from './facts.js';

/** A node of tree-sitter's Ruby grammar, as a query gives it. It is also a place, to be reported and edited as it is. */
export interface QueryNode extends Place {
  readonly type: string;
  readonly text: string;
  /** The role that it has in its parent, such as `receiver`. */
  readonly field: string | undefined;
  readonly parent: QueryNode | undefined;
  /** The named ones, without comments. */
  readonly children: readonly QueryNode[];
  /** Of a `heredoc_beginning`, the `heredoc_body`, which stands later in the tree. */
  readonly heredoc: QueryNode | undefined;
  /** The child in one of the grammar's fields, such as `receiver`. */
  child(field: string): QueryNode | undefined;
  /** The nearest node around it that has one of these types. */
  closest(...types: string[]): QueryNode | undefined;
  /** Its text. */
  toString(): string;
}

export interface Queried {
  readonly path: string;
  readonly text: string;
  readonly source: { readonly kind: string };
  readonly facts: Pick<FileFacts, 'byPrism' | 'respellings' | 'isGuided'>;
}

/** What a file asks of the parser. It is apart from `Queries`, so that users' programs need no types of tree-sitter. */
export interface Trees {
  rootOf(file: Queried): QueryNode;
  run(file: Queried, source: string): Record<string, QueryNode>[];
}

/** What a string holds, if it has no escape and no interpolation. */
export function plainText({ type, children }: QueryNode): string | undefined {
  const isPlain = type.endsWith('string') && children.length === 1 && children[0]?.type === 'string_content';
  return isPlain ? children[0]?.text : undefined;
}
