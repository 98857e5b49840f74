/** Real seconds over which frames are averaged. */
const WINDOW = 0.5;

/** Measures how fast frames come and simulated time passes. Both figures are NaN until a window is full. */
export class FrameRate {
  frameMs = Number.NaN;
  /** Simulated seconds for each real one. */
  speed = Number.NaN;
  private frames = 0;
  private real = 0;
  private simulated = 0;

  add(real: number, simulated: number): void {
    this.frames++;
    this.real += real;
    this.simulated += simulated;
    if (this.real < WINDOW) return;
    this.frameMs = (1000 * this.real) / this.frames;
    this.speed = this.simulated / this.real;
    this.frames = this.real = this.simulated = 0;
  }

  restart(): void {
    this.frameMs = this.speed = Number.NaN;
    this.frames = this.real = this.simulated = 0;
  }
}
