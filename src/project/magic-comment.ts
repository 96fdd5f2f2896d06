import { isUtf8 } from 'node:buffer';

const HEAD_BYTES = 4096;
const LINE_FEED = 0x0a;

/** After a byte-order mark, `#!` is no shebang, so the second line declares nothing. */
const TOP_COMMENT = /^(?:#![^\n]*\n|(?:\xef\xbb\xbf)?(?!#!))[ \t\f\v\r]*#([^\n]*)/;
const TOP_ERB_COMMENT = /^(?:\xef\xbb\xbf)?<%#([^\n]*?)-?%>/;

const EMACS_SETTINGS = /-\*-(.*?)-\*-/;
const LONE_SETTING = /^\s*[^\s'":;]+\s*:\s*(?:"[^"]*"|[^\s";]+)\s*$/;
const CODING_SETTING = /(?:^|[\s;])(?:en)?coding\s*:\s*"?([^\s";]+)/i;
const CODING_ANYWHERE = /coding\s*[:=]\s*([\w-]+)/i;

/** Ruby takes `# coding=euc-jp` for a key with no value, and reads UTF-8. Only a file that is not UTF-8 means it. */
const LONE_WORD = /^\s*[^\s'":;]+\s*$/;

const KANJI_OPTION = /^#![^\n]*ruby[^\n]* -w?K([es])/i;

/** The encoding that a magic comment names or, in code from before there were any, `#!/usr/bin/ruby -Ks`. */
export function declaredEncoding(bytes: Buffer): string | undefined {
  const secondLineEnd = bytes.indexOf(LINE_FEED, bytes.indexOf(LINE_FEED) + 1);
  const head = bytes.toString('latin1', 0, secondLineEnd < 0 ? HEAD_BYTES : Math.min(secondLineEnd, HEAD_BYTES));
  if (!/coding|^#!/i.test(head)) return undefined;
  const kanji = KANJI_OPTION.exec(head)?.[1]?.toLowerCase();
  const isPassedOver = LONE_WORD.test(TOP_COMMENT.exec(head)?.[1] ?? '');
  const named = commentEncoding(head);
  return (
    (named && isPassedOver && isUtf8(bytes) ? undefined : named) ??
    (kanji && (kanji === 's' ? 'Windows-31J' : 'EUC-JP'))
  );
}

/** As written, but for Emacs's line-end suffix. */
function commentEncoding(head: string): string | undefined {
  const comment = (TOP_COMMENT.exec(head) ?? TOP_ERB_COMMENT.exec(head))?.[1];
  if (comment === undefined || !/coding/i.test(comment)) return undefined;

  // Ruby searches loosely (which is what finds Vim's `fileencoding=`) only in a comment that is not made of
  // settings, so `# transcoding: fast` declares nothing.
  const settings = EMACS_SETTINGS.exec(comment)?.[1] ?? LONE_SETTING.exec(comment)?.[0];
  const name = (settings === undefined ? CODING_ANYWHERE.exec(comment) : CODING_SETTING.exec(settings))?.[1];
  return name?.replace(/(?<!^utf8)-mac$|-(?:unix|dos)$/i, '');
}
