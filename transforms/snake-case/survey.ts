/** What the checks of one rename have to hand. */
import type { Model } from '../../src/model/model.js';
import type { TransformContext } from '../../src/transform.js';
import type { Candidate } from './candidates.js';
import type { Families, Family } from './family.js';

export interface Survey {
  readonly context: TransformContext;
  readonly model: Model;
  readonly candidate: Candidate;
  /** The other candidates that would get the same new name. */
  readonly rivals: readonly Candidate[];
  readonly family: Family;
  readonly families: Families;
}
