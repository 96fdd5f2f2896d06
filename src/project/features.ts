import { groupBy } from '../collections.js';

function lastStepOf(feature: string): string {
  return feature.slice(feature.lastIndexOf('/') + 1);
}

/** What `require` could find among some files, were any folder on the load path. */
export class Features<File extends { readonly path: string }> {
  private readonly byLastStep: ReadonlyMap<string, readonly { readonly file: File; readonly whole: string }[]>;

  constructor(files: readonly File[]) {
    this.byLastStep = groupBy(
      files.map((file) => ({ file, whole: `/${file.path.replace(/\.rb$/, '')}` })),
      ({ whole }) => lastStepOf(whole),
    );
  }

  has(feature: string): boolean {
    return this.filesOf(feature).length > 0;
  }

  filesOf(feature: string): File[] {
    const ending = `/${feature}`;
    const namesakes = this.byLastStep.get(lastStepOf(feature)) ?? [];
    return namesakes.filter(({ whole }) => whole.endsWith(ending)).map(({ file }) => file);
  }
}
