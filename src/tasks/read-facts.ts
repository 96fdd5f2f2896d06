/** One file's bytes in, its facts out, whatever is wrong with it. */
import type { FileProblem } from '../model/file.js';
import { syntaxErrors } from '../prism/syntax-errors.js';
import { asBuffer } from '../project/codec.js';
import { decode, encode } from '../project/encoding.js';
import { extractFacts, factsFromPrism, wordsOnly } from '../syntax/extract.js';
import { type ColonSend, FileFacts } from '../syntax/facts.js';
import { type FormTable, formTable } from '../syntax/forms.js';
import { mayHaveDirectives } from '../syntax/ignore-comments.js';
import { NestedTooDeeply } from '../syntax/node.js';
import { ParseFailure } from '../syntax/parser.js';
import { colonSendsIn } from '../syntax/prism-sends.js';
import { needsGuide, withGuide } from '../syntax/settle.js';
import { codeOfTemplate } from '../syntax/template.js';
import type { FactsJob, FactsResult } from './jobs.js';
import { liveParser } from './live-parser.js';

let last: (Pick<FactsJob, 'forms' | 'frameworks'> & { readonly table: FormTable }) | undefined;

/** A worker gets a new copy of the configuration with each batch. */
function formsOf({ forms, frameworks }: FactsJob): FormTable {
  if (last?.forms === forms && last.frameworks === frameworks) return last.table;
  const isAlike = last && JSON.stringify([last.forms, last.frameworks]) === JSON.stringify([forms, frameworks]);
  last = { forms, frameworks, table: last && isAlike ? last.table : formTable(forms, frameworks) };
  return last.table;
}

/** tree-sitter's errors may be its own, so Prism has the last word. */
async function problemIn(job: FactsJob, text: string): Promise<FileProblem | undefined> {
  const { invalidRuby } = await import('./invalid-ruby.js');
  const report = syntaxErrors(job.isTemplate ? (encode(codeOfTemplate(text).ruby, 'UTF-8') ?? job.bytes) : job.bytes);
  return report.kind === 'failed' ? { cause: report.cause } : invalidRuby(report.errors, text, job.isTemplate);
}

export async function readFacts(job: FactsJob): Promise<FactsResult> {
  const options = { forms: formsOf(job), isManifest: job.isManifest };
  const { text, encoding, problem } = decode(job.bytes);
  if (problem) return { facts: wordsOnly(text, options), problem: { cause: problem } };
  const sendsByPrism = (): ColonSend[] | undefined =>
    job.isTemplate || encoding !== 'UTF-8' ? undefined : colonSendsIn(asBuffer(job.bytes), text);
  const sends = job.isLight && !mayHaveDirectives(text) ? sendsByPrism() : undefined;
  if (sends) return { facts: Object.assign(new FileFacts(), { colonSends: sends }), problem: undefined };
  const byPrism = factsFromPrism(text, job.isTemplate, options);
  if (byPrism) return { facts: byPrism, problem: undefined };
  const parser = await liveParser();
  try {
    const facts = extractFacts(parser, text, job.isTemplate, options);
    if (!needsGuide(facts)) return { facts, problem: undefined };
    const invalid = await problemIn(job, text);
    if (invalid) return { facts, problem: invalid };
    const better = withGuide(parser, text, job.isTemplate, options, facts);
    better.colonSends = sendsByPrism() ?? better.colonSends;
    return { facts: better, problem: undefined };
  } catch (error) {
    if (!(error instanceof ParseFailure || error instanceof NestedTooDeeply)) throw error;
    return { facts: wordsOnly(text, options), problem: { cause: error.message } };
  }
}
