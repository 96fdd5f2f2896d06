/** Reads the primitive values of Prism's binary format. */
export class Cursor {
  readonly #bytes: Buffer;
  offset: number;

  constructor(bytes: Buffer, offset: number) {
    this.#bytes = bytes;
    this.offset = offset;
  }

  byte(): number {
    return this.#bytes[this.offset++] ?? 0;
  }

  /** Seven bits to a byte, low bits first. */
  number(): number {
    let byte = this.byte();
    let value = byte & 0x7f;
    for (let shift = 7; byte >= 0x80; shift += 7) {
      byte = this.byte();
      value |= (byte & 0x7f) << shift;
    }
    return value;
  }

  range(): { start: number; end: number } {
    const start = this.number();
    return { start, end: start + this.number() };
  }

  skipNumber(): void {
    while (this.byte() >= 0x80);
  }

  skipNumbers(count: number): void {
    const bytes = this.#bytes;
    let offset = this.offset;
    for (let left = count; left > 0; ) if ((bytes[offset++] ?? 0) < 0x80) left--;
    this.offset = offset;
  }

  /** Steps over `size` bytes, and tells where they start. */
  skip(size: number): number {
    this.offset += size;
    return this.offset - size;
  }

  text(): string {
    const start = this.skip(this.number());
    return this.#bytes.toString('utf8', start, this.offset);
  }
}
