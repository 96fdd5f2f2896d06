/**
 * One file of records, each a length, a checksum, a key and a value. New records are appended, and a record that fails
 * its checksum ends the file, so neither damage nor two runs at once can give a wrong value.
 */
import { hash, randomUUID } from 'node:crypto';
import fs from 'node:fs';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import { succeeds } from '../disk/succeeds.js';
import { openFile, readRange, withOpenFile } from '../project/content.js';

export const KEY_SIZE = 32;
const HEADER_SIZE = 8 + KEY_SIZE;

export function keyFor(text: string): string {
  return hash('sha256', text, 'binary');
}

/** Values start at multiples of four. */
function padded(size: number): number {
  return Math.ceil(size / 4) * 4;
}

function recordOf(key: string, value: Uint8Array): Buffer {
  const record = Buffer.alloc(HEADER_SIZE + padded(value.length));
  record.writeUInt32LE(value.length, 4);
  record.write(key, 8, KEY_SIZE, 'latin1');
  record.set(value, HEADER_SIZE);
  record.writeUInt32LE(crc32(record.subarray(4)));
  return record;
}

/** Another user's file could say anything, checksums and all. */
function isOwn(descriptor: number): boolean {
  return !process.getuid || fs.fstatSync(descriptor).uid === process.getuid();
}

/** Undefined if the file cannot be read, or trusted. */
function contentOf(file: string): Buffer | undefined {
  try {
    return withOpenFile(file, (descriptor, size) => (isOwn(descriptor) ? readRange(descriptor, 0, size) : undefined));
  } catch {
    return undefined;
  }
}

/** The same, on one of Node's own threads. The read has begun when this returns. */
async function contentLater(file: string): Promise<Buffer | undefined> {
  try {
    const { descriptor, size } = openFile(file);
    try {
      if (!isOwn(descriptor)) return undefined;
      const { buffer, bytesRead } = await promisify(fs.read)(descriptor, Buffer.allocUnsafeSlow(size), 0, size, 0);
      return bytesRead === size ? buffer : undefined;
    } finally {
      fs.closeSync(descriptor);
    }
  } catch {
    return undefined;
  }
}

export class Pack {
  private readonly values = new Map<string, Uint8Array>();
  private readonly used = new Set<string>();
  private size = 0;
  private isSound = false;

  private constructor(
    private readonly file: string,
    private readonly capacity: number,
    content: Buffer | undefined,
  ) {
    if (content) this.read(content);
  }

  /** Once it would pass `capacity` bytes, the file is written anew with only what this run has used. */
  static open(file: string, capacity: number): Pack {
    return new Pack(file, capacity, contentOf(file));
  }

  /** For a large one, while this thread has other work. */
  static async openMeanwhile(file: string, capacity: number): Promise<Pack> {
    return new Pack(file, capacity, await contentLater(file));
  }

  get(key: string): Uint8Array | undefined {
    this.used.add(key);
    return this.values.get(key);
  }

  /** Says whether the file was written. A cache that cannot be costs only time. */
  add(entries: ReadonlyMap<string, Uint8Array>): boolean {
    let added = 0;
    for (const [key, value] of entries) {
      this.used.add(key);
      this.values.set(key, value);
      added += HEADER_SIZE + padded(value.length);
    }
    const canAppend = this.isSound && this.size + added <= this.capacity;
    const keys = canAppend ? entries.keys() : this.used;
    const bytes = Buffer.concat(
      Array.from(keys).flatMap((key) => {
        const value = this.values.get(key);
        return value ? recordOf(key, value) : [];
      }),
    );
    this.size = bytes.length + (canAppend ? this.size : 0);
    this.isSound = succeeds(() =>
      canAppend ? fs.appendFileSync(this.file, bytes, { mode: 0o600 }) : this.replace(bytes),
    );
    return this.isSound;
  }

  private read(bytes: Buffer): void {
    while (this.size + HEADER_SIZE <= bytes.length) {
      const [start, length] = [this.size + HEADER_SIZE, bytes.readUInt32LE(this.size + 4)];
      const end = start + padded(length);
      if (end > bytes.length || crc32(bytes.subarray(this.size + 4, end)) !== bytes.readUInt32LE(this.size)) return;
      this.values.set(bytes.toString('latin1', start - KEY_SIZE, start), bytes.subarray(start, start + length));
      this.size = end;
    }
    this.isSound = this.size === bytes.length;
  }

  private replace(bytes: Buffer): void {
    const draft = `${this.file}.${randomUUID()}`;
    try {
      fs.writeFileSync(draft, bytes, { flag: 'wx', mode: 0o600 });
      fs.renameSync(draft, this.file);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  }
}
