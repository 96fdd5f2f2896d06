/** Follows one value forward: through locals, variables, constants, arguments, returns and collections. */
import { newSet, remember } from '../../collections.js';
import { IMPLICIT, type ValueId, type ValueOf } from '../../syntax/values.js';
import type { RubyFile } from '../file.js';
import type { Namespace } from '../namespace.js';
import type { Answer, Kind, Ref } from './answer.js';
import type { Call } from './calls.js';
import { CallFlow } from './flow-calls.js';
import type { Inference } from './inference.js';
import { isInstanceVariable } from './variables.js';

/** Where the value lies in a collection. A hash's value has its key, if that is written out. */
export type Layer = { readonly in: 'list' | 'key' } | { readonly in: 'value'; readonly key?: string };

/** An expression that is, holds, or is spelt from the value. */
export interface Carrier extends Ref {
  /** The collections around the value, outermost first. */
  readonly layers: readonly Layer[];
  /** It is other text, of which the value is a part. */
  readonly isRespelt: boolean;
  /** It got here through a call on an unknown receiver, which only may be of this method. */
  readonly isGuessed?: boolean;
}

/** What the value comes to. */
export interface Ends {
  /** It goes where it cannot be followed. `call` takes it there, if one does, and may be one of code outside the project. */
  lost(call: Call | undefined, isOutside: boolean): void;
  /** Its other ways are followed as far as if none were lost. */
  readonly goesOnWhenLost?: boolean;
  /** It is a collection, and the call adds to it. */
  changed?(call: Call, takes: 'elements' | 'contents' | 'entry'): void;
  /** It is compared, looked up or printed, so its spelling matters. The call is given where it is a comparison. */
  read?(comparison?: Call, carrier?: Carrier): void;
  /** Text is made of it. Where this is missing, that counts as a read. */
  respelt?(text: Ref): void;
  /** It is an object of the project's, so being sent a method takes it nowhere. */
  readonly isOwnObject?: boolean;
  /** It is a symbol that is passed with `&`. True if that is the end of it. */
  passedAsBlock?(call: Call, carrier: Carrier): boolean;
  /** It is an argument of a call. True if that is the end of it. */
  passed?(call: Call, index: number, carrier: Carrier): boolean;
}

const MOST_STEPS = 200;
/** Of text that is lost on one way it still matters where its nearest other ways lead. */
const STEPS_ONCE_LOST = 16;
const MOST_LAYERS = 3;

export class Flow {
  private readonly seen = new Map<RubyFile, Set<number | string>>();
  private readonly pending: Carrier[] = [];
  private readonly calls = new CallFlow(this);
  private stepsLeft = 0;
  private isLost = false;

  constructor(
    readonly inference: Inference,
    /** The value's class. */
    readonly type: Namespace,
    readonly ends: Ends,
  ) {}

  get isText(): boolean {
    return this.type.name === 'String' || this.type.name === 'Symbol';
  }

  follow({ file, id }: Ref, steps = MOST_STEPS, layers: readonly Layer[] = []): void {
    this.stepsLeft = steps;
    this.reach({ file, id, layers, isRespelt: false, isGuessed: undefined });
    for (const carrier of this.pending) {
      if (this.stepsLeft-- <= 0 || this.pending.length > MOST_STEPS) {
        this.lose();
        return;
      }
      if (!(this.isLost && carrier.isGuessed)) this.step(carrier);
    }
  }

  lose(call?: Call, isOutside = false): void {
    this.isLost = true;
    if (!this.ends.goesOnWhenLost)
      this.stepsLeft = Math.min(this.stepsLeft, this.isText && !isOutside ? STEPS_ONCE_LOST : 0);
    this.ends.lost(call, isOutside);
  }

  reach(carrier: Carrier): void {
    const { file, id, layers, isRespelt } = carrier;
    if (this.pending.length > MOST_STEPS) return;
    let key: number | string = 4 * id + (isRespelt ? 2 : 0) + (carrier.isGuessed ? 1 : 0);
    for (const layer of layers) key = `${key} ${layer.in}${'key' in layer ? layer.key : ''}`;
    const seen = remember(this.seen, file, newSet);
    if (seen.has(key)) return;
    seen.add(key);
    if (layers.length > MOST_LAYERS) this.lose();
    else this.pending.push(carrier);
  }

  /** The value goes on at another expression, in those layers. */
  move(from: Carrier, { file, id }: Ref, layers = from.layers): void {
    if (this.pending.length <= MOST_STEPS)
      this.reach({ file, id, layers, isRespelt: from.isRespelt, isGuessed: from.isGuessed });
  }

  /** Text is made of it. */
  respell(from: Carrier, { file, id }: Ref): void {
    const isFollowed = this.isText && from.layers.length === 0;
    if (isFollowed && this.ends.respelt) this.ends.respelt({ file, id });
    else this.ends.read?.();
    if (isFollowed) this.reach({ file, id, layers: [], isRespelt: true, isGuessed: from.isGuessed });
  }

  /** It is taken apart, as `a, b = value` does. */
  takeApart(from: Carrier, to: Ref): void {
    const [layer, ...inner] = from.layers;
    if (layer?.in === 'list') this.move(from, to, inner);
    else if (layer || this.type.name !== 'Array') this.move(from, to);
  }

  /** It is put in a variable of those objects. */
  store(from: Carrier, holders: Answer | undefined, name: string): void {
    const { variables } = this.inference;
    const kinds: readonly (Kind | undefined)[] = holders?.kinds ?? [undefined];
    if (holders?.opening || kinds.some((kind) => variables.isExposed(kind, name, 'get'))) this.lose();
    const accesses = variables.named(name);
    if (accesses.length > MOST_STEPS) this.lose();
    for (const access of this.isLost && accesses.length > STEPS_ONCE_LOST ? [] : accesses) {
      if (access.value.kind === 'variable' && kinds.some((kind) => variables.mayBeOn(access, kind)))
        this.move(from, access);
    }
    for (const reader of kinds.flatMap((kind) => (kind ? variables.attributes(kind, name.slice(1)) : [])))
      this.calls.returnFrom(from, reader);
  }

  private step(carrier: Carrier): void {
    const { file, id } = carrier;
    if (file.values.escapes(id)) this.lose();
    for (const user of file.values.usersOf(id)) {
      const to = { file, id: user };
      const value = file.values.get(user);
      if (value.kind === 'local' || value.kind === 'either' || value.kind === 'parameter') this.move(carrier, to);
      else if (value.kind === 'list') this.move(carrier, to, [{ in: 'list' }, ...carrier.layers]);
      else if (value.kind === 'hash') this.intoHash(carrier, to, value);
      else if (value.kind === 'splat' && carrier.layers[0] && carrier.layers[0].in !== 'list') this.lose();
      else if (value.kind === 'part' || value.kind === 'splat') this.takeApart(carrier, to);
      else if (value.kind === 'singleton') this.lose();
      else if (value.kind === 'text') this.respell(carrier, to);
      else if (value.kind === 'store' && value.value === id) this.intoStore(carrier, value);
      else if (value.kind === 'body' && value.result === id) this.calls.outOfBody(carrier, to);
      else if (value.kind === 'call') this.calls.intoCall(carrier, { file, id: user, value });
    }
  }

  private intoHash(carrier: Carrier, to: Ref, { entries }: ValueOf<'hash'>): void {
    for (let index = entries.indexOf(carrier.id); index >= 0; index = entries.indexOf(carrier.id, index + 1)) {
      const keyId = entries[index - 1] as ValueId;
      if (index % 2 === 0) this.move(carrier, to, [{ in: 'key' }, ...carrier.layers]);
      else if (keyId !== IMPLICIT) {
        const key = to.file.values.get(keyId);
        this.move(carrier, to, [{ in: 'value', key: key.kind === 'name' ? key.text : undefined }, ...carrier.layers]);
      } else if (carrier.layers.length > 0) this.move(carrier, to);
    }
  }

  private intoStore(carrier: Carrier, { name, holder, scope }: ValueOf<'store'>): void {
    const { inference } = this;
    const { model } = inference;
    if (name[0] === '@' || name[0] === '$') {
      this.store(
        carrier,
        isInstanceVariable(name) ? inference.of({ file: carrier.file, scope }, holder) : undefined,
        name,
      );
      return;
    }
    const isReflected = model.mentionsOf(name, ['const_get', 'data', 'code', 'unparsed']).length > 0;
    if (isReflected || (inference.isPublished && !this.isText)) this.lose();
    for (const file of model.filesMentioning(name, ['constant'])) {
      if (this.pending.length > MOST_STEPS) return;
      for (const id of file.values.named(name))
        if (file.values.get(id).kind === 'constant') this.move(carrier, { file, id });
    }
  }
}
