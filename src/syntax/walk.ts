/** The state of the one walk that turns a file into facts. The visitors, one file a family of nodes, share it. */
import type { Range } from '../finding.js';
import {
  type ComputedName,
  emptyFacts,
  type FileFacts,
  IMPLICIT,
  type Located,
  type MethodFact,
  type ScopeId,
  type ScopeShape,
  SELF,
  UNKNOWN,
  type Value,
  type Visibility,
} from './facts.js';
import type { FormTable } from './forms.js';
import { type Local, Locals } from './locals.js';
import { type MentionKind, MentionWriter } from './mentions.js';
import { WORDS } from './names.js';
import type { SyntaxNode } from './node.js';

export type Visitor = (walk: Walk, node: SyntaxNode) => Value;
export type Visitors = Readonly<Record<string, Visitor>>;

export interface WalkOptions {
  readonly forms: FormTable;
  /** List every read of a local, not only those that may be nil. */
  readonly everyRead?: boolean;
}

/** Text of the same length that leads tree-sitter to read a place as Ruby does. */
export interface Respelling {
  readonly start: number;
  readonly text: string;
  /** The original text is lost to the parse, so its words count as unparsed. */
  readonly hides?: true;
  /** The walk still reads the original text. */
  readonly onlyForParser?: true;
}

/** What a class body or a block has defined so far, and how it defines what follows. */
interface Body {
  visibility: Visibility;
  readonly methods: MethodFact[];
}

export class Walk {
  readonly facts: FileFacts = emptyFacts();
  readonly respellings: Respelling[] = [];
  /** Literals that a known form has taken, and that are therefore no data. */
  readonly claimed = new Set<SyntaxNode>();
  readonly computedNames = new Map<SyntaxNode, ComputedName>();
  scope: ScopeId = 0;
  locals: Locals;
  body: Body = { visibility: 'public', methods: [] };
  /** The definition whose body is being walked. */
  method: MethodFact | undefined;
  /** `Probed` and `Rescued`, where they apply. */
  guards = 0;
  /** In a block with no parameter list, where `_1` and `it` are parameters. */
  implicitParameters = false;
  /** `TOPLEVEL_BINDING` is named, so the locals of the file itself are open to other code. */
  topLevelExposed = false;
  private readonly mentions: MentionWriter;

  constructor(
    /** What was parsed: the source, respelled where tree-sitter needs it. */
    readonly text: string,
    private readonly source: string,
    /** Code that the tree does not show. It may read or assign any local around it. */
    private readonly unseen: readonly Range[],
    readonly options: WalkOptions,
    private readonly visitors: ReadonlyMap<string, Visitor>,
  ) {
    this.mentions = new MentionWriter(source, this.facts);
    this.locals = new Locals(this.facts, options.everyRead ?? false);
  }

  get hasErrors(): boolean {
    return this.unseen.length > 0;
  }

  visit(node: SyntaxNode | undefined): Value {
    if (!node) return UNKNOWN;
    const visitor = this.visitors.get(node.type);
    return visitor ? visitor(this, node) : this.visitChildren(node);
  }

  visitChildren(node: SyntaxNode): Value {
    for (const child of node.children) this.visit(child);
    return UNKNOWN;
  }

  textOf(range: Range): string {
    return this.text.slice(range.start, range.end);
  }

  locate({ start, end }: Range): Located {
    return { start, end, scope: this.scope };
  }

  mention(kind: MentionKind, range: Range, flags = 0, receiver: Value = IMPLICIT, detail: number | string = 0): void {
    this.mentions.add(kind, range.start, range.end, this.scope, flags | this.guards, receiver, detail);
  }

  /** Mentions each word of a range that `wanted` takes. `ready?` may be a predicate, or a name and an operator. */
  mentionWords(kind: MentionKind, range: Range, wanted?: (start: number, end: number) => boolean): void {
    // The `n` of `\n` is no part of the word after it.
    const text = this.source.slice(range.start, range.end).replace(/\\[ntrse]/g, '  ');
    for (const { index, 0: word } of text.matchAll(WORDS)) {
      const start = range.start + index;
      const end = start + word.length;
      if (wanted && !wanted(start, end)) continue;
      this.mention(kind, { start, end });
      if (word.endsWith('?') || word.endsWith('!')) this.mention(kind, { start, end: end - 1 });
    }
  }

  declare(name: string, start: number): Local {
    this.mention('local', { start, end: start + name.length });
    return this.locals.declare(name, start);
  }

  /** A value that keeps its meaning inside a block, where `self` may be another object. */
  traceValue(value: Value): Value {
    return value === UNKNOWN
      ? value
      : `$${this.facts.tracedLocals.push({ scope: this.scope, value: value || SELF }) - 1}`;
  }

  addScope(shape: ScopeShape, start: number): ScopeId {
    return this.facts.scopes.push(Object.assign(shape, { parent: this.scope, start })) - 1;
  }

  /** Walks a class body, a method or a block. */
  within(scope: ScopeId, walk: () => void): void {
    const { scope: outer, body, implicitParameters } = this;
    this.scope = scope;
    this.body = { visibility: 'public', methods: [] };
    walk();
    this.scope = outer;
    this.body = body;
    this.implicitParameters = implicitParameters;
  }

  /** Walks a class body or a method, which see none of the locals around them. */
  withinOwnLocals(node: SyntaxNode, scope: ScopeId, method: MethodFact | undefined, walk: () => void): void {
    const { locals, method: outerMethod, guards } = this;
    this.within(scope, () => {
      this.locals = new Locals(this.facts, this.options.everyRead ?? false);
      this.locals.exposed = this.unseen.some(({ start, end }) => start <= node.end && end >= node.start);
      this.method = method;
      this.implicitParameters = false;
      if (method) this.guards = 0;
      walk();
      this.locals.finish();
    });
    this.locals = locals;
    this.method = outerMethod;
    this.guards = guards;
  }

  guardedBy<T>(flags: number, walk: () => T): T {
    const { guards } = this;
    this.guards |= flags;
    const result = walk();
    this.guards = guards;
    return result;
  }

  finish(): FileFacts {
    this.locals.exposed ||= this.topLevelExposed || this.hasErrors;
    this.locals.finish();
    this.mentions.finish();
    return this.facts;
  }
}
