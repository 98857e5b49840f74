import { afterAll, afterEach, expect } from 'vitest';
import { findAdapter } from '../../src/cli/adapter';
import { napWhileWaiting } from '../../src/cli/gpu';
import { readBuffer } from '../../src/gpu/buffers';
import { compile } from '../../src/gpu/kernel';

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
  // Deno crashes on an empty write.
  if (data.byteLength > 0) device.queue.writeBuffer(buffer, 0, data);
  return buffer;
}

export async function readWords(buffer, length) {
  return new Uint32Array(await readBuffer(device, buffer, length * Uint32Array.BYTES_PER_ELEMENT));
}

/** Enlists each item at its level, unless that is 0. */
export async function enlistAll(buffers, { source, constants, toEnlist }, levels) {
  const own = `
    @group(0) @binding(0) var<storage> given: array<u32>;
    @compute @workgroup_size(WORKGROUP_SIZE)
    fn enlistAll(thread: Thread) {
      let item = threadIndex(thread);
      if (item < arrayLength(&given) && given[item] > 0u) { enlist(item, given[item], reservePlaces(given[item], 1u)); }
    }`;
  const kernel = await compile(device, { label: 'test', sources: [source, own], constants }, 'enlistAll');
  submit(kernel.bind({ ...toEnlist, given: upload(buffers, levels) }).over(levels.length).run);
}
