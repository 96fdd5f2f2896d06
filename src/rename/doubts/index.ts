/** Every doubt about a family that does not depend on what happens to its namesakes. */

import { remember } from '../../collections.js';
import type { Case, Run } from '../case.js';
import type { RenameDoubt } from '../doubt.js';
import type { Outsider, Site } from '../sites.js';
import { definitionsNamed, type Spelling } from '../spelling.js';
import { AffixDoubts } from './affixed.js';
import { asked } from './asked.js';
import { ComputedDoubts } from './computed.js';
import { DocumentDoubts } from './documents.js';
import { FrameworkDoubts } from './framework.js';
import { GemDoubts } from './gems.js';
import { HandedBackDoubts } from './handed-back.js';
import { inOtherHeir } from './heirs.js';
import { InterceptionDoubts } from './intercepted.js';
import { ListingDoubts } from './listed.js';
import { MacroDoubts } from './macros.js';
import { outside } from './outside.js';
import { OwnNameDoubts } from './own-name.js';
import { reserved } from './reserved.js';
import { StandInDoubts } from './stand-ins.js';
import { taken } from './taken.js';
import { traded } from './traded.js';
import { variable } from './variable.js';
import { WordDoubts } from './words.js';

export class Doubts {
  readonly listings: ListingDoubts;
  private readonly words: WordDoubts;
  private readonly documents: DocumentDoubts;
  private readonly computed: ComputedDoubts;
  private readonly affixes: AffixDoubts;
  private readonly gems: GemDoubts;
  private readonly macros: MacroDoubts;
  private readonly frameworks: FrameworkDoubts;
  private readonly ownName: OwnNameDoubts;
  private readonly interceptions: InterceptionDoubts;
  private readonly handedBack: HandedBackDoubts;
  private readonly standIns: StandInDoubts;
  private readonly namesakes = new Map<Spelling, Map<string, Outsider | undefined>>();

  constructor(
    private readonly run: Run,
    spellings: readonly Spelling[],
  ) {
    this.listings = new ListingDoubts(run);
    this.words = new WordDoubts(run, spellings);
    this.documents = new DocumentDoubts(run, spellings);
    this.computed = new ComputedDoubts(run, spellings);
    this.affixes = new AffixDoubts(run);
    this.gems = new GemDoubts(run);
    this.macros = new MacroDoubts(run);
    this.frameworks = new FrameworkDoubts(run, spellings);
    this.ownName = new OwnNameDoubts(run);
    this.interceptions = new InterceptionDoubts(run);
    this.handedBack = new HandedBackDoubts(run);
    this.standIns = new StandInDoubts(run);
  }

  of(given: Case): RenameDoubt[] {
    return [
      ...reserved(given),
      ...taken(given),
      ...traded(given),
      ...asked(given),
      ...variable(given),
      ...this.computed.of(given),
      ...this.affixes.of(given),
      ...this.listings.of(given),
      ...this.interceptions.of(given),
      ...this.handedBack.of(given),
      ...this.ownName.of(given),
      ...this.frameworks.of(given),
      ...outside(given),
      ...this.standIns.of(given),
      ...this.gems.of(given),
      ...this.macros.of(given),
      ...this.words.of(given),
      ...this.documents.of(given),
    ];
  }

  /** A method outside the project that the receiver may have for all that is known: Ruby's, a library's, or a generated one. */
  namesakeFor(spelling: Spelling, site: Site): Outsider | undefined {
    if (!site.isOpen) return site.isLeftToHeirs ? this.namesakeInHeir(spelling, site) : undefined;
    const name = site.method;
    const known = remember(this.namesakes, spelling, () => new Map<string, Outsider | undefined>());
    return (
      this.frameworks.namesake(site) ??
      remember(known, name, () => this.findNamesake(spelling, name)) ??
      this.gems.namesake(site) ??
      this.listings.catcher(spelling, site) ??
      this.interceptions.catcher(spelling, site)
    );
  }

  private namesakeInHeir(spelling: Spelling, site: Site): Outsider | undefined {
    return (
      this.words.inUnseenHeir(spelling, site) ??
      this.computed.namesake(spelling, site.receiver) ??
      inOtherHeir(this.run, spelling, site)
    );
  }

  private findNamesake(spelling: Spelling, name: string): Outsider | undefined {
    const { model } = this.run;
    const owner = model.reachableCoreOwnerOf(name);
    if (owner) return { kind: 'outside', text: `Ruby's own ${owner.label(name)}` };
    const theirs = definitionsNamed(model, spelling.from).find(
      ({ file, fact }) => file.isLibrary && fact.name === name,
    );
    if (theirs) return { kind: 'library', text: `a library's ${theirs.owner.label(name)}` };
    return this.words.namesake(spelling) ?? this.computed.namesake(spelling) ?? this.macros.namesake(name);
  }
}
