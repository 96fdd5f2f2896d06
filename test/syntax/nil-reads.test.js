import { beforeAll, describe, expect, test } from 'vitest';
import { runRuby } from '../support/ruby.js';
import { factsOf } from './facts-of.js';

// Each row is the body of a method in which `x` is a local with no value yet. `see` marks the read to judge.
const ALWAYS = [
  'see x',
  'x = 1 unless true; see x',
  'while false do x = 1 end; see x',
  'false && (x = 1); see x',
  'x = [see(x)]',
  'x = 1 if see x',
  'if flag then x = 1 else see x end',
  'case flag when true then x = 1 else see x end',
  'if flag then x = 1; return end; see x',
  'if flag then x = 1; why = "no"; raise why end; see x',
  'if flag then x = 1; raise ArgumentError end; see x',
  'begin; see x; ensure; x = 1; end',
  'begin; see x; rescue; x = 1; end',
  'defined?(x = 1); see x',
  '[1, 2].each { y = 1 if false; see y; y = 2 }',
  'x = [1].map { see x }',
  '-> { see x }.call',
  '[1].each { |x| x = 2 }; see x',
  '"a" =~ /(?<x>a)/; see x',
  'see x; set = -> { x = 1 }; set.call',
];

const NOT_ALWAYS = [
  'x = 1 if flag; see x',
  'n = 0; while (n += 1) < 3 do see x; x = 1 end',
  'n = 0; begin see x; x = 1 end while (n += 1) < 2',
  'see x while (x = x ? nil : 1)',
  'for n in [1, 2] do see x; x = 1 end',
  '[1, 2].each { see x; x = 1; next }',
  'begin; raise "e" unless see x; rescue; x = 1; retry; end',
  '[1].each { y = 1 if false; break if see y; y = 1; redo }',
  'while true do break if see x; begin; redo; ensure; x = 1; end end',
  'while true do begin; break; ensure; x = 1; end end; see x',
  'begin; x = 1; raise "e"; rescue; see x; end',
  'begin; x = 1; return; ensure; see x; end',
  'begin; raise "e"; rescue (x = IOError); rescue; see x; end',
  'x = raise "e" rescue 1; see x',
  'get = -> { see x }; x = 1; get.call',
  '-> { x = 1; return }.call; see x',
  'list = [1].lazy; list = list.map { see x }; x = 1; list.to_a',
  'eval("x = 1"); see x',
  'Kernel.send(:eval, "x = 1"); see x',
  'instance_eval("x = 1"); see x',
  'binding.local_variable_set(:x, 1); see x',
  '@kind = defined?((x = 1).abs); see x',
  'case [1, 2]; in [x, 3] then 0 else see x end',
  'case 1; in x if false then 0 else see x end',
  'see x unless [1, 2] in [x, 3]',
  '{ x: 1 } => { x: }; see x',
  '[1] => [*x]; see x',
  '/(?<x>a)/ =~ "a"; see x',
  'begin; raise "e"; rescue => x; end; see x',
  'a, (b, *x) = 1, [2, 3]; see x',
  'case 1 when 1, raise("e") then x = 1 end; see x',
  'if flag then x = 1; nil&.name = raise("e") end; see x',
  '[1, 2].each { |n| x = n if (n == 1)..(see x) }',
  '[1, 2].each { |n| see x; x = n if (n == 1 or raise "e")..(n == 3) }',
  'def self.raise(bet) = bet; if flag then x = 1; raise 10 end; see x',
  '[1].each { see _1 }',
  '[1].each { see it }',
  'END { see x }; x = 1',
  '[<<~A, see(x)]\n  #{x = 1}\nA',
];

const methodOf = (body) => `def go(flag)\nx = 0 if false\n${body}\nend\n`;

function verdictOn(body) {
  const source = methodOf(body);
  const start = source.search(/(?<=see[ (])/);
  return factsOf(source, { everyRead: true }).localReads.find((read) => read.start === start).nil;
}

describe('verdicts, each checked on real Ruby', () => {
  /** For each body, whether each run of its marked read found nil. */
  let seen;

  beforeAll(async () => {
    const bodies = [...ALWAYS, ...NOT_ALWAYS];
    const classes = bodies.map(
      (body, index) => `$seen << []
        Class.new do
          def see(value) = value.tap { $seen[${index}] << value.nil? }
          ${methodOf(body)}
        end.then { |subject| [true, false].each { |flag| subject.new.go(flag) rescue nil } }`,
    );
    // An embedded Ruby never exits, so `END` would not run.
    const main = `$seen = []\n${classes.join('\n').replace('END {', 'at_exit {')}`;
    const { stdout, stderr } = await runRuby({ 'main.rb': `at_exit { p $seen }\n${main}` }, 'main.rb');
    expect(stderr).toBe('');
    seen = new Map(JSON.parse(stdout).map((runs, index) => [bodies[index], runs]));
  }, 120_000);

  test.each(ALWAYS)('always nil: %s', (body) => {
    expect(new Set(seen.get(body))).toEqual(new Set([true]));
    expect(verdictOn(body)).toBe('always');
  });

  test.each(NOT_ALWAYS)('may hold a value: %s', (body) => {
    expect(seen.get(body)).toContain(false);
    expect(verdictOn(body)).not.toBe('always');
  });
});

test.each([
  ['x = 1 if flag; x', ['sometimes']],
  ['if flag then x = 1 else x = 2 end; x', []],
  ['if flag then x = 1 else raise error end; x', []],
  ['x if flag in { x: }', []],
  ['defined?(x)', []],
  ['defined? x.size', []],
  ['defined?(x) && x', ['always']],
  ['x += 1', []],
  ['x, x.name = 1, 2', []],
  ['x; callcc { }', []],
  ['x; def f = puts "a"', ['always']],
  ['x; def f = puts "a")', []],
])('lists the doubtful reads of %s', (body, verdicts) => {
  expect(factsOf(methodOf(body)).localReads.map((read) => read.nil)).toEqual(verdicts);
});

test('a shorthand argument is a read', () => {
  expect(factsOf(methodOf('f(x:)')).localReads).toMatchObject([{ name: 'x', nil: 'always', shorthand: true }]);
});

test.each(['BEGIN { x = 1 }', 'run(TOPLEVEL_BINDING)'])('%s may assign the locals of the file', (code) => {
  expect(factsOf(`x = 0 if false\np x\n${code}`).localReads).toEqual([]);
});

test('an error in one method leaves the verdicts in another', () => {
  expect(factsOf(`def f = puts "a"\n${methodOf('x')}`).localReads).toMatchObject([{ nil: 'always' }]);
});
