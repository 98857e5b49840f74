import { vi } from 'vitest';
import { seededRandom } from './random';

/** How browsers report finished work. */
export const REPORTING = {
  'at once': { late: [0, 0] },
  '10 ms late': { late: [10, 10] },
  '15 ms late': { late: [15, 15] },
  '0 to 15 ms late': { late: [0, 15] },
  'on a 100 ms tick, or at a submission': { tick: 100 },
};

/** A GPU that does one thing at a time, under fake timers. `work(ms)` submits something that takes so long. */
export function modelQueue({ late = [0, 0], tick }) {
  const next = seededRandom(7);
  const waiting = [];
  let busyUntil = 0;
  let lastReport = 0;
  const look = () => {
    while (waiting[0]?.due <= performance.now()) waiting.shift().resolve();
  };
  if (tick) setInterval(look, tick);

  const queue = {
    submit: vi.fn(() => tick && setTimeout(look)),
    work(ms) {
      busyUntil = Math.max(busyUntil, performance.now()) + ms;
      queue.submit();
    },
    get backlog() {
      return Math.max(busyUntil - performance.now(), 0);
    },
    onSubmittedWorkDone: () =>
      new Promise((resolve) => {
        // Reports keep their order.
        lastReport = Math.max(lastReport, performance.now() + queue.backlog + late[0] + next() * (late[1] - late[0]));
        const due = Math.ceil(lastReport);
        waiting.push({ due, resolve });
        if (!tick) setTimeout(look, due - Math.floor(performance.now()));
      }),
  };
  return queue;
}
