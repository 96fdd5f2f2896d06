/** Two changes to Prism's WebAssembly, made as it is loaded. */

const HEADER_SIZE = 8;
const EXPORT_SECTION = 7;
const CODE_SECTION = 10;
const GLOBAL = 3;

/** The linker always makes the stack pointer the first global. */
const STACK_POINTER_INDEX = 0;

/** The body of `pm_buffer_append_byte`, which copies its byte with `memory.copy`, a call out of WebAssembly. */
const APPEND_BYTE = Buffer.from(
  '01017f23808080800041106b2202248080808000200220013a000f20002002410f6a4101109c80808000200241106a2480808080000b',
  'hex',
);
/** It starts by declaring one local. */
const APPEND_BYTE_LOCALS_SIZE = 3;
const STORE_IF_THERE_IS_ROOM = Buffer.from(
  [
    '2000 280200 2202 2000 280204 49 0440', // if ((length = buffer->length) < buffer->capacity) {
    '2000 280208 2002 6a 2001 3a0000', //        buffer->value[length] = byte;
    '2000 2002 4101 6a 360200', //               buffer->length = length + 1;
    '0f 0b', //                                  return; }
  ]
    .join('')
    .replaceAll(' ', ''),
  'hex',
);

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

/** Prism serializes a byte at a time, which takes nearly as long as the parse. Any other build of it is left as it is. */
export function quickenAppend(binary: Buffer): Buffer<ArrayBuffer> {
  return withSection(binary, CODE_SECTION, (code) => {
    const slow = withSize(APPEND_BYTE);
    const at = code.indexOf(slow);
    if (at < 0) return [code];
    const [locals, rest] = [
      APPEND_BYTE.subarray(0, APPEND_BYTE_LOCALS_SIZE),
      APPEND_BYTE.subarray(APPEND_BYTE_LOCALS_SIZE),
    ];
    return [code.subarray(0, at), withSize(locals, STORE_IF_THERE_IS_ROOM, rest), code.subarray(at + slow.length)];
  });
}
