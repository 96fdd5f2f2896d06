// A run is over before V8 has optimised most of its code, and until then a few everyday forms cost many times what
// their plain spelling does. The command's bundles get that spelling, so that the source need not.
import { fileURLToPath } from 'node:url';
import { parseAst } from 'rolldown/parseAst';

const RUNTIME = fileURLToPath(new URL('runtime.js', import.meta.url));

function childrenOf(node) {
  return Object.values(node)
    .flat()
    .filter((child) => child?.type && child.end > child.start)
    .sort((a, b) => a.start - b.start || b.end - a.end);
}

function holds(node, test) {
  return test(node) || childrenOf(node).some((child) => holds(child, test));
}

/** `a?.b.c()` skips the whole chain, which a call around a part of it would not. */
function isOptional(node) {
  return node !== undefined && (node.optional || isOptional(node.object ?? node.callee ?? node.expression));
}

/** `[first, second] = list` makes an iterator. */
function binding(pattern, value, print) {
  const { type, elements, typeAnnotation } = pattern;
  if (type !== 'ArrayPattern' || typeAnnotation || elements.some((one) => one?.type === 'RestElement'))
    return `${print(pattern)} = ${value}`;
  const fields = elements.flatMap((one, index) => (one ? `${index}: ${print(one)}` : []));
  return `{ ${fields.join(', ')} } = $firstOf(${value}, ${elements.length})`;
}

/** Each gives the new text of a node, or nothing to leave it as it is. */
const LOWERINGS = {
  /** In Node 20, every `{ ...a, b }` gets a shape of its own, and each later read of it misses the caches. */
  ObjectExpression({ properties }, print) {
    if (properties.length < 2 || properties[0].type !== 'SpreadElement') return;
    return `{ __proto__: Object.prototype, ${properties.map(print).join(', ')} }`;
  },

  CallExpression(call, print) {
    const { callee, arguments: given } = call;
    if (callee.property?.name !== 'flatMap' || callee.computed || given.length !== 1 || isOptional(call)) return;
    return `$flatMap(${print(callee.object)}, ${print(given[0])})`;
  },

  VariableDeclarator: ({ id, init }, print) => init && binding(id, print(init), print),

  /** An array is counted through. Any other iterator is stepped, and is not closed if the loop is left early. */
  ForOfStatement({ await: isAsync, left, right, body }, print) {
    if (isAsync || left.type !== 'VariableDeclaration') return;
    const [all, at, iterator, step] = ['all', 'at', 'iterator', 'step'].map((name) => `$${name}${left.start}`);
    const item = `${iterator} === undefined ? ${all}[${at}++] : ${step}.value`;
    return `for (
      let ${all} = ${print(right)}, ${at} = 0, ${step},
        ${iterator} = Array.isArray(${all}) ? undefined : ${all}[Symbol.iterator]();
      ${iterator} === undefined ? ${at} < ${all}.length : !(${step} = ${iterator}.next()).done;
    ) { ${left.kind} ${binding(left.declarations[0].id, item, print)}; ${print(body)} }`;
  },

  TryStatement(statement) {
    if (statement.finalizer && holds(statement, ({ type }) => type === 'YieldExpression'))
      throw new Error('a `finally` around a `yield` would not run when a lowered loop is left early');
  },
};

/** The result uses the names of runtime.js. */
export function lower(code) {
  const print = (node) => {
    const lowered = LOWERINGS[node.type]?.(node, print);
    if (lowered) return lowered;
    let [text, at] = ['', node.start];
    // The key of `{ name }` is also its value.
    for (const child of childrenOf(node)) {
      if (child.start < at) continue;
      text += code.slice(at, child.start) + print(child);
      at = child.end;
    }
    return text + code.slice(at, node.end);
  };
  return print(parseAst(code, { lang: 'ts', preserveParens: true }));
}

export function lowering(isWanted) {
  const imports = `import { $firstOf, $flatMap } from ${JSON.stringify(RUNTIME)};\n`;
  return { name: 'lowering', transform: (code, id) => (isWanted(id) ? imports + lower(code) : null) };
}
