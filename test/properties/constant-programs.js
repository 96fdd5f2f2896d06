// Generates Ruby programs that nest, inherit, mix in and alias at random, and read constants all over.
//
// The model knows nothing of load order, so a namespace takes its mixins as soon as it is opened, and each read is a
// lambda that runs once everything is loaded. Every name ends in the program's number, so one Ruby can run many.

const VALUES = ['X', 'Y', 'Z'];
const DEEPEST = 3;

class Program {
  lines = [];
  /** The classes and modules so far, each with the paths that lead to it. */
  namespaces = [];
  assigned = new Set();

  constructor(random, number) {
    this.random = random;
    this.number = number;
  }

  pick(list) {
    return list[this.random(list.length)];
  }

  /** An absolute path or an alias, or the bare name where the nesting holds it. */
  spell(namespace, nesting) {
    const isNear = nesting.includes(namespace.owner) && this.random(2) === 0;
    return isNear ? namespace.name : this.pick(namespace.paths);
  }

  body(nesting) {
    const kinds = ['assign', 'assign', 'read', 'read', 'read', 'alias', 'block'];
    if (nesting.length < DEEPEST) kinds.push('open', 'open', 'open', 'reopen', 'singleton');
    for (let count = nesting.length === 0 ? 14 : 2 + this.random(4); count > 0; count--)
      this[this.pick(kinds)](nesting);
  }

  enclose(header, nesting, start = () => {}) {
    this.lines.push(header);
    start();
    this.body(nesting);
    this.lines.push('end');
  }

  open(nesting) {
    const compact = this.random(2) === 0 ? this.pick(this.namespaces) : undefined;
    const owner = compact ?? nesting[0];
    if (owner?.isSingleton) return;
    const kind = this.pick(['class', 'module']);
    const name = `N${this.namespaces.length}_${this.number}`;
    const namespace = { kind, name, owner, paths: [`${owner?.paths[0] ?? ''}::${name}`] };
    const parents = this.namespaces
      .filter((other) => other.kind === 'class')
      .map((other) => this.spell(other, nesting));
    const parent = kind === 'class' && this.pick([...parents, ...parents, '::BasicObject', undefined]);
    const path = compact ? `${this.spell(compact, nesting)}::${name}` : name;
    const inside = [namespace, ...nesting];
    this.enclose(`${kind} ${path}${parent ? ` < ${parent}` : ''}`, inside, () => {
      for (let count = this.random(4); count > 0; count--) this.mixInto(namespace, inside);
      this.namespaces.push(namespace);
    });
  }

  /**
   * Where a module prepends one that also reaches the chain another way, Ruby departs from the order of the
   * ancestors and the model does not. So what a module prepends has no mixins, and is mixed in nowhere else.
   */
  mixInto(host, nesting) {
    const how = this.pick(['include', 'include', 'prepend', 'extend']);
    const isExclusive = how === 'prepend' && host.kind === 'module';
    const mixin = this.pick(
      this.namespaces.filter((other) => other.kind === 'module' && !other.isTaken && !(isExclusive && other.isMixed)),
    );
    if (!mixin) return;
    Object.assign(mixin, { isMixed: true, isTaken: isExclusive });
    host.isMixed = true;
    this.lines.push(`${how} ${this.spell(mixin, nesting)}`);
  }

  reopen(nesting) {
    const namespace = this.pick(this.namespaces);
    if (namespace) this.enclose(`${namespace.kind} ${this.pick(namespace.paths)}`, [namespace, ...nesting]);
  }

  singleton(nesting) {
    const target = this.random(3) === 0 ? this.pick(this.namespaces) : nesting[0];
    if (!target || target.isSingleton) return;
    target.singleton ??= { name: `singleton of ${target.name}`, isSingleton: true };
    const header = `class << ${target === nesting[0] ? 'self' : this.spell(target, nesting)}`;
    this.enclose(header, [target.singleton, ...nesting]);
  }

  block(nesting) {
    const namespace = this.pick(this.namespaces);
    if (!namespace) return;
    this.lines.push(`${this.spell(namespace, nesting)}.module_eval do`);
    this.read(nesting);
    this.lines.push('end');
  }

  alias() {
    const namespace = this.pick(this.namespaces);
    if (!namespace) return;
    const path = `::A${this.lines.length}_${this.number}`;
    this.lines.push(`${path} = ${this.pick(namespace.paths)}`);
    namespace.paths.push(path);
  }

  assign([owner]) {
    const name = `${this.pick(VALUES)}_${this.number}`;
    // A value at the top level would leave few names absent.
    if (this.assigned.has(`${owner?.name} ${name}`) || (!owner && this.random(3) > 0)) return;
    this.assigned.add(`${owner?.name} ${name}`);
    this.lines.push(`${name} = __LINE__`);
  }

  read() {
    const other = this.pick(this.namespaces);
    const name = other && this.random(4) === 0 ? other.name : `${this.pick(VALUES)}_${this.number}`;
    const paths = this.pick(this.namespaces)?.paths ?? ['::Object'];
    const forms = [name, name, name, name, `${this.pick(paths)}::${name}`, `${this.pick(paths)}.const_get(:${name})`];
    this.lines.push(`$reads[__LINE__] = -> { ${this.pick(forms)} }`);
  }
}

const REPORT = `$reads.each do |line, read|
  puts "#{line} #{read.call}"
rescue NameError
  puts "#{line} absent"
end
`;

/** Prints for each read its line and what it finds: the line of a value, the name of a module, or `absent`. */
export function constantPrograms(random, count) {
  const programs = Array.from({ length: count }, (_, number) => new Program(random, number));
  for (const program of programs) program.body([]);
  return ['$reads = {}', ...programs.flatMap(({ lines }) => lines), REPORT].join('\n');
}
