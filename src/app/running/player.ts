import { Pacer } from '../../library/pacer';
import type { Solver } from '../../library/solver';
import type { Stage } from '../../render/stage';
import type { Simulation } from '../../simulation/simulation';
import { FrameRate } from './frame-rate';

const SLOW_MOTION = 0.2;

/** Plays a simulation on a stage, frame by frame. */
export class Player {
  readonly frameRate = new FrameRate();
  /** Called after the work of each frame that stepped or drew. */
  onFrame: (now: number) => void = () => {};
  /** Steps, calls `stepped` and draws in the player's place, in order to time it. */
  timed?: (simulation: Simulation, steps: number, stepped: () => void) => unknown;
  /** How many others need the GPU to themselves. Meanwhile no frame is played. */
  held = 0;
  /** Whether frames are being recorded or compared, so that nothing else may change what they cost. */
  measuring = false;

  private readonly pacer: Pacer;
  private simulation?: Simulation;
  private solver?: Solver;
  private isPaused = false;
  private stepWanted = false;
  /** Of the display's last frame, and of the last that was played. */
  private lastOffered = Number.NaN;
  private lastPlayed = Number.NaN;

  constructor(
    private readonly stage: Pick<Stage, 'draw' | 'stale' | 'steppingMs'>,
    queue: GPUQueue,
    stepBudget?: number,
  ) {
    this.pacer = new Pacer(queue, stepBudget);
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
    return this.pacer.clock.rate;
  }

  get slow(): boolean {
    return this.rate < 1;
  }

  set slow(slow: boolean) {
    this.pacer.clock.rate = slow ? SLOW_MOTION : 1;
    this.forgetTime();
  }

  /** Whether the GPU falls short of the speed that was asked for. */
  get lagging(): boolean {
    return this.frameRate.speed < 0.9 * this.rate;
  }

  play(simulation: Simulation, solver: Solver): void {
    this.solver = solver;
    this.simulation = simulation;
    this.stage.stale = true;
    this.pacer.restart();
    this.forgetTime();
  }

  /** Pauses, and takes one step in the next frame. */
  step(): void {
    this.paused = true;
    this.stepWanted = true;
  }

  /** The time until the next frame will count for nothing, as it should after a hidden tab. */
  forgetTime(): void {
    this.lastOffered = this.lastPlayed = Number.NaN;
    this.frameRate.restart();
  }

  /** `now` is in milliseconds. While the GPU is busy this does nothing, so work never queues up. */
  frame(now: number): void {
    const { simulation, stage, pacer, paused } = this;
    if (!paused) pacer.pass((now - this.lastOffered) / 1000 || 0);
    this.lastOffered = now;
    if (!simulation || this.held > 0 || pacer.busy) return;
    if (paused && !this.stepWanted && !stage.stale) return;

    const steps = paused ? Number(this.stepWanted) : pacer.takeSteps(simulation.timeStep);
    const elapsed = (now - this.lastPlayed) / 1000;
    if (!paused && elapsed > 0) this.frameRate.add(elapsed, steps * simulation.timeStep);
    this.lastPlayed = now;
    this.stepWanted = false;

    stage.steppingMs = pacer.steppingMs;
    pacer.submit(steps, (stepped) => {
      if (this.timed) return this.timed(simulation, steps, stepped);
      if (steps > 0) this.solver?.step(steps);
      stepped();
      stage.draw();
    });
    this.onFrame(now);
  }
}
