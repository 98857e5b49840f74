/** Milliseconds between empty submissions while anything is awaited. Browsers allow no shorter timer. */
const PROMPT_MS = 4;

const waits = new WeakMap<GPUQueue, { count: number; timer: ReturnType<typeof setInterval> }>();

/**
 * Every wait for the GPU goes through here. Firefox looks for finished work only every 100 ms and whenever something is
 * submitted, so this submits empty lists until `report` has come.
 */
export function promptly<Value>(queue: GPUQueue, report: Promise<Value>): Promise<Value> {
  const waiting = waits.get(queue) ?? { count: 0, timer: setInterval(() => queue.submit([]), PROMPT_MS) };
  waits.set(queue, waiting);
  waiting.count++;
  return report.finally(() => {
    if (--waiting.count > 0) return;
    clearInterval(waiting.timer);
    waits.delete(queue);
  });
}

/** Resolves when the work submitted so far is reported as done, with that moment by `performance.now()`. */
export function workDone(queue: GPUQueue): Promise<number> {
  return promptly(
    queue,
    queue.onSubmittedWorkDone().then(() => performance.now()),
  );
}

/**
 * The milliseconds that the GPU takes over what `submit` submits. It is the time between two reports, so neither earlier
 * work nor a steady lateness of the reports counts.
 */
export async function gpuMsFor(queue: GPUQueue, submit: () => void): Promise<number> {
  const before = workDone(queue);
  submit();
  const [start, end] = await Promise.all([before, workDone(queue)]);
  return end - start;
}
