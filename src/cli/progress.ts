import type { Progress } from '../tasks/jobs.js';
import { takesColour } from './terminal.js';

const QUIET_MS = 400;
const FRAME_MS = 80;
const WIDTH = 24;

/** A bar on stderr, which shows only in a terminal and once a run has taken a while. */
export class ProgressBar {
  private nextFrame = performance.now() + QUIET_MS;
  private isShown = false;

  readonly update: Progress = (step, done, total) => {
    const now = performance.now();
    // The transforms run after the last file is read, and the bar must not seem stuck just short of it.
    const isRead = step === 'reading' && done === total;
    if ((now < this.nextFrame && !(isRead && this.isShown)) || !takesColour(process.stderr)) return;
    this.nextFrame = now + FRAME_MS;
    const filled = Math.floor((WIDTH * done) / total);
    const line = `${'█'.repeat(filled)}${'░'.repeat(WIDTH - filled)} ${isRead ? 'analysing' : `${step} ${done}/${total}`}`;
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
    this.isShown = true;
  };

  clear(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K');
    this.isShown = false;
    this.nextFrame = Number.POSITIVE_INFINITY;
  }
}
