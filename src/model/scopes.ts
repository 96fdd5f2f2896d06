/** The namespace that each scope opens, and so the nesting at every place. */
import type { Scope } from '../syntax/facts.js';
import type { ScopeId } from '../syntax/values.js';
import { Nesting } from './constant-lookup.js';
import type { RubyFile } from './file.js';
import type { Namespace } from './namespace.js';

/** The scope of the method that a scope is in. */
export function methodScope(file: RubyFile, scope: ScopeId): ScopeId | undefined {
  for (let id = scope; id >= 0; id = file.scope(id).parent) if (file.scope(id).kind === 'method') return id;
  return undefined;
}

/** The scope of the method, the class body or the file that a scope is in, through any blocks. */
export function bodyScope(file: RubyFile, scope: ScopeId): ScopeId {
  let id = scope;
  while (file.scope(id).kind === 'block') id = file.scope(id).parent;
  return id;
}

/** Something kept for each scope of each file. */
export class ScopeMap<T> {
  private readonly files = new Map<RubyFile, T[]>();
  /** Questions come in runs about one file. */
  private lastFile: RubyFile | undefined = undefined;
  private lastValues: T[] | undefined = undefined;

  get(file: RubyFile, scope: ScopeId): T | undefined {
    return this.valuesIn(file)?.[scope];
  }

  set(file: RubyFile, scope: ScopeId, value: T): T {
    let values = this.valuesIn(file);
    if (!values) {
      values = new Array(file.facts.scopes.length);
      this.files.set(file, values);
      this.lastValues = values;
    }
    values[scope] = value;
    return value;
  }

  clear(): void {
    this.files.clear();
    this.lastFile = undefined;
  }

  private valuesIn(file: RubyFile): T[] | undefined {
    if (file !== this.lastFile) {
      this.lastFile = file;
      this.lastValues = this.files.get(file);
    }
    return this.lastValues;
  }
}

/** `class`, `module` and `class << self` change the nesting. Methods and blocks do not, whatever runs them. */
function opensNesting({ kind }: Scope): boolean {
  return kind !== 'method' && kind !== 'block' && kind !== 'anonymous';
}

function nestingScope(file: RubyFile, scope: ScopeId): ScopeId {
  let id = scope;
  while (!opensNesting(file.scope(id))) id = file.scope(id).parent;
  return id;
}

export class Scopes {
  private readonly namespaces = new ScopeMap<Namespace>();
  private readonly nestings = new ScopeMap<Nesting>();
  private readonly top: Nesting;

  constructor(object: Namespace) {
    this.top = new Nesting([], object);
  }

  open(file: RubyFile, scope: ScopeId, namespace: Namespace): void {
    this.namespaces.set(file, scope, namespace);
    const { kind, parent } = file.scope(scope);
    if (kind !== 'anonymous') this.nestings.set(file, scope, this.nestingAt(file, parent).enter(namespace));
  }

  namespaceOf(file: RubyFile, scope: ScopeId): Namespace | undefined {
    return this.namespaces.get(file, scope);
  }

  /** Whether the class or module around a place has been worked out yet. */
  isPlaced(file: RubyFile, scope: ScopeId): boolean {
    return this.placed(file, scope) !== undefined;
  }

  nestingAt(file: RubyFile, scope: ScopeId): Nesting {
    return this.placed(file, scope) ?? this.top;
  }

  private placed(file: RubyFile, scope: ScopeId): Nesting | undefined {
    if (scope === 0) return this.top;
    const known = this.nestings.get(file, scope);
    if (known || opensNesting(file.scope(scope))) return known;
    const around = this.placed(file, nestingScope(file, scope));
    return around && this.nestings.set(file, scope, around);
  }
}
