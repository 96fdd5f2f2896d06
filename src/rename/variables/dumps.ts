/**
 * Data that is saved or rendered has the names of instance variables in it.
 *
 *     File.write("visit", Marshal.dump(visit))    # what was saved last week must still open
 *     render json: reply                          # {"statusCode": 200}
 */
import { lazily, memoised } from '../../collections.js';
import type { Kind } from '../../model/inference/answer.js';
import type { Inference } from '../../model/inference/inference.js';
import type { Namespace } from '../../model/namespace.js';
import { endsObjectTag } from '../../syntax/layout.js';
import { holds, type RenameDoubt, type Spot } from '../doubt.js';
import type { Setting, UnreadWord } from '../setting.js';
import { type Dump, DumpCalls } from './dump-calls.js';
import { madeIn } from './nearby.js';

export class Dumps {
  private readonly calls: DumpCalls;
  /** The first dump that may get to an object of each class or module. */
  private readonly byOwner = lazily(() => {
    const dumps = new Map<Namespace, Dump>();
    const seen = new Set<Kind>();
    for (const dump of [...this.calls.ofFrameworks(), ...this.calls.stored()]) {
      const fresh = dump.kinds.filter((kind) => !seen.has(kind) && seen.add(kind));
      for (const owners of [...fresh.map((kind) => this.inference.dispatch.ownersOf(kind)), dump.near])
        for (const owner of owners) if (!dumps.has(owner)) dumps.set(owner, dump);
    }
    return dumps;
  });
  private readonly inData = lazily(() => {
    const words = new Set(['object']);
    for (const { facts } of this.inference.model.files)
      for (const scope of facts.scopes) if (scope.kind === 'class') words.add(scope.name);
    return this.findUnread(words);
  });

  private readonly tagsBelow = memoised((type: Namespace) =>
    (type.coreMethods === undefined ? this.inference.model.descendantsOf(type) : []).flatMap(
      (heir) => this.tagOf(heir) ?? [],
    ),
  );

  constructor(
    private readonly inference: Inference,
    private readonly findUnread: Setting['findUnread'],
  ) {
    this.calls = new DumpCalls(inference);
  }

  *of(holders: readonly Kind[], name: string): Iterable<RenameDoubt> {
    const { model } = this.inference;
    const [dump] = holders.flatMap(({ type }) => this.byOwner().get(type) ?? []);
    if (dump) yield holds('listed', dump.cause, dump.spot);
    // `--- !ruby/object:Visit` with `pageName: home` below it, in a file or in a string.
    if (this.calls.yamlLoads().length === 0) return;
    const isSpelt = model.mentionsOf(name, ['data', 'text']).length > 0;
    const tag = holders.flatMap(({ type }) => this.tagsBelow(type)).find((one) => isSpelt || !('file' in one));
    const cause = 'YAML may load its instance variable';
    if (tag)
      yield 'file' in tag
        ? holds('listed', cause, tag)
        : { ...holds('listed', `${cause} (${tag.cite})`), place: tag.place };
  }

  /** The first call of Marshal or YAML that may save or load an object of the class, and so its name. */
  saving(type: Namespace): Pick<Dump, 'spot'> | undefined {
    const { model } = this.inference;
    const ancestors = model.ancestorsOf(type);
    const isAmong = ({ kinds, near }: Dump): boolean =>
      near.has(type) || kinds.some((kind) => kind.type === type || (!kind.isExact && ancestors.includes(kind.type)));
    // YAML in the project is searched for the name, so of a load only the classes in its own file are in doubt.
    const isNear = ({ spot }: Dump): boolean =>
      !spot || type.declaredAt?.file === spot.file || madeIn(model, [spot.file], true).includes(type);
    return this.calls.stored().find((dump) => isAmong(dump) && (!dump.loadsYaml || isNear(dump)));
  }

  /** Where YAML, in a file or in a string, may name the class. */
  private tagOf(type: Namespace): Spot | UnreadWord | undefined {
    const name = type.name.replace(/.*::/, '');
    const word = this.inData().found.get(name);
    if (word && /\.ya?ml$/.test(word.place.path) && this.inData().found.has('object')) return word;
    const { model } = this.inference;
    return model.mentionsOf(name, ['data', 'text']).find(({ file, end }) => endsObjectTag(file.text, end, type.name));
  }
}
