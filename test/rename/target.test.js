// The spellings of OLD and NEW, through the library.
import { describe, expect, test } from 'vitest';
import { rename, UserError } from '../../src/index.js';

const SHOP = `module Shop
  TAX = 2
  class Document
    attr_accessor :price
    def self.build = new
    def total = @price.to_i + @tip.to_i
    alias sum total
  end
  class Invoice < Document; end
  class Item; def code = 1; end
  class File; def label = 1; end
end
module Stock; class Item; def code = 2; end; end
Bill = Shop::Invoice
class Cart; def total = 2; end
class String; def shout = upcase; end
invoice = Shop::Invoice.build
invoice.price = 1
p invoice.total, Cart.new.send(:total), "a".size
p [invoice, Cart.new].map(&:total)
`;
const sources = { 'shop.rb': SHOP };

function at(line, text) {
  return `shop.rb:${line}:${SHOP.split('\n')[line - 1].indexOf(text) + 1}`;
}

async function asked(old, newName = 'other') {
  const { plan } = await rename(old, newName, { sources });
  return plan.families.flatMap(({ outcome, definitions }) => (outcome === 'stays' ? [] : definitions[0].name));
}

test.each([
  ['Shop::Document#total', ['Shop::Document#total']],
  ['::Shop::Document#total', ['Shop::Document#total']],
  ['Invoice#total', ['Shop::Document#total']],
  ['Bill#total', ['Shop::Document#total']],
  ['Invoice.build', ['Shop::Document.build']],
  ['Invoice::build', ['Shop::Document.build']],
  ['Invoice#price=', ['Shop::Document#price']],
  ['price=', ['Shop::Document#price']],
  ['Stock::Item#code', ['Stock::Item#code']],
  ['File#label', ['Shop::File#label']],
  ['String#shout', ['String#shout']],
  ['total', ['Shop::Document#total', 'Cart#total']],
  [at(15, 'total'), ['Cart#total']],
  [at(7, 'total'), ['Shop::Document#total']],
  [at(7, 'sum'), ['Shop::Document#sum']],
  [at(6, '@price'), ['Shop::Document#price']],
  [at(18, 'price'), ['Shop::Document#price']],
  [at(19, 'total'), ['Shop::Document#total']],
  [at(19, ':total'), ['Cart#total']],
])('%s names %j', async (old, families) => {
  expect(await asked(old)).toEqual(families);
});

test("the new name of an attribute's variable may have its sigil", async () => {
  expect(await asked(at(6, '@price'), '@cost')).toEqual(await asked(at(6, '@price'), 'cost'));
  await expect(asked('Shop::Document#price', '@cost')).rejects.toThrow('is not a name that a method can be given');
});

test("a writer's new name may have its sign", async () => {
  const { files } = await rename('Invoice#price=', 'cost=', { sources });
  expect(files[0].output).toBe(SHOP.replaceAll('price', 'cost'));
});

describe('a bad call says what to write', () => {
  test.each([
    ['Invoice#totl', /^there is no method Invoice#totl; did you mean Shop::Invoice#total\?$/],
    ['Invoice#build', /did you mean Shop::Invoice\.build/],
    ['Cart#price', /did you mean Shop::Document#price/],
    ['Crat#total', /no class or module Crat; did you mean Cart#total/],
    ['totl', /did you mean Shop::Document#total or Cart#total/],
    ['Item#code', /may be Shop::Item or Stock::Item/],
    ['Cart#to_s', /Ruby's own/],
    ['Cart#==', /operator/],
    ['cart#total', /neither a name nor a position/],
    ['', /neither a name nor a position/],
    ['Shop::TAX', /not a name that a constant can be given/],
    ['Cart', /not a name that a constant can be given/],
    ['@tip', /a variable; give the place of one use/],
    [at(19, 'size'), /not known to name a method of the project/],
    [at(20, 'total'), /may be Shop::Document#total \(shop.rb:6\) or Cart#total \(shop.rb:15\)/],
    ['shop.rb:3:1', /no method's name at/],
    ['shop.rb:6', /column/],
    ['shop.rb:99:1', /no line 99/],
    ['other.rb:1:1', /not a Ruby file of the project/],
  ])('OLD is %j', async (old, message) => {
    await expect(asked(old)).rejects.toSatisfy((error) => error instanceof UserError && message.test(error.message));
  });

  test.each([
    ['2x', /not a name that a method can be given/],
    ['@sum', /not a name that a method can be given/],
    ['Cart#sum', /without its class/],
    ['sum=', /is no writer/],
    ['total', /already named/],
  ])('NEW is %j', async (newName, message) => {
    await expect(asked('Cart#total', newName)).rejects.toThrow(message);
  });

  test('OLD is only an alias of NEW', async () => {
    await expect(asked('Invoice#sum', 'total')).rejects.toThrow(/already an alias of `total`/);
  });

  test('an option is for `mend`, or a name is missing', async () => {
    await expect(rename('total', 'x', { sources, only: ['colon-send'] })).rejects.toThrow(/`only` does not go/);
    await expect(rename('total', { sources })).rejects.toThrow(/must be strings/);
  });
});
