import { vi } from 'vitest';
import { readBuffer } from '../../src/gpu/buffers';
import { device } from '../support/gpu';

/** Draws, and gives the view that the simulation was shown, with its depth as `{ width, height, values }`. */
export async function drawAndRead(simulation, splatDepth) {
  const observe = vi.spyOn(simulation, 'observe');
  splatDepth.draw();
  const [view] = observe.mock.lastCall;
  observe.mockRestore();

  const { width, height } = view.depth;
  const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.COPY_SRC;
  const buffer = device.createBuffer({ size: 4 * width * height, usage });
  const encoder = device.createCommandEncoder();
  encoder.copyTextureToBuffer({ texture: view.depth }, { buffer, bytesPerRow: 4 * width }, [width, height]);
  device.queue.submit([encoder.finish()]);
  const values = new Float32Array(await readBuffer(device, buffer));
  buffer.destroy();
  return { width, height, values };
}
