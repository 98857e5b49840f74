import process from 'node:process';
import { type AdapterSummary, describeAdapter, requestDevice } from '../gpu/device';
import { findAdapter } from './adapter';
import { IN_DENO } from './deno';

export interface Gpu {
  device: GPUDevice;
  adapter: AdapterSummary;
}

/** A device for a command. A lost device or a GPU error ends the process, since the results would be worthless. */
export async function openGpu(): Promise<Gpu> {
  const found = await findAdapter();
  const adapter = describeAdapter(found);
  const device = await requestDevice(found);
  const abort = (message: string): void =>
    queueMicrotask(() => {
      throw new Error(message);
    });
  device.addEventListener('uncapturederror', ({ error }) => abort(`the GPU reported an error: ${error.message}`));
  void device.lost.then(({ reason, message }) => reason === 'destroyed' || abort(`the GPU was lost: ${message}`));
  // A driver that is unloaded with work in flight crashes.
  process.once('exit', () => device.destroy());
  if (adapter.software && !IN_DENO) napWhileWaiting();
  return { device, adapter };
}

/** Dawn spins Node's event loop while it waits, which takes a core from a software adapter. This slows the spin. */
export function napWhileWaiting(): NodeJS.Timeout {
  const never = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  return setInterval(() => Atomics.wait(never, 0, 0, 1), 1).unref();
}
