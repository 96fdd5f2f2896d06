import { UserError } from '../user-error.js';
import { nearest } from './nearest.js';

interface Position {
  readonly fileName: string;
  readonly keys: readonly string[];
}

/** Checks one parsed YAML value. A key that is missing or left empty arrives as null, and gives the default. */
type Reader<Value> = (value: unknown, at: Position) => Value;

function reject(value: unknown, at: Position, expected: string): never {
  const subject = at.keys.length === 0 ? 'the file' : `\`${at.keys.join('.')}\``;
  const found = Array.isArray(value) ? 'a list' : isMapping(value) ? 'a mapping' : JSON.stringify(value);
  throw new UserError(`${at.fileName}: ${subject} must be ${expected}, not ${found}`);
}

function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function inside(at: Position, key: string): Position {
  return { ...at, keys: [...at.keys, key] };
}

function text(value: unknown, at: Position, noun: string): string {
  return typeof value === 'string' && value !== '' ? value : reject(value, at, `a ${noun}`);
}

export function choice<const Option extends string>(first: Option, ...rest: Option[]): Reader<Option> {
  const options = [first, ...rest];
  return (value, at) =>
    options.find((option) => option === (value ?? first)) ?? reject(value, at, `one of ${options.join(', ')}`);
}

export function list(noun: string): Reader<string[]> {
  return (value, at) => {
    if (value === null) return [];
    if (!Array.isArray(value)) return reject(value, at, `a list of ${noun}s`);
    return value.map((item, index) => text(item, inside(at, String(index + 1)), noun));
  };
}

/** One slot or a list of them, as src/syntax/forms.ts spells slots. A keyword may leave out its colon. */
export const argumentSlots: Reader<(number | string)[]> = (value, at) =>
  [value].flat().map((slot) => {
    if (Number.isInteger(slot) && (slot as number) > 0) return slot as number;
    if (typeof slot === 'string' && /^(\*|[1-9]\d*\.\.|last|keys|\w+:)$/.test(slot)) return slot;
    if (typeof slot === 'string' && /^[a-z_]\w*$/i.test(slot)) return `${slot}:`;
    return reject(slot, at, 'a position such as 1, "2..", "*", last or keys, or the name of a keyword');
  });

export function mapping(keyNoun: string, valueNoun: string): Reader<Record<string, string>>;
export function mapping<Value>(keyNoun: string, valueNoun: string, read: Reader<Value>): Reader<Record<string, Value>>;
export function mapping(
  keyNoun: string,
  valueNoun: string,
  read: Reader<unknown> = (value, at) => text(value, at, valueNoun),
): Reader<Record<string, unknown>> {
  return (value, at) => {
    if (value !== null && !isMapping(value)) return reject(value, at, `a mapping from ${keyNoun} to ${valueNoun}`);
    // With no prototype, a Ruby method named `toString` or `valueOf` finds no entry that the user did not write.
    const entries: Record<string, unknown> = Object.create(null);
    for (const [key, item] of Object.entries(value ?? {})) entries[key] = read(item, inside(at, key));
    return entries;
  };
}

export function section<Shape>(readers: { readonly [Field in keyof Shape]: Reader<Shape[Field]> }): Reader<Shape> {
  const fields = Object.entries<Reader<unknown>>(readers).map(([field, read]) => ({
    field,
    read,
    key: field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`),
  }));
  const keys = fields.map(({ key }) => key);

  return (value, at) => {
    if (value !== null && !isMapping(value)) return reject(value, at, `a mapping with keys among ${keys.join(', ')}`);
    const unknown = Object.keys(value ?? {}).find((key) => !keys.includes(key));
    if (unknown !== undefined) {
      const meant = nearest(unknown, keys);
      const hint = meant ? `did you mean \`${meant}\`?` : `the keys here are ${keys.join(', ')}`;
      throw new UserError(`${at.fileName}: unknown key \`${inside(at, unknown).keys.join('.')}\`; ${hint}`);
    }
    const entries = fields.map(({ field, key, read }) => [field, read(value?.[key] ?? null, inside(at, key))]);
    return Object.fromEntries(entries) as Shape;
  };
}
