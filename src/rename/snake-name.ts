/** Where the words of a name part, so that its snake_case reads well. */

/** Words with a capital inside. Each counts only where it is spelt just so. */
const MIXED_WORDS =
  `XPath XPointer XQuery OAuth IPv4 IPv6 IPsec MySQL PostgreSQL SQLite NoSQL GraphQL WebDAV GitHub GitLab
  LaTeX TeX MathML iOS macOS iCal WiFi NaN ETag RSpec RDoc QName SuSE SSLv2 SSLv3 TLSv1 NFSv4 DHCPv4 DHCPv6`.split(
    /\s+/,
  );

/** `userIDs` ends in a plural, and `saveXMLAs` in a word. Only a known acronym ends in the vowel of such a word. */
const PLURAL = /(?:\p{Lu}(?![AIOU])\p{Lu}|URI|API|[CG]PU|GUI|SKU|DTO|PDU|(?<!\p{Lu})IO)s(?!\p{Ll})/gu;
/** `from1D6Table` and `draw3DRect`: the number starts a word. */
const DIMENSION = /(?:(?<!\p{N})\p{N}+D\p{N}*|(?<!\p{L})nD\p{N}+)(?!\p{Ll}|\p{Lu}(?!\p{Ll}))/gu;
/** `I18N` and `P2P` */
const NUMERONYM = /(?<!\p{Lu})\p{Lu}\p{N}+\p{Lu}(?!\p{Ll}|\p{Lu}(?!\p{Ll}))/gu;
const BOUNDARY = /(?<=[\p{Ll}\p{Lo}\p{N}]\p{M}*)(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu;

/** `matchAll` makes a copy of its pattern each time. */
export function matchesOf(pattern: RegExp, name: string): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  for (let match = pattern.exec(name); match; match = pattern.exec(name)) {
    matches.push(match);
    if (match[0] === '') pattern.lastIndex += String.fromCodePoint(name.codePointAt(match.index) ?? 0).length;
  }
  return matches;
}

function startsWord(name: string, start: number, word: string): boolean {
  const before = name[start - 1] ?? '_';
  // In `MAXPath`, the `X` ends another word.
  return /^\p{Lu}/u.test(word) ? !/\p{Lu}/u.test(before) : !/\p{L}/u.test(before);
}

/** `acronyms` are kept whole, also among other capitals: with `XML` and `HTTP`, `XMLHTTPGet` is `xml_http_get`. */
export function toSnakeCase(name: string, acronyms: readonly string[] = []): string {
  const cuts = new Set(matchesOf(BOUNDARY, name).map(({ index }) => index));
  const keepWhole = (start: number, end: number): void => {
    for (let inside = start + 1; inside < end; inside++) cuts.delete(inside);
    cuts.add(start).add(end);
  };
  for (const { index, 0: plural } of matchesOf(PLURAL, name)) cuts.delete(index + plural.length - 2);
  for (const { index, 0: word } of [...matchesOf(NUMERONYM, name), ...matchesOf(DIMENSION, name)]) {
    if (/^\p{Lu}/u.test(word) || !/\p{Lu}/u.test(name[index - 1] ?? '')) keepWhole(index, index + word.length);
  }
  const words = [...acronyms.toSorted((a, b) => b.length - a.length), ...MIXED_WORDS].filter((one) =>
    name.includes(one),
  );
  for (let start = 0, wordEnd = 0; words.length > 0 && start < name.length; start++) {
    if (start < wordEnd) continue;
    for (const word of words) {
      if (!name.startsWith(word, start) || !(start === wordEnd || startsWord(name, start, word))) continue;
      const [tail] = /^(?:s?(?!\p{Ll})\p{N}*)/u.exec(name.slice(start + word.length)) ?? [];
      if (tail === undefined) continue;
      const end = start + word.length + tail.length;
      // `ID` is no word of `IDLE`.
      const isCut = /^\p{Lu}(?!\p{Ll})/u.test(name.slice(end)) && /\p{Lu}$/u.test(name.slice(0, end));
      if (isCut && !words.some((next) => name.startsWith(next, end))) continue;
      keepWhole(start, end);
      wordEnd = end;
      break;
    }
  }
  const starts = [...cuts].filter((at) => at > 0 && /^[^_][^_?!=]$/.test(name.slice(at - 1, at + 1)));
  return [0, ...starts.sort((a, b) => a - b)]
    .map((start, index) => name.slice(start, starts[index]))
    .join('_')
    .toLowerCase();
}

/** Whether a name is another's snake_case, wherever its words were parted. */
export function isSnakeCaseOf(snake: string, name: string): boolean {
  return snake !== name && /\p{Lu}/u.test(name) && snake.replaceAll('_', '') === name.replaceAll('_', '').toLowerCase();
}
