/**
 * When a major collection finds no object of a class alive, as it does between two files, V8 forgets the shape of
 * those objects and throws away all the code that it has optimised for them. So one of each class is kept.
 */
const specimens = new Map<unknown, object>();

/** A specimen holds on to its file's tree. */
const LARGEST_TEXT = 64 * 2 ** 10;

export function keepSpecimen(specimen: object, text = ''): void {
  if (text.length <= LARGEST_TEXT && !specimens.has(specimen.constructor))
    specimens.set(specimen.constructor, specimen);
}
