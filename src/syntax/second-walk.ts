/** The facts of a run keep only the locals that may be nil, so a file is walked once more for all of them. */
import { extractFacts, factsFromPrism } from './extract.js';
import type { FileFacts } from './facts.js';
import type { FormTable } from './forms.js';
import type { Parser } from './parser.js';
import { guideFor } from './prism-guide.js';
import { codeOfTemplate } from './template.js';

interface Walked {
  readonly text: string;
  readonly facts: FileFacts;
  readonly source: { readonly kind: string };
}

/** It reads the file as the first walk did, so the scopes are the same. */
export function factsWithEveryRead(parser: Parser, { text, facts, source }: Walked, forms: FormTable): FileFacts {
  const isTemplate = source.kind === 'template';
  const options = { forms, everyRead: true };
  const byPrism = facts.byPrism && factsFromPrism(text, isTemplate, options);
  if (byPrism) return byPrism;
  const guide = facts.isGuided && guideFor(parser, isTemplate ? codeOfTemplate(text).ruby : text);
  return extractFacts(parser, text, isTemplate, options, guide);
}
