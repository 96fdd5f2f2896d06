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
  optional<Result>(walk: () => Result): Result {
    const before = this.here;
    let result: Result | undefined;
    const end = this.branch(before, () => {
      result = walk();
    });
    this.here = this.point(before, end);
    return result as Result;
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
    const { size, edges, unlikely } = this;
    const graph = graphOf(size, edges);
    const reached = new Array<boolean>(size).fill(false);
    const assigned = new Array<bigint>(size).fill(0n);
    const unassigned = new Array<bigint>(size).fill(0n);
    reached[0] = true;
    unassigned[0] = all;

    // Depth first along the newest change would revisit long tails; sweeps in an order that follows the edges do not.
    const order = reversePostorder(graph);
    const isSwept = new Array<boolean>(size).fill(false);
    for (let isDue = true; isDue; isSwept.fill(false)) {
      isDue = false;
      for (const from of order) {
        isSwept[from] = true;
        for (let edge = graph.firstEdges[from] as number; edge >= 0; edge = graph.nextEdges[edge] as number) {
          const to = graph.targets[edge] as Point;
          let nowAssigned = assigned[from] as bigint;
          let nowUnassigned = unlikely?.has(to) ? 0n : (unassigned[from] as bigint);
          const set = assigns.get(to);
          const reset = resets.get(to);
          if (set) nowUnassigned &= ~set;
          if (reset) [nowAssigned, nowUnassigned] = [nowAssigned & ~reset, nowUnassigned | reset];
          if (set) nowAssigned |= set;
          nowAssigned = union(assigned[to] as bigint, nowAssigned);
          nowUnassigned = union(unassigned[to] as bigint, nowUnassigned);
          // Only a change that goes back round a loop calls for another sweep.
          if (isSwept[to] && (nowAssigned !== assigned[to] || nowUnassigned !== unassigned[to])) isDue = true;
          reached[to] = true;
          assigned[to] = nowAssigned;
          unassigned[to] = nowUnassigned;
        }
      }
    }
    return { reached, assigned, unassigned };
  }
}

/** The edges from each point, as a chain that ends in -1. */
interface Graph {
  readonly firstEdges: readonly number[];
  readonly nextEdges: readonly number[];
  readonly targets: readonly Point[];
}

function graphOf(size: number, edges: readonly Point[]): Graph {
  const firstEdges = new Array<number>(size).fill(-1);
  const nextEdges: number[] = [];
  const targets: Point[] = [];
  for (let at = edges.length - 2; at >= 0; at -= 2) {
    const from = edges[at] as Point;
    nextEdges.push(firstEdges[from] as number);
    firstEdges[from] = targets.push(edges[at + 1] as Point) - 1;
  }
  return { firstEdges, nextEdges, targets };
}

/** Each operation on a bigint makes a new one, and most edges change nothing. */
function union(one: bigint, other: bigint): bigint {
  return one === 0n || one === other ? other : one | other;
}

function reversePostorder({ firstEdges, nextEdges, targets }: Graph): Point[] {
  const order: Point[] = [];
  const untaken = [...firstEdges];
  const isMet = new Array<boolean>(firstEdges.length).fill(false);
  isMet[0] = true;
  for (const path: Point[] = [0]; path.length > 0; ) {
    const point = path[path.length - 1] as Point;
    const edge = untaken[point] as number;
    if (edge < 0) {
      order.push(path.pop() as Point);
      continue;
    }
    untaken[point] = nextEdges[edge] as number;
    const next = targets[edge] as Point;
    if (!isMet[next]) path.push(next);
    isMet[next] = true;
  }
  return order.reverse();
}
