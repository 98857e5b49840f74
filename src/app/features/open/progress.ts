import { startProgress } from '../../shell/messages';

/** Shows a card while some work is done. If that is cancelled, or `closed` aborts, it throws an `AbortError`. */
export async function withProgress<Result>(
  label: string,
  closed: AbortSignal,
  work: (signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const cancel = new AbortController();
  const signal = AbortSignal.any([cancel.signal, closed]);
  const progress = startProgress(label, () => cancel.abort());
  return work(signal).finally(() => {
    progress.end();
    signal.throwIfAborted();
  });
}
