import type { Config } from './config.js';
import { hasRubyShebang, isDocumentName, kindByName } from './file-kinds.js';
import { globMatcher } from './globs.js';
import type { SourceFile } from './source-file.js';

/** A file as it was come upon, before its name and the configuration have had their say. */
export interface Candidate {
  readonly path: string;
  readonly role: SourceFile['role'];
  /** Named on the command line, which makes it Ruby unless its name says that it is something else. */
  readonly named?: boolean;
}

type Classification = Pick<SourceFile, 'kind' | 'role' | 'dslSelf'>;

/** Undefined for a file that is no part of the project. `opening` is called only if the name leaves doubt. */
export type Classifier = (candidate: Candidate, opening: () => Buffer) => Classification | undefined;

export const VENDORED_GEMS = /(?:^|\/)vendor\/bundle(?:\/|$)/;
export const NEVER_READ = /(?:^|\/)(?:node_modules|\.git|\.rubymend-run)(?:\/|$)/;

export function classifier(config: Config): Classifier {
  const isExcluded = globMatcher(config.exclude);
  const isIncluded = globMatcher(config.include);
  const dsls = Object.entries(config.dsl).map(([glob, self]) => ({ matches: globMatcher([glob]), self }));

  return (candidate, opening) => {
    const { path } = candidate;
    if (candidate.role === 'library' || VENDORED_GEMS.test(path)) {
      return kindByName(path) === 'ruby' ? { kind: 'ruby', role: 'library' } : undefined;
    }
    if (NEVER_READ.test(path)) return undefined;

    const dslSelf = dsls.find(({ matches }) => matches(path))?.self;
    const kind = kindOf(candidate, dslSelf !== undefined || isIncluded(path), opening);
    if (kind === undefined) return undefined;
    if (!isExcluded(path)) return { kind, role: candidate.role, dslSelf };
    // Excluded code still runs, so a rename with sites there must be held.
    return kind === 'data' ? undefined : { kind, role: 'context', dslSelf };
  };
}

function kindOf(candidate: Candidate, isConfigured: boolean, opening: () => Buffer): SourceFile['kind'] | undefined {
  const byName = kindByName(candidate.path);
  if (byName === 'ruby' || byName === 'template') return byName;
  if (isConfigured) return 'ruby';
  if (byName === 'data') return 'data';
  if (byName === 'inert') return undefined;
  if (hasRubyShebang(opening())) return 'ruby';
  if (isDocumentName(candidate.path)) return undefined;
  return candidate.named ? 'ruby' : 'data';
}
