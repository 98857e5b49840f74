import type { RecordedFrame, Recording } from '../../../measure/results';

const LIVE_FRAMES = 180;

/** The latest frames, and where among them each recording began. */
export class LiveFrames {
  readonly frames: RecordedFrame[] = [];
  /** How many older ones have gone. */
  private dropped = 0;
  private readonly starts = new WeakMap<Recording, number>();

  /** `recording` is the one that the frame also goes into, if any. */
  add(frame: RecordedFrame, recording?: Recording): void {
    if (recording && !this.starts.has(recording)) this.starts.set(recording, this.dropped + this.frames.length);
    if (this.frames.push(frame) <= LIVE_FRAMES) return;
    this.frames.shift();
    this.dropped++;
  }

  /**
   * The index among the frames at which a recording's first belongs, which may be before them. A recording lies on the
   * very frames that it holds while any of them is here. Any other starts with the first.
   */
  startOf(recording: Recording): number {
    const start = (this.starts.get(recording) ?? Number.NEGATIVE_INFINITY) - this.dropped;
    return start + recording.frames.length > 0 ? start : 0;
  }
}
