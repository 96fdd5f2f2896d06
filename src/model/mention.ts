import { UNMOVED } from '../syntax/facts-as-text.js';
import {
  Column,
  Flag,
  hashName,
  KIND_SHIFT,
  LENGTH_MASK,
  MENTION_KINDS,
  type MentionKind,
  ROW_SIZE,
} from '../syntax/mentions.js';
import type { ScopeId, ValueId } from '../syntax/values.js';
import type { RubyFile } from './file.js';
import { bitOf } from './footprint.js';

const LAST_CAPITAL = 'Z'.charCodeAt(0);
const LAST_ASCII = 127;

/** One name at one place: a row of the file's facts. */
export class Mention {
  readonly kind: MentionKind;
  readonly start: number;
  readonly end: number;
  readonly scope: ScopeId;
  /** What the name is sent to, or a constant's qualifier. Implicit where none is written. */
  readonly receiver: ValueId;
  private readonly flags: number;
  private readonly extra: number;
  private knownName: string | undefined = undefined;

  constructor(
    readonly file: RubyFile,
    row: number,
  ) {
    const { mentions } = file;
    const packed = mentions[row + Column.Packed] as number;
    this.kind = MENTION_KINDS[packed >>> KIND_SHIFT] as MentionKind;
    this.start = mentions[row + Column.Start] as number;
    this.end = this.start + (packed & LENGTH_MASK);
    this.scope = mentions[row + Column.Scope] as ScopeId;
    this.receiver = mentions[row + Column.Receiver] as ValueId;
    this.flags = mentions[row + Column.Flags] as number;
    this.extra = mentions[row + Column.Detail] as number;
  }

  /** Without the `@` of an instance variable or the `=` of a writer. */
  get name(): string {
    this.knownName ??= this.file.text.slice(this.start, this.end);
    return this.knownName;
  }

  /** The method's name, with a writer's `=`. */
  get methodName(): string {
    return this.is('Writer') ? `${this.name}=` : this.name;
  }

  /** The method sent to a constant (`::NAME` for a constant that is read from it), or the form that holds a symbol. */
  get detail(): string {
    return this.kind === 'call' || this.kind === 'data' ? '' : (this.file.facts.strings[this.extra] as string);
  }

  /** The value of a symbol or a string that is data. Implicit for a word of a longer one. */
  get literal(): ValueId {
    return this.extra as ValueId;
  }

  /** Where a call's last argument ends. */
  get argumentsEnd(): number {
    return this.extra;
  }

  /** Without making a string of its own name: if they are equal, it keeps the given one. */
  isNamed(name: string): boolean {
    if (this.end - this.start !== name.length || !this.file.hasTextAt(this.start, name)) return false;
    this.knownName = name;
    return true;
  }

  is(flag: keyof typeof Flag): boolean {
    return (this.flags & Flag[flag]) !== 0;
  }

  /** All that is known of it, to compare it with one of another version of the file. */
  asText({ offset, scope, value } = UNMOVED): string {
    const { kind } = this;
    const detail = kind === 'call' ? offset(this.argumentsEnd) : kind === 'data' ? value(this.literal) : this.detail;
    return [kind, offset(this.start), this.name, scope(this.scope), this.flags, value(this.receiver), detail].join();
  }
}

export function isCapitalised(text: string, start = 0): boolean {
  const first = text.charCodeAt(start);
  return first <= LAST_CAPITAL || first > LAST_ASCII;
}

/** `capitalised` passes over the names that plainly start otherwise. */
export function mentionsIn(file: RubyFile, kind?: MentionKind, capitalised = false): Mention[] {
  const { mentions } = file;
  const wanted = kind && MENTION_KINDS.indexOf(kind);
  const found: Mention[] = [];
  if (file.footprint) file.footprint[capitalised ? 'listedCapitals' : 'listed'] |= kind ? bitOf(kind) : ~0;
  for (let row = 0; row < mentions.length; row += ROW_SIZE) {
    const rowKind = (mentions[row + Column.Packed] as number) >>> KIND_SHIFT;
    if (wanted !== undefined && rowKind !== wanted) continue;
    if (!capitalised || isCapitalised(file.text, mentions[row + Column.Start])) found.push(new Mention(file, row));
  }
  return found;
}

export function mentionsNamedIn(file: RubyFile, name: string, kind: MentionKind): Mention[] {
  const { mentions } = file;
  const hash = hashName(name);
  const found: Mention[] = [];
  file.footprint?.names.add(name);
  for (let row = 0; row < mentions.length; row += ROW_SIZE)
    if (mentions[row + Column.Hash] === hash) found.push(new Mention(file, row));
  return found.filter((mention) => mention.kind === kind && mention.isNamed(name));
}
