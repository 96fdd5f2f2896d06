/** Ruby's own classes and modules, from the table that scripts/core-table.js generates on real Ruby. */
import { readFileSync } from 'node:fs';
import { append, lazily } from '../collections.js';
import { shippedFile } from '../installation.js';
import { wordSet } from '../syntax/names.js';
import { Namespace } from './namespace.js';

interface Entry {
  readonly kind: Namespace['kind'];
  readonly superclass?: string | null;
  readonly includes?: readonly string[];
  readonly prepends?: readonly string[];
  readonly extends?: readonly string[];
  readonly constants?: string;
  readonly aliases?: Readonly<Record<string, string>>;
  readonly instance?: string;
  readonly singleton?: string;
  readonly variables?: string;
  readonly library?: string;
}

interface Table {
  readonly namespaces: Readonly<Record<string, Entry>>;
  readonly blockMethods: string;
}

/** Each gem that is summarised has a `Core` of its own. */
const readTable = lazily((): Table => JSON.parse(readFileSync(shippedFile('data/core.json'), 'utf8')));

export class Core {
  readonly object: Namespace;
  /** Methods that run their block with `self` unchanged. */
  readonly blockMethods: ReadonlySet<string>;
  private readonly namespaces = new Map<string, Namespace>();
  private readonly libraries = new Map<Namespace, string>();
  private readonly listers = lazily(() => {
    const listers = new Map<string, Namespace[]>();
    for (const module of this.all())
      for (const side of [module, module.singleton])
        for (const name of side.coreMethods?.split(' ') ?? []) if (name !== '') append(listers, name, side);
    return listers;
  });

  constructor() {
    const table = readTable();
    const entries = Object.entries(table.namespaces);
    for (const [name, { kind }] of entries) this.namespaces.set(name, new Namespace(name, kind));
    this.object = this.get('Object');
    this.blockMethods = wordSet(table.blockMethods);
    for (const [name, entry] of entries) this.describe(this.get(name), entry);
  }

  get(name: string): Namespace {
    return this.namespaces.get(name) as Namespace;
  }

  has(name: string): boolean {
    return this.namespaces.has(name);
  }

  all(): Iterable<Namespace> {
    return this.namespaces.values();
  }

  /** The `require` that brings a class of the standard library. */
  libraryOf(namespace: Namespace): string | undefined {
    return this.libraries.get(namespace);
  }

  /** Whether a class or module of the standard library may use the instance variable of that bare name. */
  hasVariable({ name, coreMethods }: Namespace, variable: string): boolean {
    return coreMethods !== undefined && ` ${readTable().namespaces[name]?.variables ?? ''} `.includes(` ${variable} `);
  }

  /** Whether any class or module of Ruby's has a method of that name. */
  hasMethod(name: string): boolean {
    return this.listers().has(name);
  }

  /** Those that the table lists it for. */
  definersOf(name: string): readonly Namespace[] {
    return this.listers().get(name) ?? [];
  }

  private describe(namespace: Namespace, entry: Entry): void {
    const known = (names: readonly string[] = []): Namespace[] =>
      names.flatMap((name) => this.namespaces.get(name) ?? []);
    namespace.superclass = entry.superclass ? this.namespaces.get(entry.superclass) : undefined;
    namespace.includes.push(...known(entry.includes));
    namespace.prepends.push(...known(entry.prepends));
    namespace.singleton.includes.push(...known(entry.extends));
    namespace.coreMethods = ` ${entry.instance ?? ''} `;
    namespace.singleton.coreMethods = ` ${entry.singleton ?? ''} `;
    if (entry.library) this.libraries.set(namespace, entry.library);
    for (const name of entry.constants?.split(' ') ?? []) namespace.constant(name);
    for (const [name, target] of Object.entries(entry.aliases ?? {})) {
      namespace.constant(name).namespace = this.namespaces.get(target);
    }
    const cut = namespace.name.lastIndexOf('::');
    const owner = cut < 0 ? this.object : this.namespaces.get(namespace.name.slice(0, cut));
    if (owner) owner.constant(namespace.name.slice(cut < 0 ? 0 : cut + 2)).namespace = namespace;
  }
}
