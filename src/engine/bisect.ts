/**
 * Of suspects that fail together, the ones that can be kept. It halves them until each culprit stands alone, and the
 * last call of `passes` that returned true was given exactly the result.
 */
export async function bisect<Item>(
  suspects: readonly Item[],
  passes: (items: readonly Item[]) => Promise<boolean>,
  onCulprit: (culprit: Item) => void = () => undefined,
): Promise<readonly Item[]> {
  const split = async (kept: readonly Item[], failing: readonly Item[]): Promise<readonly Item[]> => {
    if (failing.length <= 1) {
      for (const culprit of failing) onCulprit(culprit);
      return kept;
    }
    const [first, second] = [failing.slice(0, failing.length >> 1), failing.slice(failing.length >> 1)];
    if (await passes([...kept, ...first])) return split([...kept, ...first], second);
    const more = await split(kept, first);
    return (await passes([...more, ...second])) ? [...more, ...second] : split(more, second);
  };
  return split([], suspects);
}
