// Runs the built command with text on its standard input.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../../bin/rubymend.js', import.meta.url));

export function piped(cwd, input, args, encoding = 'utf8') {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], { cwd, input, encoding });
  return { status, stdout, stderr };
}
