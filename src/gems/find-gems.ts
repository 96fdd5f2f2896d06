/** From what a project loads to the summaries of those gems, and of all that they depend on. Nothing is run. */
import { Shelf } from '../cache/shelf.js';
import type { RubyFile } from '../model/file.js';
import type { GemSet, GemSummary } from '../model/gem-summary.js';
import { ioCause } from '../project/io-cause.js';
import { isWithin } from '../project/paths.js';
import type { Project } from '../project/project.js';
import type { Tasks } from '../tasks/jobs.js';
import { readBundle } from './bundle.js';
import { Demands, type FeatureDemand, type GemDemand } from './demands.js';
import { GemReader, type OpenedGem } from './gem-reader.js';
import { homesFor, type Machine, thisMachine } from './homes.js';
import { Installed, type InstalledGem } from './installed.js';
import { linked } from './link.js';
import { isStandardGem } from './standard-library.js';

export interface GemSearch {
  /** For the project's own Gemfile and gemspecs. */
  readonly tasks: Tasks;
  /** Missing where no installed gem is to be read. */
  readonly installed?: {
    readonly machine?: Machine;
    /** Not through the project's cache, which the gems' facts would swamp. */
    readonly tasks: Tasks;
    readonly isCached: boolean;
  };
}

/** The gem that a feature is probably in: `net/ldap` is in `net-ldap`, and `rack/utils` in `rack`. */
function guessedName({ feature, declared }: FeatureDemand): string {
  const [first = '', second] = feature.split('/');
  return declared ?? (second && /^(net|test|dry|io)$/.test(first) ? `${first}-${second}` : first);
}

class Closure {
  /** Undefined for a gem that was looked for in vain. */
  private readonly opened = new Map<string, OpenedGem | undefined>();
  private readonly needed = new Set<string>();
  private readonly inProgram = new Set<string>();

  constructor(
    private readonly project: Project,
    private readonly demands: Demands,
    private readonly installed: Installed,
    private readonly reader: GemReader,
  ) {}

  async addGem(demand: GemDemand, known?: InstalledGem): Promise<void> {
    const { name, requirements, isOptional } = demand;
    if (isStandardGem(name) || this.demands.isAtHand(name)) return;
    const isForTests = demand.isForTests && !this.demands.isNamedInProgram(name);
    const isNoted = (isOptional || this.needed.has(name)) && (isForTests || this.inProgram.has(name));
    if (this.opened.has(name) && isNoted) return;
    if (!this.opened.has(name)) {
      const gem = known ?? this.installed.named(name, requirements);
      if (gem && this.isInProject(gem)) return;
      this.opened.set(name, gem && (await this.orWarning(gem, () => this.reader.open(gem))));
    }
    if (!isOptional) this.needed.add(name);
    if (!isForTests) this.inProgram.add(name);
    for (const dependency of this.opened.get(name)?.dependencies ?? [])
      await this.addGem({ ...dependency, isOptional, isForTests });
  }

  async addFeature(demand: FeatureDemand): Promise<void> {
    const { feature, isOptional, isForTests } = demand;
    const holder = [...this.opened.values()].find((opened) => opened?.contents.ruby.has(`${feature}.rb`));
    const gem = holder?.gem ?? this.installed.providing(feature);
    if (gem || demand.declared)
      await this.addGem({ name: gem?.name ?? guessedName(demand), requirements: [], isOptional, isForTests }, gem);
    else if (!isOptional) {
      this.needed.add(guessedName(demand));
      if (!isForTests) this.inProgram.add(guessedName(demand));
    }
  }

  async summarise(): Promise<GemSet> {
    const found: GemSummary[] = [];
    const missing = new Set(this.needed);
    const started = [...this.opened.keys()].sort().flatMap((name) => {
      const opened = this.opened.get(name);
      return opened ? { name, opened, summarised: this.reader.summarise(opened) } : [];
    });
    for (const { name, opened, summarised } of started) {
      const result = await this.orWarning(opened.gem, () => summarised);
      if (!result) continue;
      const damage = opened.damage ?? result.damage;
      if (damage) this.project.warnings.push(`the gem ${name} is read only in part: ${damage}`);
      found.push(result.summary);
      missing.delete(name);
    }
    const forTests = [...found.map(({ name }) => name), ...missing].filter((name) => !this.inProgram.has(name));
    return { found: linked(found), missing: [...missing].sort(), forTests };
  }

  /** A `path:` gem whose files are the project's already. */
  private isInProject({ folder }: InstalledGem): boolean {
    const { root, files } = this.project;
    if (!folder || !isWithin(root, folder)) return false;
    return files.some(
      ({ absolutePath, kind }) => kind === 'ruby' && absolutePath.startsWith(folder) && isWithin(folder, absolutePath),
    );
  }

  private async orWarning<Result>(gem: InstalledGem, read: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await read();
    } catch (error) {
      const place = gem.folder ? ` in ${gem.folder}` : '';
      this.project.warnings.push(`the gem ${gem.name}${place} is not read: ${ioCause(error)}`);
      return undefined;
    }
  }
}

export async function findGems(project: Project, files: readonly RubyFile[], search: GemSearch): Promise<GemSet> {
  const bundle = await readBundle(project, search.tasks);
  const demands = new Demands(files, bundle);
  const [gems, features] = [demands.gems(), demands.features()];
  if (!search.installed || gems.length + features.length === 0) {
    const needed = [...gems, ...features.map((demand) => ({ ...demand, name: guessedName(demand) }))].filter(
      ({ name, isOptional }) => !isOptional && !isStandardGem(name) && !demands.isAtHand(name),
    );
    const missing = [...new Set(needed.map(({ name }) => name))].sort();
    const forTests = missing.filter((name) => needed.every((demand) => demand.name !== name || demand.isForTests));
    return { found: [], missing, forTests };
  }
  const { machine = thisMachine(), tasks, isCached } = search.installed;
  const shelf = new Shelf(isCached);
  const homes = homesFor(project.root, machine);
  const installed = new Installed(project.root, homes, bundle);
  const closure = new Closure(project, demands, installed, new GemReader(tasks, shelf, homes.shared));
  for (const gem of gems) await closure.addGem(gem);
  for (const feature of features) await closure.addFeature(feature);
  const set = await closure.summarise();
  shelf.tidy();
  return set;
}
