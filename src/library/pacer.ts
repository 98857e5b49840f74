import { workDone } from '../gpu/waiting';
import { Clock, LONGEST_CATCH_UP } from './clock';

/** Milliseconds of GPU time that a frame's steps may take in order to keep up with real time. */
const STEP_BUDGET = 45;

/** Milliseconds for a whole frame, beyond which it gets fewer steps even if they seem cheap. */
const LONGEST_FRAME = 1000 * LONGEST_CATCH_UP;

/** A GPU that takes longer than this over a frame, ms, gets one at a time, so that the controls still answer. */
const SLOW_FRAME = 150;

/** Browsers report finished work up to about this late, ms. */
const LATENESS = 20;

/** Between frames on the quickest and the slowest display, ms. */
const REFRESH = { least: 4, most: 34 };

/** Costs are averaged over about this long, ms, which evens out the lateness of the reports. */
const MEMORY = 200;

const MOST_STEPS = 200;

/** What a frame takes. Times are in milliseconds. */
interface Cost {
  steps: number;
  stepping: number;
  /** With the drawing, whoever does it. */
  whole: number;
}

/** Decides when the GPU gets another frame and with how many steps, for the page and for a `Fluid` alike. */
export class Pacer {
  readonly clock = new Clock();
  /** The mean of recent frames. A new run has none, and gets one frame of one step. */
  private cost?: Cost;
  private runs = 0;
  /** Frames that are not yet reported as done: when each was submitted, and what it is expected to take. */
  private readonly inFlight: { submitted: number; ms: number }[] = [];
  private lastDone = 0;
  private refresh = REFRESH.most;
  /** Real seconds since the last frame that the GPU got. */
  private waited = 0;

  constructor(
    private readonly queue: GPUQueue,
    private readonly stepBudget = STEP_BUDGET,
  ) {}

  /** The mean GPU time of a frame's steps, ms. */
  get steppingMs(): number {
    return this.cost?.stepping ?? 0;
  }

  /** Whether the GPU should get no more for now. It gets just enough that it never idles while a report is on its way. */
  get busy(): boolean {
    const { refresh, inFlight } = this;
    if (inFlight.length === 0) return false;
    if (inFlight.some(({ ms }) => ms > SLOW_FRAME)) return true;
    // One frame behind the first covers a late report on a slow display.
    if (refresh > LATENESS && inFlight.length > 1) return true;
    const [{ submitted, ms }] = inFlight;
    let backlog = Math.max(Math.max(submitted, this.lastDone) + ms - performance.now(), 0);
    // However cheap they seem, only so many frames can wait behind one that is overdue.
    for (let k = 1; k < inFlight.length; k++) backlog += Math.max(inFlight[k].ms, refresh);
    return backlog >= LATENESS + refresh;
  }

  /** Call it in every frame of the display, with the real seconds since the last. */
  pass(seconds: number): void {
    this.waited += seconds;
    if (seconds > 0) this.refresh = Math.min(Math.max(1000 * seconds, REFRESH.least), REFRESH.most);
  }

  /** Takes the steps that have come due off the clock, as far as the GPU can afford them in one frame. */
  takeSteps(timeStep: number): number {
    const steps = this.clock.advance(this.waited, timeStep, this.affordable);
    this.waited = 0;
    return steps;
  }

  /** Times a frame. `work` must submit the steps, and if it goes on to draw, call `stepped` first. */
  submit(steps: number, work: (stepped: () => void) => void): void {
    const { queue, runs } = this;
    const frame = { submitted: performance.now(), ms: this.expectedMs(steps) };
    const started = workDone(queue);
    let stepped: Promise<number> | undefined;
    work(() => {
      stepped = workDone(queue);
    });
    const done = workDone(queue);
    this.inFlight.push(frame);
    Promise.all([started, stepped ?? done, done]).then(
      ([start, middle, end]) => {
        const whole = end - Math.max(frame.submitted, this.lastDone);
        this.inFlight.shift();
        this.lastDone = end;
        // One report less another, so that their lateness cancels.
        if (runs === this.runs) this.learn({ steps, stepping: steps > 0 ? middle - start : 0, whole });
      },
      () => this.inFlight.shift(),
    );
  }

  /** For a new run, of whose cost earlier frames say nothing. */
  restart(): void {
    this.runs++;
    this.cost = undefined;
    this.waited = 0;
    this.clock.restart();
  }

  private get affordable(): number {
    if (!this.cost?.steps) return 1;
    const { steps, stepping, whole } = this.cost;
    const withinBudget = Math.floor((steps * this.stepBudget) / stepping);
    // Rounded up, or a frame of one step that is mostly drawing would never try two.
    const withinFrame = Math.ceil((steps * LONGEST_FRAME) / whole);
    return Math.max(Math.min(withinBudget, withinFrame, MOST_STEPS), 1);
  }

  private expectedMs(steps: number): number {
    const { cost } = this;
    if (!cost || (steps > 0 && cost.steps === 0)) return Number.POSITIVE_INFINITY;
    return cost.whole - cost.stepping + (steps && (steps * cost.stepping) / cost.steps);
  }

  private learn(frame: Cost): void {
    const { cost = frame } = this;
    const weight = 1 - Math.exp(-Math.max(frame.whole, this.refresh) / MEMORY);
    for (const key of ['steps', 'stepping', 'whole'] as const) cost[key] += weight * (frame[key] - cost[key]);
    this.cost = cost;
  }
}
