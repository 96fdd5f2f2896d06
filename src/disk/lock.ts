/**
 * One writing run at a time. Each run puts a file named after itself into the work folder, and has the lock if it
 * then finds no other living run's. No one ever has to break a lock, so there is no race to do that.
 */
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { WORK_FOLDER } from '../project/root.js';
import { UserError } from '../user-error.js';
import { succeeds } from './succeeds.js';

const CLAIM = /^run-(\d+)-(\d*)-(.*)$/;
const HOST = encodeURIComponent(os.hostname());

/** When a process began, to tell it from a later one with its number. Empty where the system does not say. */
function birthOf(pid: number): string | undefined {
  try {
    const [state, ...fields] = fs
      .readFileSync(`/proc/${pid}/stat`, 'latin1')
      .replace(/^.*\) /s, '')
      .split(' ');
    return state === 'Z' ? undefined : fields[18];
  } catch {
    return '';
  }
}

function isAlive(claim: string): boolean {
  const [, pid, birth, host] = CLAIM.exec(claim) ?? [];
  if (host !== HOST) return true;
  try {
    process.kill(Number(pid), 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
  return birthOf(Number(pid)) === birth;
}

export class Lock {
  readonly folder: string;
  private readonly claim = `run-${process.pid}-${birthOf(process.pid)}-${HOST}`;
  isHeld = false;

  constructor(root: string) {
    this.folder = path.join(root, WORK_FOLDER);
  }

  /** Returns the path of the claim that is in the way, or nothing once the lock is held. */
  take(): string | undefined {
    const own = path.join(this.folder, this.claim);
    try {
      this.makeFolder();
      fs.writeFileSync(own, '', { flag: 'wx' });
    } catch (error) {
      // The claim is that of another run in this process, or the last holder has just removed the folder.
      if (['EEXIST', 'ENOENT'].includes((error as NodeJS.ErrnoException).code ?? '')) return own;
      succeeds(() => fs.rmdirSync(this.folder));
      throw error;
    }
    const others = fs.readdirSync(this.folder).filter((name) => CLAIM.test(name) && name !== this.claim);
    const living = others.find(isAlive);
    for (const name of living ? [this.claim] : others) fs.rmSync(path.join(this.folder, name), { force: true });
    this.isHeld = living === undefined;
    return living && path.join(this.folder, living);
  }

  /** Takes the lock again if its folder has been removed, as `git clean` in a test command does. */
  renew(): void {
    if (fs.existsSync(path.join(this.folder, this.claim))) return;
    if (this.take()) throw new Error('another run has taken it over');
  }

  release(): void {
    if (!this.isHeld) return;
    this.isHeld = false;
    succeeds(() => fs.unlinkSync(path.join(this.folder, this.claim)));
    succeeds(() => fs.rmdirSync(this.folder));
  }

  private makeFolder(): void {
    const found = fs.lstatSync(this.folder, { throwIfNoEntry: false });
    if (found && !found.isDirectory())
      throw new UserError(`${this.folder} is in the way: it is not a folder; remove it`);
    if (!found) fs.mkdirSync(this.folder);
  }
}
