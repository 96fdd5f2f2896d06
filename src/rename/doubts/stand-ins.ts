/**
 * The definition only stands in for code that is not at hand. Where that code loads, it has the old name alone.
 *
 *     begin
 *       require "fast_sum"
 *     rescue LoadError
 *       def fastSum(list) = list.sum
 *     end
 */
import { basename } from 'node:path';
import { append, lazily } from '../../collections.js';
import type { Range } from '../../finding.js';
import type { RubyFile } from '../../model/file.js';
import { mentionsNamedIn } from '../../model/mention.js';
import { catchesFailedLoad } from '../../model/rescues.js';
import type { Requirement, Rescue } from '../../syntax/facts.js';
import { startsIn } from '../../text/ranges.js';
import type { Case, Run } from '../case.js';
import { holds, type InFile, type RenameDoubt, type Spot, spotOf } from '../doubt.js';

/** Code that runs only if a `require` has failed: the clause that rescues it, or a file that only this clause loads. */
interface StandIn extends Spot {
  readonly rescue: InFile<Rescue>;
}

const LOADS = ['require', 'require_relative'];

function isIn(outer: Spot, inner: Spot): boolean {
  return outer.file === inner.file && startsIn(inner, outer);
}

/** Without the way up to it, and without its extension. */
function pathOf({ feature }: Requirement): string {
  return feature.replace(/^(\.\.?\/)+|\.rb$/g, '');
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
    const loads = LOADS.flatMap((name) => mentionsNamedIn(file, name, 'call')).filter((one) => startsIn(one, guards));
    const within = (range: Range): Requirement[] => file.facts.requirements.filter((one) => startsIn(one, range));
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

  private filesOf(requirement: Requirement): RubyFile[] {
    return this.run.model.filesProviding(pathOf(requirement)).filter(({ path }) => path.endsWith('.rb'));
  }

  /** `require "rainbow"` is not the project's `lib/shop/rainbow.rb`. */
  private isAtHand(requirement: Requirement, requirer: RubyFile): boolean {
    const name = `${pathOf(requirement)}.rb`;
    const isOnLoadPath = ({ path }: RubyFile): boolean => path === name || `/${path}`.endsWith(`/lib/${name}`);
    return this.filesOf(requirement).some((file) => file !== requirer && (requirement.relative || isOnLoadPath(file)));
  }

  private loadedOnlyBy(requirement: Requirement): RubyFile[] {
    const stem = basename(pathOf(requirement));
    const isLoadedElsewhere = (file: RubyFile): boolean =>
      this.run.model.files.some(
        ({ isTest, facts }) =>
          !isTest &&
          facts.requirements.some(
            (other) => other !== requirement && other.feature.includes(stem) && this.filesOf(other).includes(file),
          ),
      );
    return this.filesOf(requirement).filter((file) => !isLoadedElsewhere(file));
  }
}
