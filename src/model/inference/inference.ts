/**
 * Infers what an expression may be, when a question needs it. An answer lists kinds of object, and is complete or open.
 * A wrong "complete" breaks a program and an honest "open" only costs a bridge, so whatever is not followed is open.
 */
import { memoised, newMap, remember } from '../../collections.js';
import { IMPLICIT, isOnSelf, type Value, type ValueId, type ValueOf } from '../../syntax/values.js';
import type { Held } from '../constant-reads.js';
import type { RubyFile, Site } from '../file.js';
import type { Model } from '../model.js';
import { type Namespace, openNamespace } from '../namespace.js';
import { type Answer, Gathered, type Kind, Kinds, Opening, type Ref } from './answer.js';
import { type Call, Calls } from './calls.js';
import { Contents } from './contents.js';
import { type Signature, signatureOf } from './core-flow.js';
import { Dispatch } from './dispatch.js';
import { LooseDefinitions } from './loose.js';
import { Parameters } from './parameters.js';
import { Results } from './results.js';
import { Selves } from './selves.js';
import { type Cell, Solver } from './solver.js';
import { Variables } from './variables.js';

const NOTHING: Answer = new Gathered();

export class Inference {
  readonly solver = new Solver();
  readonly kinds = new Kinds();
  readonly dispatch = new Dispatch(this);
  readonly loose = new LooseDefinitions(this);
  readonly calls = new Calls(this);
  readonly parameters = new Parameters(this);
  readonly results = new Results(this);
  readonly variables = new Variables(this);
  readonly contents = new Contents(this);
  /** An object that unread code has made. */
  readonly stranger: Kind = this.kinds.exact(openNamespace('code that was not read', 'class'));
  readonly anything: Answer = new Gathered().open(Opening.syntax);
  /** An object of one of Ruby's own classes. */
  readonly instance = memoised((type: string): Answer => new Gathered().add(this.kinds.exact(this.model.core(type))));
  private readonly selves = new Selves(this);
  private readonly cells = new Map<RubyFile, Map<ValueId, Cell>>();

  constructor(
    readonly model: Model,
    /** Code outside the project may call its public methods, with any arguments. */
    readonly isPublished: boolean,
  ) {}

  of(site: Site, id: ValueId): Answer {
    if (isOnSelf(id)) return this.selves.at(site);
    const cells = remember(this.cells, site.file, newMap);
    const known = cells.get(id);
    return known ? this.solver.read(known) : this.find(site.file, id, cells);
  }

  receiverOf({ file, value }: Call): Answer {
    return this.of({ file, scope: value.scope }, value.receiver);
  }

  /** The objects of those classes. `areNew` if each is made by the class itself, and so is of no subclass. */
  instancesOf({ kinds, opening }: Answer, areNew: boolean): Answer {
    const answer = new Gathered().open(opening);
    for (const { type, isExact } of kinds) {
      const module = type.attached ?? (type === this.model.main ? this.model.core('Object') : undefined);
      const extenders = module || isExact ? [] : this.extendersOf(type);
      if (extenders.length > 0) for (const extender of extenders) answer.add(this.kinds.below(extender));
      else if (!module) answer.open(Opening.result).merge(type.isOpen ? new Gathered().add(this.stranger) : NOTHING);
      else if (areNew && isExact) answer.add(this.kinds.exact(module));
      else if (this.model.everyObject().includes(module)) answer.add(this.kinds.exact(module)).open(Opening.self);
      else answer.add(this.kinds.below(module));
    }
    return answer;
  }

  classesOf({ type, isExact }: Kind): Answer {
    const answer = new Gathered();
    if (type.kind === 'class')
      return answer.add(isExact ? this.kinds.exact(type.singleton) : this.kinds.below(type.singleton));
    const hosts = this.model.descendantsOf(type).filter(({ kind }) => kind === 'class');
    for (const host of hosts) answer.add(this.kinds.exact(host.singleton));
    return answer.open(hosts.length === 0 || type.isAdrift ? Opening.self : undefined);
  }

  /** A `Shelf` that is not found may be `Stores::Shelf`, through a mixin or a reopening that is not seen. */
  classesEndingIn(path: string): Namespace[] {
    const { model } = this;
    if (model.gems.declares(path)) return [];
    const namesakes = model.constantsNamed(path.replace(/.*::/, '')).flatMap((one) => model.namespaceIn(one) ?? []);
    return namesakes.filter(({ name }) => name.endsWith(`::${path}`));
  }

  /** What one of Ruby's own methods does on such an object. */
  signatureOn({ type }: Kind, name: string): Signature | undefined {
    return signatureOf(this.model.ancestorsOf(type), name);
  }

  /** The classes that a module of macros is known to extend, if nothing else has it. */
  private extendersOf(module: Namespace): Namespace[] {
    if (module.kind !== 'module' || module.isAdrift || module.coreMethods !== undefined) return [];
    const hosts = this.model.descendantsOf(module).filter(({ kind }) => kind === 'class');
    return hosts.every(({ attached }) => attached) ? hosts.flatMap(({ attached }) => attached ?? []) : [];
  }

  private find(file: RubyFile, id: ValueId, cells: Map<ValueId, Cell>): Answer {
    const value = file.values.get(id);
    if (value.kind === 'literal' || value.kind === 'text') return this.instance(value.type);
    if (value.kind === 'name') return new Gathered().add(this.kinds.spelt(this.model.core(value.type), value.text));
    if (!('scope' in value)) return value.kind === 'nil' ? NOTHING : this.anything;
    return this.solver.solve(cells, id, (answer) => this.gather({ file, scope: value.scope }, id, value, answer));
  }

  private collection(type: string, made: Ref): Kind {
    return this.kinds.collection(this.model.core(type), made);
  }

  private gather(site: Site, id: ValueId, value: Value, answer: Gathered): void {
    const { model, kinds } = this;
    const { file } = site;
    if (value.kind === 'local') answer.merge(this.of(site, value.value));
    else if (value.kind === 'either') for (const option of value.options) answer.merge(this.of(site, option));
    else if (value.kind === 'call') this.results.gather({ file, id, value }, answer);
    else if (value.kind === 'constant') this.gatherConstant(site, id, value, answer);
    else if (value.kind === 'variable') this.variables.gather(site, value, answer);
    else if (value.kind === 'list') answer.add(this.collection(value.type, { file, id }));
    else if (value.kind === 'hash') answer.add(this.collection('Hash', { file, id }));
    else if (value.kind === 'instance') answer.merge(this.instancesOf(this.of(site, value.of), false));
    else if (value.kind === 'part' || value.kind === 'splat')
      answer.merge(this.contents.partsOf(this.of(site, value.of)));
    else if (value.kind === 'body') answer.merge(this.instance('Proc'));
    else if (value.kind === 'parameter' && value.role === 'rest') answer.add(this.collection('Array', { file, id }));
    else if (value.kind === 'parameter' && value.role === 'keywords') answer.add(this.collection('Hash', { file, id }));
    else if (value.kind === 'parameter' && value.role === 'block') answer.merge(this.instance('Proc'));
    else if (value.kind === 'parameter') this.parameters.gather({ file, id }, value, answer);
    else {
      const type = model.typeOf(site, id);
      if (type) answer.add(kinds.exact(type));
      else answer.open(Opening.syntax);
    }
  }

  private gatherConstant(site: Site, id: ValueId, { name, qualifier }: ValueOf<'constant'>, answer: Gathered): void {
    const { model, kinds } = this;
    const reference = { file: site.file, scope: site.scope, name, receiver: qualifier };
    const lookup = model.resolveConstant(reference);
    const path = site.file.values.pathOf(id);
    // `self.class::LIMIT` may be a subclass's.
    if (path === undefined) answer.open(Opening.syntax);
    if (lookup.kind !== 'found') {
      // A name that the project has as a method is a slip, and no class from outside.
      const outsider = model.definitionsOf(name).length === 0 ? model.typeOf(site, id) : undefined;
      if (outsider) answer.add(kinds.exact(outsider));
      // No summary lists what a `Builder::XmlMarkup` answers to.
      else if (path !== undefined && model.gems.catchesNames(path)) answer.add(this.stranger).open(Opening.unread);
      else answer.open(Opening.syntax);
      for (const namesake of outsider && path !== undefined ? this.classesEndingIn(path) : [])
        answer.add(kinds.exact(namesake.singleton));
    }
    for (const held of model.heldAt(reference, lookup)) this.gatherHeld(held, name, answer);
  }

  private gatherHeld({ namespace, definitions }: Held, name: string, answer: Gathered): void {
    const { kinds } = this;
    if (namespace) answer.add(kinds.exact(namespace.singleton));
    else if (definitions.length === 0)
      answer.merge(CORE_CONSTANTS[name] ? this.instance(CORE_CONSTANTS[name]) : this.anything);
    for (const definition of definitions)
      if (definition.value !== IMPLICIT) answer.merge(this.of(definition, definition.value));
  }
}

const CORE_CONSTANTS: Readonly<Record<string, string>> = {
  STDIN: 'IO',
  STDOUT: 'IO',
  STDERR: 'IO',
  ARGV: 'Array',
  ENV: 'Hash',
};
