// What the installed gems, and the missing ones, make of a rename. Each test runs the command on a project in `app`.
import path from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { readTree, rubymend } from '../support/cli.js';
import { installed } from '../support/gems.js';
import { temporaryTree } from '../support/temporary-tree.js';

const KIT = `module Kit
  class Base
    def self.holdsMany(role) = class_eval("def get#{role.capitalize}; []; end")
    def run = setUp
    def paintBody = nil
    def row_count = 0
  end
  module Grammar
    module Rules; def rewrite(kind) = send("rewrite_#{kind}"); end
    def self.included(host) = host.instance_eval { extend Rules; extend self }
  end
  class Filter; def handlers = methods.grep(/^on_/); end
  class Label; def titleCase = ""; end
  class Markup; def method_missing(name, *) = block_given? ? yield(self) : name; end
  def self.show(thing) = thing.toLabel
  class Tape < Deck::Adapter
    def startUp = openLink
  end
  Deck::Adapter.addKind(:tape, Tape)
  Deck::Meter.new.readOut
  class Plan
    def self.option(name) = define_singleton_method(name) { nil }
    option :stepSize
    def self.draft(&block) = Label.new.instance_eval(&block)
    def self.labelOf(thing) = Label.new
  end
  module Lazy
    def self.const_missing(name) = super
    Deck::Meter.turnOn
  end
end
`;

function fix(sources, ...args) {
  const own = Object.entries(sources).map(([name, text]) => [`app/${name}`, text]);
  const top = temporaryTree({
    ...installed('kit', { home: 'gems' }),
    'gems/gems/kit-1.0/lib/kit.rb': KIT,
    ...Object.fromEntries(own),
  });
  vi.stubEnv('GEM_HOME', path.join(top, 'gems'));
  const { stdout } = rubymend(
    path.join(top, 'app'),
    'fix',
    '--only',
    'snake-case',
    '--format',
    'json',
    '--no-cache',
    ...args,
  );
  vi.unstubAllEnvs();
  const { summary } = JSON.parse(stdout);
  const outcomes = Object.fromEntries([
    ...summary.renamed.map(({ from }) => [from, 'moved']),
    ...summary.bridged.map(({ from, reason }) => [from, `bridged ${reason}`]),
    ...summary.held.map(({ from, reason }) => [from, `held ${reason}`]),
  ]);
  return { outcomes, summary, texts: readTree(path.join(top, 'app')) };
}

const HEIR = `require "kit"
class Window < Kit::Base
  def ownWork = [setUp, paintBody, rowCount]
  def setUp = 1
  def paintBody = 2
  def rowCount = 3
end
Window.new.ownWork
`;

describe('with the gem read', () => {
  test('the class methods that a gem gives a module may send to its own methods', () => {
    const main = `require "kit"
module Parser
  include Kit::Grammar
  def rewrite_weekDay = 1
  def rewrite_list = rewrite_weekDay
end
`;
    expect(fix({ 'main.rb': main }).outcomes).toEqual({ rewrite_weekDay: 'bridged library' });
  });

  test('a name stays that the parent picks from a listing of methods', () => {
    const main = `require "kit"
class Text < Kit::Filter
  def on_textNode = 1
  def runAll = on_textNode
end
Text.new.runAll
`;
    expect(fix({ 'main.rb': main }).outcomes).toEqual({ on_textNode: 'held listed', runAll: 'moved' });
  });

  test('an heir moves what the gem knows nothing of', () => {
    expect(fix({ 'main.rb': HEIR }).outcomes).toEqual({
      ownWork: 'moved',
      setUp: 'bridged library',
      paintBody: 'held library',
      rowCount: 'held taken',
    });
  });

  test("a call on an unknown object stays where it may be the gem's", () => {
    const { outcomes, texts } = fix({
      'main.rb': `require "kit"
class Heading; def titleCase = 1; def wordCount = 2; end
def both(thing) = [thing.titleCase, thing.wordCount]
`,
    });
    expect(outcomes).toEqual({ titleCase: 'bridged library', wordCount: 'moved' });
    expect(texts['main.rb']).toContain('[thing.titleCase, thing.word_count]');
  });

  test('a gem that only the tests load has no namesake in the program', () => {
    const { outcomes } = fix({
      'test/helper.rb': 'require "kit"\n',
      'main.rb': 'class Heading; def titleCase = 1; end\ndef title(thing) = thing.titleCase\n',
    });
    expect(outcomes).toEqual({ titleCase: 'moved' });
  });

  test('what the gem calls is bridged, if the object gets there', () => {
    const source = (use) => `require "kit"\nclass Tag; def toLabel = 1; end\nTag.new.toLabel\n${use}\n`;
    expect(fix({ 'main.rb': source('Kit.show(Tag.new)') }).outcomes).toEqual({ toLabel: 'bridged library' });
    expect(fix({ 'main.rb': source('') }).outcomes).toEqual({ toLabel: 'moved' });
  });

  test("a class in the gem's module that the gem lacks is the project's", () => {
    const { outcomes } = fix({
      'main.rb': 'require "kit"\nmodule Kit; class Extra; def size1X = 1; end; end\nKit::Extra.new.size1X\n',
    });
    expect(outcomes).toEqual({ size1X: 'moved' });
  });
});

describe.each([[[]], [['--no-gems']]])('a macro, with %j', (flags) => {
  test('holds the name that it may make of its word, and no other', () => {
    const main = `require "kit"
class Part < Kit::Base
  def getShelf = 1
  def getDoor = 2
end
class Store < Part
  holdsMany "shelf"
end
p Part.new.getShelf, Part.new.getDoor
`;
    const { outcomes } = fix({ 'main.rb': main }, ...flags);
    expect(outcomes.getShelf).toBe('held computed');
    expect(outcomes.getDoor).not.toMatch(/held/);
  });
});

describe('with the gem missing', () => {
  test('its heirs are bridged, and the summary says so once', () => {
    const { outcomes, summary } = fix({ 'main.rb': HEIR }, '--no-gems');
    expect(new Set(Object.values(outcomes))).toEqual(new Set(['bridged missing-gem']));
    expect(summary.missingGems).toEqual(['kit']);
    expect(summary.caveats.filter((caveat) => caveat.includes('kit'))).toEqual([
      expect.stringContaining('4 names are bridged'),
    ]);
  });

  test('an object that is handed to it is bridged', () => {
    const main = 'require "kit"\nclass Tag; def toLabel = 1; end\ntag = Tag.new\ntag.toLabel\nKit.show(tag)\n';
    expect(fix({ 'main.rb': main }, '--no-gems').outcomes).toEqual({ toLabel: 'bridged missing-gem' });
  });

  test('a call in snake_case on a string or an unknown object stays', () => {
    const main =
      'require "kit"\nclass Heading; def titleize = 1; end\ndef label(key) = [key.to_s.titleize, key.titleize]\n';
    const { texts } = fix({ 'main.rb': main }, '--no-gems', '--rename', 'titleize=headline');
    expect(texts['main.rb']).toContain('[key.to_s.titleize, key.titleize]');
    expect(texts['main.rb']).toContain('alias titleize headline');
  });
});

test("a gem's object with `method_missing` keeps the name that it is sent", () => {
  const { texts } = fix({
    'feed.rb': `require "kit"
class Feed
  def pubDate = "today"
  def write = Kit::Markup.new.item { |xml| xml.pubDate(self.pubDate) }
end
`,
  });
  expect(texts['feed.rb']).toContain('xml.pubDate(self.pub_date)');
});

test('a gem that only the tests load has namesakes in a program that names it', () => {
  const test = { 'test/board_test.rb': 'require "kit"\n' };
  const board = (backend) => `class Plain; def self.show(thing) = thing; end
class Board
  def backend(wanted) = wanted || ${backend}
  def draw(wanted) = backend(wanted).show(1)
end
`;
  const fixed = (backend) => fix({ ...test, 'lib/board.rb': board(backend) }, '--rename', 'show=display_it');
  expect(fixed('(defined?(Kit) ? Kit : Plain)').texts['lib/board.rb']).toContain('backend(wanted).show(1)');
  expect(fixed('Plain').texts['lib/board.rb']).toContain('backend(wanted).display_it(1)');
});

test('a gem that only the tests load has namesakes on what its own method gives', () => {
  const { texts } = fix({
    'test/helper.rb': 'require "kit"\nclass Fake; def labelOf(thing) = thing; end\n',
    'main.rb': 'class Heading; def titleCase = 1; end\ndef title(plan) = plan.labelOf(1).titleCase\n',
  });
  expect(texts['main.rb']).toContain('(1).titleCase');
});

test('a method that a gem makes with a macro of its own is a namesake', () => {
  const main = 'require "kit"\nclass Walk; def stepSize = 1; end\ndef size(thing) = thing.stepSize\n';
  expect(fix({ 'main.rb': main }).outcomes).toEqual({ stepSize: 'bridged library' });
});

test('a bare call stays in a block that a gem with such a method runs', () => {
  const { texts } = fix({
    'main.rb': `require "kit"
module Heading
  def self.titleCase = 1
  def self.wordCount = 2
  Kit::Plan.draft { [titleCase, wordCount] }
end
`,
  });
  expect(texts['main.rb']).toContain('{ [titleCase, word_count] }');
});

test("a macro that is given to a gem's class extends its heirs with a module", () => {
  const { texts } = fix({
    'main.rb': `require "kit"
module Tree; def arrangeNodes = 1; def arrange = arrangeNodes; end
module HasTree; def has_tree = extend(Tree); end
Kit::Base.extend HasTree
class Node < Kit::Base; has_tree; end
Node.arrangeNodes
`,
  });
  expect(texts['main.rb']).toContain('Node.arrange_nodes');
});

test.each([
  ['Memory', 'Kit::Base'],
  ['Kit::Base', 'Memory'],
])('a call stays on a class that is declared below %s and below %s', (first, second) => {
  const { texts } = fix({
    'main.rb': `require "kit"
class Memory; def paintBody = 1; end
class Country < ${first}; end
class Country < ${second}; end
Country.new.paintBody
`,
  });
  expect(texts['main.rb']).toContain('Country.new.paintBody');
});

test("a gem that builds on the project's classes calls and overrides their methods", () => {
  const { outcomes } = fix({
    'deck.rb': `module Deck
  class Adapter
    def self.addKind(*) = nil
    def self.run = [addKind, new.ownWork, Meter.new.readOut]
    def ownWork = [startUp, openLink]
    def startUp = nil
    private def openLink = nil
  end
  class Meter; def readOut = Meter.turnOn; def self.turnOn = 1; end
end
require "kit"
Deck::Adapter.run
`,
  });
  expect(outcomes).toEqual({
    addKind: 'bridged library',
    openLink: 'bridged library',
    readOut: 'bridged library',
    turnOn: 'bridged library',
    startUp: 'held library',
    ownWork: 'moved',
  });
});
