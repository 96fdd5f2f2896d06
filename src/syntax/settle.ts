/** What tree-sitter makes of valid Ruby, with Prism as its guide where it needs one. */
import { extractFacts } from './extract.js';
import type { FileFacts } from './facts.js';
import type { Parser } from './parser.js';
import { guideFor } from './prism-guide.js';
import { codeOfTemplate } from './template.js';
import type { WalkOptions } from './walk.js';

function unparsedSize({ unparsed }: FileFacts): number {
  return unparsed.reduce((size, { start, end }) => size + end - start, 0);
}

export function needsGuide(facts: FileFacts): boolean {
  return facts.unparsed.length > 0 || facts.hasHiddenCode === true;
}

/** The facts of a guided walk, unless it reads less than the one that gave `unguided`. */
export function withGuide(
  parser: Parser,
  text: string,
  isTemplate: boolean,
  options: WalkOptions,
  unguided: FileFacts,
): FileFacts {
  const guide = guideFor(parser, isTemplate ? codeOfTemplate(text).ruby : text);
  const guided = extractFacts(parser, text, isTemplate, options, guide);
  return unparsedSize(guided) <= unparsedSize(unguided) ? guided : unguided;
}

export function settledFacts(parser: Parser, text: string, isTemplate: boolean, options: WalkOptions): FileFacts {
  const facts = extractFacts(parser, text, isTemplate, options);
  return needsGuide(facts) ? withGuide(parser, text, isTemplate, options, facts) : facts;
}
