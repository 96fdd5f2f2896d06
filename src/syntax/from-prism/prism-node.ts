/**
 * Prism writes a node's children before the node, so each is reshaped as it is met, and no tree of Prism's is built.
 * What a child cannot know of itself, such as its field, its parent puts right.
 */
import type { Range } from '../../finding.js';
import { Cursor } from '../../prism/cursor.js';
import { Field, NODE_LAYOUTS, type NodeType } from '../../prism/node-layouts.js';
import type { ParsedFile } from '../../prism/parsed-file.js';
import { FLOAT_SIZE, LENGTH_MARKER, LENGTH_MARKER_SIZE, NO_NODE } from '../../prism/tree.js';
import { NESTING_LIMIT, SyntaxNode } from '../node.js';

/** Gives a node the shape that tree-sitter would. Undefined for one that stands for nothing written. */
export type Shape = (node: PrismNode) => SyntaxNode | undefined;
export type Shapes = Partial<Record<NodeType, Shape>>;

/** The code has no known shape, and is left to tree-sitter. */
export class Declined extends Error {}

const ABSENT = -1;
const MOST_FIELDS = 16;

/** The node that is being read. Its locations and its children are each taken in the order of Prism's fields. */
export class PrismNode {
  start = 0;
  end = 0;
  /** The file has a spelling that tree-sitter may misread without an error. */
  mayBeMisread = false;
  private readonly cursor: Cursor;
  /** The start and the end of each, in bytes. */
  private readonly locations = new Int32Array(2 * MOST_FIELDS);
  private readonly listSizes = new Int32Array(MOST_FIELDS);
  /** The nodes whose parent is yet to come, and how high each is. */
  private readonly waiting: (SyntaxNode | undefined)[] = [undefined];
  private readonly heights: number[] = [0];
  private nextLocation = 0;
  private nextList = 0;
  private nextChild = 0;

  constructor(
    readonly text: string,
    private readonly file: ParsedFile,
    /** Missing where each character is one byte. */
    private readonly units: Uint32Array | undefined,
  ) {
    this.cursor = new Cursor(file.serialized, file.treeOffset + Uint32Array.BYTES_PER_ELEMENT);
  }

  /** `shapes` are in the order of the layouts. */
  readAll(shapes: readonly Shape[]): SyntaxNode {
    const { cursor, waiting, heights } = this;
    const end = this.file.serialized.readUInt32LE(this.file.treeOffset);
    cursor.skipNumbers(1); // how many names there are
    let count = 0;
    let last: SyntaxNode | undefined;
    while (cursor.offset < end) {
      const type = cursor.byte();
      if (type === LENGTH_MARKER) {
        cursor.skip(LENGTH_MARKER_SIZE);
      } else if (type === NO_NODE) {
        heights[count] = 0;
        waiting[count++] = undefined;
      } else {
        const first = count - this.readFields(type - 1);
        let height = 0;
        for (let child = first; child < count; child++) height = Math.max(height, heights[child] as number);
        if (height >= NESTING_LIMIT) throw new Declined('it may be nested too deeply');
        this.nextChild = first;
        last = (shapes[type - 1] as Shape)(this);
        waiting[first] = last;
        heights[first] = height + 1;
        count = first + 1;
      }
    }
    return last as SyntaxNode;
  }

  optionalLocation(): Range | undefined {
    const at = 2 * this.nextLocation++;
    const start = this.locations[at] as number;
    return start === ABSENT
      ? undefined
      : { start: this.unitAt(start), end: this.unitAt(this.locations[at + 1] as number) };
  }

  location(): Range {
    return this.optionalLocation() as Range;
  }

  skipLocation(): void {
    this.nextLocation++;
  }

  optionalChild(field = ''): SyntaxNode | undefined {
    const child = this.waiting[this.nextChild++];
    if (child) child.field = field;
    return child;
  }

  child(field = ''): SyntaxNode {
    const child = this.optionalChild(field);
    if (!child) throw new Declined('a node lacks a part');
    return child;
  }

  list(): SyntaxNode[] {
    const first = this.nextChild;
    this.nextChild += this.listSizes[this.nextList++] as number;
    const list = this.waiting.slice(first, this.nextChild) as SyntaxNode[];
    return list;
  }

  /** A node of this one's range. */
  as(type: string): SyntaxNode {
    return new SyntaxNode(type, '', this.start, this.end, undefined);
  }

  unitAt(byte: number): number {
    return this.units ? (this.units[byte] as number) : byte;
  }

  /** Returns the number of children. */
  private readFields(type: number): number {
    const { cursor, locations } = this;
    const { fields, singleChildren } = NODE_LAYOUTS[type] as (typeof NODE_LAYOUTS)[number];
    cursor.skipNumber(); // id
    const start = cursor.number();
    this.start = this.unitAt(start);
    this.end = this.unitAt(start + cursor.number());
    cursor.skipNumber(); // flags
    this.nextLocation = 0;
    this.nextList = 0;
    let children = singleChildren;
    for (let index = 0, at = 0, lists = 0; index < fields.length; index++) {
      const field = fields[index];
      const isOptional = field === Field.OptionalLocation || field === Field.OptionalNameLocation;
      if (isOptional && cursor.byte() === 0) {
        locations[at] = ABSENT;
        at += 2;
      } else if (isOptional || field === Field.Location || field === Field.NameLocation) {
        const from = cursor.number();
        locations[at++] = from;
        locations[at++] = from + cursor.number();
      } else if (field === Field.ListSize) {
        const size = cursor.number();
        this.listSizes[lists++] = size;
        children += size;
      } else {
        this.skipValue(field as Field);
      }
    }
    return children;
  }

  private skipValue(field: Field): void {
    const { cursor } = this;
    if (field === Field.String) cursor.skip(cursor.number());
    else if (field === Field.Float) cursor.skip(FLOAT_SIZE);
    else if (field === Field.Locals) cursor.skipNumbers(cursor.number());
    else if (field === Field.Integer) {
      cursor.skip(1); // sign
      cursor.skipNumbers(cursor.number());
    } else cursor.skipNumber();
  }
}
