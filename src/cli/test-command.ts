/** The user's own test command, run in a shell. */
import { type ChildProcess, spawn } from 'node:child_process';
import { ioCause } from '../project/io-cause.js';
import { UserError } from '../user-error.js';

const KEPT_CHARACTERS = 4000;

export class TestCommand {
  /** The end of what the last run printed. */
  output = '';
  private child: ChildProcess | undefined;

  constructor(readonly command: string) {}

  passes(): Promise<boolean> {
    this.output = '';
    // In a process group of its own, so that `stop` reaches all that the shell has started.
    const child = spawn(this.command, {
      shell: true,
      detached: process.platform !== 'win32',
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    this.child = child;
    const streams = [child.stdout, child.stderr];
    for (const stream of streams) {
      stream.setEncoding('utf8').on('data', (text: string) => {
        this.output = (this.output + text).slice(-KEPT_CHARACTERS);
      });
    }
    return new Promise((resolve, reject) => {
      child.on('error', (error) => reject(new UserError(`cannot run \`${this.command}\`: ${ioCause(error)}`)));
      child.on('close', (status) => resolve(status === 0));
      child.on('exit', () => {
        this.child = undefined;
        // A server that the tests leave running would keep the pipes open for ever.
        setTimeout(() => streams.map((stream) => stream.destroy()), 200).unref();
      });
    });
  }

  stop(): void {
    const pid = this.child?.pid;
    if (pid === undefined) return;
    try {
      process.kill(-pid, 'SIGTERM');
    } catch {
      this.child?.kill();
    }
  }
}
