/** Definitions by the name of the method: those of one namespace, or of the whole project. */
import type { MethodDefinition } from './namespace.js';

export class MethodTable extends Map<string, MethodDefinition[]> {
  add(definition: MethodDefinition): void {
    const namesakes = super.get(definition.fact.name);
    if (namesakes) namesakes.push(definition);
    else this.set(definition.fact.name, [definition]);
  }

  /** It leaves no footprint, since a method of such a name always counts as seen. */
  namesWithCapitals(): string[] {
    return [...super.keys()].filter(hasCapital);
  }
}

export function hasCapital(name: string): boolean {
  return /[\p{Uppercase}\p{Lt}]/u.test(name);
}

/** It notes the names that it is asked for, and the files whose methods it lists. */
export class WatchedMethods extends MethodTable {
  private isListed = false;

  constructor(private readonly asked: Set<string>) {
    super();
  }

  override get(name: string): MethodDefinition[] | undefined {
    this.asked.add(name);
    return super.get(name);
  }

  override has(name: string): boolean {
    this.asked.add(name);
    return super.has(name);
  }

  override keys(): MapIterator<string> {
    this.noteListing();
    return super.keys();
  }

  override values(): MapIterator<MethodDefinition[]> {
    this.noteListing();
    return super.values();
  }

  override entries(): MapIterator<[string, MethodDefinition[]]> {
    this.noteListing();
    return super.entries();
  }

  override [Symbol.iterator](): MapIterator<[string, MethodDefinition[]]> {
    return this.entries();
  }

  private noteListing(): void {
    if (this.isListed) return;
    this.isListed = true;
    for (const namesakes of super.values())
      for (const { file } of namesakes) if (file.footprint) file.footprint.listsMethods = true;
  }
}
