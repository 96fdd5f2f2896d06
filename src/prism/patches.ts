/** Two changes to Prism's WebAssembly, made as it is loaded. */

const HEADER_SIZE = 8;
const EXPORT_SECTION = 7;
const CODE_SECTION = 10;
const GLOBAL = 3;

/** The linker always makes the stack pointer the first global. */
const STACK_POINTER_INDEX = 0;

function bytesOf(...lines: string[]): Buffer {
  return Buffer.from(lines.join('').replaceAll(' ', ''), 'hex');
}

/** One of Prism's functions, and a way out of it for when the buffer has room. */
interface Shortcut {
  readonly locals: Buffer;
  readonly code: Buffer;
  /** It may use the third local. */
  readonly quick: Buffer;
}

const ONE_LOCAL = bytesOf('01 017f');

const SHORTCUTS: readonly Shortcut[] = [
  {
    // `pm_buffer_append_byte` copies its byte with `memory.copy`, a call out of WebAssembly.
    locals: ONE_LOCAL,
    code: bytesOf(
      '23808080800041106b2202248080808000200220013a000f20002002410f6a4101109c80808000200241106a2480808080000b',
    ),
    quick: bytesOf(
      '2000 280200 2202 2000 280204 49 0440', // if ((length = buffer->length) < buffer->capacity) {
      '2000 280208 2002 6a 2001 3a0000', //        buffer->value[length] = byte;
      '2000 2002 4101 6a 360200', //               buffer->length = length + 1;
      '0f 0b', //                                  return; }
    ),
  },
  {
    // `pm_buffer_append_varuint` calls that function for each seven bits of a number.
    locals: bytesOf('00'),
    code: bytesOf(
      '02402001418001490d0003402001418001490d01200020014180017241ff0171109d80808000200141077621010c000b0b',
      '20002001109d808080000b',
    ),
    quick: bytesOf(
      '0340 2000 280200 2202 2000 280204 49 0440', // while ((length = buffer->length) < buffer->capacity) {
      '2000 280208 2002 6a', //                         buffer->value[length] =
      '2001 2001 41ff00 4b 4107 74 72 3a0000', //         number | (number > 127) << 7;
      '2000 2002 4101 6a 360200', //                    buffer->length = length + 1;
      '2001 4107 76 2201 0d01', //                      if (number >>= 7) continue;
      '0f 0b 0b', //                                    return; }
    ),
  },
];

function readNumber(binary: Uint8Array, offset: number): { value: number; next: number } {
  let value = 0;
  for (let next = offset, shift = 0; ; shift += 7) {
    const byte = binary[next++] ?? 0;
    value |= (byte & 0x7f) << shift;
    if (byte < 0x80) return { value, next };
  }
}

function encodeNumber(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...encodeNumber(value >>> 7)];
}

function withSize(...parts: Uint8Array[]): Buffer {
  const size = parts.reduce((sum, part) => sum + part.length, 0);
  return Buffer.concat([Uint8Array.from(encodeNumber(size)), ...parts]);
}

function withSection(binary: Buffer, id: number, change: (body: Buffer) => Uint8Array[]): Buffer<ArrayBuffer> {
  for (let section = HEADER_SIZE; section < binary.length; ) {
    const size = readNumber(binary, section + 1);
    const end = size.next + size.value;
    if (binary[section] === id) {
      const body = withSize(...change(binary.subarray(size.next, end)));
      return Buffer.concat([binary.subarray(0, section + 1), body, binary.subarray(end)]);
    }
    section = end;
  }
  throw new Error(`the WebAssembly module has no section ${id}`);
}

/** Exports it as `stack_pointer`, so that the stack can be moved. */
export function exportStackPointer(binary: Buffer): Buffer<ArrayBuffer> {
  return withSection(binary, EXPORT_SECTION, (exports) => {
    const count = readNumber(exports, 0);
    return [
      Uint8Array.from(encodeNumber(count.value + 1)),
      exports.subarray(count.next),
      withSize(Buffer.from('stack_pointer')),
      Uint8Array.of(GLOBAL, STACK_POINTER_INDEX),
    ];
  });
}

function withShortcut(section: Buffer, { locals, code, quick }: Shortcut): Buffer {
  const slow = withSize(locals, code);
  const at = section.indexOf(slow);
  if (at < 0) return section;
  return Buffer.concat([section.subarray(0, at), withSize(ONE_LOCAL, quick, code), section.subarray(at + slow.length)]);
}

/** Prism serializes a byte at a time, which takes nearly as long as the parse. Any other build of it is left as it is. */
export function quickenAppend(binary: Buffer): Buffer<ArrayBuffer> {
  return withSection(binary, CODE_SECTION, (section) => [SHORTCUTS.reduce(withShortcut, section)]);
}
