import { notify } from '../shell/messages';

/** Halts the page for a device that is of no more use. `cause` is a sentence or two. */
export type Stop = (title: string, cause: string) => void;

/** Reports a device's errors. Its loss, or running out of memory, stops the page. */
export function watchDevice(device: GPUDevice, stop: Stop, signal: AbortSignal): void {
  const onError = (event: GPUUncapturedErrorEvent): void => {
    if (event.error instanceof GPUOutOfMemoryError) {
      event.preventDefault();
      stop('The graphics card ran out of memory', 'Close other tabs, or use fewer particles or a smaller window.');
    } else notify(`The GPU reported an error: ${event.error.message}`);
  };
  device.addEventListener('uncapturederror', onError, { signal });
  void device.lost.then(({ message }) => {
    const report = message.trim() && `The browser says: “${message.trim().slice(0, 200)}” `;
    if (!signal.aborted) stop('The graphics device was lost', `${report}If it keeps happening, use fewer particles.`);
  });
}
