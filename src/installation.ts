import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

function findPackageRoot(folder: string): string {
  return existsSync(path.join(folder, 'package.json')) ? folder : findPackageRoot(path.dirname(folder));
}

const PACKAGE_ROOT = findPackageRoot(path.dirname(fileURLToPath(import.meta.url)));

/** A file that ships with rubymend, found alike from the source and from the build. */
export function shippedFile(relativePath: string): string {
  return path.join(PACKAGE_ROOT, relativePath);
}

export function version(): string {
  return JSON.parse(readFileSync(shippedFile('package.json'), 'utf8')).version;
}
