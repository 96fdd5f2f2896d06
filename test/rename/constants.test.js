import { expect, test } from 'vitest';
import { rename } from '../../src/index.js';

/** `«old→new»` marks what changes, in a path too. */
const side = (text, which) => text.replace(/«(.*?)→(.*?)»/gs, which);
const tree = (files, which) =>
  Object.fromEntries(Object.entries(files).map(([path, text]) => [side(path, which), side(text, which)]));
const B = '«Basket→Cart»';
const b = '«basket→cart»';
const CLASS = 'module Shop; class Basket; end; end\n';
const MOVING = CLASS.replace('Basket', B);
const filesOf = (given) => (typeof given === 'string' ? { 'main.rb': given } : given);

test.each([
  ['nesting and a namesake', `${MOVING}module Park; class Basket; end; Basket; end\nmodule Shop; ${B}; end`],
  ['ancestors and an alias', `${MOVING}class Till; include Shop; ${B}; end\nS = Shop\nS::${B}`],
  [
    'rescue, patterns, defined?',
    `${MOVING}begin; rescue Shop::${B}; end\ncase 1; in Shop::${B}[a] then defined?(Shop::${B}); end`,
  ],
  [
    'reflection',
    `${MOVING}Shop.const_defined?(:${B})\nShop.send(:remove_const, :${B})\nShop.const_set(:${B}, Class.new)`,
  ],
  ['private_constant', `module Shop; ${B} = 1; private_constant :${B}; end`],
  ['a path in const_get', `${MOVING}Object.const_get("Shop::${B}")`],
  ['a string that is run', `${MOVING}Shop.module_eval "${B}.new"`],
  ['a shorthand key', `module Shop; class ${B}; end; p({Basket:«→ Cart»}); end`],
  ['a template', { 'main.rb': MOVING, 'a.erb': `Basket <%= Shop::${B}.new %>` }],
  ['overrides', `class Shop; ${B} = 1; def a = self.class::${B}; end\nclass Kiosk < Shop; ${B} = 2; end`],
  ['an unknown qualifier with no namesake', `${MOVING}def a(shop) = shop::${B}`],
  ['messages', `module Shop; class ${B}; def a = raise("Basket: #{self.class.name} is full"); end; end`],
  ['a computed name that cannot be it', `${MOVING}def a(k) = Shop.const_get("#{k}Handler")`],
  [
    'a load of YAML that does not name it',
    { 'a.rb': `module Shop; class ${B}; def total = 1; end; end`, 'b.rb': 'YAML.unsafe_load(gets).total' },
  ],
  ['a copy through Marshal', `${MOVING}Marshal.load(Marshal.dump(Shop::${B}.new))`],
  [
    'an alias for a string that may be run',
    `module Shop; class ${B}; end«→; Basket = Cart»; end\nCODE = "Shop::Basket.new"`,
  ],
  [
    'an alias for a path in a string, where the project runs strings of its own making',
    `module Shop; ${B} = 1«→; Basket = Cart»; end\ndef part = "split(Shop::Basket)"\neval("text." + part)`,
  ],
  [
    'an alias for what only a parent from outside can be reading',
    `class Shop < Racc::Parser; ${B} = true«→; Basket = Cart»; end`,
  ],
  [
    'its file, its folder and the paths to them',
    {
      [`lib/shop/${b}.rb`]: `require_relative "${b}/item"\n${MOVING}`,
      [`lib/shop/${b}/item.rb`]: `require_relative "../${b}"\nclass Shop::${B}::Item; end`,
      [`lib/shop/${b}/label.rb`]: 'require_relative "item"',
      'lib/shop.rb': `module Shop; autoload :${B}, "shop/${b}"; end\nload "#{__dir__}/shop/${b}.rb"\nrequire File.join(__dir__, "shop", "${b}")`,
      'lib/park.rb': `require "basket"\nrequire "park/basket"\nrequire File.expand_path("../shop/${b}", __FILE__)`,
      'Manifest.txt': `lib/shop/${b}.rb\nlib/shop/${b}/item.rb\nlib/park/basket.rb\n`,
    },
  ],
  [
    "a gem's public class",
    {
      'shop.gemspec': `Gem::Specification.new { |s| s.files = %w[lib/shop.rb lib/shop/${b}.rb] }`,
      'lib/shop.rb': `module Shop\n  autoload :${B}, "shop/${b}"«→\n  autoload :Basket, "shop/cart"»\nend\n`,
      [`lib/shop/${b}.rb`]: `class Shop::${B}\nend«→\nShop::Basket = Shop::Cart»\n`,
    },
  ],
  [
    'the names of other objects, beside a hook',
    `class Base; def self.inherited(k) = ALL << k; end\nmodule Shop; class ${B} < Base; end; end\np [1].map(&:to_s)`,
  ],
  ['a message with `self`', `module Shop; class ${B}; def self.a = warn("#{self} is full"); end; end`],
  [
    'paths from a folder that is not written out',
    {
      [`lib/shop/${b}.rb`]: MOVING,
      'boot/a.rb': `require File.join(DIR, "${b}")\nrequire "#{dir}/${b}"\nrequire ROOT.join("${b}").to_s\nget "#{url}/basket"`,
      'b.rb': `require File.join(__dir__, *%w[lib shop ${b}])`,
    },
  ],
  [
    'a list of files that are required in turn',
    { [`lib/shop/${b}.rb`]: MOVING, 'lib/shop.rb': `%w[${b} till].each { |one| require "shop/#{one}" }` },
  ],
  [
    'such a list, joined to the folder of its file',
    { [`code/${b}.rb`]: MOVING, 'code/all.rb': `["${b}"].each do |one|\n  require File.join(__dir__, one)\nend` },
  ],
  ...[
    'File.dirname(__FILE__) + "/shop/" + one',
    'File.expand_path("shop/#{one}", __dir__)',
    'File.expand_path(File.join("shop", "#{ one }.rb"), __dir__)',
    '"#{__dir__}/shop/#{one}.rb"',
    'File.join(__dir__, %q(shop), # each part\n one + ".rb")',
  ].map((path) => [
    `such a list, loaded as ${path}`,
    { [`code/shop/${b}.rb`]: MOVING, 'code/all.rb': `%w[${b}].each { |one| require(${path}) }` },
  ]),
  [
    'a glob whose order does not matter',
    {
      [`lib/shop/${b}.rb`]: MOVING,
      'lib/shop/box.rb': 'def a = Shop',
      'a.rb': 'Dir["lib/shop/*.rb"].each { require _1 }',
    },
  ],
  [
    'a model that names its table',
    `module Shop; class ${B} < ActiveRecord::Base; self.table_name = "baskets"; end; end`,
  ],
])('renames: %s', async (_, given) => {
  const sources = tree(filesOf(given), '$1');
  const result = await rename('Shop::Basket', 'Cart', { sources });
  expect(result.held ? result.plan.families[0].doubts : []).toEqual([]);
  const after = { ...sources };
  for (const { path, movedTo = path, output } of result.files) {
    delete after[path];
    after[movedTo] = output;
  }
  expect(after).toEqual(tree(filesOf(given), '$2'));
});

test.each([
  ['taken', `${CLASS}Shop::Cart = 1`],
  ['taken', `${CLASS}Cart = 1\nmodule Shop; Cart; end`],
  ['taken', `${CLASS}module Shop; class Till; Cart = 1; Basket; end; end`],
  ['taken', { 'lib/basket.rb': CLASS, 'lib/cart.rb': '' }],
  ['shared', `${CLASS}module Park; Basket = 1; end\ndef a(place) = place::Basket`],
  ['data', `${CLASS}"Shop::Basket".constantize`],
  ['data', `${CLASS}assert_equal "Shop::Basket[1, 2]", basket.inspect`],
  ['data', `${CLASS}File.write("a", Marshal.dump(Shop::Basket.new))`],
  ['data', `${CLASS}YAML.unsafe_load("--- !ruby/object:Shop::Basket {}")`],
  ['data', { 'main.rb': CLASS, 'jobs.yml': 'class: Shop::Basket\n' }],
  ['data', { 'main.rb': CLASS, 'test/a.rb': 'assert_equal "#<Shop::Basket 1>", text' }],
  ['own-name', 'module Shop; class Basket; def key = self.class.name.downcase; end; end'],
  [
    'own-name',
    'class Base; def self.key = name.downcase; end\nmodule Shop; class Basket; class Item < Base; end; end; end',
  ],
  ['own-name', 'class Base; def self.inherited(k) = ALL[k.name] = k; end\nmodule Shop; class Basket < Base; end; end'],
  ['own-name', 'class Base; end\nmodule Shop; class Basket < Base; end; end\np Base.subclasses.map(&:name)'],
  ['own-name', { 'main.rb': CLASS, 'walk.rb': 'def visit(node) = send(node.class.name.downcase)' }],
  ['framework', 'module Shop; class Basket < ActiveRecord::Base; end; end'],
  ['framework', 'module Shop; class Basket < ApplicationController; end; end'],
  ['computed', `${CLASS}Shop.const_get(gets.capitalize)`],
  ['computed', `${CLASS}p Shop.constants`],
  ['computed', { 'lib/shop/basket.rb': CLASS, 'lib/shop.rb': 'ARGV.each { |one| require "shop/#{one}" }' }],
  ['computed', { 'lib/shop/basket.rb': CLASS, 'lib/shop.rb': 'def use(a) = require(File.join(__dir__, "shop", a))' }],
  ['computed', { 'lib/shop/basket.rb': CLASS, 'lib/park/basket.rb': '', 'a.rb': 'require "#{dir}/basket"' }],
  [
    'computed',
    {
      'lib/shop/basket.rb': CLASS,
      'lib/shop/box.rb': 'class Box < Shop::Basket; end',
      'a.rb': 'Dir["lib/shop/*.rb"].each { require _1 }',
    },
  ],
  ['computed', { 'cmd/basket.rb': CLASS, 'a.rb': 'Dir["cmd/*.rb"].map { File.basename(_1, ".rb") }.index("basket")' }],
  ['computed', `${CLASS}def a(kind) = Shop.const_get("#{kind.capitalize}ket")`],
  ['data', { 'lib/basket.rb': CLASS, Makefile: 'all:\n\truby lib/basket.rb\n' }],
  ['data', `${CLASS}p error.message == "Shop::Basket"`],
  ['own-name', { 'lib/basket.rb': `${CLASS}File.read(__FILE__.sub(".rb", ".txt"))` }],
  ['own-name', 'module Shop; class Basket; def self.key = "#{self}:1"; end; end\nALL[Shop::Basket.key]'],
  ['own-name', `${CLASS}def a(type) = File.read("#{type}.txt")\na(Shop::Basket)`],
  ['own-name', `${CLASS}File.read(format("%s.txt", Shop::Basket))`],
  ['own-name', 'module Shop; class Basket; def a = ALL[[self.class, 1].join(":")]; end; end'],
  ['own-name', `${CLASS}[Shop::Basket].to_h { |type| [type.name.downcase, type] }`],
  [
    'own-name',
    'class Base; def self.inherited(k) = ALL << k; end\nmodule Shop; class Basket < Base; end; end\nALL.sort_by(&:name)',
  ],
  ['own-name', `${CLASS}ObjectSpace.each_object(Class).select { |type| type.name =~ /ket/ }`],
  ['framework', 'module Shop; class Basket < ActiveRecord::Base; self.table_name = "a"; has_many :items; end; end'],
  ['framework', 'module Shop; class Basket < ActiveRecord::Base; self.table_name = "a"; end; end\nbelongs_to :basket'],
  ['hook', `${CLASS}def Object.const_missing(name) = Shop.const_get(name)\nBasket`],
])('holds as %s: %j', async (kind, given) => {
  const { held, files, plan } = await rename('Shop::Basket', 'Cart', { sources: filesOf(given) });
  expect({ held, files }).toEqual({ held: true, files: [] });
  expect(plan.families[0].doubts.map((doubt) => doubt.kind)).toContain(kind);
});

test("holds a class of Ruby's that is only reopened", async () => {
  expect((await rename('String', 'Text', { sources: { 'a.rb': 'class String; def a = 1; end' } })).held).toBe(true);
});

test('holds an acronym that Zeitwerk has not been told of', async () => {
  const sources = { 'config/application.rb': '', 'app/models/page.rb': 'class Page; end' };
  expect((await rename('Page', 'HTMLPage', { sources })).held).toBe(true);
  const told = { ...sources, 'config/application.rb': 'inflect.acronym "HTML"' };
  const { plan } = await rename('Page', 'HTMLPage', { sources: told });
  expect(plan.moves).toEqual([{ from: 'app/models/page.rb', to: 'app/models/html_page.rb' }]);
});

test.each(['main.rb:1:20', 'main.rb:2:7'])('finds the constant at %s', async (position) => {
  const { files } = await rename(position, 'Cart', { sources: { 'main.rb': `${CLASS}Shop::Basket` } });
  expect(files[0].output).toBe('module Shop; class Cart; end; end\nShop::Cart');
});

test('holds a file that would hide one of the standard library', async () => {
  expect((await rename('Basket', 'Json', { sources: { 'lib/basket.rb': 'class Basket; end' } })).held).toBe(true);
});

test.each(['app/shop/basket.rb', 'lib/shop/collapsed/basket.rb'])('moves the autoloaded folder of %s', async (path) => {
  const { plan } = await rename('Shop', 'Store', { sources: { 'a.rb': 'Zeitwerk::Loader.new', [path]: CLASS } });
  expect(plan.moves).toEqual([{ from: path.slice(0, 8), to: `${path.slice(0, 3)}/store` }]);
});

test("holds a concern's ClassMethods", async () => {
  const sources = { 'a.rb': 'module Tags; extend ActiveSupport::Concern; module ClassMethods; end; end' };
  expect((await rename('Tags::ClassMethods', 'Macros', { sources })).held).toBe(true);
});
