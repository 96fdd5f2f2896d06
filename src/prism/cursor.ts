/** Reads the primitive values of Prism's binary format. */
export class Cursor {
  constructor(
    private readonly bytes: Buffer,
    public offset: number,
  ) {}

  byte(): number {
    return this.bytes[this.offset++] ?? 0;
  }

  /** Seven bits to a byte, low bits first. */
  number(): number {
    const { bytes } = this;
    let at = this.offset;
    let byte = bytes[at++] as number;
    let value = byte & 0x7f;
    for (let shift = 7; byte >= 0x80; shift += 7) {
      byte = bytes[at++] as number;
      value |= (byte & 0x7f) << shift;
    }
    this.offset = at;
    return value;
  }

  range(): { start: number; end: number } {
    const start = this.number();
    return { start, end: start + this.number() };
  }

  skipNumber(): void {
    while ((this.bytes[this.offset++] as number) >= 0x80);
  }

  skipNumbers(count: number): void {
    const { bytes } = this;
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
    return this.bytes.toString('utf8', start, this.offset);
  }
}
