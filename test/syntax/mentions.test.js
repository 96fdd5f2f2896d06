import { expect, test } from 'vitest';
import { factsOf, mentionsOf } from './facts-of.js';

test.each([
  ['const_set(:Name, :value)', ['call const_set', 'data value']],
  ['send(:const_set, "Name", 1)', ['call send', 'sent const_set']],
  ['const_get(:Name)', ['call const_get', 'const_get Name']],
  ['const_defined?(:Name)', ['call const_defined?', 'const_get Name']],
  ['autoload :Name, path', ['call autoload', 'call path']],
  ['private_constant :A, :B', ['call private_constant']],
  ['f(:name)', ['call f', 'data name']],
  ['f(&:name)', ['call f', 'sent name']],
  ['respond_to?(:name)', ['call respond_to?', 'asked name']],
  ['attr_accessor :name', ['call attr_accessor', 'definition name']],
  ['private :name', ['call private', 'declared name']],
  ['eval("a.b")', ['call eval', 'code a', 'code b']],
])('%s', (source, mentions) => expect(mentionsOf(source)).toEqual(mentions));

test.each([
  ['const_set(:Name, 1)', 'const_set'],
  ['autoload :Name, "name"', 'autoload'],
  ['private_constant :Name', 'private'],
])('%s is a fact about a constant', (source, how) => {
  expect(factsOf(source).constants).toMatchObject([{ name: 'Name', how }]);
});

test('a template gives its code, with locals that span tags', () => {
  expect(mentionsOf('<% a = b %>text<%= a %><%# c %>', { template: true })).toEqual(['local a', 'call b']);
});
