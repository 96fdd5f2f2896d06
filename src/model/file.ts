import { isAscii } from 'node:buffer';
import type { Edit, Effect, Finding, Place, Range, Safety } from '../finding.js';
import { isTestFile } from '../project/paths.js';
import { lineAt, type Position, positionIn } from '../project/positions.js';
import { type SourceFile, textOf } from '../project/source-file.js';
import type { FileFacts, Scope } from '../syntax/facts.js';
import { keptNodes } from '../syntax/kept-nodes.js';
import type { QueryNode, Trees } from '../syntax/query-node.js';
import { insertionOf, removalOf } from '../syntax/statement-edits.js';
import { isTrusted } from '../syntax/trust.js';
import { ValueTable } from '../syntax/value-table.js';
import type { ScopeId } from '../syntax/values.js';
import type { Revision } from '../text/revision.js';
import { type Footprint, WatchedValues } from './footprint.js';

/** Why a file is not valid Ruby, or could not be parsed at all. */
export interface FileProblem {
  readonly cause: string;
  /** The lines that Prism objects to. Missing where the file was not parsed. */
  readonly errorLines?: readonly number[];
}

/** The file on the disk, for one that earlier steps have edited. */
export interface Origin {
  readonly source: SourceFile;
  readonly revision: Revision;
}

/** It throws where no parser is at hand. */
export type Querying = () => Trees;

/** A Ruby file or template of the project or of a library, with its facts. Its text is what earlier steps have left. */
export class RubyFile {
  /** From the project's root, with forward slashes. */
  readonly path: string;
  readonly isLibrary: boolean;
  /** Only a target may be edited or reported on. */
  readonly isTarget: boolean;
  readonly isTest: boolean;
  /** What is read most is kept at hand. */
  readonly mentions: Int32Array;
  private scopes: readonly Scope[] | undefined = undefined;
  private table: ValueTable | undefined = undefined;
  private decoded: string | undefined = undefined;
  private isAscii: boolean | undefined = undefined;

  constructor(
    readonly source: SourceFile,
    /** The path that messages give. */
    readonly shownPath: string,
    readonly facts: FileFacts,
    readonly problem: FileProblem | undefined,
    private readonly querying: Querying,
    readonly origin?: Origin,
    /** Given where the run's conclusions are to be kept. */
    readonly footprint?: Footprint,
  ) {
    this.path = source.path;
    this.isLibrary = source.role === 'library';
    this.isTarget = source.role === 'target';
    this.isTest = isTestFile(source.path);
    this.mentions = facts.mentions;
  }

  get values(): ValueTable {
    return this.table ?? this.makeTable();
  }

  get text(): string {
    this.decoded ??= textOf(this.source).text;
    return this.decoded;
  }

  /** Most files are ASCII, and need not be decoded for this. */
  hasTextAt(offset: number, text: string): boolean {
    const { bytes } = this.source;
    if (this.decoded === undefined) this.isAscii ??= isAscii(bytes) && this.isParsed;
    if (this.decoded !== undefined || !this.isAscii) return this.text.startsWith(text, offset);
    for (let at = 0; at < text.length; at++) if (bytes[offset + at] !== text.charCodeAt(at)) return false;
    return true;
  }

  /** The `program` node. */
  get root(): QueryNode {
    return this.querying().rootOf(this);
  }

  /** True of a file with syntax errors too, for it has facts. */
  get isParsed(): boolean {
    return !this.problem || this.problem.errorLines !== undefined;
  }

  scope(id: ScopeId): Scope {
    this.scopes ??= this.facts.scopes;
    return this.scopes[id] as Scope;
  }

  /** Whether a `# rubymend:trust` covers the place. */
  trusts(place: { readonly start: number }): boolean {
    return isTrusted(this.facts, place);
  }

  /** A scope and those around it, innermost first. */
  scopesAround(id: ScopeId): ScopeId[] {
    const ids: ScopeId[] = [];
    for (let at = id; at >= 0; at = this.scope(at).parent) ids.push(at);
    return ids;
  }

  /** The name of the method whose body a scope is in. */
  methodAround(id: ScopeId): string | undefined {
    let scope = this.scope(id);
    while (scope.kind === 'block' && !scope.defines) scope = this.scope(scope.parent);
    return scope.kind === 'method' ? scope.name : scope.kind === 'block' ? scope.defines : undefined;
  }

  // These are bound, so that a transform can take a file apart: `inFile({ query, edit })`.

  /** Runs a tree-sitter query. Each match has its captures by name; list the names to have them typed. */
  readonly query = <Capture extends string = string>(source: string): Record<Capture, QueryNode>[] =>
    this.querying().run(this, source) as Record<Capture, QueryNode>[];

  /** Replaces a node or a range. An empty range inserts. Inner nodes that the text repeats keep their own edits. */
  readonly edit = (range: Range, text: string, effect?: Effect): Edit => {
    const edit = { path: this.path, start: range.start, end: range.end, text, effect };
    const node = !effect && ('children' in range || 'node' in range) ? this.nodeAt(range) : undefined;
    const isWhole = node?.start === range.start && node.end === range.end && typeof text === 'string';
    const kept = isWhole ? keptNodes(node, text) : [];
    return kept.length > 0 ? { ...edit, kept } : edit;
  };

  /** Removes a statement with its lines and its heredocs. Where the code needs a value, it leaves `nil`. */
  readonly remove = (node: Range): Edit[] =>
    removalOf(this.text, this.nodeAt(node)).map((one) => ({ ...this.edit(one, one.text), removes: one.text === '' }));

  /** Puts code before the statement that a node is part of. */
  readonly insertBefore = (node: Range, code: string): Edit[] =>
    insertionOf(this.text, this.nodeAt(node), 'before', code).map((one) => this.edit(one, one.text));

  readonly insertAfter = (node: Range, code: string): Edit[] =>
    insertionOf(this.text, this.nodeAt(node), 'after', code).map((one) => this.edit(one, one.text));

  /** A finding, with a fix if it is given edits. One at a match has the match's doubts. */
  readonly finding = (
    at: Range & Pick<Finding, 'doubts'>,
    message: string,
    edits?: Edit | readonly (Edit | readonly Edit[])[],
    safety: Safety = 'safe',
  ): Finding => ({ ...this.place(at), message, doubts: at.doubts, fix: edits && { safety, edits: [edits].flat(2) } });

  /** The smallest named node that covers a range. A node stands for itself, and a match or a reference for its own. */
  readonly nodeAt = (range: Range): QueryNode => {
    if ('children' in range) return range as QueryNode;
    if ('node' in range) return range.node as QueryNode;
    const covers = ({ start, end }: Range): boolean => start <= range.start && range.end <= end;
    let node = this.root;
    for (let inner = node.children.find(covers); inner; inner = node.children.find(covers)) node = inner;
    return node;
  };

  readonly place = ({ start, end }: Range): Place => ({ path: this.path, start, end });

  /** The edit with which an earlier step wrote the text at an offset. Its own offsets are that step's. */
  earlierEditAt(offset: number): Edit | undefined {
    return this.origin?.revision.patchAt(offset)?.edits.at(-1);
  }

  /** For messages: where an offset is in the file on the disk. */
  position(offset: number): Position {
    if (this.footprint) this.footprint.showsLine = true;
    return positionIn(this.onDisk, this.offsetOnDisk(offset));
  }

  /** `lib/robot.rb:12` */
  cite(offset: number): string {
    return `${this.shownPath}:${lineAt(this.onDisk, this.offsetOnDisk(offset))}`;
  }

  private makeTable(): ValueTable {
    const { values, strings } = this.facts;
    this.table = this.footprint ? new WatchedValues(values, strings, this.footprint) : new ValueTable(values, strings);
    return this.table;
  }

  private get onDisk(): SourceFile {
    return this.origin?.source ?? this.source;
  }

  private offsetOnDisk(offset: number): number {
    return this.origin?.revision.original({ start: offset, end: offset }).start ?? offset;
  }
}

/** A place in the code, as far as lookups care. */
export interface Site {
  readonly file: RubyFile;
  readonly scope: ScopeId;
}
