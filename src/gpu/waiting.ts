/** Milliseconds between empty submissions. They thin out as a wait grows long, since a software adapter pays for each. */
const PROMPT = { least: 4, most: 25, shareOfWait: 0.05 };

interface Waiting {
  count: number;
  /** When the latest wait began. */
  since: number;
  timer?: ReturnType<typeof setTimeout>;
}

const waits = new WeakMap<GPUQueue, Waiting>();

function promptLater(queue: GPUQueue, waiting: Waiting): void {
  const delay = PROMPT.shareOfWait * (performance.now() - waiting.since);
  const prompt = (): void => {
    queue.submit([]);
    promptLater(queue, waiting);
  };
  waiting.timer = setTimeout(prompt, Math.min(Math.max(delay, PROMPT.least), PROMPT.most));
}

/**
 * Every wait for the GPU goes through here. Firefox looks for finished work only every 100 ms and whenever something is
 * submitted, so this submits empty lists until `report` has come.
 */
export function promptly<Value>(queue: GPUQueue, report: Promise<Value>): Promise<Value> {
  const waiting = waits.get(queue) ?? { count: 0, since: 0 };
  waits.set(queue, waiting);
  waiting.since = performance.now();
  if (waiting.count++ === 0) promptLater(queue, waiting);
  return report.finally(() => {
    if (--waiting.count === 0) clearTimeout(waiting.timer);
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
