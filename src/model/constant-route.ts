/** Where a search for a constant goes. Few callers ask for its steps or its doubts, so those are made on demand. */
import { type Doubt, openAncestors, type SearchStep } from './lookups.js';
import type { Constant, Namespace } from './namespace.js';

export const NOWHERE: readonly Namespace[] = [];

/** Its stops are numbered through all three lists. */
export class Route {
  constructor(
    private readonly nesting: readonly Namespace[],
    private readonly ancestors: readonly Namespace[],
    /** Object's ancestors, for a search that starts in a module. */
    private readonly fallback: readonly Namespace[],
    private readonly leftOut?: Namespace,
  ) {}

  get length(): number {
    return this.nesting.length + this.ancestors.length + this.fallback.length;
  }

  at(stop: number): Namespace {
    const { nesting, ancestors, fallback } = this;
    const past = stop - nesting.length;
    if (past < 0) return nesting[stop] as Namespace;
    return (past < ancestors.length ? ancestors[past] : fallback[past - ancestors.length]) as Namespace;
  }

  via(stop: number): SearchStep['via'] {
    const past = stop - this.nesting.length;
    return past < 0 ? 'nesting' : past < this.ancestors.length ? 'ancestors' : 'Object';
  }

  /** What is in the nesting is not searched again. */
  skips(stop: number): boolean {
    const namespace = this.at(stop);
    return namespace === this.leftOut || (stop >= this.nesting.length && this.nesting.includes(namespace));
  }

  steps(count = this.length): SearchStep[] {
    const steps: SearchStep[] = [];
    for (let stop = 0; stop < count; stop++)
      if (!this.skips(stop)) steps.push({ namespace: this.at(stop), via: this.via(stop) });
    return steps;
  }
}

export class FoundConstant {
  readonly kind = 'found';

  constructor(
    readonly constant: Constant,
    private readonly route: Route,
    private readonly stop: number,
    /** What was passed on the way, and was not read. */
    private readonly open: readonly Namespace[],
    private readonly asked: Namespace,
  ) {}

  get via(): SearchStep['via'] {
    return this.route.via(this.stop);
  }

  get searched(): SearchStep[] {
    return this.route.steps(this.stop + 1);
  }

  get doubts(): readonly Doubt[] {
    return openAncestors(this.open, this.asked);
  }

  get doubt(): Doubt | undefined {
    return this.doubts[0];
  }
}
