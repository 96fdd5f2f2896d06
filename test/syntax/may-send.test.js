import { expect, test } from 'vitest';
import { maySendWithColons } from '../../src/syntax/may-send.js';

test.each([
  'A::b',
  'A::Open?',
  '"a" + A::b + "c"',
  '"a #{A::b} c"',
  '"a #{f("x", A::b)} c"',
  "<<X\n'#{A::b}'\nX",
  'x = "a\nb" + A::b + "c"',
  'x =~ /"/ && A::b =~ /"/',
  'f(?", A::b, ?")',
  'f("# a", A::b)',
  'A::\n  b',
  'A:: # why\n  b',
  'a.ok?::to_s',
  'A::()',
  'a::+(1)',
  'a::[](1)',
  '/a/::source',
  'def self::Build() end',
  'def (a.b)::Build() end',
  'x = "a\n# b #{A::b}"',
  'x = "a\n# b" + A::b',
  'x = %w(a\n# (b)) + A::b',
  'x = /a\n# b/x =~ A::b',
])('%j may send', (text) => expect(maySendWithColons(text)).toBe(true));

test.each([
  'A::B::C',
  'x = ::A',
  "# The default 'now'::date",
  "host = 'ff02::fb'",
  'f("#{a}::regclass")',
  'x = 1 # see A::b',
  'def f(a = A::B) end',
  'name.split("::")',
  'name.split(/::/)',
  '"#{a}::#{b}"',
  '# Author:: someone',
  "# It's like <tt>A::b</tt> (see A::c), or A::d",
])('%j cannot', (text) => expect(maySendWithColons(text)).toBe(false));
