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
  expect(back.problem).toEqual({ cause: 'a cause' });
});
