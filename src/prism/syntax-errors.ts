import { type ParsedFile, parseInFittingGrammar } from './parsed-file.js';
import { PrismFailure } from './serialize.js';

export interface RubySyntaxError {
  readonly line: number;
  readonly endLine: number;
  readonly message: string;
}

export type SyntaxReport = { kind: 'parsed'; errors: RubySyntaxError[] } | { kind: 'failed'; cause: string };

export function errorsByLine(file: ParsedFile): RubySyntaxError[] {
  return file.errors.map(({ start, end, message }) => ({
    line: file.lineAt(start),
    endLine: file.lineAt(Math.max(start, end - 1)),
    message,
  }));
}

/** What Ruby's own parser objects to in a file. */
export function syntaxErrors(bytes: Uint8Array): SyntaxReport {
  try {
    return { kind: 'parsed', errors: errorsByLine(parseInFittingGrammar(bytes)) };
  } catch (error) {
    if (error instanceof PrismFailure) return { kind: 'failed', cause: error.message };
    throw error;
  }
}
