import { afterAll, afterEach, expect } from 'vitest';
import { findAdapter } from '../../src/cli/adapter';
import { napWhileWaiting } from '../../src/cli/gpu';
import { readBuffer } from '../../src/gpu/buffers';

// No optional feature and no raised limit: the solver must run on what every WebGPU device has.
export const device = await (await findAdapter()).requestDevice();

/** Fails any test of the calling file that causes a WebGPU validation error. */
export function failOnGpuErrors() {
  const nap = napWhileWaiting();
  afterAll(() => clearInterval(nap));
  device.pushErrorScope('validation');
  afterEach(async () => {
    const error = await device.popErrorScope();
    device.pushErrorScope('validation');
    expect(error?.message).toBeUndefined();
  });
}

export function submit(record) {
  const encoder = device.createCommandEncoder();
  const pass = encoder.beginComputePass();
  record(pass);
  pass.end();
  device.queue.submit([encoder.finish()]);
}

export function upload(buffers, data) {
  const buffer = buffers.storage('test data', data.byteLength);
  device.queue.writeBuffer(buffer, 0, data);
  return buffer;
}

export async function readWords(buffer, length) {
  return new Uint32Array(await readBuffer(device, buffer, length * Uint32Array.BYTES_PER_ELEMENT));
}
