// Loaded with `node --import`. FAULT is `function:pattern:count:effect`: at that call of the `fs` function, among
// those whose first argument matches, the process gets a signal or the call fails with an error code.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';

const [name, pattern, count, effect] = process.env.FAULT.split(':');
const original = fs[name];
let calls = 0;

fs[name] = (...args) => {
  const isDue = new RegExp(pattern).test(String(args[0])) && (count === 'every' || ++calls === Number(count));
  if (isDue && effect.startsWith('SIG')) process.kill(process.pid, effect);
  else if (isDue) throw Object.assign(new Error(`${effect}: injected, ${name}`), { code: effect });
  return original(...args);
};
syncBuiltinESMExports();
