import type { Range } from '../finding.js';
import { Cursor } from './cursor.js';
import { Field, NODE_LAYOUTS, type NodeType } from './node-layouts.js';
import type { ParsedFile } from './parsed-file.js';

/**
 * One shape for every type of node, holding only what bears on meaning. Prism's own deserializer, with its class per
 * type and object per location, takes several times as long as the parse.
 */
export interface Node {
  readonly type: NodeType;
  readonly start: number;
  readonly end: number;
  readonly flags: number;
  /** The name, or the content of a literal, with one character to a byte. */
  readonly name: string;
  readonly nameStart: number;
  readonly nameEnd: number;
  /** The `+` of `+=`. */
  readonly operator: string;
  /** The other values, fit only for comparing: numbers, a local's depth, the sizes of the lists among the children. */
  readonly detail: string;
  /** In the order of Prism's fields, with lists spread out. */
  readonly children: readonly (Node | null)[];
  /** Its other tokens, such as brackets, in the order of Prism's fields. Only where they were asked for. */
  readonly tokens?: readonly (Range | null)[];
}

export const NO_NODE = 0;
/** Lets a reader skip a method's body. */
export const LENGTH_MARKER = 255;
export const LENGTH_MARKER_SIZE = 8;
const POOL_ENTRY_SIZE = 8;
export const FLOAT_SIZE = 8;
const NO_CHILDREN: readonly Node[] = [];

class TreeReader {
  readonly #cursor: Cursor;
  /** One slice of this per string is much cheaper than one decoding per string. */
  readonly #text: string;
  readonly #names: string[] = [''];
  readonly #end: number;
  /** Children are serialized before their parent, and wait here for it. */
  readonly #waiting: (Node | null)[] = [];

  readonly #keepsTokens: boolean;

  constructor({ serialized, treeOffset }: ParsedFile, keepsTokens: boolean) {
    this.#keepsTokens = keepsTokens;
    this.#text = serialized.toString('latin1');
    this.#end = serialized.readUInt32LE(treeOffset);
    this.#cursor = new Cursor(serialized, treeOffset + 4);
    for (let count = this.#cursor.number(), entry = this.#end; count > 0; count--, entry += POOL_ENTRY_SIZE) {
      const start = serialized.readUInt32LE(entry);
      this.#names.push(this.#text.slice(start, start + serialized.readUInt32LE(entry + 4)));
    }
  }

  read(): Node {
    while (this.#cursor.offset < this.#end) {
      const typeNumber = this.#cursor.byte();
      if (typeNumber === LENGTH_MARKER) this.#cursor.skip(LENGTH_MARKER_SIZE);
      else this.#waiting.push(typeNumber === NO_NODE ? null : this.#node(typeNumber));
    }
    const [root] = this.#waiting;
    if (!root || this.#waiting.length > 1) throw new Error("Prism's nodes do not form one tree");
    return root;
  }

  #node(typeNumber: number): Node {
    const layout = NODE_LAYOUTS[typeNumber - 1];
    if (!layout) throw new Error(`Prism gave a node of unknown type ${typeNumber}`);
    const cursor = this.#cursor;
    cursor.skipNumbers(1); // id
    const start = cursor.number();
    const end = start + cursor.number();
    const flags = cursor.number() & layout.meaningfulFlags;
    let name = '';
    let nameStart = start;
    let nameEnd = end;
    let operator = '';
    let detail = '';
    const tokens: (Range | null)[] | undefined = this.#keepsTokens ? [] : undefined;
    let childCount = layout.singleChildren;

    for (let index = 0; index < layout.fields.length; index++) {
      const field = layout.fields[index];
      switch (field) {
        case Field.Location:
        case Field.OptionalLocation:
          if (field !== Field.Location && cursor.byte() === 0) tokens?.push(null);
          else if (tokens) tokens.push(cursor.range());
          else cursor.skipNumbers(2);
          break;
        case Field.NameLocation:
        case Field.OptionalNameLocation:
          if (field === Field.OptionalNameLocation && cursor.byte() === 0) break;
          nameStart = cursor.number();
          nameEnd = nameStart + cursor.number();
          break;
        case Field.Name:
          name = this.#names[cursor.number()] ?? '';
          break;
        case Field.String:
          name = this.#slice(cursor.number());
          break;
        case Field.Operator:
          operator = this.#names[cursor.number()] ?? '';
          break;
        case Field.WriterName:
          cursor.skipNumbers(1);
          break;
        case Field.Locals:
          cursor.skipNumbers(cursor.number());
          break;
        case Field.ListSize:
        case Field.Count: {
          const count = cursor.number();
          if (field === Field.ListSize) childCount += count;
          detail = detail === '' ? `${count}` : `${detail} ${count}`;
          break;
        }
        case Field.Integer:
          detail += this.#integer();
          break;
        case Field.Float:
          detail = this.#slice(FLOAT_SIZE);
          break;
      }
    }
    const children = this.#take(childCount);
    return { type: layout.type, start, end, flags, name, nameStart, nameEnd, operator, detail, children, tokens };
  }

  #take(count: number): readonly (Node | null)[] {
    if (count === 0) return NO_CHILDREN;
    // Popping is measurably faster than `splice`.
    const children = new Array<Node | null>(count);
    for (let index = count - 1; index >= 0; index--) children[index] = this.#waiting.pop() ?? null;
    return children;
  }

  #slice(size: number): string {
    return this.#text.slice(this.#cursor.skip(size), this.#cursor.offset);
  }

  /** A sign, then a counted list of words. */
  #integer(): string {
    const start = this.#cursor.skip(1);
    this.#cursor.skipNumbers(this.#cursor.number());
    return this.#text.slice(start, this.#cursor.offset);
  }
}

export function readTree(file: ParsedFile, keepsTokens = false): Node {
  return new TreeReader(file, keepsTokens).read();
}
