/** The control flow of one method, class body or file: just enough to tell which locals may be assigned where. */

export type Point = number;

/** A stretch of code that may not run when the code around it does. */
export interface Region {
  open: boolean;
}

/** Where `break`, `next` and `redo` go. */
export interface Loop {
  readonly exit: Point;
  readonly next: Point;
  readonly redo: Point;
}

/** For each point, the locals that may be assigned there, and those that may not be yet. One bit a local. */
export interface FlowState {
  readonly reached: readonly boolean[];
  readonly assigned: readonly bigint[];
  readonly unassigned: readonly bigint[];
}

export class Flow {
  here: Point = 0;
  region: Region = { open: true };
  /** How many assignments have been walked. */
  steps = 0;
  loop: Loop | undefined = undefined;
  /** Where `retry` goes. */
  retry: Point | undefined = undefined;
  /** Where control may leave to at any moment: a rescue, an ensure, or the end of a block. */
  private handler: Point | undefined = undefined;
  private unlikely: Set<Point> | undefined = undefined;
  private size = 1;
  private readonly edges: Point[] = [];

  /** A new point that the given points lead to. With none, nothing reaches it yet. */
  point(first?: Point, second?: Point): Point {
    const point = this.size++;
    if (first !== undefined) this.link(first, point);
    if (second !== undefined) this.link(second, point);
    return point;
  }

  link(from: Point, to: Point): void {
    this.edges.push(from, to);
  }

  /** Control leaves, and what follows is dead. */
  jump(target?: Point): void {
    if (target !== undefined) this.link(this.here, target);
    this.here = this.point();
  }

  /** Control leaves, most likely. What is assigned still flows on, but the lack of an assignment does not. */
  likelyJump(): void {
    this.here = this.point(this.here);
    this.unlikely ??= new Set();
    this.unlikely.add(this.here);
  }

  /** Moves to a point just after an assignment. Only assignments change the state, so only they need a way out. */
  step(): Point {
    this.steps++;
    this.here = this.point(this.here);
    if (this.handler !== undefined) this.link(this.here, this.handler);
    return this.here;
  }

  /** Runs `walk` as a branch that starts at `from`, and returns where it ends. */
  branch(from: Point, walk: () => void): Point {
    const outer = this.region;
    const region = { open: true };
    this.region = region;
    this.here = from;
    walk();
    region.open = false;
    this.region = outer;
    return this.here;
  }

  /** Runs `walk` as code that may be skipped. */
  optional(walk: () => void): void {
    const before = this.here;
    this.here = this.point(before, this.branch(before, walk));
  }

  /** Runs `walk` as a branch that may be left for `handler` at any moment, and returns its normal end. */
  guarded(handler: Point, walk: () => void): Point {
    const outer = this.handler;
    if (outer !== undefined) this.link(handler, outer);
    this.link(this.here, handler);
    this.handler = handler;
    const end = this.branch(this.here, walk);
    this.handler = outer;
    return end;
  }

  /** `assigns` and `resets` give the locals that each point assigns, and those that start anew there. */
  solve(all: bigint, assigns: ReadonlyMap<Point, bigint>, resets: ReadonlyMap<Point, bigint>): FlowState {
    const successors: Point[][] = [];
    for (let point = 0; point < this.size; point++) successors.push([]);
    for (let i = 0; i < this.edges.length; i += 2) successors[this.edges[i] as Point]?.push(this.edges[i + 1] as Point);
    const reached = successors.map(() => false);
    const assigned = successors.map(() => 0n);
    const unassigned = successors.map(() => 0n);
    reached[0] = true;
    unassigned[0] = all;

    // Depth first along the newest change would revisit long tails; sweeps in an order that follows the edges do not.
    const order = reversePostorder(successors);
    for (let changed = true; changed; ) {
      changed = false;
      for (const from of order) {
        for (const to of successors[from] as Point[]) {
          let nowAssigned = assigned[from] as bigint;
          let nowUnassigned = this.unlikely?.has(to) ? 0n : (unassigned[from] as bigint);
          const [set, reset] = [assigns.get(to), resets.get(to)];
          if (set) nowUnassigned &= ~set;
          if (reset) [nowAssigned, nowUnassigned] = [nowAssigned & ~reset, nowUnassigned | reset];
          if (set) nowAssigned |= set;
          nowAssigned = union(assigned[to] as bigint, nowAssigned);
          nowUnassigned = union(unassigned[to] as bigint, nowUnassigned);
          if (nowAssigned !== assigned[to] || nowUnassigned !== unassigned[to]) changed = true;
          reached[to] = true;
          assigned[to] = nowAssigned;
          unassigned[to] = nowUnassigned;
        }
      }
    }
    return { reached, assigned, unassigned };
  }
}

/** Each operation on a bigint makes a new one, and most edges change nothing. */
function union(one: bigint, other: bigint): bigint {
  return one === 0n || one === other ? other : one | other;
}

function reversePostorder(successors: readonly Point[][]): Point[] {
  const order: Point[] = [];
  const visited = successors.map(() => -1);
  const path: Point[] = [0];
  visited[0] = 0;
  while (path.length > 0) {
    const point = path.at(-1) as Point;
    const next = successors[point]?.[(visited[point] as number)++];
    if (next === undefined) {
      order.push(point);
      path.pop();
    } else if (visited[next] === -1) {
      visited[next] = 0;
      path.push(next);
    }
  }
  return order.reverse();
}
