import { emptyList, grown } from '../collections.js';
import type { Range } from '../finding.js';

export interface SyntaxTree {
  readonly root: SyntaxNode;
  readonly comments: readonly Range[];
  /** Where tree-sitter skipped or invented text. */
  readonly errors: readonly Range[];
}

export const NESTING_LIMIT = 2000;

export class NestedTooDeeply extends Error {
  constructor() {
    super(`the code is nested too deeply; the limit is ${NESTING_LIMIT} levels`);
  }
}

export const NO_CHILDREN = emptyList<SyntaxNode>();

/** A named node or an operator of tree-sitter's grammar, whichever parser has read it. Comments are left out. */
export class SyntaxNode {
  children: SyntaxNode[] = NO_CHILDREN;

  constructor(
    public type: string,
    /** The role that the grammar gives this node in its parent, or ''. */
    public field: string,
    public start: number,
    public end: number,
    public parent: SyntaxNode | undefined,
  ) {}

  child(field: string): SyntaxNode | undefined {
    const { children } = this;
    for (let i = 0; i < children.length; i++) if ((children[i] as SyntaxNode).field === field) return children[i];
    return undefined;
  }

  /** Takes the list as its children. */
  holding(children: SyntaxNode[]): this {
    for (let i = 0; i < children.length; i++) (children[i] as SyntaxNode).parent = this;
    if (children.length > 0) this.children = children;
    return this;
  }

  adopt(child: SyntaxNode): void {
    child.parent = this;
    this.children = grown(this.children, child);
  }

  /** This node and all below it, in source order. */
  descendants(): SyntaxNode[] {
    const found: SyntaxNode[] = [];
    const pending: SyntaxNode[] = [this];
    for (let node = pending.pop(); node; node = pending.pop()) {
      found.push(node);
      for (let i = node.children.length - 1; i >= 0; i--) pending.push(node.children[i] as SyntaxNode);
    }
    return found;
  }
}
