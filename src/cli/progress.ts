import process from 'node:process';
import { TimeLeft } from '../measure/time-left';
import { printable } from '../scene/errors';

const BAR_WIDTH = 24;
/** A terminal redraws one line; a log gets a new one now and then. */
const INTERVAL_MS = process.stderr.isTTY ? 100 : 10_000;

export interface Progress {
  /** `fraction` runs from 0 to 1. */
  update(fraction: number, detail?: string): void;
  finish(): void;
}

function clock(seconds: number): string {
  const whole = Math.round(seconds);
  return `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, '0')}`;
}

/** A bar with the time left, on standard error. */
export function startProgress(label: string): Progress {
  const started = performance.now();
  const timeLeft = new TimeLeft();
  let shown = started;
  const show = (fraction: number, text: string): void => {
    const bar = '#'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '-');
    // A scene's name must not be able to steer the terminal.
    const line = printable(`[${bar}] ${String(Math.floor(100 * fraction)).padStart(3)}%  ${text}  ${label}`);
    const { isTTY, columns } = process.stderr;
    process.stderr.write(isTTY ? `\r\x1b[K${line.slice(0, (columns || 80) - 1)}` : `${line}\n`);
  };

  return {
    update(fraction, detail) {
      const now = performance.now();
      const done = Math.min(fraction, 1);
      const seconds = timeLeft.update((now - started) / 1000, done);
      if (now - shown < INTERVAL_MS || seconds === undefined) return;
      shown = now;
      const left = `${clock(seconds)} left`;
      show(done, detail ? `${left}  ${detail}` : left);
    },
    finish() {
      show(1, `took ${clock((performance.now() - started) / 1000)}`);
      if (process.stderr.isTTY) process.stderr.write('\n');
    },
  };
}
