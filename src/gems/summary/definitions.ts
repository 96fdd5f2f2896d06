/** The methods that a gem defines, in whatever way. */
import type { RubyFile, Site } from '../../model/file.js';
import { mentionsIn } from '../../model/mention.js';
import { bodyScope } from '../../model/scopes.js';
import { definesBlindly } from '../../syntax/facts.js';
import { escapeRegExp } from '../../syntax/names.js';
import { IMPLICIT, isOnSelf, type ValueOf } from '../../syntax/values.js';
import { iteratedAt, namesAmong, optionsOf } from './lists.js';
import type { SideSheet } from './sheet.js';
import type { Reading } from './summarise.js';

/**
 * What each macro makes of a name `%`, on the class and on its instances. The walk knows the first few as well, but only
 * for names that are written in the call.
 */
const MACROS: readonly (readonly [macros: string, onClass: string, onInstances: string])[] = [
  ['attr_accessor', '', '% %='],
  ['attr_reader delegate', '', '%'],
  ['attr_writer', '', '%='],
  ['class_attribute', '% %= %?', '% %= %?'],
  ['mattr_accessor cattr_accessor thread_mattr_accessor thread_cattr_accessor config_accessor', '% %=', '% %='],
  ['mattr_reader cattr_reader thread_mattr_reader thread_cattr_reader', '%', '%'],
  ['mattr_writer cattr_writer thread_mattr_writer thread_cattr_writer', '%=', '%='],
  ['attr_internal attr_internal_accessor', '', '% %='],
  ['attr_internal_reader', '', '%'],
  ['attr_internal_writer', '', '%='],
  ['define_model_callbacks', 'before_% around_% after_% _%_callbacks _%_callbacks=', '_%_callbacks _run_%_callbacks'],
  ['define_callbacks', '_%_callbacks _%_callbacks=', '_%_callbacks _run_%_callbacks'],
];

const SHAPES = new Map(MACROS.flatMap(([macros, ...shapes]) => macros.split(' ').map((macro) => [macro, shapes])));

/** `instance_writer: false` and its kin, which nobody passes as true, and the shapes that each leaves out. */
const OMISSIONS = new Map([
  ['instance_accessor', '% %= %?'],
  ['instance_reader', '% %?'],
  ['instance_writer', '%='],
  ['instance_predicate', '%?'],
  // These make names of their own.
  ['prefix', '%'],
]);

function omittedBy({ values }: RubyFile, call: ValueOf<'call'>): string[] {
  const options = values.get(call.arguments.at(-1) ?? IMPLICIT);
  return (options.kind === 'hash' ? options.entries : []).flatMap((id) => {
    const key = values.get(id);
    return (key.kind === 'name' && OMISSIONS.get(key.text)?.split(' ')) || [];
  });
}

function generate({ sheet, sides }: Reading, site: Site, pattern: string): void {
  sheet.generates.add(pattern);
  sides.at(site).self?.generates.add(pattern);
}

function noteMacro(
  reading: Reading,
  file: RubyFile,
  call: ValueOf<'call'>,
  [onClass, onInstances]: readonly string[],
): void {
  const { world, sheet, sides } = reading;
  const site = { file, scope: call.scope };
  const { self, definee } = sides.ofClass(site, call.receiver);
  const names = namesAmong(call.arguments.flatMap((value) => optionsOf(world, { ...site, value })));
  const computed = file.facts.computedNames.filter(
    ({ value, letters }) => letters > 0 && value && call.arguments.includes(value),
  );
  const define = (side: SideSheet | undefined, shapes = '', omitted: readonly string[] = []): void => {
    for (const shape of shapes.split(' ')) {
      if (shape === '' || omitted.includes(shape)) continue;
      for (const name of names) sheet.define(side, shape.replace('%', name));
      for (const { pattern } of computed)
        generate(reading, site, `^${escapeRegExp(shape).replace('%', () => pattern.slice(1, -1))}$`);
    }
  };
  define(self, onClass);
  define(definee, onInstances, omittedBy(file, call));
}

function noteMacros(reading: Reading, file: RubyFile): void {
  for (const [macro, shapes] of SHAPES)
    for (const call of file.values.named(macro).map((id) => file.values.get(id)))
      if (call.kind === 'call') noteMacro(reading, file, call, shapes);
}

/** Where a string of code puts its methods, if it is evaluated as the class loads. */
function defineeAt({ sides }: Reading, site: Site): SideSheet | undefined {
  if (site.file.methodAround(site.scope) !== undefined && !sides.at(site).isHook) return undefined;
  const outside = bodyScope(site.file, site.scope);
  return sides.at(site).definee ?? sides.at({ file: site.file, scope: outside }).definee;
}

function noteGenerated(reading: Reading, file: RubyFile): void {
  const { world, sheet } = reading;
  const defineListed = (site: Site, spell: (name: string) => string): void => {
    for (const name of namesAmong(iteratedAt(world, site))) sheet.define(defineeAt(reading, site), spell(name));
  };
  const writingScopes = new Set<number>();
  for (const word of mentionsIn(file, 'code')) {
    if (word.name === 'def') writingScopes.add(word.scope);
    if (word.is('Defined')) sheet.define(defineeAt(reading, word), word.methodName);
    // `def #{verb}`
    else if (word.name === 'def') defineListed(word, (name) => name);
    if (word.is('Assigned')) sheet.constants.add(word.name);
  }
  for (const { scope, use } of file.facts.blindNames)
    if (use === 'define') defineListed({ file, scope }, (name) => name);
  for (const { scope, use, pattern, letters } of file.facts.computedNames) {
    // `name = "#{kind}_values"`, and beside it `class_eval "def #{name}; end"`
    const defines = use === 'define' || (use === 'none' && writingScopes.has(scope));
    if (!defines || letters === 0 || pattern.startsWith('^@')) continue;
    generate(reading, { file, scope }, pattern);
    const [, before, after] = /^\^(\w*)\.\*(\w*(?:\\\?|[!=])?)\$$/.exec(pattern) ?? [];
    if (after !== undefined) defineListed({ file, scope }, (name) => `${before}${name}${after.replace('\\', '')}`);
  }
}

/** A macro of the gem's own, whose file defines methods under names from data, may make one of each word that it gets. */
function noteOwnMacros({ world, sheet }: Reading, file: RubyFile): void {
  const isMaker = (name: string): boolean =>
    world.definitions.get(name)?.some((macro) => definesBlindly(macro.file.facts)) ?? false;
  for (const word of mentionsIn(file, 'data')) {
    if (!word.is('MacroArgument') || word.scope === 0 || file.methodAround(word.scope) !== undefined) continue;
    const calls = file.values.usersOf(word.literal).map((id) => file.values.get(id));
    if (calls.some((call) => call.kind === 'call' && isMaker(call.name))) sheet.defines.add(word.name);
  }
}

export function noteDefinitions(reading: Reading, file: RubyFile): void {
  const { sheet, sides } = reading;
  for (const { name, scope, owner, visibility } of file.facts.methods) {
    const site = { file, scope };
    sheet.define(sides.ofOwner(site, owner), name);
    if (visibility === 'module_function' && isOnSelf(owner)) sheet.define(sides.at(site).self, name);
  }
  for (const { name } of mentionsIn(file, 'unparsed')) sheet.defines.add(name);
  noteMacros(reading, file);
  noteOwnMacros(reading, file);
  noteGenerated(reading, file);
}
