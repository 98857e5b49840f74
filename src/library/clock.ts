/** Real seconds that the clock makes up for after a slow frame or a hidden tab. The rest is let go. */
export const LONGEST_CATCH_UP = 0.1;

const MOST_STEPS = 200;

/** Turns real time into whole steps, and no more of them than the GPU can do in a frame. */
export class Clock {
  /** Simulated seconds wanted for each real one. */
  rate = 1;
  /** Simulated seconds that are due but not yet stepped. */
  private owed = 0;
  private affordable = 1;

  /** `budget` is the seconds of GPU work that a frame may take in order to keep up. One step is always allowed. */
  constructor(private readonly budget: number) {}

  /** The steps of `timeStep` to take in a frame that comes `elapsed` real seconds after the last. */
  advance(elapsed: number, timeStep: number): number {
    this.owed = Math.min(this.owed + this.rate * Math.max(elapsed, 0), this.rate * LONGEST_CATCH_UP + timeStep);
    const steps = Math.min(Math.floor(this.owed / timeStep), this.affordable);
    this.owed = Math.max(0, this.owed - steps * timeStep);
    return steps;
  }

  /** Learns that the GPU took `seconds` over a frame of `steps`. */
  finished(steps: number, seconds: number): void {
    if (steps > 0) this.affordable = Math.min(Math.max(Math.round((steps * this.budget) / seconds), 1), MOST_STEPS);
  }

  /** Forgets the debt and the cost of a step, for a new run. */
  restart(): void {
    this.owed = 0;
    this.affordable = 1;
  }
}
