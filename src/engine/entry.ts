import type { Finding, Place } from '../finding.js';

/** A finding, and the transform that made it. */
export interface Entry extends Finding {
  readonly transform: string;
}

/** The same finding as advice. */
export function withoutFix(entry: Entry, kind: string, reason: string, place?: Place): Entry {
  return { ...entry, fix: null, reason, hold: { kind, place } };
}
