/** The tables and columns that a dump of the schema lists, or that the migrations add up to. */
import { remember, wordSet } from '../../collections.js';
import { textOf as decoded, type SourceFile } from '../../project/source-file.js';
import { BOOLEAN, isOnSelf } from '../../syntax/values.js';
import type { RubyFile } from '../file.js';
import { argumentsIn, callsIn, namesIn, textOf, type WrittenCall } from './calls.js';

interface Column {
  /** The file that says so. */
  readonly path: string;
  /** A migration adds it, and the dump does not have it. */
  readonly isPending?: boolean;
}

export type Tables = Map<string, Map<string, Column>>;

const RUBY_DUMP = /(^|\/)db\/(\w+_)?schema\.rb$/;
const SQL_DUMP = /(^|\/)db\/(\w+_)?structure\.sql$/;
const MIGRATION = /(^|\/)db\/(\w+_)?migrate\/.*\.rb$/;

const STATEMENTS = wordSet(`create_table change_table drop_table rename_table add_column remove_column remove_columns
  rename_column add_reference add_belongs_to remove_reference remove_belongs_to add_timestamps remove_timestamps`);
/** What a table's block is told beside its columns, whose types are too many to list. */
const NO_COLUMNS = /index|constraint|foreign_key|exists\?$|^change|^remove_(?!references|belongs_to|timestamps)/;
const SQL_TABLE = /^CREATE\s+(?:\w+\s+)?TABLE\s+(?:IF NOT EXISTS\s+)?(?:\S+\.)?["`]?(\w+)["`]?\s*\(([^;]*);/gim;
const SQL_COLUMN = /(?:^|,)\s*(?!(?:CONSTRAINT|PRIMARY|UNIQUE|KEY|FOREIGN|CHECK|INDEX|FULLTEXT)\b)["`]?(\w+)/g;

/** One statement about a table, with `add_` and the table's name taken off. */
function change(columns: Map<string, Column>, verb: string, names: readonly string[], call: WrittenCall): void {
  const isPolymorphic = argumentsIn(call, 'polymorphic:').length > 0;
  const touched = /references?$|belongs_to$/.test(verb)
    ? names.flatMap((name) => (isPolymorphic ? [`${name}_id`, `${name}_type`] : `${name}_id`))
    : verb.endsWith('timestamps')
      ? ['created_at', 'updated_at']
      : names.slice(0, /^(remove_)?column$|^primary_key$/.test(verb) ? 1 : undefined);
  const isRenamed = verb.startsWith('rename');
  for (const [index, name] of touched.entries()) {
    if (verb.startsWith('remove') || (isRenamed && index === 0)) columns.delete(name);
    else columns.set(name, { path: call.file.shownPath });
  }
}

function positionalNames(call: WrittenCall): string[] {
  return argumentsIn(call, '*').flatMap((id) => namesIn(call.file, id).map(({ text }) => text));
}

/** The calls on the `t` of `create_table :users do |t|`. */
function callsOnTable({ file, value }: WrittenCall): WrittenCall[] {
  const { values } = file;
  const body = values.get(value.block);
  const [table] = body.kind === 'body' ? body.parameters : [];
  return (table === undefined ? [] : [table, ...values.usersOf(table)])
    .flatMap((read) => (read === table || values.get(read).kind === 'local' ? values.usersOf(read) : []))
    .sort((a, b) => a - b)
    .flatMap((id) => {
      const call = values.get(id);
      return call.kind === 'call' && !NO_COLUMNS.test(call.name) ? [{ file, scope: call.scope, id, value: call }] : [];
    });
}

function isUndoing({ file, scope }: WrittenCall): boolean {
  return file.scopesAround(scope).some((id) => {
    const around = file.scope(id);
    return (around.kind === 'method' && around.name === 'down') || (around.kind === 'block' && around.call === 'down');
  });
}

function apply(tables: Tables, call: WrittenCall): void {
  const { file, value } = call;
  const table = textOf(file, value.arguments[0]);
  if (!table || isUndoing(call) || !isOnSelf(value.receiver)) return;
  const names = positionalNames(call).slice(1);
  const columns = remember(tables, table, () => new Map<string, Column>());
  if (value.name === 'drop_table' || value.name === 'rename_table') {
    tables.delete(table);
    if (value.name === 'rename_table' && names[0]) tables.set(names[0], columns);
  } else if (value.name.endsWith('_table')) {
    const key = textOf(file, argumentsIn(call, 'primary_key:')[0]) ?? 'id';
    if (value.name === 'create_table' && argumentsIn(call, 'id:')[0] !== BOOLEAN)
      columns.set(key, { path: file.shownPath });
    for (const inner of callsOnTable(call)) change(columns, inner.value.name, positionalNames(inner), inner);
  } else change(columns, value.name.replace(/^add_/, ''), names, call);
}

function replay(files: readonly RubyFile[], paths: RegExp): Tables {
  const tables: Tables = new Map();
  const versionOf = ({ path }: RubyFile): number => Number(/(\d+)_[^/]*$/.exec(path)?.[1] ?? 0);
  const chosen = files.filter((file) => !file.isLibrary && paths.test(file.path));
  for (const file of chosen.sort((a, b) => versionOf(a) - versionOf(b))) {
    const used = file.values.namesStarting('').filter((name) => STATEMENTS.has(name));
    for (const call of callsIn(file, used)) apply(tables, call);
  }
  return tables;
}

function readSql(tables: Tables, source: SourceFile): void {
  for (const [, table = '', body = ''] of decoded(source).text.matchAll(SQL_TABLE)) {
    const columns = remember(tables, table, () => new Map<string, Column>());
    const plain = body.replace(/'[^']*'/g, '').replace(/\([^()]*\)/g, '');
    for (const [, name = ''] of plain.matchAll(SQL_COLUMN)) columns.set(name, { path: source.path });
  }
}

export function readSchema(files: readonly RubyFile[], sources: readonly SourceFile[]): Tables {
  const tables = replay(files, RUBY_DUMP);
  for (const source of sources) if (source.role !== 'library' && SQL_DUMP.test(source.path)) readSql(tables, source);
  for (const [table, added] of replay(files, MIGRATION)) {
    const dumped = tables.get(table);
    if (!dumped) tables.set(table, added);
    else for (const [name, column] of added) if (!dumped.has(name)) dumped.set(name, { ...column, isPending: true });
  }
  return tables;
}
