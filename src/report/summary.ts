import type { Outcome, Reported } from '../engine/outcome.js';
import type { Rename, Safety } from '../finding.js';

export type Level = Safety | 'advice';

export type LevelCounts = Readonly<Record<Level, number>>;

export interface Summary {
  /** The Ruby files and templates that the run may edit. */
  readonly files: number;
  readonly changedFiles: number;
  readonly findings: number;
  /** The fixes that `fix` writes with the same flags. */
  readonly applied: number;
  readonly byLevel: LevelCounts;
  readonly byTransform: Readonly<Record<string, LevelCounts>>;
  readonly renamed: readonly Rename[];
  readonly held: readonly (Rename & { readonly reason: string })[];
  readonly heldByReason: Readonly<Record<string, number>>;
  /** What is left for the user to do once the fixes have landed. */
  readonly caveats: readonly string[];
}

export function levelOf({ fix }: Pick<Reported, 'fix'>): Level {
  return fix?.safety ?? 'advice';
}

function countLevels(findings: readonly Reported[]): LevelCounts {
  const counts = { safe: 0, repair: 0, unsafe: 0, advice: 0 };
  for (const finding of findings) counts[levelOf(finding)]++;
  return counts;
}

export function summarise({ project, findings, changedFileCount }: Outcome): Summary {
  const applied = findings.filter((finding) => finding.applied);
  const transforms = [...new Set(findings.map(({ transform }) => transform))].sort();
  const held = findings.flatMap(({ rename, applied, hold }) =>
    rename && !applied ? { ...rename, reason: hold?.kind ?? 'declined' } : [],
  );
  const heldByReason = new Map<string, number>();
  for (const { reason } of held) heldByReason.set(reason, (heldByReason.get(reason) ?? 0) + 1);
  return {
    files: project.files.filter(({ role, kind }) => role === 'target' && kind !== 'data').length,
    changedFiles: changedFileCount,
    findings: findings.length,
    applied: applied.length,
    byLevel: countLevels(findings),
    byTransform: Object.fromEntries(
      transforms.map((name) => [name, countLevels(findings.filter(({ transform }) => transform === name))]),
    ),
    renamed: applied.flatMap(({ rename }) => rename ?? []),
    held,
    heldByReason: Object.fromEntries([...heldByReason].sort(([, a], [, b]) => b - a)),
    caveats: [...new Set(applied.flatMap(({ caveat }) => caveat ?? []))],
  };
}
