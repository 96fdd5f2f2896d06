/** The calls that take names of methods as symbols or strings. A name in any other literal is data. */
import { entriesOf, type FrameworkTables, type Slot, type Words, wordsOf } from '../project/frameworks.js';
import { wordSet } from './names.js';

export type { Slot };

type Role =
  | 'sent'
  | 'asked'
  | 'declared'
  | 'variable'
  | 'define_method'
  | 'alias'
  | 'reader'
  | 'writer'
  | 'accessor'
  /** Defines a method that sends the same name to another object. */
  | 'delegate';

/** Whose methods the names are: the receiver's, those of the receiver's instances, of what `expect` is given, or of some other object. */
type Subject = 'receiver' | 'instances' | 'expected' | 'other';

export interface Form {
  readonly role: Role;
  readonly subject: Subject;
  readonly slots: readonly Slot[];
  /** Only with no receiver: `request.validate(:name)` is no Rails callback. */
  readonly macro?: boolean;
  readonly isConfigured?: boolean;
  /** How the framework hands the names back: to these hooks, and from these calls. */
  readonly toldTo?: Words;
  readonly listedBy?: Words;
}

export type FormTable = ReadonlyMap<string, readonly Form[]>;

/** The forms that say something of a method in its own class. Other declarations are stubs. */
export const DECLARERS =
  wordSet(`public private protected module_function ruby2_keywords remove_method undef_method undef
  public_class_method private_class_method ${entriesOf('forms')
    .flatMap(({ role, calls }) => (role === 'declared' ? calls : []))
    .join(' ')}`);

function prefixed(prefixes: string, events: string): string {
  return prefixes
    .split(' ')
    .flatMap((prefix) => events.split(' ').map((event) => `${prefix}_${event}`))
    .join(' ');
}

const BUILT_IN: readonly (readonly [calls: string, role: Role, subject: Subject, slots: Slot[], macro?: true])[] = [
  // Ruby
  ['send __send__ public_send method public_method singleton_method to_enum enum_for', 'sent', 'receiver', [1]],
  ['instance_method public_instance_method', 'sent', 'instances', [1]],
  ['inject reduce', 'sent', 'other', ['last']],
  ['respond_to?', 'asked', 'receiver', [1]],
  [`method_defined? ${prefixed('public private protected', 'method_defined?')}`, 'asked', 'instances', [1]],
  [
    'public private protected module_function ruby2_keywords remove_method undef_method',
    'declared',
    'instances',
    ['*'],
  ],
  ['public_class_method private_class_method', 'declared', 'receiver', ['*']],
  [`${prefixed('instance_variable', 'get set defined?')} remove_instance_variable`, 'variable', 'receiver', [1]],
  ['define_method', 'define_method', 'instances', [1]],
  ['define_singleton_method', 'define_method', 'receiver', [1]],
  ['alias_method', 'alias', 'instances', [1]],
  ['alias_method', 'sent', 'instances', [2]],
  ['attr attr_reader', 'reader', 'instances', ['*']],
  ['attr_writer', 'writer', 'instances', ['*']],
  ['attr_accessor', 'accessor', 'instances', ['*']],
  ['add_observer', 'sent', 'other', [2]],
  // Forwardable
  ['def_delegators def_instance_delegators def_delegator def_instance_delegator', 'sent', 'instances', [1]],
  ['def_delegators def_instance_delegators', 'delegate', 'instances', ['2..']],
  ['def_delegator def_instance_delegator', 'delegate', 'instances', [2]],
  ['def_delegator def_instance_delegator', 'define_method', 'instances', [3]],
  ['def_single_delegators def_single_delegator', 'sent', 'receiver', [1]],
  ['def_single_delegators', 'delegate', 'receiver', ['2..']],
  ['def_single_delegator', 'delegate', 'receiver', [2]],
  ['def_single_delegator', 'define_method', 'receiver', [3]],
  ['delegate instance_delegate', 'delegate', 'instances', ['*', 'keys'], true],
  ['delegate instance_delegate', 'sent', 'instances', ['values'], true],
];

/** Ruby's forms, those of the frameworks, and those of `snake-case.forms`, whose names count as sent. */
export function formTable(
  configured: Readonly<Record<string, readonly Slot[]>>,
  frameworks: FrameworkTables = {},
): FormTable {
  const table = new Map<string, Form[]>();
  const add = (call: string, form: Form): unknown => table.set(call, [...(table.get(call) ?? []), form]);
  for (const [calls, role, subject, slots, macro] of BUILT_IN) {
    for (const call of calls.split(' ')) add(call, { role, subject, slots, macro });
  }
  for (const entry of entriesOf('forms', frameworks)) {
    const { calls, role = 'sent', of = 'other', in: slots, bare, toldTo, listedBy, framework } = entry;
    const form = { role: role === 'stubbed' ? 'declared' : role, subject: of, slots, macro: bare } as const;
    for (const call of wordsOf(calls)) add(call, { ...form, toldTo, listedBy, isConfigured: framework in frameworks });
  }
  for (const [call, slots] of Object.entries(configured))
    add(call, { role: 'sent', subject: 'other', slots, isConfigured: true });
  return table;
}
