/** What a script may ask of a name. The answers are the definitions and sites that a rename works from. */
import { lazily, remember } from '../collections.js';
import type { Place } from '../finding.js';
import type { RubyFile } from '../model/file.js';
import { type Answer, type Kind, Opening } from '../model/inference/answer.js';
import type { Mention } from '../model/mention.js';
import type { Constant, MethodDefinition, Namespace } from '../model/namespace.js';
import { fullName } from '../model/out-of-reach.js';
import { labelOf } from '../model/reach.js';
import type { QueryNode } from '../syntax/query-node.js';
import { runOf } from './case.js';
import { reachOf, referencesTo } from './constants/references.js';
import { Doubts } from './doubts/index.js';
import type { Setting } from './setting.js';
import { sidesOf } from './sides.js';
import { receiverAt, type Site } from './sites.js';
import { Spelling } from './spelling.js';
import { freshName, mentionsAt, targetOf } from './target/at-position.js';
import { targetNamed } from './target/by-name.js';
import { parseDesignation } from './target/designation.js';
import type { Target } from './target/target.js';

/** `Invoice#total`, `Invoice.build`, `total` or `Shop::TAX`; or a node, a definition or a reference. */
export type Subject = string | Place;

/** Its range is that of the name. */
interface Usage extends Place {
  readonly file: RubyFile;
  /** The `def`, class, assignment, call or path that the name belongs to, or else the symbol or word itself. */
  readonly node: QueryNode;
}

export interface Definition extends Usage {
  /** `Invoice#total`, `Shop::TAX` */
  readonly name: string;
}

export interface Reference extends Usage {
  /** `word` is a symbol or a string that may only look like the name. */
  readonly role: Site['role'] | 'constant' | 'word';
  readonly isCertain: boolean;
  /** Why it is not. */
  readonly doubt?: string;
}

export interface Receiver {
  /** `Invoice` for its objects, `#<Class:Invoice>` for the class itself. nil is never listed. */
  readonly classes: readonly string[];
  /** False if it may also be of others. */
  readonly isComplete: boolean;
  /** Why it is not. */
  readonly doubt?: string;
  /** Whether it is sure to have that class or module among its ancestors. */
  is(name: string): boolean;
  /** False only if it is sure not to. */
  mayBe(name: string): boolean;
}

export interface Usages {
  /** The project's definitions that a name or a use may mean. It throws for a name that does not exist. */
  definitions(subject: Subject): Definition[];
  /** All that may use them, or a method that must share their name, such as an override. */
  references(subject: Subject): Reference[];
  /** What a call is sent to, be that written or `self`. */
  receiver(call: Place): Receiver;
}

const NAME_FIELDS = ['method', 'name', 'left'];

/** The name in a call, a definition, an assignment or a path. */
export function nameIn(place: Place): Place {
  // A match covers its whole node, and a usage only the name.
  const own = 'doubts' in place && 'node' in place ? place.node : place;
  const node = own as Partial<QueryNode> & Place;
  const name = NAME_FIELDS.map((field) => node.child?.(field)).find(Boolean);
  return name ? nameIn(name) : node;
}

function usageAt(file: RubyFile, { start, end }: { start: number; end: number }): Usage {
  const node = lazily(() => {
    let found = file.nodeAt({ start, end });
    while (found.parent && NAME_FIELDS.includes(found.field ?? '')) {
      if (found.field === 'left' && found.parent.type !== 'assignment') break;
      found = found.parent;
    }
    return found;
  });
  // Neither is listed, so that a usage can be spread into a finding, and printed.
  return Object.defineProperties(file.place({ start, end }), { file: { value: file }, node: { get: node } }) as Usage;
}

function referenceAt(mention: Mention, role: Reference['role'], doubt: string | undefined): Reference {
  return Object.assign(usageAt(mention.file, mention), { role, isCertain: doubt === undefined, doubt });
}

/** In a program that works, a receiver is more than nil. */
function whyUnlisted({ kinds }: Answer, listed: readonly Kind[]): Opening | undefined {
  return listed.length < kinds.length ? Opening.unread : listed.length === 0 ? Opening.result : undefined;
}

export class UsageFinder implements Usages {
  private readonly spellings = new Map<string, Spelling>();
  private readonly run = lazily(() => runOf(this.setting()));
  private readonly files = lazily(() => new Map(this.setting().model.files.map((file) => [file.path, file])));

  constructor(private readonly setting: () => Setting) {}

  readonly definitions = (subject: Subject): Definition[] => {
    const target = this.targetOf(subject);
    if (target?.kind === 'method')
      return target.definitions.map((one) => Object.assign(usageAt(one.file, one.fact), { name: labelOf(one) }));
    const constant = target?.kind === 'constant' ? target.constant : undefined;
    if (!constant) return [];
    return constant.definitions
      .filter(({ file }) => !file.isLibrary)
      .map((one) => Object.assign(usageAt(one.file, one), { name: fullName(constant) }));
  };

  readonly references = (subject: Subject): Reference[] => {
    const target = this.targetOf(subject);
    if (target?.kind === 'variable') throw new Error(`\`${target.name}\` is a variable, not a method or a constant`);
    const found =
      target?.kind === 'method'
        ? this.usesOfMethod(target.name, target.definitions)
        : target?.constant && this.usesOfConstant(target.constant);
    return (found ?? []).filter(({ file }) => !file.isLibrary);
  };

  readonly receiver = (call: Place): Receiver => {
    const { model, inference } = this.run();
    const mention = this.mentionAt(call);
    const answer = mention?.kind === 'call' ? receiverAt(inference, mention) : undefined;
    const kinds = answer?.kinds.filter((kind) => kind !== inference.stranger && !kind.type.isAdrift) ?? [];
    const opening = answer ? (answer.opening ?? whyUnlisted(answer, kinds)) : 'it is no call by name';
    const has = (type: Namespace, name: string): boolean =>
      model.ancestorsOf(type).some((ancestor) => ancestor.name === name.replace(/^::/, ''));
    const mayHave = (type: Namespace, name: string): boolean =>
      has(type, name) || model.provenance.inheritsUnread(type);
    const below = (type: Namespace): Namespace[] => [...model.descendantsOf(type), ...model.coreDescendantsOf(type)];
    const isComplete = opening === undefined;
    return {
      classes: [...new Set(kinds.map(({ type }) => type.name))],
      isComplete,
      doubt: opening,
      is: (name) => isComplete && kinds.every(({ type }) => has(type, name)),
      mayBe: (name) =>
        !isComplete ||
        kinds.some(({ type, isExact }) => [type, ...(isExact ? [] : below(type))].some((one) => mayHave(one, name))),
    };
  };

  /** Missing where no name stands at a place. */
  targetOf(subject: Subject): Target | undefined {
    const setting = this.setting();
    if (typeof subject === 'string') {
      const given = parseDesignation(subject);
      if (given.kind === 'position') throw new Error(`give a name or a node, not the position ${subject}`);
      return targetNamed(setting.model, given);
    }
    const mention = this.mentionAt(subject);
    if (mention) return targetOf(setting, mention);
    const { path, start, end } = nameIn(subject);
    const name = this.fileOf(subject).nodeAt({ start, end }).text;
    const constant = setting.model
      .constantsNamed(name)
      .find(({ definitions }) => definitions.some((one) => one.file.path === path && one.start === start));
    return constant && { kind: 'constant', name, constant };
  }

  fileOf(place: Place): RubyFile {
    const file = this.files().get(place?.path);
    if (!file) throw new Error('it asks about something that is neither a name nor a node of the project');
    return file;
  }

  private mentionAt(place: Place): Mention | undefined {
    const file = this.fileOf(place);
    const name = nameIn(place);
    // A name may have a sigil or a quote before it, but an expression is not the first name in it.
    return mentionsAt(file, name).find(({ start, end }) => start - name.start <= 2 && name.end - end <= 1);
  }

  private usesOfMethod(name: string, definitions: readonly MethodDefinition[]): Reference[] {
    const run = this.run();
    const { inference, forms, model } = run;
    const spelling = remember(this.spellings, name, () => new Spelling(inference, forms, name, freshName(model, name)));
    const families = spelling.families.filter((family) => family.definitions.some((one) => definitions.includes(one)));
    if (families.length === 0) return [];
    const meant = new Set(families.flatMap((family) => family.definitions));
    return [
      ...sidesOf(run, new Doubts(run, [spelling]), spelling, meant)
        .filter(({ side }) => side !== 'other')
        .map(({ site, reason }) => referenceAt(site.mention, site.role, reason)),
      ...spelling.words.map(({ mention }) =>
        referenceAt(mention, 'word', 'it may be data that only looks like the name'),
      ),
    ];
  }

  private usesOfConstant(constant: Constant): Reference[] {
    const { model } = this.setting();
    return referencesTo(model, constant.name).flatMap((reference) => {
      const { mention, lookups, isOpen } = reference;
      const reach = reachOf(reference);
      const unknown = lookups.find((lookup) => lookup.kind === 'unknown')?.doubt;
      if (!reach.includes(constant) && !isOpen && !unknown) return [];
      const other = reach.find((one) => one !== constant);
      const doubt = isOpen
        ? 'the class that is asked for it is not known'
        : (unknown?.text ?? (other && `it may be meant for ${fullName(other)}`));
      return referenceAt(mention, 'constant', doubt);
    });
  }
}
