/** Adds an item to the list that a map keeps under a key. */
export function append<Key, Item>(map: Map<Key, Item[]>, key: Key, item: Item): void {
  const items = map.get(key);
  if (items) items.push(item);
  else map.set(key, [item]);
}

/** `Map.groupBy`, which Node 20 lacks. */
export function groupBy<Key, Item>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) append(groups, keyOf(item), item);
  return groups;
}

/** To V8, `[]` is a list of integers, and code that may meet it has to allow for two kinds of list. */
export function emptyList<Item>(): Item[] {
  return [undefined].slice(1) as Item[];
}

/** The list with one more item, to use in its place. A push makes room for sixteen more, so a short one is copied. */
export function grown<Item>(items: Item[], item: Item): Item[] {
  if (items.length === 0) return [item];
  if (items.length === 1) return [items[0] as Item, item];
  if (items.length === 2) return [items[0] as Item, items[1] as Item, item];
  items.push(item);
  return items;
}

/** A Map or a WeakMap. */
interface Table<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
  set(key: Key, value: Value): unknown;
}

/** The value under a key, made and kept if there is none yet. A hot caller should not make `make` anew each time. */
export function remember<Key, Value>(map: Table<Key, Value>, key: Key, make: (key: Key) => NoInfer<Value>): Value {
  const known = map.get(key);
  if (known !== undefined || map.has(key)) return known as Value;
  const made = make(key);
  map.set(key, made);
  return made;
}

/** For `remember`, in a map of maps. */
export function newMap<Key, Value>(): Map<Key, Value> {
  return new Map();
}

export function newSet<Item>(): Set<Item> {
  return new Set();
}

/** A function that works out its answer once for each key. */
export function memoised<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => remember(known, key, make);
}

/** A value that is made when it is first asked for. */
export function lazily<Value>(make: () => Value): () => Value {
  let made: { readonly value: Value } | undefined;
  return () => {
    made ??= { value: make() };
    return made.value;
  };
}

/** Whether two sets have an item in common. */
export function intersect<Item>(one: ReadonlySet<Item>, other: ReadonlySet<Item>): boolean {
  if (one.size > other.size) return intersect(other, one);
  for (const item of one) if (other.has(item)) return true;
  return false;
}

export function unionOf<Item>(lists: Iterable<Iterable<Item>>): Set<Item> {
  const union = new Set<Item>();
  for (const list of lists) for (const item of list) union.add(item);
  return union;
}

/** How many items pass a test that holds for a first stretch of them and for no other, by binary search. */
export function countLeading<Item>(items: ArrayLike<Item>, passes: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The words of some lines, which spaces part. */
export function wordSet(...lines: string[]): ReadonlySet<string> {
  return new Set(lines.join(' ').trim().split(/\s+/));
}
