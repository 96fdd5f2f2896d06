/** What the formats for a code host share. */
import path from 'node:path';
import type { Reported } from '../engine/outcome.js';
import type { Place } from '../finding.js';
import { pathFrom } from '../project/paths.js';
import { gitTop } from '../project/root.js';
import type { Report } from './report.js';
import { levelOf } from './summary.js';

/** Gives paths from the top of the repository or, outside one, from the current folder. */
export function repositoryPaths({ outcome: { project } }: Report): (place: Place) => string {
  const top = gitTop(project.root) ?? project.base;
  return (place) => pathFrom(top, path.join(project.root, place.path));
}

/** A repair is of code that fails today. */
export function severityOf(finding: Reported): 'error' | 'warning' | 'note' {
  return ({ repair: 'error', safe: 'warning', unsafe: 'warning', advice: 'note' } as const)[levelOf(finding)];
}
