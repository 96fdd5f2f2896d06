/**
 * In Ruby 1.8 a block's parameters were the left side of an assignment, and so Prism is asked to read them as one.
 *
 *     each { |@row| draw }          each { |row| @row = row; draw }
 *     map { |(name,)| name }        map { |(name, *)| name }
 *     each { |a, a| p a }           each { |_, a| p a }
 */

import { type Node, readTree } from '../../prism/tree.js';
import { lineStart } from '../../text/lines.js';
import type { Splice } from '../../text/splice.js';
import { parseAscii } from '../ascii.js';
import { childrenOf, descendantsOf } from '../prism-mentions.js';
import { insertion, type Mend, type Stumble } from './mend.js';

const ABOUT_PARAMETERS = /formal argument|block parameters|in parameters|duplicated argument|required parameter/;
/** Makes a list of one target a multiple assignment too. */
const LEAD = '_,';
/** An index may have a `|` in it. */
const MOST_BARS = 4;

/** The targets, and the comma that ends a list in parentheses. */
function leavesOf(node: Node): Node[] {
  return node.type === 'MultiTarget' || node.type === 'Splat' ? childrenOf(node).flatMap(leavesOf) : [node];
}

/** Where the list that starts at `start` ends, and what it assigns to. */
function listAt(code: string, start: number): { end: number; targets: Node[] } | undefined {
  let end = code.indexOf('|', start);
  for (let bars = 0; end >= 0 && bars < MOST_BARS; bars++, end = code.indexOf('|', end + 1)) {
    const list = code.slice(start, end).replace(/(?<=(?:^|,)\s*)&/, ' ');
    const parsed = parseAscii(`${LEAD}${list.trimEnd()} = 0`);
    const write = descendantsOf(readTree(parsed)).find(({ type }) => type === 'MultiWrite');
    if (parsed.errors.length > 0 || !write) continue;
    const shift = start - LEAD.length;
    const targets = childrenOf(write)
      .slice(1, -1)
      .filter(({ type }) => type !== 'ImplicitRest')
      .flatMap(leavesOf);
    return { end, targets: targets.map((node) => ({ ...node, start: node.start + shift, end: node.end + shift })) };
  }
  return undefined;
}

/** Where the block with these parameters ends. With another error in it, that is not known. */
function blockEnd(code: string, start: number, end: number): number {
  const parsed = parseAscii(`${code.slice(0, start)}${'_'.padEnd(end - start)}${code.slice(end)}`);
  const block = descendantsOf(readTree(parsed)).find(
    ({ type, children }) => type === 'Block' && children[0]?.start === start - 1,
  );
  const isSound = block && parsed.errors.every((error) => error.start >= block.end);
  // The body of a heredoc may lie beyond the block's end.
  return isSound && !code.slice(start, block.end).includes('<<') ? block.end : code.length;
}

/** A local that hides nothing: no keyword, and no word of the block but as a variable's, a key's or a send's. */
function freshName(target: string, code: string, taken: readonly string[]): string {
  const stem = /([a-z]\w*)\W*$/i.exec(target)?.[1]?.toLowerCase() ?? 'value';
  for (let count = 0; ; count++) {
    const name = count === 0 ? stem : `new_${stem}${count > 1 ? count : ''}`;
    const isUsed = new RegExp(`(?<![\\w@$]|[^.]\\.|[[(]:)${name}\\b`).test(code);
    if (!isUsed && !taken.includes(name) && parseAscii(`${name} = 0`).errors.length === 0) return name;
  }
}

/** The statements that open the block: on lines of their own, if its body is. */
function opening({ code, isTemplate }: Stumble, at: number, assignments: readonly string[]): Splice {
  const rest = code.slice(at);
  const isEmpty = /^(?:\s|#.*\n|#.*\r\n)*(?:\}|end\b)/.test(rest);
  // An empty block gives nil, not what was assigned.
  const statements = isEmpty ? [...assignments, 'nil'] : assignments;
  const [, tail, lineEnd, indentation] = /^([ \t]*(?:#.*)?)(\r?\n)(?:[ \t]*\r?\n)*([ \t]*)/.exec(rest) ?? [];
  const mayOpenHeredoc = code.slice(lineStart(code, at), at).includes('<<');
  if (tail === undefined || isTemplate || mayOpenHeredoc)
    return insertion(at, ` ${statements.join('; ')}${isEmpty && !/^\w/.test(rest) ? '' : ';'}`);
  const lines = statements.map((statement) => `${lineEnd}${indentation}${isEmpty ? '  ' : ''}${statement}`);
  return insertion(at + tail.length, lines.join(''));
}

export function blockParameters(stumble: Stumble, original: (node: Node) => string): Mend | undefined {
  const { code, error } = stumble;
  if (!ABOUT_PARAMETERS.test(error.message)) return undefined;
  const start = code.lastIndexOf('|', error.start - 1) + 1;
  const opens = stumble.nodes().some((node) => node.type === 'BlockParameters' && node.start === start - 1);
  const list = opens ? listAt(code, start) : undefined;
  if (!list || list.end < error.start) return undefined;

  const block = code.slice(start, blockEnd(code, start, list.end));
  const edits: Splice[] = [];
  const assignments: string[] = [];
  const names: string[] = [];
  for (const [index, target] of list.targets.entries()) {
    const { type, start, end, name } = target;
    if (type === 'ImplicitRest') {
      edits.push(insertion(end, ' *'));
    } else if (type === 'LocalVariableTarget') {
      const isOverwritten = list.targets.slice(index + 1).some((later) => later.type === type && later.name === name);
      if (isOverwritten && name !== '_') edits.push({ start, end, text: '_' });
    } else {
      const local = freshName(code.slice(start, end), block, names);
      names.push(local);
      edits.push({ start, end, text: local });
      assignments.push(`${original(target)} = ${local}`);
    }
  }
  if (assignments.length > 0) edits.push(opening(stumble, list.end + 1, assignments));
  const message = assignments[0]
    ? `since Ruby 1.9 a block's parameters are locals; take one, and write \`${assignments[0]}\``
    : "since Ruby 1.9 a block's parameters are not read as an assignment; write `*` or `_` for what is passed over";
  return edits.length > 0 ? { start, end: list.end, message, edits } : undefined;
}
