/** The tables of a loaded grammar that give a tree's nodes their types and fields, copied out of WebAssembly memory. */
import type { Language, Tree } from 'web-tree-sitter';

/** Byte offsets in `struct TSLanguage`. */
const LANGUAGE = { aliasLength: 36, fieldSlices: 64, fieldEntries: 68, metadata: 72, aliases: 84 };

/** Property keys are interned, so that comparing one with a literal compares two pointers. */
function interned(name: string | null | undefined): string {
  return Object.keys({ [name ?? '']: 0 })[0] as string;
}

/** The address that web-tree-sitter keeps, undeclared, in each wrapper. */
export function addressOf(wrapper: Language | Tree): number {
  return (wrapper as unknown as [number])[0];
}

/** What a rule of the grammar says of its children, by their index. */
interface Production {
  readonly aliases: readonly number[];
  readonly fields: readonly string[];
}

export class GrammarTables {
  /** By symbol, the type of a node that is worth keeping, or ''. Of the unnamed ones, only operators are. */
  readonly types: readonly string[];
  readonly operators: readonly string[];
  private readonly productions: (Production | undefined)[] = Array.from({ length: 1024 });

  constructor(
    private readonly memory: WebAssembly.Memory,
    private readonly language: Language,
  ) {
    const metadata = new Uint8Array(memory.buffer, this.address(LANGUAGE.metadata));
    this.operators = Array.from(language.types, (type, symbol) => (metadata[symbol * 3] ? interned(type) : ''));
    this.types = this.operators.map((type, symbol) => (metadata[symbol * 3 + 1] ? type : ''));
  }

  production(id: number): Production {
    return this.productions[id] ?? this.readProduction(id);
  }

  private address(offset: number): number {
    return new DataView(this.memory.buffer).getUint32(addressOf(this.language) + offset, true);
  }

  private readProduction(id: number): Production {
    const memory = new DataView(this.memory.buffer);
    const half = (address: number): number => memory.getUint16(address, true);
    const length = half(addressOf(this.language) + LANGUAGE.aliasLength);
    const firstAlias = this.address(LANGUAGE.aliases) + id * length * 2;
    const aliases = Array.from({ length }, (_, index) => (id === 0 ? 0 : half(firstAlias + index * 2)));
    const fields = aliases.map(() => '');
    const slice = this.address(LANGUAGE.fieldSlices) + id * 4;
    let entry = this.address(LANGUAGE.fieldEntries) + half(slice) * 4;
    for (let left = half(slice + 2); left > 0; left--, entry += 4) {
      const isInherited = memory.getUint8(entry + 3) !== 0;
      if (!isInherited) fields[memory.getUint8(entry + 2)] ||= interned(this.language.fields[half(entry)]);
    }
    const production = { aliases, fields };
    this.productions[id] = production;
    return production;
  }
}
