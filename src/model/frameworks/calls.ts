/** The calls that a table names, and what stands in their arguments. */
import type { Slot } from '../../project/frameworks.js';
import type { ValueId, ValueOf } from '../../syntax/values.js';
import type { RubyFile, Site } from '../file.js';

export interface WrittenCall extends Site {
  readonly id: ValueId;
  readonly value: ValueOf<'call'>;
}

const DEEPEST = 6;

/** In the order in which they end. */
export function callsIn(file: RubyFile, names: Iterable<string>): WrittenCall[] {
  const calls: WrittenCall[] = [];
  for (const name of names) {
    for (const id of file.values.named(name)) {
      const value = file.values.get(id);
      if (value.kind === 'call') calls.push({ file, scope: value.scope, id, value });
    }
  }
  return calls.length > 1 ? calls.sort((a, b) => a.id - b.id) : calls;
}

export function textOf(file: RubyFile, id: ValueId | undefined): string | undefined {
  const value = id === undefined ? undefined : file.values.origin(id);
  return value?.kind === 'name' ? value.text : undefined;
}

function pairsOf(file: RubyFile, id: ValueId | undefined): (readonly [ValueId, ValueId])[] {
  const hash = id === undefined ? undefined : file.values.origin(id);
  if (hash?.kind !== 'hash') return [];
  return hash.entries.flatMap((key, at) => (at % 2 === 0 ? [[key, hash.entries[at + 1] as ValueId] as const] : []));
}

export function argumentsIn({ file, value }: WrittenCall, slot: Slot): ValueId[] {
  const last = value.arguments.at(-1);
  const tail = last === undefined ? undefined : file.values.get(last);
  const positional = tail?.kind === 'hash' && tail.isBare ? value.arguments.slice(0, -1) : [...value.arguments];
  if (typeof slot === 'number') return value.arguments.slice(slot - 1, slot);
  if (slot === '*') return positional;
  if (slot === 'last') return positional.slice(-1);
  if (slot.endsWith('..')) return positional.slice(Number.parseInt(slot, 10) - 1);
  const pairs = pairsOf(file, last);
  if (slot.endsWith(':')) return pairs.filter(([key]) => `${textOf(file, key)}:` === slot).map(([, given]) => given);
  // Beside a positional argument the pairs are options, as are those whose keys start with `_`.
  return (positional.length > 0 && positional.length < value.arguments.length ? [] : pairs)
    .filter(([key]) => !textOf(file, key)?.startsWith('_'))
    .map(([key, given]) => (slot === 'keys' ? key : given));
}

/** The values that a local or a constant of the same file is given, or that the parameter of an `each` takes. */
function behind(file: RubyFile, id: ValueId): ValueId[] {
  const value = file.values.get(id);
  if (value.kind === 'local') return [value.value];
  if (value.kind === 'constant')
    return file.facts.constants.filter(({ name }) => name === value.name).map((constant) => constant.value);
  if (value.kind !== 'parameter') return [];
  const block = file.scope(value.scope);
  return block.kind === 'block' && block.call === 'each' ? [block.receiver] : [];
}

export interface GivenName {
  readonly text: string;
  /** Missing where it comes through a local or a constant, and so may go elsewhere too. */
  readonly literal?: ValueId;
}

/** The symbols and strings that an argument is or lists. With `withKeys`, a hash lists its keys. */
export function namesIn(file: RubyFile, id: ValueId, withKeys = false, depth = 0): GivenName[] {
  const value = file.values.get(id);
  const within = (ids: readonly ValueId[]): GivenName[] =>
    depth > DEEPEST ? [] : ids.flatMap((inner) => namesIn(file, inner, withKeys, depth + 1));
  switch (value.kind) {
    case 'name':
      return [{ literal: id, text: value.text }];
    case 'list':
      return within(value.elements);
    case 'either':
      return within(value.options);
    case 'splat':
      return within([value.of]);
    case 'hash':
      return withKeys ? within(pairsOf(file, id).map(([key]) => key)) : [];
    case 'call':
      return /^(freeze|to_sym|to_s|keys)$/.test(value.name) ? within([value.receiver]) : [];
    default:
      return within(behind(file, id)).map(({ text }) => ({ text }));
  }
}
