/** What the checks of one family's rename have to hand. */
import { lazily } from '../collections.js';
import type { Inference } from '../model/inference/inference.js';
import type { Model } from '../model/model.js';
import type { MethodDefinition } from '../model/namespace.js';
import { type FormTable, formTable } from '../syntax/forms.js';
import type { Family } from './family.js';
import { Handovers } from './handovers.js';
import { isPublished, type Setting } from './setting.js';
import type { Site } from './sites.js';
import { definitionsNamed, type Spelling } from './spelling.js';

export interface Run {
  readonly setting: Setting;
  readonly model: Model;
  readonly inference: Inference;
  readonly forms: FormTable;
  readonly handovers: Handovers;
}

export interface Case extends Run {
  readonly spelling: Spelling;
  readonly family: Family;
  /** The other names that would get the same new one. */
  readonly rivals: readonly Spelling[];
  /** The aliases with the new name that trade places with its definitions. */
  readonly traded: readonly MethodDefinition[];
  /** The sites that may reach it. */
  readonly sites: readonly Site[];
  /** The definitions that have the new name, or would get it too, in any class. */
  occupants(): readonly MethodDefinition[];
}

export function runOf(setting: Setting): Run {
  const { model, config } = setting;
  const inference = model.inference(isPublished(setting));
  return {
    setting,
    model,
    inference,
    forms: formTable(config.snakeCase.forms, config.frameworks),
    handovers: new Handovers(inference),
  };
}

export function caseOf(run: Run, spelling: Spelling, family: Family, rivals: readonly Spelling[]): Case {
  const traded = spelling.tradedIn(family);
  const own = new Set(family.definitions);
  const occupants = lazily(() => {
    const signs = family.namesLike('');
    // An alias settles which of two old names has the new one, for the other finds it taken.
    const isOutranked = ({ owner }: MethodDefinition, rival: Spelling): boolean =>
      traded.some((alias) => alias.owner === owner) && !rival.traded.some((alias) => alias.owner === owner);
    const contenders = rivals.flatMap((rival) =>
      rival.families.flatMap(({ definitions }) => definitions).filter((definition) => !isOutranked(definition, rival)),
    );
    return [...definitionsNamed(run.model, spelling.to), ...contenders].filter(
      (other) => !spelling.traded.includes(other) && signs.includes(other.fact.name.endsWith('=') ? '=' : ''),
    );
  });
  const sites = spelling.sites.filter(({ definitions }) => definitions.some((definition) => own.has(definition)));
  const { setting, model, inference, forms, handovers } = run;
  return { setting, model, inference, forms, handovers, spelling, family, rivals, traded, sites, occupants };
}
