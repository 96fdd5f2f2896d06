import { describe, expect, test } from 'vitest';
import { lower } from '../../scripts/lowering/index.js';
import * as runtime from '../../scripts/lowering/runtime.js';

function resultOf(code) {
  return new Function(...Object.keys(runtime), `${code}; return main();`)(...Object.values(runtime));
}

const COUNTING = 'const made = []; function* count() { for (let n = 0; n < 5; n++) { made.push(n); yield n; } }';

const LOWERED = {
  'later fields win over a spread': 'const a = { x: 1, y: 2 }; return [{ ...a, y: 3, z: 4 }, { ...a, ...{ x: 5 } }];',
  'a spread keeps the order of the keys': 'const a = { x: 1, y: 2 }; return Object.keys({ ...a, w: 0, x: 3 });',
  'a spread of nothing': 'return { ...undefined, ...(false && { a: 1 }), b: 2 };',
  'flatMap flattens one level': 'return [1, 2, 3].flatMap((n, at, all) => (n === 2 ? n : [[n], at, all.length]));',
  'flatMaps in a chain, and in one another':
    "return ['ab'].flatMap((s) => [...s].flatMap((c) => [c, c])).flatMap(String);",
  'a list that grows in its loop': 'const all = [1]; for (const n of all) if (n < 4) all.push(n + 1); return all;',
  'a set that grows in its loop': 'const all = new Set([1]); for (const n of all) all.add((n + 1) % 4); return all;',
  'a loop over characters': "const all = []; for (const c of 'a😀') all.push(c); return all;",
  'a loop over pairs': 'const all = []; for (const [k, v = 9] of new Map([[1, 2], [3]])) all.push(k, v); return all;',
  'each turn has a binding of its own':
    'const all = []; for (let n of [1, 2]) all.push(() => n++); return all.map((f) => f());',
  'labels and jumps': `const all = [];
    outer: for (const a of [1, 2, 3]) for (const b of new Set([1, 2, 3])) {
      if (b === 2) continue outer;
      if (a === 3) break outer;
      all.push([a, b]);
    }
    return all;`,
  'a loop as a branch':
    'const all = []; if (all.length) for (const n of [1]) all.push(n); else all.push(0); return all;',
  'a loop reads its list once': 'let all = [1, 2], sum = 0; for (const n of all) { all = []; sum += n; } return sum;',
  'a loop takes no more than it needs': `${COUNTING} for (const n of count()) if (n === 1) break; return made;`,
  'holes, defaults and inner patterns':
    'const [, a = 1, { b }, [c], d] = [0, undefined, { b: 2 }, [3]]; return [a, b, c, d];',
  'a pattern takes no more than it needs': `${COUNTING} const [a, b] = count(); return [a, b, made];`,
  'a pattern takes characters': "const [a, b, c] = '😀b'; return [a, b, c];",
};

const LEFT = {
  'an optional chain': 'const a = undefined; return a?.b.flatMap((n) => n).length;',
  'the rest of a list': 'const [a, ...rest] = new Set([1, 2, 3]); return [a, rest];',
  'a loop into an outer variable': 'let n; for (n of [1, 2]); return n;',
  'shorthand, templates and wide characters': `const é = '😀', { a = 1 } = {}; return [{ é, a }, \`\${é}-\${a}\`];`,
};

describe("the bundles' plainer spelling", () => {
  test.each(Object.entries(LOWERED))('does the same: %s', (_, body) => {
    const code = `function main() { ${body} }`;
    expect(lower(code)).not.toBe(code);
    expect(resultOf(lower(code))).toStrictEqual(resultOf(code));
  });

  test.each(Object.entries(LEFT))('leaves %s', (_, body) => {
    const code = `function main() { ${body} }`;
    expect(lower(code)).toBe(code);
  });

  test('refuses a generator that has to be closed', () => {
    expect(() => lower('function* lines() { try { yield 1; } finally { close(); } }')).toThrow(/finally/);
  });
});
