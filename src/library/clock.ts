/** Real seconds that the clock makes up for after a slow frame or a hidden tab. The rest is let go. */
export const LONGEST_CATCH_UP = 0.1;

/** Turns real time into whole steps. */
export class Clock {
  /** Simulated seconds wanted for each real one. */
  rate = 1;
  /** Simulated seconds that are due but not yet stepped. */
  private owed = 0;

  /** The steps of `timeStep`, and at most `most`, to take in a frame that comes `elapsed` real seconds after the last. */
  advance(elapsed: number, timeStep: number, most: number): number {
    this.owed = Math.min(this.owed + this.rate * Math.max(elapsed, 0), this.rate * LONGEST_CATCH_UP + timeStep);
    const steps = Math.min(Math.floor(this.owed / timeStep), most);
    this.owed = Math.max(0, this.owed - steps * timeStep);
    return steps;
  }

  /** Forgets the debt, for a new run. */
  restart(): void {
    this.owed = 0;
  }
}
