/** How an encoding groups bytes into characters, and the name under which iconv-lite has its table, if it does. */
export interface LegacyEncoding {
  readonly character: RegExp;
  readonly table?: string;
}

// Each pattern matches one non-ASCII character in bytes read as Latin-1. A second byte may be `\` or a letter.
const SINGLE = /[\x80-\xff]/g;
const SHIFT_JIS = /[\x81-\x9f\xe0-\xfc][\x40-\x7e\x80-\xfc]|[\x80-\xff]/g;
const EUC = /\x8f[\xa1-\xfe]{2}|[\x8e\xa1-\xfe][\xa1-\xfe]|[\x80-\xff]/g;
const DOUBLE = /[\x81-\xfe][\x40-\x7e\x80-\xfe]|[\x80-\xff]/g;
const GB18030 = /[\x81-\xfe](?:[\x40-\x7e\x80-\xfe]|\d[\x81-\xfe]\d)|[\x80-\xff]/g;

/** Ruby's names and aliases, in lower case. `$&` and `$1` in a table's name stand for parts of Ruby's name. */
const LEGACY: readonly (readonly [names: RegExp, character: RegExp, table?: string])[] = [
  [/^(?:ascii-8bit|binary|us-ascii|ascii|ansi_x3\.4-1968|646)$/, SINGLE],
  [/^iso-?8859-([1-9]|1[013-6])$/, SINGLE, 'iso-8859-$1'],
  [/^(?:windows-|cp)(125[0-8]|874)$/, SINGLE, 'windows-$1'],
  [/^(?:ibm|cp)(437|720|737|775|85[0257]|86[0-69])$/, SINGLE, 'cp$1'],
  [/^(?:koi8-[ru]|tis-620|mac(?:centeuro|croatian|cyrillic|greek|iceland|roman|romania))$/, SINGLE, '$&'],
  [/^mac(?:thai|turkish|ukraine)$/, SINGLE, '$&'],
  [/^cp878$/, SINGLE, 'koi8-r'],
  [/^(?:shift_jis|windows-31j|cp932|cswindows31j|pck|sjis(?:-docomo|-kddi|-softbank)?)$/, SHIFT_JIS, 'shift_jis'],
  [/^macjapan(?:ese)?$/, SHIFT_JIS, 'shift_jis'],
  [/^(?:euc-?jp(?:-ms)?|cp51932|euc-jis-2004|euc-jisx0213)$/, EUC, 'euc-jp'],
  [/^euc-?kr$/, EUC, 'euc-kr'],
  [/^(?:gb2312|euc-?cn)$/, EUC, 'gb2312'],
  [/^(?:gbk|cp936|cp949|cp950)$/, DOUBLE, '$&'],
  [/^(?:big5(?:-uao|-hkscs(?::2008)?)?|cp951)$/, DOUBLE, 'big5-hkscs'],
  [/^gb18030$/, GB18030, 'gb18030'],
  // With no table these are kept as bytes, which is harmless: no byte of their wide characters is ASCII.
  [/^(?:euc-?tw|gb12345|gb1988|emacs-mule|stateless-iso-2022-jp(?:-kddi)?)$/, SINGLE],
];

export function isUtf8Name(name: string): boolean {
  // These stand for the machine's own encoding, which is UTF-8 nearly everywhere.
  if (/^(?:locale|external|filesystem)$/i.test(name)) return true;
  return /^(?:utf-8|cp65001|cesu-8|utf-?8-mac|utf-8-hfs|utf8-(?:docomo|kddi|softbank))$/i.test(name);
}

/** Encodings that Ruby has, but refuses for source. */
export function isAsciiIncompatibleName(name: string): boolean {
  return /^(?:utf-(?:7|16|32)|ucs-[24]|iso-?2022-jp|cp5022[01]|cp65000|ibm037|ebcdic)/i.test(name);
}

export function legacyEncoding(name: string): LegacyEncoding | undefined {
  const lowerCase = name.toLowerCase();
  const row = LEGACY.find(([names]) => names.test(lowerCase));
  if (!row) return undefined;
  const [names, character, table] = row;
  return { character, table: table && lowerCase.replace(names, table) };
}
