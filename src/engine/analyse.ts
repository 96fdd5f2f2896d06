/** Turns the project's Ruby files into facts, along with the files outside it that `require_relative` names. */
import path from 'node:path';
import { RubyFile } from '../model/file.js';
import { type Project, readLibraryFile, shownPath } from '../project/project.js';
import type { SourceFile } from '../project/source-file.js';
import { emptyFacts } from '../syntax/facts.js';
import type { FactsResult, Tasks } from '../tasks/jobs.js';

export async function analyseFiles(
  project: Project,
  sources: readonly SourceFile[],
  tasks: Tasks,
): Promise<RubyFile[]> {
  const { forms } = project.config.snakeCase;
  const results = await tasks.readFacts(
    sources
      .filter((source) => source.problem === undefined)
      .map(({ bytes, kind }) => ({ bytes, isTemplate: kind === 'template', forms })),
  );
  let next = 0;
  return sources.map((source) => {
    const { facts, problem } =
      source.problem === undefined
        ? (results[next++] as FactsResult)
        : { facts: emptyFacts(), problem: { cause: source.problem } };
    return new RubyFile(source, shownPath(project, source), facts, problem);
  });
}

function requiredOutside(project: Project, file: RubyFile): SourceFile[] {
  return file.facts.requirements.flatMap(({ feature, relative }) => {
    if (!relative || !(file.isLibrary || feature.includes('..') || feature.startsWith('/') || project.isLoneFile))
      return [];
    const named = path.resolve(path.dirname(file.source.absolutePath), feature);
    return readLibraryFile(project, named.endsWith('.rb') ? named : `${named}.rb`) ?? [];
  });
}

export async function analyseProject(project: Project, tasks: Tasks): Promise<RubyFile[]> {
  let sources = project.files.filter((source) => source.kind !== 'data');
  const seen = new Set(sources.map((source) => source.absolutePath));
  let files: RubyFile[] = [];
  while (sources.length > 0) {
    const analysed = await analyseFiles(project, sources, tasks);
    files = files.concat(analysed);
    sources = analysed
      .flatMap((file) => requiredOutside(project, file))
      .filter(({ absolutePath }) => !seen.has(absolutePath) && seen.add(absolutePath));
  }
  return files;
}
