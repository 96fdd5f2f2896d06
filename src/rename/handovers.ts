/** Whether the objects of a class get into the hands of code outside the project. */
import { groupBy, memoised, remember } from '../collections.js';
import type { RubyFile } from '../model/file.js';
import type { Ref } from '../model/inference/answer.js';
import { type Call, callAt } from '../model/inference/calls.js';
import { Flow } from '../model/inference/flow.js';
import type { Inference } from '../model/inference/inference.js';
import type { Namespace } from '../model/namespace.js';
import { SELF } from '../syntax/values.js';
import type { Spot } from './doubt.js';
import type { Family } from './family.js';

export interface Handover {
  /** It is seen to be an argument of code that was not read. Otherwise it only goes out of sight. */
  readonly isToUnread: boolean;
  readonly spot?: Spot;
}

const OUT_OF_SIGHT: Handover = { isToUnread: false };
const MOST_SOURCES = 24;
const MOST_STEPS = 40;

export class Handovers {
  private readonly ofType = memoised((type: Namespace) => this.find(type));
  private readonly below = memoised((type: Namespace) =>
    this.inference.model
      .descendantsOf(type)
      .slice(0, MOST_SOURCES)
      .flatMap((heir) => this.ofType(heir) ?? []),
  );
  private readonly givenSelf = new Map<RubyFile, ReadonlyMap<Namespace | undefined, readonly Call[]>>();

  constructor(private readonly inference: Inference) {}

  of({ kinds }: Family): Handover | undefined {
    const all = kinds.flatMap(({ type }) => this.below(type));
    return all.find(({ isToUnread }) => isToUnread) ?? all[0];
  }

  private find(type: Namespace): Handover | undefined {
    const { inference } = this;
    const module = type.attached ?? type;
    if (module.coreMethods !== undefined || !module.declaredAt) return OUT_OF_SIGHT;
    const { file } = module.declaredAt;
    const sources = this.sourcesOf(module);
    let found = sources.length > MOST_SOURCES ? OUT_OF_SIGHT : undefined;
    const lost = (call: Call | undefined): void => {
      if (found?.isToUnread) return;
      found = call && this.isUnread(call) ? { isToUnread: true, spot: inference.calls.placeOf(call) } : OUT_OF_SIGHT;
    };
    for (const source of sources.slice(0, MOST_SOURCES))
      new Flow(inference, inference.model.core('Object'), { lost, isOwnObject: true }).follow(source, MOST_STEPS);
    for (const call of this.callsGivenSelf(file).get(type) ?? []) lost(call);
    return found;
  }

  /** By the type of that `self`. */
  private callsGivenSelf(file: RubyFile): ReadonlyMap<Namespace | undefined, readonly Call[]> {
    return remember(this.givenSelf, file, () =>
      groupBy(
        file.values.callsGiven(SELF).flatMap((id) => callAt(file, id) ?? []),
        ({ value }) => this.inference.model.typeOf({ file, scope: value.scope }, SELF),
      ),
    );
  }

  /** Each `Widget.new`, and each `Widget` that is a value. */
  private sourcesOf(module: Namespace): Ref[] {
    const { model } = this.inference;
    const name = module.name.replace(/.*::/, '');
    return model.filesMentioning(name, ['constant']).flatMap((file) =>
      file.values.named(name).flatMap((id) => {
        const value = file.values.get(id);
        if (value.kind !== 'constant' || model.moduleOf({ file, scope: value.scope }, id) !== module) return [];
        const [user] = file.values.usersOf(id);
        const call = user && callAt(file, user);
        if (!call || call.value.receiver !== id) return { file, id };
        return /^(new|instance)$/.test(call.value.name) ? call : [];
      }),
    );
  }

  private isUnread(call: Call): boolean {
    const { model, dispatch } = this.inference;
    const { name } = call.value;
    // What a test hands to its framework is only looked at.
    if (call.file.isTest || (name !== 'new' && model.definitionsOf(name).length > 0)) return false;
    return this.inference
      .receiverOf(call)
      .kinds.some((kind) => dispatch.targets(kind, name).unread.some((unread) => model.provenance.isUnread(unread)));
  }
}
