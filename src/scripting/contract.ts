/** What the author of a transform sees. Offsets count UTF-16 units of a file's text, as JavaScript strings do. */
import type { Place, Range, Safety } from '../finding.js';

/** A node of tree-sitter's Ruby grammar. It is also a place, so it can be reported and edited as it is. */
export interface SyntaxNode extends Place {
  readonly type: string;
  readonly text: string;
  readonly parent: SyntaxNode | undefined;
  /** The named ones, without comments. */
  readonly children: readonly SyntaxNode[];
  /** The child in one of the grammar's fields, such as `receiver`. */
  child(field: string): SyntaxNode | undefined;
}

export interface RubyFile {
  /** From the project's root, with forward slashes. */
  readonly path: string;
  readonly text: string;
  /** Runs a tree-sitter query. Each match has its captures by name; list the names to have them typed. */
  query<Capture extends string = string>(source: string): Record<Capture, SyntaxNode>[];
  place(range: Range): Place;
  /** Replaces a node or a range. An empty range inserts. */
  edit(range: Range, text: string): Edit;
}

/** Unknown is not absent: code that was not read may have the name. */
type Lookup<Found> =
  | ({ readonly kind: 'found'; readonly doubt?: string } & Found)
  | { readonly kind: 'absent' }
  | { readonly kind: 'unknown'; readonly doubt: string };

/** The whole project and its libraries, as Ruby would see them. */
export interface Model {
  /** What a `constant` or a `scope_resolution` names, through any aliases: `File`, `Cook::File`. */
  constant(node: SyntaxNode): Lookup<{ readonly name: string; readonly isCore: boolean }>;
  /** What a `call` or a bare `identifier` calls, or what a `def` defines: `Robot#move`, `Robot.build`. */
  method(node: SyntaxNode): Lookup<{ readonly name: string; readonly isCore: boolean }>;
}

export interface Edit extends Place {
  readonly text: string;
}

export interface Finding extends Place {
  readonly message: string;
  /** Why the fix is unsafe or missing. */
  readonly reason?: string;
  /** It lands whole or not at all, over however many files. Without one, the finding is advice. */
  readonly fix?: { readonly safety: Safety; readonly edits: readonly Edit[] } | null;
}

export interface Context {
  readonly model: Model;
  /** The project's Ruby files and templates, also those that this run may not edit. */
  readonly files: readonly RubyFile[];
}

export interface Transform {
  readonly name: string;
  readonly description?: string;
  /** A quick test of a file's text. `inFile` is not called where it is false. */
  concerns?(text: string): boolean;
  /** Called for each file that may be edited. */
  inFile?(file: RubyFile, context: Context): Iterable<Finding>;
  /** Called once. */
  inProject?(context: Context): Iterable<Finding>;
}
