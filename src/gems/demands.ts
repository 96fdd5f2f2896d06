/** What the project's code loads, as against what its Gemfile and its Rakefile merely name. */
import { lazily } from '../collections.js';
import type { RubyFile } from '../model/file.js';
import { catchesFailedLoad } from '../model/rescues.js';
import { Features } from '../project/features.js';
import { isTestFile } from '../project/paths.js';
import type { Requirement } from '../syntax/facts.js';
import { startsIn } from '../text/ranges.js';
import type { Bundle } from './bundle.js';
import type { Dependency } from './manifests.js';
import { isStandardFeature } from './standard-library.js';

export interface GemDemand extends Dependency {
  /** The program runs without it, so it is read if it is there, and not missed if it is not. */
  readonly isOptional: boolean;
  readonly isForTests?: boolean;
}

export interface FeatureDemand {
  readonly feature: string;
  readonly isOptional: boolean;
  readonly isForTests?: boolean;
  /** The declared gem that is named like it. */
  readonly declared?: string;
}

/** Files that a tool runs, apart from the program. */
const BUILD_FILE = /(^|\/)([A-Z][a-z]+file(\.rb)?|rakefile(\.rb)?|Appraisals|gems\.rb|\.\w+|[^/]*\.gemspec)$/;
/** They look at a program from outside, and have large vocabularies. */
const TOOL =
  /^(rubocop|standard|reek|brakeman|yard|solargraph|ruby-lsp|steep|sorbet$|bundler-audit|erb_lint|haml_lint|overcommit)(\b|$)/;
/** The folders that are usually on the load path. */
const LOAD_PATH = /^(?:(?:.*\/)?(?:lib|test|spec|src)\/|app\/[^/]+\/)/;

export function folded(name: string): string {
  return name.replace(/[-_/]/g, '').toLowerCase();
}

/** `a/b/c`, `a/b` and `a` */
export function stemsOf(feature: string): string[] {
  return feature.split('/').map((_, index, steps) => steps.slice(0, steps.length - index).join('/'));
}

function isTool(name: string): boolean {
  return TOOL.test(name);
}

function constantsIn(files: readonly RubyFile[]): Set<string> {
  const names = new Set<string>();
  for (const { facts } of files) for (const text of facts.strings) if (text < '[') names.add(text);
  return new Set(Array.from(names, folded));
}

function isRescued(file: RubyFile, requirement: Requirement): boolean {
  return file.facts.rescues.some((rescue) => startsIn(requirement, rescue.guards) && catchesFailedLoad(file, rescue));
}

export class Demands {
  private readonly code: readonly RubyFile[];
  /** The features that the files at hand are, and the folders of those, from a usual load path. */
  private readonly provided = new Set<string>();
  private readonly folders = new Set<string>();
  /** The same from any folder, which the program may have put on the load path. */
  private readonly maybeProvided: Features<RubyFile>;
  /** The folded features of the libraries' files. */
  private readonly libraries = new Set<string>();
  private readonly constants = lazily(() => constantsIn(this.code));
  private readonly constantsOfProgram = lazily(() =>
    constantsIn(this.code.filter(({ isTest, path }) => !isTest && !path.endsWith('.rake'))),
  );

  constructor(
    files: readonly RubyFile[],
    private readonly bundle: Bundle,
  ) {
    this.code = files.filter((file) => !file.isLibrary && !BUILD_FILE.test(file.path));
    this.maybeProvided = new Features(files);
    for (const { path, isLibrary } of files) {
      const feature = path.replace(/\.rb$/, '').replace(LOAD_PATH, '');
      this.provided.add(feature);
      if (isLibrary) this.libraries.add(folded(feature));
      this.folders.add(feature.split('/')[0] as string);
    }
  }

  /** The declared gems that are loaded without a `require` of the project's. */
  gems(): GemDemand[] {
    const { entries, own, locked } = this.bundle;
    const specifications = [...own.values()];
    const loaders = entries.length > 0 ? this.loadersOfBundle() : [];
    const automatic = entries
      .filter(({ name, isAutomatic }) => loaders.length > 0 && isAutomatic && !isTool(name))
      .map((gem) => ({ ...gem, isForTests: loaders.every(({ path }) => isTestFile(path)) }));
    // A runner such as `rspec` loads its own gem, and then the project.
    const named = [...entries, ...specifications.flatMap(({ development }) => development)].filter(
      ({ name }) => !isTool(name) && this.constants().has(folded(name)),
    );
    const hasSpecs = this.code.some(({ path }) => path.endsWith('_spec.rb'));
    return [
      ...[...specifications.flatMap(({ runtime }) => runtime), ...automatic].map((gem) => ({
        ...gem,
        isOptional: gem.isConditional === true && !locked.has(gem.name),
      })),
      ...[...named, ...(hasSpecs ? [{ name: 'rspec', requirements: [] }] : [])].map((gem) => ({
        ...gem,
        isOptional: true,
        isForTests: true,
      })),
    ];
  }

  /** What is required, and is neither Ruby's nor at hand. */
  features(): FeatureDemand[] {
    const declared = new Map(this.declaredNames().map((name) => [folded(name), name]));
    const demands = new Map<string, FeatureDemand>();
    for (const file of this.code) {
      const isTask = file.path.endsWith('.rake');
      for (const requirement of file.facts.requirements) {
        const { feature: written, relative } = requirement;
        const feature = written.replace(/\.(rb|so|bundle)$/, '');
        if (relative || !/^\w[\w./-]*$/.test(feature) || feature.includes('..') || /\.\w+$/.test(feature)) continue;
        if (this.provided.has(feature) || isStandardFeature(feature) || (isTask && isTool(feature))) continue;
        const gem = stemsOf(feature).flatMap((stem) => declared.get(folded(stem)) ?? [])[0];
        if (gem === undefined ? this.maybeProvided.has(feature) : this.isAtHand(gem)) continue;
        // Under the project's own folder, it is more likely a generated or compiled part of it.
        const mayBeOwn =
          gem === undefined && feature.includes('/') && this.folders.has(feature.split('/')[0] as string);
        const isOptional =
          (isTask || mayBeOwn || isRescued(file, requirement)) && demands.get(feature)?.isOptional !== false;
        const isForTests = file.isTest && demands.get(feature)?.isForTests !== false;
        demands.set(feature, { feature, isOptional, isForTests, declared: gem });
      }
    }
    return [...demands.values()];
  }

  /** `defined?(I18n) ? I18n : Plain` meets the gem's objects, whoever has loaded it. */
  isNamedInProgram(name: string): boolean {
    return this.constantsOfProgram().has(folded(name));
  }

  /** Whether a gem is the project itself, or was passed as a library. */
  isAtHand(name: string): boolean {
    return this.bundle.own.has(name) || this.libraries.has(folded(name));
  }

  private declaredNames(): string[] {
    const { entries, own, locked } = this.bundle;
    const dependencies = [...own.values()].flatMap(({ runtime, development }) => [...runtime, ...development]);
    return [...locked.keys(), ...[...entries, ...dependencies].map(({ name }) => name)].filter(
      (name) => !own.has(name),
    );
  }

  private loadersOfBundle(): RubyFile[] {
    return this.code.filter(
      ({ path, facts, values }) =>
        path === 'config/application.rb' ||
        (facts.strings.includes('Bundler') &&
          values.named('require').some((id) => {
            const call = values.get(id);
            return call.kind === 'call' && /^(::)?Bundler$/.test(values.pathOf(call.receiver) ?? '');
          })),
    );
  }
}
