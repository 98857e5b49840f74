import { gpuMsOf, Timer } from '../gpu/timer';
import { workDone } from '../gpu/waiting';
import type { DrawTimer } from './draw-timer';

/** Reports what drawing takes, in ms: by timestamps, or else from the report before it to the one after. */
export class DrawWatch {
  /** It follows one frame at a time. */
  busy = false;
  private readonly timer: Timer;

  constructor(
    private readonly device: GPUDevice,
    private readonly report: (drawing: number) => void,
  ) {
    this.timer = new Timer(device);
  }

  /** It calls `draw` at once. */
  follow(draw: (timer: DrawTimer) => void): void {
    const { queue } = this.device;
    this.busy = true;
    Promise.all([workDone(queue), this.timer.time(() => draw(this.timer)), workDone(queue)]).then(
      ([start, timing, end]) => {
        this.busy = false;
        this.report(timing.stages ? gpuMsOf(timing) : end - start);
      },
      // The device's owner reports its loss, and the next frame draws unwatched and throws any other error.
      () => {},
    );
  }
}
