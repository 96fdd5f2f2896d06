/** The locals of one method, class body or file, as Ruby's parser sees them, with its blocks. */

import { emptyList, grown } from '../collections.js';
import type { FileFacts, LocalRead, Located } from './facts.js';
import { Flow, type FlowState, type Loop, type Point, type Region } from './flow.js';
import { noteSurroundings } from './nil-reads.js';
import type { SyntaxNode } from './node.js';
import { keepSpecimen } from './specimens.js';
import { Row } from './value-rows.js';
import type { ValueWriter } from './value-writer.js';
import { NIL, type ScopeId, UNKNOWN, type ValueId } from './values.js';

interface Write extends Located {
  readonly point: Point;
  /** `x = 1`, `x += 1` and `x, y = …` can take a receiver; other binders are left alone. */
  readonly plain: boolean;
  readonly isUpdate: boolean;
}

export interface Read extends Located {
  readonly node: SyntaxNode;
  readonly inSight: readonly Frame[];
  readonly point: Point;
  readonly shorthand: boolean;
  /** That of the latest block between the local and the read. */
  readonly timing: Timing;
  /** The read that `x += 1` makes. It is no place where a call could be written. */
  readonly implied: boolean;
}

/** When a block runs. A project's own `each` or `then` may keep it, so the name alone makes it only likely now. */
export enum Timing {
  Now,
  LikelyNow,
  Later,
}

interface Frame {
  readonly locals: Map<string, Local>;
  readonly entry: Point;
  readonly timing: Timing;
  /** A block with no parameter list, where `it` is the parameter. */
  readonly takesIt: boolean;
}

function outermostFrame(): Frame {
  return { locals: new Map(), entry: 0, timing: Timing.Now, takesIt: false };
}

const NONE = emptyList<never>();

export class Local {
  writes: Write[] = NONE;
  /** Reads that no assignment is plainly ahead of. */
  doubtfulReads: Read[] = NONE;
  /** The expressions assigned or appended to it, to follow a string to the `send` or `eval` that takes it. */
  sources: SyntaxNode[] = NONE;
  role: 'variable' | 'parameter' | 'block' = 'variable';
  assignedIn: Region | undefined = undefined;
  surelyRead = false;
  /** A row for what each assignment gives it. */
  assigned: ValueId[] = NONE;
  /** Where the last of those stands. A read that it plainly precedes finds that value and no other. */
  latest: { readonly region: Region; readonly loop: Loop | undefined } | undefined = undefined;
  /** The row for a read that any assignment may precede. */
  merged: ValueId | undefined = undefined;
  /** An assignment may run between a read and the one above it, as that in a block does. */
  isUnordered = false;

  constructor(
    readonly name: string,
    readonly declaredAt: number,
    readonly frame: Frame,
  ) {}

  addSource(source: SyntaxNode): void {
    this.sources = grown(this.sources, source);
  }
}

keepSpecimen(new Local('', 0, outermostFrame()));

export class Locals {
  readonly flow = new Flow();
  /** `eval` or `binding` can read and assign any of them. */
  exposed = false;
  /** Above zero in the condition of a modifier, which runs before the code that was walked before it. */
  inLateCondition = 0;
  /** A `retry` can bring any assignment back above a read. */
  isRetried = false;
  /** What a bare `super` passes on. */
  parameters: readonly { readonly local: Local | undefined; readonly value: ValueId }[] = [];
  private readonly frames: Frame[] = [outermostFrame()];
  private judging = true;
  private all: Local[] = NONE;

  /** With `everyRead`, the facts list reads that are never nil too. */
  constructor(
    private readonly facts: FileFacts,
    private readonly values: ValueWriter,
    private readonly everyRead: boolean,
  ) {}

  private get frame(): Frame {
    return this.frames[this.frames.length - 1] as Frame;
  }

  enterBlock(timing: Timing, takesIt: boolean): void {
    this.frames.push({ locals: new Map(), entry: this.flow.here, timing, takesIt });
  }

  leaveBlock(): void {
    this.frames.pop();
  }

  find(name: string): Local | undefined {
    for (let i = this.frames.length - 1; i >= 0; i--) {
      const local = this.frames[i]?.locals.get(name);
      if (local) return local;
    }
    return undefined;
  }

  declare(name: string, start: number): Local {
    const local = new Local(name, start, this.frame);
    this.frame.locals.set(name, local);
    this.all = grown(this.all, local);
    return local;
  }

  /** `_1` or `it`. Each use stands alone, since `it = 1` later in the block makes an ordinary local. */
  implicitParameter(name: string, start: number, value: ValueId): Local {
    const local = new Local(name, start, this.frame);
    local.assignedIn = this.flow.region;
    local.merged = value;
    return local;
  }

  /** A bare `super` passes the method's parameters on. */
  readParameters(): void {
    for (const local of this.frames[0]?.locals.values() ?? []) if (local.role !== 'variable') local.surelyRead = true;
  }

  bindParameter(local: Local, role: 'parameter' | 'block', value: ValueId): void {
    local.role = role;
    local.assignedIn = { open: true };
    this.assign(local, value);
  }

  write(local: Local, place: Located, value: ValueId, plain: boolean, isUpdate = false): void {
    this.assign(local, value);
    const { start, end, scope } = place;
    local.writes = grown(local.writes, { start, end, scope, point: this.flow.step(), plain, isUpdate });
    if (!local.assignedIn?.open) local.assignedIn = this.flow.region;
    if (!this.everyRead) return;
    this.facts.localWrites ??= [];
    this.facts.localWrites.push({
      ...place,
      name: local.name,
      declaredAt: local.declaredAt,
      nil: 'never',
      shorthand: false,
    });
  }

  /** What a read at this point finds. */
  valueOf(local: Local): ValueId {
    const { latest } = local;
    if (latest?.region.open && latest.loop === this.flow.loop) return local.assigned.at(-1) as ValueId;
    local.merged ??= this.values.add(Row.Local, 0, [NIL]);
    return local.merged;
  }

  /** The reads that `walk` meets count as reads, and none of them as nil. */
  unjudged<T>(walk: () => T): T {
    const { judging } = this;
    this.judging = false;
    const result = walk();
    this.judging = judging;
    return result;
  }

  read(local: Local, node: SyntaxNode, scope: ScopeId, form: 'bare' | 'shorthand' | 'implied'): void {
    const { start, end } = node;
    const shorthand = form === 'shorthand';
    const implied = form === 'implied';
    if (local.assignedIn?.open || !this.judging) {
      local.surelyRead = true;
      const { name, declaredAt } = local;
      if (this.everyRead && !implied)
        this.facts.localReads.push({ name, start, end, scope, declaredAt, nil: 'never', shorthand });
    } else {
      const blocks = this.frames.slice(this.frames.indexOf(local.frame) + 1);
      const timing = Math.max(Timing.Now, ...blocks.map((frame) => frame.timing));
      const inSight = [...this.frames];
      const read = { start, end, scope, node, inSight, point: this.flow.here, shorthand, timing, implied };
      local.doubtfulReads = grown(local.doubtfulReads, read);
    }
  }

  /** Adds what the flow shows to the facts. */
  finish(source: string): void {
    if (this.all.every(isSettled)) for (const local of this.all) this.merge(local);
    else this.judge(source);
  }

  private judge(source: string): void {
    const doubtful = this.all.filter((local) => local.doubtfulReads.length > 0);
    const state = doubtful.length > 0 && !this.exposed ? this.solve(doubtful) : undefined;
    let bit = 1n;
    for (const local of this.all) {
      if (isSettled(local)) {
        this.merge(local);
        continue;
      }
      const { name, declaredAt } = local;
      const reads = local.doubtfulReads.map((read): LocalRead => {
        const { start, end, scope, shorthand } = read;
        return {
          name,
          start,
          end,
          scope,
          declaredAt,
          nil: state ? nilAt(read, local, bit, state) : 'never',
          shorthand,
        };
      });
      if (reads.length > 0) bit <<= 1n;
      if (state) noteSurroundings(source, local, reads, state);
      const written = reads.filter((_, index) => !local.doubtfulReads[index]?.implied);
      // No call can stand for the read in `it += 1`, but it is reported.
      const listed = reads.some(({ hidesParameter }) => hidesParameter) ? reads : written;
      for (const read of listed) if (this.everyRead || read.nil !== 'never') this.facts.localReads.push(read);

      this.merge(local);
      if (!this.exposed && isUnread(local, reads)) {
        const assignments = local.writes.map(({ start, end, scope, isUpdate }) => ({ start, end, scope, isUpdate }));
        this.facts.unreadLocals.push({ name, assignments, nilReads: written });
      }
    }
  }

  private assign(local: Local, value: ValueId): void {
    const { flow } = this;
    // `self` may be another object in a block that reads the local, so the row keeps the scope.
    local.assigned = grown(local.assigned, this.values.add(Row.Local, 0, [value]));
    local.latest = { region: flow.region, loop: flow.loop };
    if (local.frame !== this.frame || this.inLateCondition > 0) local.isUnordered = true;
  }

  private merge(local: Local): void {
    const { values, exposed } = this;
    const isUnordered = local.assigned.length > 1 && (local.isUnordered || this.isRetried);
    if (!isUnordered && !exposed) {
      if (local.merged) values.redirect(local.merged, values.either(local.assigned));
      return;
    }
    const merged = local.merged ?? values.add(Row.Local, 0, [NIL]);
    const options = local.assigned.map((row) => values.copy(row));
    for (const row of local.assigned) values.redirect(row, merged);
    values.redirect(merged, values.either(exposed ? [...options, UNKNOWN] : options));
    if (exposed) values.escape(merged);
  }

  private solve(locals: readonly Local[]): FlowState {
    const assigns = new Map<Point, bigint>();
    const resets = new Map<Point, bigint>();
    let bit = 1n;
    for (const { writes, frame } of locals) {
      for (const { point } of writes) assigns.set(point, bit);
      resets.set(frame.entry, (resets.get(frame.entry) ?? 0n) | bit);
      bit <<= 1n;
    }
    return this.flow.solve(bit - 1n, assigns, resets);
  }
}

/** There is nothing to say of it. */
function isSettled(local: Local): boolean {
  return local.doubtfulReads.length === 0 && (local.surelyRead || local.writes.length === 0);
}

function nilAt(read: Read, local: Local, bit: bigint, state: FlowState): LocalRead['nil'] {
  if (((state.unassigned[read.point] as bigint) & bit) === 0n) return 'never';
  const assigned = ((state.assigned[read.point] as bigint) & bit) !== 0n;
  const live = read.timing === Timing.Now ? [] : local.writes.filter((write) => state.reached[write.point]);
  // `fact = ->(n) { fact.(n - 1) }` is assigned by the time that the block runs.
  if (read.timing === Timing.Later && live.some((write) => !assigned || write.point > read.point)) return 'never';
  return assigned || live.length > 0 ? 'sometimes' : 'always';
}

function isUnread(local: Local, reads: readonly LocalRead[]): boolean {
  return (
    !local.surelyRead &&
    local.writes.length > 0 &&
    local.writes.every((write) => write.plain) &&
    reads.every((read) => read.nil === 'always')
  );
}
