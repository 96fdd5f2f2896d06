/**
 * What a run has looked at in its files. An edit that it could not have seen leaves its conclusions standing
 * (src/engine/kept/). The lists among the facts are not watched and count as read, but for those of scopes and methods.
 */
import { MENTION_KINDS, type MentionKind } from '../syntax/mentions.js';
import { ValueTable } from '../syntax/value-table.js';
import { TOP_LEVEL, type Value, type ValueId } from '../syntax/values.js';

export enum Look {
  AtValue = 1,
  ForUsers = 2,
}

const BITS = new Map(MENTION_KINDS.map((kind, index) => [kind, 1 << index]));

export function bitOf(kind: MentionKind): number {
  return BITS.get(kind) as number;
}

/** The searches of the whole project. */
export interface Searches {
  /** By the hash of a name, a bit for each kind of mention. */
  readonly forMentions: Map<number, number>;
  readonly forFiles: Map<number, number>;
  readonly forMethods: Set<string>;
}

/** One file's, as plain data. */
export interface Traces {
  readonly read: readonly number[];
  readonly followed: readonly number[];
  readonly names: readonly string[];
  readonly prefixes: readonly string[];
  readonly listed: number;
  readonly listedCapitals: number;
  readonly listsMethods: boolean;
  readonly showsLine: boolean;
}

export class Footprint {
  /** By the id of a value. */
  readonly looks: Uint8Array;
  /** Those that were searched for in this file. */
  readonly names = new Set<string>();
  readonly prefixes = new Set<string>();
  /** A bit for each kind of mention of which all were listed, or all that start with a capital. */
  listed = 0;
  listedCapitals = 0;
  /** All the methods of one of its classes were listed. */
  listsMethods = false;
  /** A message has one of its line numbers, other than after its path. */
  showsLine = false;

  constructor(size: number) {
    this.looks = new Uint8Array(size);
  }

  traces(): Traces {
    const { looks, names, prefixes, listed, listedCapitals, listsMethods, showsLine } = this;
    const [read, followed]: [number[], number[]] = [[], []];
    for (let id = 0; id < looks.length; id++) {
      const look = looks[id] as number;
      if (look & Look.AtValue) read.push(id);
      if (look & Look.ForUsers) followed.push(id);
    }
    return {
      read,
      followed,
      names: [...names],
      prefixes: [...prefixes],
      listed,
      listedCapitals,
      listsMethods,
      showsLine,
    };
  }
}

export class WatchedValues extends ValueTable {
  constructor(
    rows: Int32Array,
    strings: readonly string[],
    private readonly footprint: Footprint,
  ) {
    super(rows, strings);
  }

  override get(id: ValueId): Value {
    this.note(id, Look.AtValue);
    return super.get(id);
  }

  override escapes(id: ValueId): boolean {
    this.note(id, Look.AtValue);
    return super.escapes(id);
  }

  override usersOf(id: ValueId): ValueId[] {
    if (id > TOP_LEVEL) this.note(id, Look.ForUsers);
    return super.usersOf(id);
  }

  override callsGiven(fixed: ValueId): ValueId[] {
    this.note(fixed, Look.ForUsers);
    return super.callsGiven(fixed);
  }

  override named(name: string): ValueId[] {
    this.footprint.names.add(name);
    return super.named(name);
  }

  override namesStarting(prefix: string): string[] {
    this.footprint.prefixes.add(prefix);
    return super.namesStarting(prefix);
  }

  private note(id: ValueId, look: Look): void {
    const { looks } = this.footprint;
    looks[id] = (looks[id] as number) | look;
  }
}
