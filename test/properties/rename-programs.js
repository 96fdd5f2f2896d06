// Makes small random Ruby programs whose method names clash with each other, with locals and with Ruby's own.

/** Two old spellings, then a name that one of them would get. */
const STEMS = [
  ['rowCount', 'RowCount', 'row_count'],
  ['getURL', 'getUrl', 'get_url'],
  ['AddPage', 'addPage', 'add_page'],
  ['topSpeed', 'TopSpeed', 'top_speed'],
  ['lastError', 'LastError', 'last_error'],
  ['visitText', 'VisitText', 'visit_text'],
  ['Total', 'TOTAL', 'total'],
  ['Display', 'Length', 'length'],
];

/** Ways to define `name`, in the body of a class or module. `tag` tells the definition from all others. */
const DEFINITIONS = [
  ({ name, tag }) => `def ${name}(*a) = [${tag}, *a]`,
  ({ name, tag, call }) => `def ${name}(*a) = [${tag}, ${call}]`,
  ({ name, tag, call, local }) => `def ${name}(*a)\n    ${local} = ${tag}\n    [${call}, ${local}]\n  end`,
  ({ name, tag }) => `def ${name}(*a) = [${tag}, defined?(super) && super]`,
  ({ name, tag }) => `define_method(:${name}) { |*a| [${tag}, *a] }`,
  ({ name, tag }) => `private def ${name}(*a) = ${tag}`,
  ({ name, tag }) => `def self.${name}(*a) = ${tag}`,
  ({ name }) => `attr_accessor :${name}`,
  ({ name, tag, variable }) => `def ${name}(*a) = (@${variable} ||= ${tag})`,
  ({ name, tag, other }) => `def ${name}(*a) = ${tag}\n  alias ${other} ${name}`,
  ({ name, tag, other }) => `def ${other}(*a) = ${tag}\n  alias ${name} ${other}`,
  ({ name, tag, other }) => `def ${name}(*a) = ${tag}\n  alias_method :${other}, :${name}\n  private :${name}`,
];

const INNER_CALLS = [
  (name) => (/^[A-Z]/.test(name) ? `${name}()` : name),
  (name) => `self.${name}`,
  (name) => `(${name} 1, 2)`,
  (name) => `(${name} [1])`,
  (name) => `send(:${name})`,
  (name) => `respond_to?(:${name}, true)`,
];

const USES = [
  ({ object, name }) => `${object}.${name}`,
  ({ object, name }) => `${object}&.${name}`,
  ({ object, name }) => `${object}.send(:${name})`,
  ({ object, name }) => `${object}.__send__("${name}")`,
  ({ object, name }) => `${object}.method(:${name}).call`,
  ({ object, name }) => `[${object}].map(&:${name})`,
  ({ object, name }) => `[${object}].map { |o| o.${name} }`,
  ({ object, name }) => `${object}.instance_eval { ${name}() }`,
  ({ object, name, tag }) => `${object}.then { |o| o.${name} = ${tag}; o.${name} }`,
  ({ type, name }) => `${type}.${name}`,
];

/** These work on any object, and hold names that the other uses leave free. */
const REFLECTIONS = [
  ({ object, name }) => `${object}.respond_to?(:${name})`,
  ({ object, name }) => `[${object}].map { |o| o.respond_to?("${name}") }`,
  ({ type, name }) => `${type}.method_defined?(:${name})`,
  ({ object, name }) => `defined?(${object}.${name})`,
  ({ object, name }) => `${object}.methods.include?(:${name})`,
  ({ object, name }) => `${object}.instance_variable_get(:@${name})`,
  ({ object, name }) => `[:${name}].map { |n| ${object}.respond_to?(n) }`,
  ({ object, name }) => `%w[${name.slice(3)}].map { |s| ${object}.respond_to?("${name.slice(0, 3)}#{s}") }`,
  ({ type, name }) => `${type}.instance_methods.grep(/^${name.slice(0, 3)}/).sort`,
  ({ type }) => `${type}.instance_methods(false).sort`,
];

/**
 * @param {(limit: number) => number} random
 * @returns {{ definitions: string, uses: string[] }} a use is an expression, which may well raise
 */
export function randomProgram(random) {
  const pick = (list) => list[random(list.length)];
  // Most stems keep to one spelling, or hardly a name could be renamed.
  const spellings = STEMS.map((row) => (random(3) === 0 ? row : [row[random(2)]]));
  const [modules, classes, defined, lines] = [[], [], new Set(), []];
  let tag = 0;

  const member = () => {
    const stem = random(STEMS.length);
    const [name, other] = [pick(spellings[stem]), STEMS[stem][2]];
    // Only earlier stems are called, so that nothing recurses.
    const callee = random(stem);
    const call = stem === 0 ? 'nil' : pick(INNER_CALLS)(pick(spellings[callee]));
    defined.add(name);
    return pick(DEFINITIONS)({ name, other, call, variable: pick(pick(STEMS)), local: STEMS[callee][2], tag: ++tag });
  };
  const mixin = (name) => `${pick(['include', 'include', 'prepend', 'extend'])} ${name}`;
  const body = () => [
    ...modules.filter(() => random(3) === 0).map(mixin),
    ...Array.from({ length: 1 + random(3) }, member),
  ];
  const open = (head) => lines.push(head, ...body().map((line) => `  ${line}`), 'end');

  for (let count = random(3); count > 0; count--) {
    open(`module M${count}`);
    modules.push(`M${count}`);
  }
  for (let count = 2 + random(3); count > 0; count--) {
    open(`class C${count}${classes.length > 0 && random(3) > 0 ? ` < ${pick(classes)}` : ''}`);
    classes.push(`C${count}`);
  }
  if (random(4) === 0) open(`class ${pick(classes)}`);

  const use = (forms, type, name) => pick(forms)({ type, object: type.toLowerCase(), name, tag: ++tag });
  const uses = classes.flatMap((type) => [...defined].map((name) => use(USES, type, name)));
  for (let count = random(4); count > 0; count--) uses.push(use(REFLECTIONS, pick(classes), pick(pick(STEMS))));
  const objects = classes.map((type) => `${type.toLowerCase()} = ${type}.new`);
  return { definitions: [...lines, ...objects, ''].join('\n'), uses };
}
