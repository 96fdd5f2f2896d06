// Runs the built command as a user would.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const BIN = fileURLToPath(new URL('../../bin/rubymend.js', import.meta.url));

/** @returns {{ status: number, stdout: string, stderr: string }} */
export function rubymend(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], { cwd, encoding: 'utf8' });
  return { status, stdout, stderr };
}

/** The same, with text on its standard input. */
export function piped(cwd, input, args, encoding = 'utf8') {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], { cwd, input, encoding });
  return { status, stdout, stderr };
}

const INJECTOR = new URL('inject-fault.js', import.meta.url).href;

/** The same, with a fault as inject-fault.js describes. */
export function rubymendWithFault(fault, cwd, ...args) {
  const options = { cwd, encoding: 'utf8', env: { ...process.env, FAULT: fault } };
  return spawnSync(process.execPath, ['--import', INJECTOR, BIN, ...args], options);
}

/** The text of every file under a folder, by its path from there. */
export function readTree(folder) {
  const names = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile());
  return Object.fromEntries(
    names.map((name) => [name.replaceAll(path.sep, '/'), fs.readFileSync(path.join(folder, name), 'utf8')]),
  );
}
