import type { Outcome, Reported } from '../engine/outcome.js';
import type { Level, LevelCounts, Summary } from './shapes.js';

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
