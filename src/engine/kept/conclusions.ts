/**
 * Keeps what the transforms have found in each draft, with all that it depends on. A later run takes the findings over,
 * and builds no model, if nothing has changed but for edits that this run could not have seen.
 */
import { hash } from 'node:crypto';
import { statSync } from 'node:fs';
import { digestOf } from '../../cache/digest.js';
import { packFileFor, tidyAround } from '../../cache/folder.js';
import { keyFor, Pack } from '../../cache/pack.js';
import { lazily, remember } from '../../collections.js';
import { succeeds } from '../../disk/succeeds.js';
import type { RubyFile } from '../../model/file.js';
import type { Traces } from '../../model/footprint.js';
import { asBuffer } from '../../project/codec.js';
import { type Project, shownPath } from '../../project/project.js';
import type { SourceFile } from '../../project/source-file.js';
import { stemOf } from '../../rename/comments.js';
import type { Draft } from '../draft.js';
import type { Entry } from '../entry.js';
import type { Reader } from '../reader.js';
import { Hunk } from './hunk.js';
import { Mover } from './moved.js';
import { isComparable, isUnseen } from './unseen.js';

const FOLDER = 'conclusions';

/** By the name of the transform. */
export type Findings = ReadonlyMap<string, readonly Entry[]>;

/** One draft's. Its findings and each file's traces are records of their own, so that they are parsed only if needed. */
interface Head {
  /** A hash of all but the content of the Ruby files. */
  readonly surroundings: string;
  readonly versions: readonly string[];
  readonly transforms: readonly string[];
  readonly forMentions: readonly [number, number][];
  readonly forFiles: readonly [number, number][];
  readonly forMethods: readonly string[];
  readonly words: readonly string[];
}

/** A file that is only searched may be large, so it is not read for this. */
function stampOf(source: SourceFile): string {
  if (!source.streamed) return source.kind === 'ruby' ? '' : digestOf(source.bytes);
  let stamp = 'unreadable';
  succeeds(() => {
    const { ino, size, mtimeMs, ctimeMs } = statSync(source.absolutePath);
    stamp = `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  });
  return stamp;
}

function versionOf({ source, origin }: RubyFile): string {
  return digestOf(source.bytes) + (origin ? digestOf(origin.source.bytes) : '');
}

function renamedWords(findings: Findings): string[] {
  const words = new Set<string>();
  for (const { fix } of [...findings.values()].flat())
    for (const { effect } of fix?.edits ?? [])
      if (effect && 'from' in effect) words.add(stemOf(effect.from.replace(/^@/, '')));
  return [...words];
}

export class Conclusions {
  private readonly recalled = new Map<Draft, Promise<Findings | undefined>>();
  private readonly fresh = new Map<Draft, Map<string, readonly Entry[]>>();
  private readonly pack: Pack;
  /** The text that an edit is compared with, by its digest. */
  private readonly sources: () => Pack;
  private surroundings: string | undefined;

  private constructor(
    private readonly reader: Reader,
    private readonly file: string,
    sourcesFile: string,
  ) {
    const size = reader.project.files.reduce((sum, one) => sum + (one.streamed ? 0 : one.bytes.length + 100), 0);
    this.pack = Pack.open(file, 0);
    this.sources = lazily(() => Pack.open(sourcesFile, 2 * size));
  }

  /** `choices` are the options that the findings depend on. Undefined if there is no place for a cache. */
  static open(reader: Reader, choices: unknown): Conclusions | undefined {
    const { root, base, config } = reader.project;
    const file = packFileFor(JSON.stringify([root, base, config, choices]), FOLDER);
    const sourcesFile = packFileFor(root, FOLDER);
    return file && sourcesFile ? new Conclusions(reader, file, sourcesFile) : undefined;
  }

  async orFind(draft: Draft, transform: string, find: () => readonly Entry[]): Promise<readonly Entry[]> {
    const recalled = await remember(this.recalled, draft, () => this.recall(draft));
    const entries = recalled?.get(transform) ?? find();
    if (!recalled) remember(this.fresh, draft, () => new Map()).set(transform, entries);
    return entries;
  }

  /** Once the transforms have run, and before anything else asks the model. */
  keep(): void {
    const [records, sources] = [new Map<string, Uint8Array>(), new Map<string, Uint8Array>()];
    for (const [draft, findings] of this.fresh) {
      const put = (name: string, text: string): unknown => records.set(this.keyOf(draft, name), Buffer.from(text));
      const { forMentions, forFiles, forMethods } = draft.model().searches;
      const head: Head = {
        surroundings: this.surroundingsOf(draft),
        versions: draft.files.map(versionOf),
        transforms: [...findings.keys()],
        forMentions: [...forMentions],
        forFiles: [...forFiles],
        forMethods: [...forMethods],
        words: renamedWords(findings),
      };
      put('head', JSON.stringify(head));
      for (const [name, entries] of findings) put(`of ${name}`, entries.map((one) => JSON.stringify(one)).join('\n'));
      for (const { path, source, footprint } of draft.files.filter(isComparable)) {
        put(`in ${path}`, JSON.stringify(footprint?.traces()));
        const key = keyFor(digestOf(source.bytes));
        if (!this.sources().get(key)) sources.set(key, source.bytes);
      }
    }
    // The pack is written anew, with the records that have been asked for.
    for (const draft of records.size > 0 ? this.recalled.keys() : [])
      for (const { path } of draft.files) this.pack.get(this.keyOf(draft, `in ${path}`));
    if (sources.size > 0) this.sources().add(sources);
    if (records.size > 0 && this.pack.add(records)) tidyAround(this.file);
  }

  private keyOf({ number }: Draft, name: string): string {
    return keyFor(`${number} ${name}`);
  }

  private textAt(draft: Draft, name: string): string | undefined {
    const bytes = this.pack.get(this.keyOf(draft, name));
    return bytes && asBuffer(bytes).toString();
  }

  private surroundingsOf({ gems, files, documents }: Draft): string {
    const { isGem, isLoneFile, unlisted, files: all }: Project = this.reader.project;
    const listed = (one: SourceFile): unknown => [one.path, one.kind, one.role, one.dslSelf, one.hasTags, stampOf(one)];
    this.surroundings ??= hash('sha256', JSON.stringify([gems, isGem, isLoneFile, unlisted, all.map(listed)]));
    const paths = [...files.map(({ path }) => path), ...documents.map((one) => [one.path, versionOf(one)])];
    return hash('sha256', this.surroundings + JSON.stringify(paths));
  }

  private async recall(draft: Draft): Promise<Findings | undefined> {
    // Files are stamped before the transforms search them.
    const surroundings = this.surroundingsOf(draft);
    const head: Head | null = JSON.parse(this.textAt(draft, 'head') ?? 'null');
    if (head?.surroundings !== surroundings) return undefined;
    const movers: Mover[] = [];
    for (const [index, file] of draft.files.entries()) {
      const version = head.versions[index] as string;
      if (version === versionOf(file)) continue;
      const hunk = await this.unseenEdit(draft, head, file, version);
      if (!hunk) return undefined;
      movers.push(new Mover(file, hunk));
    }
    const findings = new Map<string, Entry[]>();
    for (const name of head.transforms) {
      const lines = this.textAt(draft, `of ${name}`)?.split('\n').filter(Boolean);
      if (!lines) return undefined;
      const entries = lines.map((line): Entry => {
        const entry = JSON.parse(line);
        for (const mover of movers) if (mover.concerns(line)) mover.move(entry);
        return entry;
      });
      findings.set(name, entries);
    }
    return findings;
  }

  /** In a message, the lines of `a.rb` cannot be told from those of `lib/a.rb`. */
  private endsAnotherPath({ files }: Draft, file: RubyFile): boolean {
    const { project } = this.reader;
    return [...project.files, ...files.map(({ source }) => source)].some(
      (other) => other.path !== file.path && shownPath(project, other).endsWith(file.shownPath),
    );
  }

  private async unseenEdit(draft: Draft, head: Head, file: RubyFile, version: string): Promise<Hunk | undefined> {
    const traces: Traces | null = JSON.parse(this.textAt(draft, `in ${file.path}`) ?? 'null');
    const bytes = traces && isComparable(file) ? this.sources().get(keyFor(version)) : undefined;
    if (!traces || !bytes) return undefined;
    const [old] = (await this.reader.readFiles([{ ...file.source, bytes }])) as [RubyFile];
    const hunk = new Hunk(old.text, file.text);
    if (hunk.addedLines !== 0 && this.endsAnotherPath(draft, file)) return undefined;
    const sight = {
      traces,
      forMentions: new Map(head.forMentions),
      forFiles: new Map(head.forFiles),
      forMethods: new Set(head.forMethods),
      words: new Set(head.words),
    };
    return isUnseen(old, file, hunk, sight) ? hunk : undefined;
  }
}
