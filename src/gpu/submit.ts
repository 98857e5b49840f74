import type { Pass, Runnable } from './kernel';

/** Zeroes some buffers, then runs one compute pass. */
export function submitPass(device: GPUDevice, cleared: readonly GPUBuffer[], record: (pass: Pass) => void): void {
  const encoder = device.createCommandEncoder();
  for (const buffer of cleared) encoder.clearBuffer(buffer);
  const pass = encoder.beginComputePass();
  record(pass);
  pass.end();
  device.queue.submit([encoder.finish()]);
}

/** Gives each step a submission of its own, since a GPU's watchdog times submissions. */
export function submitEach(device: GPUDevice, steps: readonly Runnable[]): void {
  for (const step of steps) submitPass(device, [], (pass) => step.run(pass));
}
