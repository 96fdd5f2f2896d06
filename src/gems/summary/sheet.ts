/** A summary while it is being written. */
import { remember } from '../../collections.js';
import type { GemNamespace, GemSide, GemSummary } from '../../model/gem-summary.js';

export class SideSheet {
  readonly methods = new Set<string>();
  readonly calls = new Set<string>();
  readonly mixins = new Set<string>();
  readonly sends = new Set<string>();
  readonly sifts = new Set<string>();
  readonly generates = new Set<string>();
}

class NamespaceSheet {
  superclass: string | undefined = undefined;
  readonly constants = new Set<string>();
  readonly classMixins = new Set<string>();
  readonly instance = new SideSheet();
  readonly singleton = new SideSheet();
}

function joined(names: ReadonlySet<string>): string | undefined {
  return names.size > 0 ? ` ${[...names].join(' ')} ` : undefined;
}

function listed(names: ReadonlySet<string>): string[] | undefined {
  return names.size > 0 ? [...names] : undefined;
}

function sideOf({ methods, calls, mixins, sends, sifts, generates }: SideSheet): GemSide | undefined {
  const side = {
    methods: joined(methods),
    calls: joined(calls),
    mixins: listed(mixins),
    sends: listed(sends),
    sifts: listed(sifts),
    generates: listed(generates),
  };
  return Object.values(side).some(Boolean) ? side : undefined;
}

function namespaceOf({ superclass, constants, classMixins, instance, singleton }: NamespaceSheet): GemNamespace {
  return {
    superclass,
    constants: joined(constants),
    instance: sideOf(instance),
    singleton: sideOf(singleton),
    classMixins: listed(classMixins),
  };
}

export class Sheet {
  readonly defines = new Set<string>();
  readonly variables = new Set<string>();
  readonly constants = new Set<string>();
  readonly calls = new Set<string>();
  readonly sends = new Set<string>();
  readonly hostCalls = new Set<string>();
  readonly hostOverrides = new Set<string>();
  readonly generates = new Set<string>();
  private readonly namespaces = new Map<string, NamespaceSheet>();

  namespace(name: string): NamespaceSheet {
    return remember(this.namespaces, name, () => new NamespaceSheet());
  }

  define(side: SideSheet | undefined, method: string): void {
    this.defines.add(method);
    side?.methods.add(method);
  }

  finish(name: string): GemSummary {
    return {
      name,
      namespaces: Object.fromEntries(Array.from(this.namespaces, ([full, sheet]) => [full, namespaceOf(sheet)])),
      variables: joined(this.variables),
      defines: joined(this.defines) ?? ' ',
      constants: joined(this.constants) ?? ' ',
      calls: joined(this.calls) ?? ' ',
      sends: [...this.sends],
      hostCalls: joined(this.hostCalls),
      hostOverrides: joined(this.hostOverrides),
      generates: [...this.generates],
    };
  }
}
