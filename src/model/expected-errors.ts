/**
 * A test that expects a block to raise catches the error as a `rescue` does.
 *
 *     assert_raises(TypeError) { … }
 *     expect { … }.to raise_error(TypeError)
 *     -> { … }.must_raise TypeError
 */
import { wordSet } from '../collections.js';
import type { ValueId, ValueOf } from '../syntax/values.js';
import type { RubyFile } from './file.js';

type Call = ValueOf<'call'>;

const RUNNERS = wordSet(`assert_raise assert_raises assert_raise_kind_of assert_raise_message assert_raise_with_message
  assert_raises_with_message suppress`);
const MATCHERS = wordSet('raise_error raise_exception');

function callsWith({ values }: RubyFile, id: ValueId): { id: ValueId; call: Call }[] {
  return values.usersOf(id).flatMap((user) => {
    const call = values.get(user);
    return call.kind === 'call' ? { id: user, call } : [];
  });
}

/** `raise_error(TypeError).with_message("…")` starts with it too. */
function matcherIn(file: RubyFile, id: ValueId | undefined): Call | undefined {
  const value = id === undefined ? undefined : file.values.get(id);
  if (value?.kind !== 'call') return undefined;
  return MATCHERS.has(value.name) ? value : matcherIn(file, value.receiver);
}

/** The call that lists the errors which are expected of a block or a lambda. One that lists none takes any. */
export function expectationOf(file: RubyFile, body: ValueId): Call | undefined {
  const taker = callsWith(file, body).find(({ call }) => call.block === body);
  if (taker && RUNNERS.has(taker.call.name)) return taker.call;
  const subject = taker?.id ?? body;
  // Minitest's `_(-> { … })` and RSpec's `expect(lambda { … })` wrap it once more.
  const wrappers = callsWith(file, subject).filter(({ call }) => call.name === '_' || call.name === 'expect');
  for (const id of [subject, ...wrappers.map((wrapper) => wrapper.id)]) {
    for (const { call } of callsWith(file, id).filter(({ call }) => call.receiver === id)) {
      if (call.name === 'must_raise') return call;
      if (call.name === 'to' || call.name === 'should') return matcherIn(file, call.arguments[0]);
    }
  }
  return undefined;
}
