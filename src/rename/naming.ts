/** What the new name is, and the names that Ruby keeps for itself. */
import { withoutWriterSign, wordSet } from '../syntax/names.js';
import type { Setting } from './setting.js';
import { isSnakeCaseOf, toSnakeCase } from './snake-name.js';

export const KEYWORDS = wordSet(`__ENCODING__ __FILE__ __LINE__ BEGIN END alias and begin break case class def defined?
  do else elsif end ensure false for if in module next nil not or redo rescue retry return self super then true undef
  unless until when while yield`);

/** Ruby or its standard library calls these on any object that has them, so that merely having one changes a program. */
export const HOOKS = wordSet(`initialize initialize_copy initialize_dup initialize_clone method_missing
  respond_to_missing? coerce exception deconstruct deconstruct_keys to_a to_ary to_c to_f to_hash to_i to_int to_io
  to_open to_path to_proc to_r to_regexp to_str to_json marshal_dump marshal_load _dump _dump_data _load _load_data
  encode_with init_with yaml_initialize pretty_print pretty_print_cycle pretty_print_instance_variables
  instance_variables_to_inspect`);

/** Ruby calls these where the code does not name them: `for`, Enumerable, `x.()`, a Range, `$stdout = x`, `IO.copy_stream`. */
export const PROTOCOLS = wordSet(`each call succ write to_sym read readpartial gets close flush rewind puts print dig
  tsort_each_node tsort_each_child`);

/** An alias that an earlier run left settles the spelling, though the words would be parted otherwise today. */
export function snakeNameFor({ model, config }: Setting, name: string): string {
  const originals = [...model.definitionsOf(name), ...model.definitionsOf(`${name}=`)].flatMap(({ file, fact }) =>
    fact.original && !file.isLibrary ? withoutWriterSign(fact.original.name) : [],
  );
  return originals.find((original) => isSnakeCaseOf(original, name)) ?? toSnakeCase(name, config.snakeCase.acronyms);
}

/** `ready` for `ready?` */
export function withoutSign(name: string): string {
  return name.replace(/[?!]$/, '');
}
