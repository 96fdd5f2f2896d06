import type { Config } from './config.js';
import { isBinary } from './content.js';
import {
  erbByName,
  hasRubyShebang,
  isDocumentName,
  isManifest,
  isManual,
  isPage,
  isPlainText,
  kindByName,
  mayHoldExamples,
  mayHoldLiquid,
} from './file-kinds.js';
import { globMatcher } from './globs.js';
import type { SourceFile } from './source-file.js';
import { hasErbTags, hasLiquidTags, languageOfTags } from './tags.js';

/** A file as it was come upon, before its name and the configuration have had their say. */
export interface Candidate {
  readonly path: string;
  readonly role: SourceFile['role'];
  /** Named on the command line, which makes it Ruby unless its name says that it is something else. */
  readonly named?: boolean;
}

type Classification = Pick<SourceFile, 'kind' | 'role' | 'dslSelf' | 'hasTags'>;

/** Undefined for a file that is no part of the project. `opening` is called only if the name leaves doubt. */
export type Classifier = (candidate: Candidate, opening: () => Buffer) => Classification | undefined;

export const VENDORED_GEMS = /(?:^|\/)vendor\/bundle(?:\/|$)/;
export const NEVER_READ = /(?:^|\/)(?:node_modules|\.git|\.rubymend-run|\.rubymend-baseline\.json)(?:\/|$)/;

export function classifier(config: Config): Classifier {
  const isExcluded = globMatcher(config.exclude);
  const isIgnored = globMatcher(config.ignore);
  const isIncluded = globMatcher(config.include);
  const dsls = Object.entries(config.dsl).map(([glob, self]) => ({ matches: globMatcher([glob]), self }));

  return (candidate, opening) => {
    const { path } = candidate;
    if (isIgnored(path)) return undefined;
    if (candidate.role === 'library' || VENDORED_GEMS.test(path)) {
      return kindByName(path) === 'ruby' ? { kind: 'ruby', role: 'library' } : undefined;
    }
    if (NEVER_READ.test(path)) return undefined;

    const dslSelf = dsls.find(({ matches }) => matches(path))?.self;
    const found = kindOf(candidate, dslSelf !== undefined || isIncluded(path), opening);
    if (found === undefined) {
      const role = documentRole(candidate);
      return role && !isExcluded(path) ? { kind: 'document', role } : undefined;
    }
    if (!isExcluded(path)) return { kind: found.kind, hasTags: found.hasTags, role: candidate.role, dslSelf };
    // Excluded code still runs, so a rename with sites there must be held.
    return found.kind === 'data' ? undefined : { ...found, role: 'context', dslSelf };
  };
}

/** Whether it is a document that follows a rename, one that is only searched, or none. */
export function documentRole({ path, role }: Candidate): SourceFile['role'] | undefined {
  if (role === 'target' && (isManual(path) || isManifest(path))) return 'target';
  return role !== 'library' && mayHoldExamples(path) ? 'context' : undefined;
}

type Kind = Pick<SourceFile, 'kind' | 'hasTags'>;

function kindOf({ path, named }: Candidate, isConfigured: boolean, opening: () => Buffer): Kind | undefined {
  const byName = kindByName(path);
  if (byName === 'ruby' || byName === 'template') return { kind: byName };
  if (isConfigured) return { kind: 'ruby' };
  if (byName === 'inert') return isPage(path) && !isDocumentName(path) ? kindByTags(path, opening()) : undefined;
  const bytes = opening();
  if (byName === 'unclear') {
    if (hasRubyShebang(bytes)) return named || !isPlainText(path) ? { kind: 'ruby' } : undefined;
    if (isDocumentName(path) && !path.endsWith('.tt')) return undefined;
    if (named && erbByName(path) !== 'likely') return { kind: 'ruby' };
  }
  return kindByTags(path, bytes) ?? { kind: 'data' };
}

function kindByTags(path: string, bytes: Buffer): Kind | undefined {
  if (isBinary(bytes)) return undefined;
  if (!hasErbTags(bytes))
    return mayHoldLiquid(path) && hasLiquidTags(bytes) ? { kind: 'data', hasTags: true } : undefined;
  const [byName, language] = [erbByName(path), languageOfTags(bytes)];
  const isErb = byName === 'likely' ? language !== 'other' : byName === 'possible' && language === 'ruby';
  return { kind: isErb ? 'template' : 'data', hasTags: true };
}
