/** Puts text into GitHub's Markdown so that it stays text. */
import { printable } from './wording.js';

function fenceFor(text: string, shortest: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), shortest));
}

/** For the inside of an HTML element. */
export function html(text: string): string {
  return printable(text).replace(/[&<>"'`|\\]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A code span that may stand in a table. */
export function code(text: string): string {
  // A table is cut at its bars before spans are read, and readers differ on how a bar is escaped.
  if (/[|<]/.test(text)) return `<code>${html(text).replace(/[*_[\]~$!]/g, '\\$&')}</code>`;
  const fence = fenceFor(text, 1);
  const space = /^[` ]|[` ]$|^$/.test(text) ? ' ' : '';
  return fence + space + printable(text) + space + fence;
}

/** Words that could be markup, a link, a mention or an emoji are set as code. */
function plain(text: string): string {
  return text.replace(/\S+/g, (word) => {
    const [, open = '', inner = '', close = ''] = /^(\(?)(.*?)([).,;:]*)$/s.exec(word) ?? [];
    return /^[\p{L}\p{N}'-]*$/u.test(inner) && !inner.startsWith('--') ? word : open + code(inner) + close;
  });
}

/** A message, whose own backticks mark code. */
export function prose(text: string): string {
  return printable(text)
    .split(/(?<![^\s(])`([^`]+)`(?![^\s).,;:])/)
    .map((part, index) => (index % 2 === 0 ? plain(part) : code(part)))
    .join('');
}

export function fenced(language: string, text: string): string {
  // In a log of GitHub Actions, a line that starts with `::` is a command. U+2060 has no width.
  const lines = text
    .replace(/\r?\n$/, '')
    .split(/\r?\n/)
    .map((line) => printable(line).replace(/^(\s*)::/, '$1\u2060::'));
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${lines.join('\n')}\n${fence}\n`;
}
