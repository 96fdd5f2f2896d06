import { closeSync, constants, fstatSync, openSync, readSync } from 'node:fs';
import { ioCause } from './io-cause.js';
import type { SourceFile } from './source-file.js';
import { SNIFFED_FOR_TAGS } from './tags.js';
import { wideEncodingOf } from './unicode-codecs.js';

type Content = Pick<SourceFile, 'bytes' | 'problem'>;

const MAX_MEGABYTES = 16;
const MAX_BYTES = MAX_MEGABYTES * 1024 * 1024;
/** As far as git looks for a NUL. */
const SNIFFED_BYTES = 8000;

export const NO_BYTES: Uint8Array = Buffer.alloc(0);

const TOO_LARGE: Content = { bytes: NO_BYTES, problem: `it is larger than ${MAX_MEGABYTES} MB` };

/** For bytes that are at hand already. They are kept, to be searched for words. */
export function contentOf(bytes: Uint8Array): Content {
  return bytes.length > MAX_BYTES ? { ...TOO_LARGE, bytes } : { bytes };
}

/** Opens a regular file. Should a pipe have taken the file's place, the open does not wait for it. */
export function openFile(absolutePath: string): { readonly descriptor: number; readonly size: number } {
  const descriptor = openSync(absolutePath, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isFile()) throw new Error('not a regular file');
    return { descriptor, size: stats.size };
  } catch (error) {
    closeSync(descriptor);
    throw error;
  }
}

export function withOpenFile<Result>(absolutePath: string, use: (descriptor: number, size: number) => Result): Result {
  const { descriptor, size } = openFile(absolutePath);
  try {
    return use(descriptor, size);
  } finally {
    closeSync(descriptor);
  }
}

/** Shorter than `length` only at the end of the file. */
export function readRange(descriptor: number, position: number, length: number): Buffer {
  const bytes = Buffer.allocUnsafeSlow(length);
  let filled = 0;
  while (filled < length) {
    const count = readSync(descriptor, bytes, filled, length - filled, position + filled);
    if (count === 0) return bytes.subarray(0, filled);
    filled += count;
  }
  return bytes;
}

export function isBinary(opening: Buffer): boolean {
  return opening.subarray(0, SNIFFED_BYTES).includes(0) && wideEncodingOf(opening) === undefined;
}

function readContent(absolutePath: string, kind: SourceFile['kind']): Content {
  try {
    return withOpenFile(absolutePath, (descriptor, size) => {
      // Ruby itself may hold NULs, after `__END__`.
      if (kind === 'data' && isBinary(readRange(descriptor, 0, SNIFFED_BYTES))) return { bytes: NO_BYTES };
      if (size > MAX_BYTES) return TOO_LARGE;
      return { bytes: readRange(descriptor, 0, size) };
    });
  } catch (error) {
    return { bytes: NO_BYTES, problem: `it cannot be read: ${ioCause(error)}` };
  }
}

/** Enough of a file to see its shebang and its tags. An unreadable file shows none, and its problem comes out as data's does. */
export function readOpening(absolutePath: string): Buffer {
  try {
    return withOpenFile(absolutePath, (descriptor, size) => {
      const start = readRange(descriptor, 0, Math.min(size, SNIFFED_BYTES));
      return size <= SNIFFED_BYTES || isBinary(start)
        ? start
        : readRange(descriptor, 0, Math.min(size, SNIFFED_FOR_TAGS));
    });
  } catch {
    return Buffer.alloc(0);
  }
}

export function fileOnDisk(entry: Omit<SourceFile, keyof Content>): SourceFile {
  if (entry.kind !== 'data' && entry.kind !== 'document') {
    const { path, absolutePath, kind, role, dslSelf, hasTags } = entry;
    const { bytes, problem } = readContent(absolutePath, kind);
    return { path, absolutePath, kind, role, dslSelf, hasTags, bytes, problem, streamed: problem !== undefined };
  }
  let content: Content | undefined;
  const load = (): Content => {
    content ??= readContent(entry.absolutePath, 'data');
    return content;
  };
  return {
    ...entry,
    streamed: true,
    get bytes() {
      return load().bytes;
    },
    get problem() {
      return load().problem;
    },
  };
}
