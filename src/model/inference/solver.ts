/**
 * Works out answers that depend on each other, and only those that are asked for. An answer is worked out again
 * whenever one that it has read grows, so cycles settle at the least answer that fits.
 */
import { type Answer, Gathered, Opening } from './answer.js';

/** Deeper questions wait in the queue, so that the stack stays small. */
const DEEPEST = 40;
/** What one question may set in motion. Past that, answers are open. */
const MOST_CELLS = 4000;

const TOO_FAR: Answer = new Gathered().open(Opening.limit);

type Work = (answer: Gathered) => void;

export class Cell extends Gathered {
  /** Undefined once the answer is final. */
  work: Work | undefined;
  /** Those that have read it while it could still grow. */
  readers: Cell[] | undefined = undefined;
  isQueued = false;

  constructor(work: Work) {
    super();
    this.work = work;
  }
}

export class Solver {
  private current: Cell | undefined;
  private depth = 0;
  private readonly queue: Cell[] = [];
  private readonly unsettled: Cell[] = [];

  /** The answer under a key. `work` adds to it, and may be run many times. */
  solve<Key>(cells: Map<Key, Cell>, key: Key, work: Work): Answer {
    const known = cells.get(key);
    if (known) return this.read(known);
    if (this.unsettled.length >= MOST_CELLS) return TOO_FAR;
    const cell = new Cell(work);
    cells.set(key, cell);
    this.unsettled.push(cell);
    if (this.depth < DEEPEST) this.run(cell);
    else this.enqueue(cell);
    if (!this.current) this.settle();
    return this.read(cell);
  }

  /** The same for a cell that is there already, which spares a hot caller the making of `work`. */
  read(cell: Cell): Answer {
    const { current } = this;
    if (!current || !cell.work) return cell;
    if (!cell.readers) cell.readers = [current];
    else if (!cell.readers.includes(current)) cell.readers.push(current);
    return cell;
  }

  /** Whether the same question will always get this answer. */
  isFinal(answer: Answer): boolean {
    return answer instanceof Cell && !answer.work;
  }

  /** Keeps what is made of answers, once they are final. */
  keep<Key, Made>(kept: Map<Key, Made>, key: Key, make: () => Made): Made {
    const known = kept.get(key);
    if (known !== undefined) return known;
    const made = make();
    if (!this.current) kept.set(key, made);
    return made;
  }

  private run(cell: Cell): void {
    const { current } = this;
    const { size } = cell;
    this.current = cell;
    this.depth++;
    cell.work?.(cell);
    this.depth--;
    this.current = current;
    if (cell.size !== size && cell.readers) for (const reader of cell.readers) this.enqueue(reader);
  }

  private enqueue(cell: Cell): void {
    if (!cell.isQueued) this.queue.push(cell);
    cell.isQueued = true;
  }

  private settle(): void {
    for (const cell of this.queue) {
      cell.isQueued = false;
      this.run(cell);
    }
    for (const cell of this.unsettled) {
      cell.work = undefined;
      cell.readers = undefined;
    }
    this.queue.length = 0;
    this.unsettled.length = 0;
  }
}
