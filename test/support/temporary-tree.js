import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { onTestFinished } from 'vitest';

/** A folder that lasts for one test. An entry is a file's content, or `{ link: target }`. */
export function temporaryTree(entries) {
  const folder = realpathSync(mkdtempSync(path.join(tmpdir(), 'rubymend-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, entry] of Object.entries(entries)) {
    const file = path.join(folder, name);
    mkdirSync(path.dirname(file), { recursive: true });
    if (typeof entry.link === 'string') symlinkSync(entry.link, file);
    else writeFileSync(file, entry);
  }
  return folder;
}
