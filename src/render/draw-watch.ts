import { gpuMsOf, Timer } from '../gpu/timer';
import type { DrawTimer } from './draw-timer';

/**
 * Splits a frame's time, in ms, between the solver and the drawing. Without timestamps it goes by when the queue
 * empties, which counts the drawing as the solver's if a browser reports both at once.
 */
export class DrawWatch {
  /** It follows one frame at a time. */
  busy = false;
  private readonly timer: Timer;

  constructor(
    private readonly device: GPUDevice,
    private readonly report: (drawing: number, solving: number) => void,
  ) {
    this.timer = new Timer(device);
  }

  /** Call it once the solver's work is submitted. It calls `draw` at once. */
  follow(draw: (timer: DrawTimer) => void): void {
    this.busy = true;
    const began = performance.now();
    const solved = this.device.queue.onSubmittedWorkDone().then(() => performance.now() - began);
    Promise.all([solved, this.timer.time(() => draw(this.timer))]).then(
      ([waited, timing]) => {
        this.busy = false;
        const drawing = timing.stages ? gpuMsOf(timing) : Math.max(timing.wallMs - waited, 0);
        this.report(drawing, Math.max(timing.wallMs - drawing, 0));
      },
      // The device's owner reports its loss, and the next frame draws unwatched and throws any other error.
      () => {},
    );
  }
}
