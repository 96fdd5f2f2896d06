/** The state of the one walk that turns a file into facts. The visitors, one file a family of nodes, share it. */

import type { Range } from '../finding.js';
import {
  type BlindName,
  type ComputedName,
  FileFacts,
  type Located,
  type MethodFact,
  type Rescue,
  type Scope,
  type ScopeShape,
  scopeOf,
  type Visibility,
} from './facts.js';
import type { FormTable } from './forms.js';
import { looksAssigned } from './layout.js';
import { type Local, Locals } from './locals.js';
import { Flag, type MentionKind, MentionWriter } from './mentions.js';
import { BEYOND_ASCII, startsUppercase, WORDS } from './names.js';
import type { SyntaxNode } from './node.js';
import { isTrusted } from './trust.js';
import { ValueWriter } from './value-writer.js';
import { IMPLICIT, NIL, type ScopeId, UNKNOWN, type ValueId } from './values.js';

/** `exec` moves these, and `WORDS` itself is shared. */
const ANY_WORDS = new RegExp(WORDS);
const ASCII_WORDS = /[A-Za-z_]\w*[?!]?/g;
const DEFINER = /\b(?:def\s+(?:\w+\.)?|alias\s+:?|(?:attr\w*|alias_method|define_method)[ (]+(?::\w+, *)*:)$/;

export type Visitor = (walk: Walk, node: SyntaxNode) => ValueId;
export type Visitors = Readonly<Record<string, Visitor>>;

export interface WalkOptions {
  /** The file is a Gemfile or a gemspec. */
  readonly isManifest?: boolean;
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
class Body {
  visibility: Visibility = 'public';
  readonly methods: MethodFact[] = [];
}

export class Exits {
  /** By `next`. */
  readonly passed: ValueId[] = [];
  breaksWithValue = false;

  constructor(readonly returned: ValueId[] = []) {}
}

export class Walk {
  readonly facts = new FileFacts();
  readonly respellings: Respelling[] = [];
  /** Literals that a known form has taken, and that are therefore no data. */
  readonly claimed = new Set<SyntaxNode>();
  readonly blindNames = new Map<SyntaxNode, BlindName>();
  readonly computedNames = new Map<SyntaxNode, ComputedName>();
  readonly values: ValueWriter;
  /** What the method or lambda being walked returns, and what the block does. */
  exits = new Exits();
  locals: Locals;
  body = new Body();
  /** The definition whose body is being walked. */
  method: MethodFact | undefined = undefined;
  /** `Probed` and `Rescued`, where they apply. */
  guards = 0;
  /** Among the arguments of `expect(object).to`, that object. */
  expected = UNKNOWN;
  /** The clauses around the code being walked. */
  readonly rescues: Rescue[] = [];
  /** In a block with no parameter list, the parameters that `_1` and `it` have asked for. */
  implicitParameters: ValueId[] | undefined = undefined;
  /** `TOPLEVEL_BINDING` is named, so the locals of the file itself are open to other code. */
  topLevelExposed = false;
  private readonly mentions: MentionWriter;

  constructor(
    /** What was parsed: the source, respelled where tree-sitter needs it. */
    readonly text: string,
    readonly source: string,
    /** Code that the tree does not show. It may read or assign any local around it. */
    private readonly unseen: readonly Range[],
    readonly options: WalkOptions,
    private readonly visitors: ReadonlyMap<string, Visitor>,
  ) {
    this.mentions = new MentionWriter(source);
    this.values = new ValueWriter(source.length, this.facts.strings);
    this.locals = new Locals(this.facts, this.values, options.everyRead ?? false);
  }

  get scope(): ScopeId {
    return this.values.scope;
  }

  get hasErrors(): boolean {
    return this.unseen.length > 0;
  }

  visit(node: SyntaxNode | undefined): ValueId {
    if (!node) return UNKNOWN;
    const visitor = this.visitors.get(node.type);
    return visitor ? visitor(this, node) : this.visitChildren(node);
  }

  visitSkippable(node: SyntaxNode | undefined): ValueId {
    return this.locals.flow.optional(() => this.visit(node));
  }

  /** For a node whose meaning is not followed: the values of its children may go anywhere. */
  visitChildren(node: SyntaxNode): ValueId {
    for (const child of node.children) this.values.escape(this.visit(child));
    return UNKNOWN;
  }

  /** Statements, of which the last gives the value. */
  visitSequence(statements: readonly SyntaxNode[]): ValueId {
    let value = NIL;
    for (let i = 0; i < statements.length; i++) {
      const statement = statements[i] as SyntaxNode;
      if (statement.type !== 'empty_statement') value = this.visit(statement);
    }
    return value;
  }

  textOf(range: Range): string {
    return this.text.slice(range.start, range.end);
  }

  locate({ start, end }: Range): Located {
    return { start, end, scope: this.scope };
  }

  mention(kind: MentionKind, range: Range, flags = 0, receiver: ValueId = IMPLICIT, detail: number | string = 0): void {
    const number = typeof detail === 'number' ? detail : this.values.idOf(detail);
    this.mentions.add(kind, range.start, range.end, this.scope, flags | this.guards, receiver, number);
  }

  /** Mentions each word of a range that `wanted` takes. `ready?` may be a predicate, or a name and an operator. */
  mentionWords(kind: MentionKind, range: Range, wanted?: (start: number, end: number) => boolean): void {
    const written = this.source.slice(range.start, range.end);
    // The `n` of `\n` is no part of the word after it.
    const text = written.includes('\\') ? written.replace(/\\[ntrse]/g, '  ') : written;
    const words = BEYOND_ASCII.test(text) ? ANY_WORDS : ASCII_WORDS;
    words.lastIndex = 0;
    for (let match = words.exec(text); match; match = words.exec(text)) {
      const { index, 0: word } = match;
      const start = range.start + index;
      const end = start + word.length;
      if ((wanted && !wanted(start, end)) || (kind !== 'unparsed' && isTrusted(this.facts, { start }))) continue;
      const defines = kind === 'code' && DEFINER.test(text.slice(Math.max(0, index - 30), index));
      const assigns =
        (kind === 'code' || kind === 'unparsed') && startsUppercase(word) && looksAssigned(this.source, start, end);
      const flags =
        (index > 0 && text[index - 1] === '@' ? Flag.Variable : 0) |
        (defines ? Flag.Defined : 0) |
        (assigns ? Flag.Assigned : 0);
      this.mention(kind, { start, end }, flags);
      if (word.endsWith('?') || word.endsWith('!')) this.mention(kind, { start, end: end - 1 }, flags);
    }
  }

  declare(name: string, start: number): Local {
    this.mention('local', { start, end: start + name.length });
    return this.locals.declare(name, start);
  }

  /** Records the parameters and the result of the method or block being walked. */
  closeBody(parameters: readonly ValueId[], results: readonly ValueId[]): ValueId {
    const body = this.values.body(this.values.either(results), parameters);
    (this.facts.scopes[this.scope] as Scope).body = body;
    return body;
  }

  addScope(shape: ScopeShape, start: number): ScopeId {
    return this.facts.scopes.push(scopeOf(shape, this.scope, start)) - 1;
  }

  /** Walks a class body, a method or a block. */
  within(scope: ScopeId, walk: () => void): void {
    const { scope: outer, body, implicitParameters } = this;
    this.values.scope = scope;
    this.body = new Body();
    walk();
    this.values.scope = outer;
    this.body = body;
    this.implicitParameters = implicitParameters;
  }

  /** Walks a class body or a method, which see none of the locals around them. */
  withinOwnLocals(node: SyntaxNode, scope: ScopeId, method: MethodFact | undefined, walk: () => void): void {
    const { locals, method: outerMethod, guards, exits } = this;
    this.within(scope, () => {
      this.locals = new Locals(this.facts, this.values, this.options.everyRead ?? false);
      this.locals.exposed =
        this.hasErrors && this.unseen.some(({ start, end }) => start <= node.end && end >= node.start);
      this.method = method;
      this.exits = new Exits();
      this.implicitParameters = undefined;
      if (method) {
        this.guards = 0;
        for (const { spares } of this.rescues) spares.push({ start: node.start, end: node.end });
      }
      walk();
      this.locals.finish(this.source);
    });
    this.locals = locals;
    this.method = outerMethod;
    this.exits = exits;
    this.guards = guards;
  }

  /** The block of the method being walked may be run here. */
  noteBlockUse(): void {
    const from = this.method?.start ?? 0;
    for (const rescue of this.rescues) if (rescue.guards.start >= from) rescue.guardsBlock = true;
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
    this.locals.finish(this.source);
    this.facts.mentions = this.mentions.finish();
    this.facts.values = this.values.finish();
    return this.facts;
  }
}
