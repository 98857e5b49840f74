/** Milliseconds of work before the page may draw and take input again. */
const SLICE_MS = 12;

/** Items between looks at the clock, for items as small as one sample. */
const RUN = 2048;

/** A message, since a timer in a hidden tab would wait a second. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Visits the numbers from 0 to below `count`. It looks at the clock after every `run` of them. */
export type SlicedLoop = (count: number, visit: (index: number) => void, run?: number) => Promise<void>;

/** Gives a loop that lets other tasks run between its slices, and throws the signal's reason if that aborts. */
export function slicedLoop(signal?: AbortSignal): SlicedLoop {
  let sliceEnd = performance.now() + SLICE_MS;
  return async (count, visit, run = RUN) => {
    for (let first = 0; first < count; first += run) {
      const end = Math.min(first + run, count);
      for (let index = first; index < end; index++) visit(index);
      if (performance.now() < sliceEnd) continue;
      await nextTask();
      signal?.throwIfAborted();
      sliceEnd = performance.now() + SLICE_MS;
    }
  };
}
