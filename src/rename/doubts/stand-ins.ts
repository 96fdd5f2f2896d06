/**
 * The definition only stands in for code that is not at hand. Where that code loads, it has the old name alone.
 *
 *     begin
 *       require "fast_sum"
 *     rescue LoadError
 *       def fastSum(list) = list.sum
 *     end
 */
import { append, lazily } from '../../collections.js';
import type { Range } from '../../finding.js';
import type { RubyFile } from '../../model/file.js';
import { mentionsNamedIn } from '../../model/mention.js';
import { catchesFailedLoad } from '../../model/rescues.js';
import type { Requirement, Rescue } from '../../syntax/facts.js';
import type { Case, Run } from '../case.js';
import { holds, type InFile, type RenameDoubt, type Spot, spotOf } from '../doubt.js';

/** Code that runs only if a `require` has failed: the clause that rescues it, or a file that only this clause loads. */
interface StandIn extends Spot {
  readonly rescue: InFile<Rescue>;
}

const LOADS = ['require', 'require_relative'];

function covers({ start, end }: Range, offset: number): boolean {
  return start <= offset && offset < end;
}

function isIn(outer: Spot, { file, start }: Spot): boolean {
  return outer.file === file && covers(outer, start);
}

/** The part of the path in front of the feature, if the file may be that feature. */
function folderFor({ path }: RubyFile, { feature }: Requirement): string | undefined {
  const ending = `/${feature.replace(/^(\.\.?\/)+|\.rb$/g, '')}.rb`;
  return `/${path}`.endsWith(ending) ? `/${path}`.slice(0, -ending.length) : undefined;
}

export class StandInDoubts {
  private readonly byFile = lazily(() => {
    const byFile = new Map<RubyFile, StandIn[]>();
    for (const file of this.run.model.files.filter(({ isLibrary }) => !isLibrary))
      for (const rescue of file.facts.rescues)
        for (const standIn of this.standInsOf(file, rescue)) append(byFile, standIn.file, standIn);
    return byFile;
  });

  constructor(private readonly run: Run) {}

  *of({ family, sites }: Case): Iterable<RenameDoubt> {
    const spots = family.definitions.map(spotOf);
    for (const spot of spots) {
      const standIn = this.byFile()
        .get(spot.file)
        ?.find((one) => isIn(one, spot));
      if (!standIn || sites.every(({ mention }) => isIn(standIn, mention))) continue;
      const { rescue } = standIn;
      // Then the project has the method either way.
      if (spots.some((other) => isIn({ file: rescue.file, ...rescue.guards }, other))) continue;
      yield holds('outside', 'it stands in for code that a `require` may load', rescue);
      return;
    }
  }

  private standInsOf(file: RubyFile, fact: Rescue): StandIn[] {
    const { handler, guards } = fact;
    if (!handler || !catchesFailedLoad(file, fact)) return [];
    const loads = LOADS.flatMap((name) => mentionsNamedIn(file, name, 'call')).filter(({ start }) =>
      covers(guards, start),
    );
    const within = (range: Range): Requirement[] => file.facts.requirements.filter(({ start }) => covers(range, start));
    const tried = within(guards);
    // A load of a computed name is no requirement.
    if (loads.length <= tried.length && tried.every((one) => this.isAtHand(one, file))) return [];
    const fallbacks = within(handler).filter(({ feature }) => !tried.some((one) => one.feature === feature));
    const rescue = { ...fact, file };
    return [
      { file, ...handler, rescue },
      ...fallbacks
        .flatMap((one) => this.loadedOnlyBy(one))
        .map((loaded) => ({ file: loaded, start: 0, end: Number.POSITIVE_INFINITY, rescue })),
    ];
  }

  /** `require "rainbow"` is not the project's `lib/shop/rainbow.rb`. */
  private isAtHand(requirement: Requirement, requirer: RubyFile): boolean {
    return this.run.model.files.some((file) => {
      const folder = file === requirer ? undefined : folderFor(file, requirement);
      return folder !== undefined && (requirement.relative || folder === '' || folder.endsWith('/lib'));
    });
  }

  private loadedOnlyBy(requirement: Requirement): RubyFile[] {
    const { files } = this.run.model;
    const isLoadedElsewhere = (file: RubyFile): boolean =>
      files.some(
        ({ isTest, facts }) =>
          !isTest && facts.requirements.some((other) => other !== requirement && folderFor(file, other) !== undefined),
      );
    return files.filter((file) => folderFor(file, requirement) !== undefined && !isLoadedElsewhere(file));
  }
}
