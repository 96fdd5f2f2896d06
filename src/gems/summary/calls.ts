/** What a gem calls: on `self`, which may be an heir of the project's, and on objects that it may have been given. */
import { wordSet } from '../../collections.js';
import type { RubyFile, Site } from '../../model/file.js';
import { mentionsIn } from '../../model/mention.js';
import { isOnSelf, type ValueId } from '../../syntax/values.js';
import { type Sheet, SideSheet } from './sheet.js';
import type { Reading } from './summarise.js';

/** By convention, these give one of Ruby's own objects. */
const CONVERSIONS = wordSet('to_s to_str to_sym to_i to_f to_a to_h inspect size length keys join split');

/** Whose list a name that is sent to that receiver belongs in. Undefined if the object is plainly not the project's. */
function listFor({ world, sheet, sides }: Reading, site: Site, receiver: ValueId): Sheet | SideSheet | undefined {
  if (isOnSelf(receiver)) return site.scope === 0 ? undefined : (sides.at(site).self ?? sheet);
  const value = site.file.values.origin(receiver);
  if (value.kind === 'instance' && isOnSelf(value.of)) return sides.at(site).definee ?? sheet;
  if (value.kind === 'constant' || value.kind === 'nil') return undefined;
  if (value.kind === 'call' && CONVERSIONS.has(value.name)) return undefined;
  const type = world.types.of(site, receiver);
  if (!type) return sheet;
  // `self.class.table_name`, and `new.call` in a class method
  return value.kind === 'call' && isOnSelf(value.receiver) ? (sides.of(type) ?? sheet) : undefined;
}

export function noteCalls(reading: Reading, file: RubyFile): void {
  for (const mention of mentionsIn(file)) {
    const { kind } = mention;
    if (kind === 'unparsed' || (kind === 'code' && !mention.is('Defined'))) reading.sheet.calls.add(mention.name);
    if (kind !== 'call' && kind !== 'sent' && kind !== 'asked') continue;
    const list = listFor(reading, mention, mention.receiver);
    list?.calls.add(mention.methodName);
    if (mention.is('Update')) list?.calls.add(mention.name).add(`${mention.name}=`);
  }
  for (const { scope, use, pattern, letters, subject } of file.facts.computedNames) {
    const isSent = (use === 'send' || use === 'ask') && letters > 0 && !pattern.startsWith('^@');
    if (isSent) listFor(reading, { file, scope }, subject)?.sends.add(pattern);
  }
  for (const { scope, of, subject, filters } of file.facts.nameScans) {
    const list = of === 'methods' ? listFor(reading, { file, scope }, subject) : undefined;
    if (list instanceof SideSheet) for (const filter of filters) list.sifts.add(filter);
  }
}
