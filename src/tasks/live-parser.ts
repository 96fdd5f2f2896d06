import { Parser } from '../syntax/parser.js';

let current: Promise<Parser> | undefined;

/** This thread's tree-sitter, made anew if the last file killed it. */
export async function liveParser(): Promise<Parser> {
  if (!current || !(await current).alive) current = Parser.create();
  return current;
}
