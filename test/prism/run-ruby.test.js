import { expect, test } from 'vitest';
import { runRuby } from '../support/ruby.js';

test('runs a program of several files, with the standard library', async () => {
  const files = {
    'bin/main.rb': `
      $LOAD_PATH.unshift File.expand_path("../lib", __dir__)
      require "shop"
      require_relative "../../outside"
      %w[erb yaml set forwardable ostruct csv].each { |library| require library }
      at_exit { puts "last" }
      puts ERB.new(File.read("page.erb")).result, YAML.load("a: 1")["a"], __FILE__ == $0, DATA.read\n__END__\ndata`,
    'lib/shop.rb': 'SHOP = "café"',
    '../outside.rb': new TextEncoder().encode('puts Gem::Version.new("1.2")'),
    'page.erb': 'é <%= SHOP %>',
  };
  expect(await runRuby(files, 'bin/main.rb')).toEqual({
    stdout: '1.2\né café\n1\ntrue\ndata\nlast\n',
    stderr: '',
    ok: true,
  });
});

test.each([
  ['puts 1; Missing', false, 'uninitialized constant Missing (NameError)'],
  ['puts 1; abort "stopped"', false, 'stopped'],
  ['puts 1; exit', true, ''],
])('tells how %j ends', async (source, ok, message) => {
  const result = await runRuby({ 'main.rb': source }, 'main.rb');
  expect(result).toEqual({ stdout: '1\n', stderr: expect.stringContaining(message), ok });
});
