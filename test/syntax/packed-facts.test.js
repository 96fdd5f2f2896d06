import { expect, test } from 'vitest';
import { packFacts, unpackFacts } from '../../src/tasks/packed-facts.js';
import { readFacts } from '../../src/tasks/read-facts.js';

const SOURCE = `require "set"
module Läden
  class Till < Base
    attr_accessor :total
    private def ring(item, *rest) = super(item) { |sum| @total = sum }
    alias beep ring
    define_method(:open?) { __method__ } if READY
    def keep(item) = LIST << item
    def self.at_noon = 12
    memoize def total_due = 1
    def_delegators :@drawer, :shut
    class << self; alias noon at_noon; end
    class << self; end
    class << self
      def build = Class.new(self) { def method_missing(name, ...) = send(name, ...) }
    end
  end
end
`;

test('facts come back from their bytes as they were', async () => {
  const { facts } = await readFacts({ bytes: Buffer.from(SOURCE), isTemplate: false, forms: {}, frameworks: {} });
  const back = unpackFacts(packFacts({ facts, problem: { cause: 'a cause' } }));
  expect(facts.methods.length).toBeGreaterThan(5);
  for (const key of Object.keys(facts)) expect(back.facts[key], key).toEqual(facts[key]);
  // V8 gives objects one shape only if their fields come in one order.
  for (const key of ['scopes', 'methods'])
    expect(back.facts[key].map(Object.keys)).toEqual(facts[key].map(Object.keys));
  expect(back.problem).toEqual({ cause: 'a cause' });
});
