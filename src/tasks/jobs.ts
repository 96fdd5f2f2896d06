/** The work that is done file by file. Jobs and results are plain data, so it does not matter which thread does it. */

import type { FileProblem } from '../model/file.js';
import type { FrameworkTables } from '../project/frameworks.js';
import type { FileFacts } from '../syntax/facts.js';
import type { Slot } from '../syntax/forms.js';
import type { FileEdit } from '../text/rewrite.js';

export interface Job {
  readonly bytes: Uint8Array;
  readonly isTemplate: boolean;
}

export interface FactsJob extends Job {
  readonly forms: Readonly<Record<string, readonly Slot[]>>;
  readonly isManifest?: boolean;
  /** Nothing is wanted but what is wrong with the file, its directives, and its sends with `::`. */
  readonly isLight?: boolean;
  /** Those of the configuration. */
  readonly frameworks?: FrameworkTables;
}

export interface FactsResult {
  readonly facts: FileFacts;
  readonly problem?: FileProblem;
}

export interface CheckJob extends Job {
  /** Sorted and apart. */
  readonly edits: readonly FileEdit[];
  /** The old names of renamed methods. */
  readonly retired: readonly string[];
}

export interface CheckResult {
  /** What is wrong with the file before any edit. */
  readonly problem?: FileProblem;
  /** What is wrong with the edits. */
  readonly objection?: { readonly cause: string; readonly line?: number };
  readonly leftovers?: readonly Leftover[];
}

/** A use of a retired name that the edits leave, by where it is before them. */
export interface Leftover {
  readonly name: string;
  readonly line: number;
  readonly offset: number;
}

export interface Tasks {
  readFacts(jobs: readonly FactsJob[]): Promise<FactsResult[]>;
  checkEdits(jobs: readonly CheckJob[]): Promise<CheckResult[]>;
  /** These checks will probably be asked for, so an idle thread may start on them. */
  expectChecks(jobs: readonly CheckJob[]): void | Promise<void>;
}

export type Step = 'reading' | 'checking';

/** What a worker is sent, and what it sends back. */
export interface Batch {
  readonly step: Step;
  readonly jobs: readonly unknown[];
}

export type Reply = { readonly results: unknown[] } | { readonly error: unknown };

export interface Listeners {
  /** Called with the size of a step's work, before any of it. */
  readonly onStep?: (step: Step, bytes: number) => void;
  readonly onProgress?: Progress;
}

export type Progress = (step: Step, done: number, total: number) => void;
