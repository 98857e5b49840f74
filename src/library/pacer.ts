import { Clock } from './clock';
import type { Solver } from './types';

/** Seconds of GPU work, the scene's own included, that a frame may take in order to keep up with real time. */
const FRAME_BUDGET = 0.045;

/** A GPU may start a frame while the last is finishing, or it would idle. */
const MOST_IN_FLIGHT = 2;

/** Steps a solver by the clock, in a frame loop that is someone else's. */
export class Pacer {
  private readonly clock = new Clock(FRAME_BUDGET);
  private inFlight = 0;
  private lastDone = 0;
  /** Seconds that passed while the GPU was busy. */
  private waited = 0;

  constructor(
    private readonly queue: GPUQueue,
    private readonly solver: Pick<Solver, 'timeStep' | 'step'>,
  ) {}

  advance(seconds: number): void {
    const { timeStep } = this.solver;
    // A pause must be still, whatever is owed.
    if (seconds <= 0) return;
    this.waited += seconds;
    if (this.inFlight >= MOST_IN_FLIGHT) return;
    const steps = this.clock.advance(this.waited, timeStep);
    this.waited = 0;
    if (steps === 0) return;

    const began = performance.now();
    this.solver.step(steps);
    this.inFlight++;
    const finish = (): void => {
      const now = performance.now();
      this.clock.finished(steps, (now - Math.max(began, this.lastDone)) / 1000);
      this.lastDone = now;
      this.inFlight--;
    };
    this.queue.onSubmittedWorkDone().then(finish, finish);
  }
}
