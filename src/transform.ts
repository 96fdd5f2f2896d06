/** The contract of a transform, built in or a user's. Offsets count UTF-16 units of a file's text, as strings do. */

import type { Finding } from './finding.js';
import type { RubyFile } from './model/file.js';
import type { Patterns } from './pattern/scripted.js';
import type { Config } from './project/config.js';
import type { Subject, Usages } from './rename/usages.js';
import type { VariableSetting } from './rename/variables/variable.js';

/**
 * In the order in which they run. Each sees the text that those before it left. A `move` of a definition comes after
 * the repairs, for it must take along the uses that they write.
 */
export const STEPS = ['upgrade', 'repair', 'move', 'rename', 'variables'] as const;

export type Step = (typeof STEPS)[number];

export interface TransformContext extends VariableSetting, Usages, Patterns {
  /** The project's parsed files, also those that this run may not edit. `model.files` has the rest, and libraries. */
  readonly files: readonly RubyFile[];
  /** In a run that renames, the Markdown and RDoc, of which the targets may be edited. They have text, and no facts. */
  readonly documents: readonly RubyFile[];
}

/** New names by old ones, or pairs of a name or a node and its new name. */
export type Renames = Readonly<Record<string, string>> | Iterable<readonly [Subject, string]>;

export interface Transform {
  readonly name: string;
  /** One line, for `rubymend list`. */
  readonly description?: string;
  /** `repair` by default. */
  readonly step?: Step;
  /** True for a transform that runs only where `--with`, `--only` or the configuration's `with` names it. */
  readonly offByDefault?: boolean;
  /** True to run again whenever a fix before the renames has changed what the code means, and may have uncovered more. */
  readonly repeats?: boolean;
  /** True for a turn of its own at the start of its step, so that no other's edits land beside its own unseen. */
  readonly runsAlone?: boolean;
  /** False for a transform that never asks the model, so that files which do not concern it need not be parsed. */
  readonly readsModel?: boolean;
  /** With `readsModel: false`: the constants that it resolves. Its model then has the files that bear on those. */
  readonly readsConstants?: readonly string[];
  /** With `readsModel: false`: false for one that needs only a file's text or its `colonSends`, which cost far less. */
  readonly readsFacts?: boolean;
  /** False for a transform that never calls `file.query`, so that a run from the cache need not load the parser. */
  readonly runsQueries?: boolean;
  /** A quick test of a file's text. `inFile` is not called where it is false. */
  concerns?(text: string, config: Config): boolean;
  /** Further passes within its step, in order. Each sees the text that the one before it left. */
  sequels?(config: Config): readonly Transform[];
  /** Made in the rename step, as `rubymend rename` makes them. A function sees the text of that step. */
  readonly renames?: Renames | ((context: TransformContext) => Renames);
  /** Called for each file that may be edited. */
  inFile?(file: RubyFile, context: TransformContext): Iterable<Finding>;
  /** Called once. Findings in files that may not be edited are dropped. */
  inProject?(context: TransformContext): Iterable<Finding>;
}
