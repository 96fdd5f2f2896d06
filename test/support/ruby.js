// Runs programs on real Ruby, compiled to WebAssembly, so that the tests need no system Ruby.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { ConsoleStdout, Directory, File, OpenFile, PreopenDirectory, WASI } from '@bjorn3/browser_wasi_shim';
import { RubyVM } from '@ruby/wasm-wasi';

const PROJECT = '/home/user/project';

// RubyGems takes most of the time of a start, so it is loaded only by a program that names it.
const ARGUMENTS = ['ruby', '--disable-gems', '-W0', '-EUTF-8', '-e_=0'];

// An embedded Ruby has no main script and never exits, so this does what the `ruby` command does around one.
const LAUNCHER = `lambda do |main|
  autoload :Gem, "rubygems"
  $LOAD_PATH.concat(Dir["/usr/local/lib/ruby/gems/*/gems/*/lib"])
  Dir.chdir("${PROJECT}")
  $0 = main
  STDOUT.sync = true
  steps = [-> { load main }]
  Kernel.define_method(:at_exit) { |&handler| steps.push(handler).last }
  Kernel.send(:module_function, :at_exit)
  if (marker = File.binread(main).match(/^__END__\\r?\\n/))
    Object.const_set(:DATA, File.open(main).tap { |data| data.seek(marker.end(0)) })
  end
  ok = true
  until steps.empty?
    begin
      steps.pop.call
    rescue SystemExit => error
      ok = error.success?
    rescue Exception => error
      STDERR.write(error.full_message(highlight: false))
      ok = false
    end
  end
  ok
end`;

let compiled;

function compileRuby() {
  const wasm = createRequire(import.meta.url).resolve('@ruby/3.4-wasm-wasi/dist/ruby+stdlib.wasm');
  compiled ??= WebAssembly.compile(fs.readFileSync(wasm));
  return compiled;
}

function fileSystemOf(files) {
  const root = new Directory([]);
  const folderAt = (folder) =>
    folder
      .split('/')
      .filter(Boolean)
      .reduce((parent, name) => {
        if (!parent.contents.has(name)) parent.contents.set(name, new Directory([]));
        return parent.contents.get(name);
      }, root);
  folderAt('/tmp');
  for (const [name, content] of Object.entries(files)) {
    const { dir, base } = path.posix.parse(path.posix.join(PROJECT, name));
    folderAt(dir).contents.set(base, new File(Buffer.from(content)));
  }
  return new PreopenDirectory('/', root.contents);
}

/**
 * @param {Record<string, string | Uint8Array>} files by path from the working directory
 * @param {string} main
 * @returns {Promise<{ stdout: string, stderr: string, ok: boolean }>}
 */
export async function runRuby(files, main) {
  const stdout = [];
  const stderr = [];
  const streams = [stdout, stderr].map((chunks) => new ConsoleStdout((bytes) => chunks.push(Buffer.from(bytes))));
  const descriptors = [new OpenFile(new File([])), ...streams, fileSystemOf(files)];
  const wasip1 = new WASI([], ['LANG=C.UTF-8'], descriptors, { debug: false });
  const { vm } = await RubyVM.instantiateModule({ module: await compileRuby(), wasip1, args: ARGUMENTS });
  let ok = false;
  try {
    const script = `["${Buffer.from(main).toString('hex')}"].pack("H*").force_encoding("UTF-8")`;
    ok = vm.eval(`${LAUNCHER}.call(${script})`).toString() === 'true';
  } catch (error) {
    // Endless recursion can exhaust the host's stack before Ruby's own.
    stderr.push(Buffer.from(`${error}\n`));
  }
  return { stdout: Buffer.concat(stdout).toString(), stderr: Buffer.concat(stderr).toString(), ok };
}
