/** For a step whose failure calls for another way, or for nothing at all. */
export function succeeds(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}
