/** YAML as editors save it and as people type it. */
import { createRequire } from 'node:module';
import { UTF8, WIDE_CODECS, wideEncodingOf } from './unicode-codecs.js';

/** Its seventy modules take long to load, and most runs read no YAML. */
export function yamlLibrary(): typeof import('yaml') {
  return createRequire(import.meta.url)('yaml');
}

/** YAML may be in UTF-16 or UTF-32, as PowerShell and Notepad write it. A byte that is no character is a lone surrogate. */
export function yamlText(bytes: Buffer): string {
  const codec = WIDE_CODECS.get(wideEncodingOf(bytes) ?? '') ?? UTF8;
  return codec
    .decode(bytes)
    .replace(/^\ufeff+/, '')
    .replace(/\r\n?/g, '\n');
}

const ADVICE: readonly (readonly [complaint: RegExp, advice: string])[] = [
  [/^(?:Unresolved alias|Alias )/, 'a value that starts with `*` needs quotes, as in "**/*.rb"'],
  [/^Invalid escape/, 'a backslash needs single quotes around it; in a path, write `/`'],
  [/^Plain value cannot start/, 'put the value in quotes'],
];

/** What cannot be seen in an editor, or comes along with a paste. */
const STRAYS: readonly (readonly [line: RegExp, advice: string])[] = [
  [/^ *\t\s*[^\s#]/, 'is indented with a tab; use spaces'],
  [/^[ -]*(?:[\w-]+:)?\u00a0/, 'has a no-break space; type a plain one'],
  [/^```/, 'is a fence of Markdown; remove it'],
];

function strayIn(text: string): string | undefined {
  const lines = text.split('\n');
  for (const [pattern, advice] of STRAYS) {
    const index = lines.findIndex((line) => pattern.test(line));
    if (index >= 0) return `line ${index + 1} ${advice}`;
  }
  return undefined;
}

/** The parser's complaint, after what to do about it where its own words miss the cause. */
export function yamlFault(complaint: string, text: string): string {
  const advice = strayIn(text) ?? ADVICE.find(([pattern]) => pattern.test(complaint))?.[1];
  return advice ? `${advice}. ${complaint.trimEnd()}` : complaint.trimEnd();
}
