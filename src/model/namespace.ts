import type { Range } from '../finding.js';
import type { MethodFact } from '../syntax/facts.js';
import type { ValueId } from '../syntax/values.js';
import type { RubyFile, Site } from './file.js';
import { MethodTable } from './method-table.js';

/** An expression and the place that gives it its meaning. */
export interface Reference extends Site {
  readonly value: ValueId;
}

export interface MethodDefinition {
  readonly file: RubyFile;
  readonly fact: MethodFact;
  readonly owner: Namespace;
}

export interface Constant {
  readonly name: string;
  readonly owner: Namespace;
  /** None for one of Ruby's own. The value is implicit where `class` or `module` defines it. */
  readonly definitions: (Reference & Range)[];
  /** The class or module that it is declared as. An alias has none here; its definition tells. */
  namespace?: Namespace;
  isPrivate?: boolean;
}

/** A superclass or a mixin: known already, or still to be looked up. */
export type Parent = Namespace | Reference;

/** Most namespaces are singleton classes with no constant and no method, so they share these until they get one. */
const NO_CONSTANTS = new Map<string, never>();
const NO_METHODS = new MethodTable();

/**
 * A class, a module or a singleton class, with all its definitions merged. It also stands for the type of an object:
 * the object `Foo` is of the type `Foo.singleton`.
 */
export class Namespace {
  private ownConstants: Map<string, Constant> = NO_CONSTANTS;
  private ownMethods = NO_METHODS;
  readonly includes: Parent[] = [];
  readonly prepends: Parent[] = [];
  /** The names that a `const_set` of a computed name could give it. */
  readonly computedConstants: RegExp[] = [];
  superclass: Parent | undefined = undefined;
  /** What later declarations name as its superclass, as tests do that define one class anew. */
  laterSuperclasses: Reference[] | undefined = undefined;
  /** Set for one of Ruby's own: its methods, as ` a b c `. */
  coreMethods: string | undefined = undefined;
  /** Code that was not read may have given it any constant, method or ancestor. */
  isOpen = false;
  /** It stands for a place whose `self` is unknown, or is mixed into such a place, so it could be kin to any class. */
  isAdrift = false;
  /** Where the project or a library first opens it. */
  declaredAt: (Site & Range) | undefined = undefined;
  /** Where the finished model keeps its ancestors, for nothing is asked more often. */
  chain: readonly Namespace[] | undefined = undefined;
  private splitCoreMethods: Set<string> | undefined = undefined;
  private singletonClass: Namespace | undefined = undefined;

  constructor(
    readonly name: string,
    public kind: 'class' | 'module',
    /** For a singleton class, the class or module that it belongs to. */
    readonly attached?: Namespace,
  ) {}

  get constants(): ReadonlyMap<string, Constant> {
    return this.ownConstants;
  }

  get methods(): ReadonlyMap<string, readonly MethodDefinition[]> {
    return this.ownMethods;
  }

  get singleton(): Namespace {
    if (!this.singletonClass) {
      this.singletonClass = new Namespace(`#<Class:${this.name}>`, 'class', this);
      this.singletonClass.isOpen = this.isOpen;
      this.singletonClass.isAdrift = this.isAdrift;
    }
    return this.singletonClass;
  }

  defines(method: string): boolean {
    return (this.ownMethods !== NO_METHODS && this.ownMethods.has(method)) || this.definesInCore(method);
  }

  definesInCore(method: string): boolean {
    return this.coreMethods !== undefined && this.coreMethodSet().has(method);
  }

  /** `isOriginal` is for a project that is one of Ruby's libraries: it holds the very definition in the table. */
  addMethod(definition: MethodDefinition, isOriginal: boolean, newTable: () => MethodTable): void {
    if (this.ownMethods === NO_METHODS) this.ownMethods = newTable();
    this.ownMethods.add(definition);
    if (isOriginal && this.coreMethods !== undefined) this.coreMethodSet().delete(definition.fact.name);
  }

  /** `Robot#forward`, `Robot.build` */
  label(method: string): string {
    return this.attached ? `${this.attached.name}.${method}` : `${this.name}#${method}`;
  }

  pathOf(constant: string): string {
    return this.name === 'Object' ? constant : `${this.name}::${constant}`;
  }

  /** The constant of that name, made if it is new. */
  constant(name: string): Constant {
    let constant = this.ownConstants.get(name);
    if (!constant) {
      constant = { name, owner: this, definitions: [] };
      if (this.ownConstants === NO_CONSTANTS) this.ownConstants = new Map();
      this.ownConstants.set(name, constant);
    }
    return constant;
  }

  private coreMethodSet(): Set<string> {
    this.splitCoreMethods ??= new Set(this.coreMethods?.split(' '));
    return this.splitCoreMethods;
  }
}

/** A class with no name of its own, such as the singleton class of an ordinary object. */
export function anonymousSubclass(parent: Namespace): Namespace {
  const subclass = new Namespace(parent.name, 'class');
  if (parent.kind === 'class') subclass.superclass = parent;
  else subclass.includes.push(parent);
  return subclass;
}

/** A class or module that the code names, or has at hand, but does not define. */
export function openNamespace(name: string, kind: Namespace['kind']): Namespace {
  const namespace = new Namespace(name, kind);
  namespace.isOpen = true;
  return namespace;
}

/** Whether it stands for the value of an expression, and not for a name. */
export function isComputed({ name, attached }: Namespace): boolean {
  return (attached?.name ?? name).endsWith('chosen at run time');
}

/** Stands for a class that cannot be told, such as the owner of a `def` in a block that unknown code runs. */
export function adrift(name = 'a class chosen at run time'): Namespace {
  const namespace = openNamespace(name, 'class');
  namespace.isAdrift = true;
  return namespace;
}
