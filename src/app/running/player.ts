import { Clock } from '../../library/clock';
import type { Solver } from '../../library/solver';
import type { Stage } from '../../render/stage';
import type { Simulation } from '../../simulation/simulation';
import { FrameRate } from './frame-rate';

const SLOW_MOTION = 0.2;

/** A quick GPU may start a frame while the last is finishing, or it would idle. A slow one gets one at a time. */
const QUICK_FRAME_MS = 25;
const MOST_IN_FLIGHT = 2;

/** Plays a simulation on a stage, frame by frame. */
export class Player {
  readonly frameRate = new FrameRate();
  /** Called after the work of each frame that stepped or drew. */
  onFrame: (now: number) => void = () => {};
  /** Steps and draws in the player's place, in order to time it. */
  timed?: (simulation: Simulation, steps: number) => unknown;
  /** How many others need the GPU to themselves. Meanwhile no frame is played. */
  held = 0;
  /** Whether frames are being recorded or compared, so that nothing else may change what they cost. */
  measuring = false;

  private readonly clock: Clock;
  private simulation?: Simulation;
  private solver?: Solver;
  private isPaused = false;
  private stepWanted = false;
  private lastFrame = Number.NaN;
  private lastDone = 0;
  private quick = false;
  private submitted = 0;
  private finished = 0;
  /** Of the frames on the GPU, by their number modulo `MOST_IN_FLIGHT`. */
  private readonly submitTimes = new Float64Array(MOST_IN_FLIGHT);
  private readonly stepCounts = new Int32Array(MOST_IN_FLIGHT);

  constructor(
    private readonly stage: Pick<Stage, 'draw' | 'stale'>,
    frameBudget: number,
  ) {
    this.clock = new Clock(frameBudget);
  }

  get paused(): boolean {
    return this.isPaused;
  }

  set paused(paused: boolean) {
    this.isPaused = paused;
    this.forgetTime();
  }

  /** Simulated seconds wanted for each real one. */
  get rate(): number {
    return this.clock.rate;
  }

  get slow(): boolean {
    return this.clock.rate < 1;
  }

  set slow(slow: boolean) {
    this.clock.rate = slow ? SLOW_MOTION : 1;
    this.forgetTime();
  }

  /** Whether the GPU falls short of the speed that was asked for. */
  get lagging(): boolean {
    return this.frameRate.speed < 0.9 * this.clock.rate;
  }

  play(simulation: Simulation, solver: Solver): void {
    this.solver = solver;
    this.simulation = simulation;
    this.stage.stale = true;
    // Frames of the run before say nothing of what this one costs.
    this.stepCounts.fill(0);
    this.quick = false;
    this.clock.restart();
    this.forgetTime();
  }

  /** Pauses, and takes one step in the next frame. */
  step(): void {
    this.paused = true;
    this.stepWanted = true;
  }

  /** The time until the next frame will count for nothing, as it should after a hidden tab. */
  forgetTime(): void {
    this.lastFrame = Number.NaN;
    this.frameRate.restart();
  }

  /** `now` is in milliseconds. While the GPU is busy this does nothing, so work never queues up. */
  frame(now: number): void {
    const { simulation, stage } = this;
    if (!simulation || this.held > 0 || this.submitted - this.finished >= (this.quick ? MOST_IN_FLIGHT : 1)) return;
    if (this.paused && !this.stepWanted && !stage.stale) return;

    const elapsed = (now - this.lastFrame) / 1000 || 0;
    const steps = this.paused ? Number(this.stepWanted) : this.clock.advance(elapsed, simulation.timeStep);
    this.lastFrame = now;
    this.stepWanted = false;
    if (!this.paused && elapsed > 0) this.frameRate.add(elapsed, steps * simulation.timeStep);

    const slot = this.submitted++ % MOST_IN_FLIGHT;
    this.submitTimes[slot] = performance.now();
    this.stepCounts[slot] = steps;
    if (this.timed) this.timed(simulation, steps);
    else {
      if (steps > 0) this.solver?.step(steps);
      stage.draw();
    }
    this.onFrame(now);
    simulation.device.queue.onSubmittedWorkDone().then(this.finishFrame, this.finishFrame);
  }

  private readonly finishFrame = (): void => {
    const now = performance.now();
    const slot = this.finished++ % MOST_IN_FLIGHT;
    const ms = now - Math.max(this.submitTimes[slot], this.lastDone);
    const steps = this.stepCounts[slot];
    this.lastDone = now;
    if (steps > 0) this.quick = ms < QUICK_FRAME_MS;
    this.clock.finished(steps, ms / 1000);
  };
}
