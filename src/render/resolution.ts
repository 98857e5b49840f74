/** Of the picture's width and height. */
const SCALES = [1, 0.85, 0.7, 0.6, 0.5];

/** A smaller picture than this looks too poor to be worth the time saved. */
const FEWEST_PIXELS = 200_000;

/** Drawing may take what the solver leaves of a frame at 60 Hz, ms, or else this share of the solver's time. */
const FRAME = 15;
const SHARE_OF_SOLVER = 0.5;

/** A verdict needs this many frames, or fewer that took this long, ms. */
const FRAMES = 30;
const PATIENCE = 600;
const FEWEST_FRAMES = 3;

/** The scale rises only if drawing would then leave this much of its allowance, so that it does not flicker. */
const HEADROOM = 0.75;

/** Chooses how much of the full resolution to draw, from what drawing costs. A solver that is far too slow never lowers it. */
export class Resolution {
  private level = 0;
  private frames = 0;
  private drawing = 0;
  private longest = 0;
  private solving = 0;

  get scale(): number {
    return SCALES[this.level];
  }

  /** Learns a frame's GPU times, in ms. `pixels` is the size of the picture at a scale of 1. */
  learn(drawing: number, solving: number, pixels: number): void {
    this.frames++;
    this.drawing += drawing;
    this.solving += solving;
    this.longest = Math.max(this.longest, drawing);
    if (this.frames < (this.drawing + this.solving > PATIENCE ? FEWEST_FRAMES : FRAMES)) return;

    // The longest frame is left out, since one hitch says nothing of the next frames.
    const fullCost = (this.drawing - this.longest) / (this.frames - 1) / this.scale ** 2;
    const solver = this.solving / this.frames;
    const allowed = Math.max(FRAME - solver, SHARE_OF_SOLVER * solver);
    const fits = (scale: number, level: number): boolean =>
      fullCost * scale ** 2 <= allowed * (level < this.level ? HEADROOM : 1);
    const offered = SCALES.filter((scale) => scale === 1 || pixels * scale ** 2 >= FEWEST_PIXELS);
    const level = offered.findIndex(fits);
    this.level = level < 0 ? offered.length - 1 : level;
    this.frames = this.drawing = this.solving = this.longest = 0;
  }
}
