/** Places that tree-sitter reads otherwise than Ruby. Each is respelled at the same length, and the file parsed again. */
import type { SyntaxNode } from './node.js';
import { blank } from './template.js';
import type { Walk } from './walk.js';

const OPERATOR_AS_ARGUMENT = /([ \t]+)(\[|(?:\*\*|<<|::|[-+*&/%])(?![\s=>.&*]))/y;

/** After a local, `n -1`, `n [0]`, `n /2` and `n <<X` are operators. tree-sitter agrees once they read `n- 1`. */
export function respellOperatorAfter(walk: Walk, local: SyntaxNode): boolean {
  OPERATOR_AS_ARGUMENT.lastIndex = local.end;
  const match = OPERATOR_AS_ARGUMENT.exec(walk.text);
  if (match) walk.respellings.push({ start: local.end, text: `${match[2]}${match[1]}` });
  return match !== null;
}

/** A heredoc inside another's interpolation has its text parsed as code, so it is blanked out. */
export function respellInnerHeredoc(walk: Walk, opening: SyntaxNode): boolean {
  let outer = opening.parent;
  while (outer && outer.type !== 'heredoc_body') outer = outer.parent;
  if (!outer) return false;
  const { text } = walk;
  const tag = walk.textOf(opening).replace(/^<<[-~]?["'`]?|["'`]$/g, '');
  const start = text.indexOf('\n', opening.end) + 1;
  for (let line = start; line > 0; line = text.indexOf('\n', line) + 1) {
    const end = (text.indexOf('\n', line) + 1 || text.length + 1) - 1;
    if (text.slice(line, end).trim() !== tag) continue;
    walk.respellings.push(
      { start: opening.start, text: '""'.padEnd(opening.end - opening.start) },
      { start, text: blank(text.slice(start, end)), hides: true },
    );
    return true;
  }
  return false;
}
