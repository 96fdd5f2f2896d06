// What lowered code calls.

/** For lists without holes. V8's own takes ten times as long. */
export function $flatMap(items, map) {
  const all = [];
  for (let index = 0; index < items.length; index++) {
    const mapped = map(items[index], index, items);
    if (!Array.isArray(mapped)) all.push(mapped);
    else for (let at = 0; at < mapped.length; at++) all.push(mapped[at]);
  }
  return all;
}

/** A list that starts with so many of the items. */
export function $firstOf(items, count) {
  if (Array.isArray(items)) return items;
  const first = [];
  for (const item of items) if (first.push(item) === count) break;
  return first;
}
