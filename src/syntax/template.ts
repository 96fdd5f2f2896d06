import type { Range } from '../finding.js';
import type { Parser } from './parser.js';

export interface TemplateCode {
  /** The template with all but its Ruby blanked, so that every offset holds. */
  readonly ruby: string;
  readonly comments: readonly Range[];
  /** Lines that start with `%`, which are code under one of ERB's trim modes and text under the others. */
  readonly percentLines: readonly Range[];
}

export function blank(text: string): string {
  return text.replace(/[^\n]/g, ' ');
}

export function codeOfTemplate(parser: Parser, text: string): TemplateCode {
  let ruby = '';
  const tree = parser.parse('embedded-template', text);
  for (const directive of tree.root.children) {
    const code = directive.children.find((child) => child.type === 'code');
    if (!code || !['directive', 'output_directive'].includes(directive.type)) continue;
    const source = text.slice(code.start, code.end);
    // The tag's end closes the statement; only a line end closes a comment.
    ruby += blank(text.slice(ruby.length, code.start)) + source + (/#(?![{@$])[^\n]*$/.test(source) ? '\n' : ';');
  }
  ruby = (ruby + blank(text.slice(ruby.length))).slice(0, text.length);
  const percentLines = Array.from(text.matchAll(/^%(?![%>]).*/gm), ({ index, 0: line }) => ({
    start: index,
    end: index + line.length,
  })).filter(({ start }) => ruby[start] === ' ');
  return { ruby, comments: tree.comments, percentLines };
}
