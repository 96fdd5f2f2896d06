import { countLeading } from '../collections.js';
import type { Effect } from '../finding.js';
import type { Node } from './tree.js';

export interface ByteEdit {
  readonly start: number;
  readonly end: number;
  /** Of the new text. */
  readonly length: number;
  readonly effect?: Effect;
}

export interface PlacedEdit extends ByteEdit {
  /** Where the new text starts in the edited file. */
  readonly newStart: number;
}

/** Finds a file's edits by position, in its bytes before them or after. */
export class EditMap {
  readonly edits: readonly PlacedEdit[];

  constructor(edits: readonly ByteEdit[]) {
    let growth = 0;
    this.edits = edits.map(({ start, end, length, effect }) => {
      const newStart = start + growth;
      growth += length - (end - start);
      return { start, end, length, effect, newStart };
    });
  }

  /** The edits inside a range of the original, with insertions at its ends. */
  within(start: number, end: number): PlacedEdit[] {
    return this.edits.slice(
      countLeading(this.edits, (edit) => edit.start < start),
      countLeading(this.edits, (edit) => edit.end <= end),
    );
  }

  /** The insertion of statements that holds all of a node of the edited file. */
  insertionOf(node: Node): PlacedEdit | undefined {
    const edit = this.#lastFrom(node.start);
    return edit?.effect?.kind === 'statements' && node.end <= edit.newStart + edit.length ? edit : undefined;
  }

  /** Where an offset of the edited file was before. New text maps to the start of its edit. */
  originalOffset(offset: number): number {
    const edit = this.#lastFrom(offset);
    if (!edit) return offset;
    const beyond = offset - (edit.newStart + edit.length);
    return beyond < 0 ? edit.start : edit.end + beyond;
  }

  #lastFrom(newOffset: number): PlacedEdit | undefined {
    return this.edits[countLeading(this.edits, (edit) => edit.newStart <= newOffset) - 1];
  }
}
