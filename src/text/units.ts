/** For each byte at which a character starts, of the `size` that a text has in UTF-8, its offset in UTF-16 units. */
export function unitTable(text: string, size: number): Uint32Array {
  const units = new Uint32Array(size + 1);
  for (let byte = 0, unit = 0; unit < text.length; ) {
    const point = text.codePointAt(unit) as number;
    byte += point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4;
    unit += point < 0x10000 ? 1 : 2;
    units[byte] = unit;
  }
  return units;
}

/** Prism counts the `size` bytes of a text in UTF-8, and all else its UTF-16 units. */
export function unitsByByte(text: string, size: number): (byte: number) => number {
  if (text.length === size) return (byte) => byte;
  const units = unitTable(text, size);
  return (at) => units[at] as number;
}
