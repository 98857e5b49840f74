/** Seconds of work before there is an estimate. */
const LEAST_SECONDS = 1;

/** Estimates from the pace of the latter half of the time so far, and so forgets the compiling at the start. */
export class TimeLeft {
  private readonly marks: { at: number; done: number }[] = [];

  /** `at` is in seconds since the start, and `done` runs from 0 to 1. It gives seconds, once it can. */
  update(at: number, done: number): number | undefined {
    const { marks } = this;
    marks.push({ at, done });
    while (marks.length > 2 && marks[1].at < at / 2) marks.shift();
    const [first] = marks;
    if (at < LEAST_SECONDS || done <= first.done) return undefined;
    return ((1 - done) * (at - first.at)) / (done - first.done);
  }
}

/** No more exact than the estimate is, so that it does not flicker. */
export function timeLeftText(seconds?: number): string {
  if (seconds === undefined) return 'estimating the time left';
  if (seconds > 90) return `about ${Math.round(seconds / 60)} min left`;
  return `about ${Math.max(seconds > 10 ? 5 * Math.round(seconds / 5) : Math.ceil(seconds), 1)} s left`;
}
