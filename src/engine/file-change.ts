import type { SourceFile } from '../project/source-file.js';

/** A file, whose `bytes` are what was read, and what it is to hold instead. */
export interface FileChange {
  readonly file: SourceFile;
  readonly after: Uint8Array;
}
