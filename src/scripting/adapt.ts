/** Makes a user's transform one that the engine can run. The user sees only the contract, never the engine's classes. */
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { remember } from '../collections.js';
import { SKIPPED_FILE } from '../engine/outcome.js';
import type { Finding } from '../finding.js';
import type { RubyFile } from '../model/file.js';
import { liveParser } from '../tasks/live-parser.js';
import type { Transform, TransformContext } from '../transform.js';
import { UserError } from '../user-error.js';
import type * as Contract from './contract.js';
import { ModelView } from './model-view.js';
import { Queries } from './queries.js';

function checkShape(value: unknown, origin: string): asserts value is Contract.Transform {
  const { name, description, inFile, inProject } = (value ?? {}) as Partial<Contract.Transform>;
  if (
    typeof value !== 'object' ||
    typeof name !== 'string' ||
    (typeof inFile !== 'function' && typeof inProject !== 'function')
  ) {
    throw new UserError(`${origin}: a transform is an object with a \`name\`, and \`inFile\` or \`inProject\``);
  }
  if (!/^[\w./-]+$/.test(name))
    throw new UserError(`${origin}: a transform's name may hold only letters, digits and . / _ -`);
  if (name === SKIPPED_FILE) throw new UserError(`${origin}: the name ${name} is taken`);
  if (description !== undefined && typeof description !== 'string')
    throw new UserError(`${origin}: a transform's \`description\` must be a string`);
}

/** Takes the fields of the contract and no others. The engine checks their values. */
function* plain(findings: Iterable<Contract.Finding> | undefined): Iterable<Finding> {
  if (findings !== undefined && typeof findings?.[Symbol.iterator] !== 'function') {
    if (findings instanceof Promise) findings.catch(() => undefined);
    throw new Error('it must yield its findings or return a list of them, and cannot be async');
  }
  for (const { path, start, end, message, reason, fix } of findings ?? []) {
    const edits = fix?.edits?.map((edit) => ({ path: edit.path, start: edit.start, end: edit.end, text: edit.text }));
    const why = reason === undefined ? undefined : String(reason);
    yield {
      path,
      start,
      end,
      message,
      reason: why,
      fix: fix ? { safety: fix.safety, edits: edits as Contract.Edit[] } : null,
    };
  }
}

/** Adds to an error the line of the transform's own file that it came from. */
function* traced(find: () => Iterable<Contract.Finding> | undefined, script: string | undefined): Iterable<Finding> {
  try {
    yield* plain(find());
  } catch (error) {
    if (script === undefined || !(error instanceof Error)) throw error;
    const frames = error.stack?.replaceAll(pathToFileURL(script).href, script).split(`${script}:`);
    const line = Number.parseInt(frames?.[1] ?? '', 10);
    throw line ? new Error(`${error.message} (${basename(script)}:${line})`, { cause: error }) : error;
  }
}

/** `origin` names the transform in an error about its shape. `script` is the absolute path of its file. */
export function adapt(own: unknown, origin: string, script?: string): Transform {
  checkShape(own, origin);
  let queries: Queries;
  const views = new Map<RubyFile, Contract.RubyFile>();
  const contexts = new Map<TransformContext, Contract.Context>();
  const viewOf = (file: RubyFile): Contract.RubyFile =>
    remember(views, file, () => ({
      path: file.path,
      get text() {
        return file.text;
      },
      query: (source) => queries.run(file, source),
      place: (range) => file.place(range),
      edit: (range, text) => file.edit(range, text),
    }));
  const contextOf = (context: TransformContext): Contract.Context =>
    remember(contexts, context, () => ({
      model: new ModelView(() => context.model, context.files),
      // A file with syntax errors counts, or a fix across files would pass over its sites and still call itself safe.
      files: context.files.filter((file) => !file.isLibrary && file.isParsed).map(viewOf),
    }));
  const isConcerned = (file: RubyFile): boolean => own.concerns === undefined || Boolean(own.concerns(file.text));
  return {
    name: own.name,
    description: own.description || own.name,
    async prepare() {
      queries = new Queries(await liveParser());
    },
    inFile:
      own.inFile &&
      ((file, context) =>
        traced(() => (isConcerned(file) ? own.inFile?.(viewOf(file), contextOf(context)) : []), script)),
    inProject: own.inProject && ((context) => traced(() => own.inProject?.(contextOf(context)), script)),
  };
}
