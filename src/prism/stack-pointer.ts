const HEADER_SIZE = 8;
const EXPORT_SECTION = 7;
const GLOBAL = 3;

/** The linker always makes the stack pointer the first global. */
const STACK_POINTER_INDEX = 0;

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

/** The same WebAssembly module, with its stack pointer exported as `stack_pointer` so that the stack can be moved. */
export function exportStackPointer(binary: Uint8Array): Uint8Array<ArrayBuffer> {
  for (let section = HEADER_SIZE; section < binary.length; ) {
    const size = readNumber(binary, section + 1);
    const end = size.next + size.value;
    if (binary[section] === EXPORT_SECTION) {
      const count = readNumber(binary, size.next);
      const name = Buffer.from('stack_pointer');
      const added = [name.length, ...name, GLOBAL, STACK_POINTER_INDEX];
      const body = [...encodeNumber(count.value + 1), ...binary.subarray(count.next, end), ...added];
      const patched = Uint8Array.from([EXPORT_SECTION, ...encodeNumber(body.length), ...body]);
      return Buffer.concat([binary.subarray(0, section), patched, binary.subarray(end)]);
    }
    section = end;
  }
  throw new Error('the WebAssembly module exports nothing');
}
