/** A summary is made from the gem's own files alone, so that it holds for every project. */
import { declareMembers } from '../../model/declare-members.js';
import { declareNamespaces } from '../../model/declare-namespaces.js';
import type { RubyFile } from '../../model/file.js';
import { type GemSummary, NO_GEMS } from '../../model/gem-summary.js';
import { mentionsIn } from '../../model/mention.js';
import { World } from '../../model/world.js';
import type { SourceFile } from '../../project/source-file.js';
import { noteAncestry, noteNamespaces } from './ancestry.js';
import { noteCalls } from './calls.js';
import { noteDefinitions } from './definitions.js';
import { noteHosts } from './hosts.js';
import { noteNative } from './native.js';
import { Sheet } from './sheet.js';
import { SideFinder } from './sides.js';

export interface Reading {
  readonly world: World;
  readonly sheet: Sheet;
  readonly sides: SideFinder;
}

export function summaryOf(name: string, files: readonly RubyFile[], native: readonly SourceFile[]): GemSummary {
  const world = new World(files, NO_GEMS);
  declareNamespaces(world);
  declareMembers(world);
  const sheet = new Sheet();
  const reading = { world, sheet, sides: new SideFinder(name, world, sheet) };
  noteNamespaces(reading);
  for (const file of files) {
    noteAncestry(reading, file);
    noteDefinitions(reading, file);
    noteCalls(reading, file);
    for (const { name } of mentionsIn(file, 'variable')) sheet.variables.add(`@${name}`);
    for (const { name } of mentionsIn(file, 'shared')) if (name.startsWith('@')) sheet.variables.add(name);
  }
  noteHosts(reading);
  for (const source of native) noteNative(sheet, source);
  return sheet.finish(name);
}
