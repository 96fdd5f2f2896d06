/** Turns the project's Ruby files into facts, along with the files outside it that `require_relative` names. */
import path from 'node:path';
import { remember } from '../collections.js';
import { type Origin, type Querying, RubyFile } from '../model/file.js';
import { Footprint } from '../model/footprint.js';
import { type Project, readLibraryFile, shownPath } from '../project/project.js';
import { type SourceFile, textOf } from '../project/source-file.js';
import { FileFacts } from '../syntax/facts.js';
import type { Queries } from '../syntax/queries.js';
import type { VariableFacts } from '../syntax/variable-facts.js';
import type { FactsResult, Tasks } from '../tasks/jobs.js';

function requiredOutside(project: Project, file: RubyFile): SourceFile[] {
  return file.facts.requirements.flatMap(({ feature, relative }) => {
    if (!relative || !(file.isLibrary || feature.includes('..') || feature.startsWith('/') || project.isLoneFile))
      return [];
    const named = path.resolve(path.dirname(file.source.absolutePath), feature);
    return readLibraryFile(project, named.endsWith('.rb') ? named : `${named}.rb`) ?? [];
  });
}

function isParsable({ kind, problem }: SourceFile): boolean {
  return kind !== 'document' && problem === undefined;
}

export class Reader {
  private queries: Queries | undefined;
  private walkAgain: ((file: RubyFile) => VariableFacts) | undefined;
  private readonly variables = new Map<RubyFile, VariableFacts>();

  constructor(
    readonly project: Project,
    private readonly tasks: Tasks,
    private readonly needs: { readonly isWatched?: boolean; readonly isLight?: boolean } = {},
  ) {}

  /** `origins` go with the sources that a step has edited. */
  async readFiles(sources: readonly SourceFile[], origins: readonly Origin[] = []): Promise<RubyFile[]> {
    const { forms } = this.project.config.snakeCase;
    const { frameworks } = this.project.config;
    const { isWatched, isLight } = this.needs;
    const results = await this.tasks.readFacts(
      sources
        .filter(isParsable)
        .map(({ bytes, kind }) => ({ bytes, isTemplate: kind === 'template', forms, frameworks, isLight })),
    );
    let next = 0;
    return sources.map((source, index) => {
      const { facts, problem } = isParsable(source)
        ? (results[next++] as FactsResult)
        : { facts: new FileFacts(), problem: source.problem === undefined ? undefined : { cause: source.problem } };
      const footprint = isWatched ? new Footprint(facts.values.length) : undefined;
      const shown = shownPath(this.project, source);
      return new RubyFile(source, shown, facts, problem, this.query, origins[index], footprint);
    });
  }

  /** Those that can be read, and written back as they were. */
  async readDocuments(): Promise<RubyFile[]> {
    const { documents = [] } = this.project;
    if (documents.length === 0) return [];
    return this.readFiles(documents.filter((source) => !source.problem && !textOf(source).problem));
  }

  async readProject(): Promise<RubyFile[]> {
    let sources = this.project.files.filter((source) => source.kind !== 'data');
    const seen = new Set(sources.map((source) => source.absolutePath));
    let files: RubyFile[] = [];
    while (sources.length > 0) {
      const read = await this.readFiles(sources);
      // Tags that do not parse were not Ruby after all.
      files = files.concat(read.filter(({ source, problem }) => !(source.hasTags && problem)));
      sources = read
        .flatMap((file) => requiredOutside(this.project, file))
        .filter(({ absolutePath }) => !seen.has(absolutePath) && seen.add(absolutePath));
    }
    return files;
  }

  /** A transform cannot wait, so the parser is loaded before it runs. */
  async allowQueries(): Promise<void> {
    const [{ Queries }, { liveParser }] = await Promise.all([
      import('../syntax/queries.js'),
      import('../tasks/live-parser.js'),
    ]);
    const parser = await liveParser();
    this.queries = new Queries(parser);
    const [{ factsWithEveryRead }, { formTable }] = await Promise.all([
      import('../syntax/second-walk.js'),
      import('../syntax/forms.js'),
    ]);
    const { snakeCase, frameworks } = this.project.config;
    const forms = formTable(snakeCase.forms, frameworks);
    this.walkAgain = (file) => factsWithEveryRead(parser, file, forms).variables as VariableFacts;
  }

  readonly variablesIn = (file: RubyFile): VariableFacts =>
    remember(this.variables, file, () => {
      if (!this.walkAgain) throw new Error('it asks for variables, but its `runsQueries` is false');
      return this.walkAgain(file);
    });

  private readonly query: Querying = () => {
    if (!this.queries) throw new Error('it runs a query, but its `runsQueries` is false');
    return this.queries;
  };
}
