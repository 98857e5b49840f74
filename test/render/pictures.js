import { Vector3 } from 'three/webgpu';
import { readBuffer } from '../../src/gpu/buffers';
import { aimCamera, createCamera } from '../../src/render/camera';
import { Water } from '../../src/render/water/water';
import { device } from '../support/gpu';

const WIDTH = 192;
const HEIGHT = 128;

/** The linear light that a level from 0 to 255 stands for: the inverse of tone.wgsl. */
export function lightOf(level) {
  const shown = (level / 255) ** 2.2;
  const [a, b, c] = [2.51 - 2.43 * shown, 0.03 - 0.59 * shown, -0.14 * shown];
  return (Math.sqrt(b * b - 4 * a * c) - b) / (2 * a) / 0.72;
}

/** Draws the water's views headless, and reads their pixels. */
export async function createStudio() {
  const camera = createCamera(WIDTH / HEIGHT);
  const water = await Water.create(device, camera, 'rgba8unorm');
  const size = [WIDTH, HEIGHT];
  const { RENDER_ATTACHMENT, COPY_SRC } = GPUTextureUsage;
  const texture = device.createTexture({ size, format: 'rgba8unorm', usage: RENDER_ATTACHMENT | COPY_SRC });
  const usage = GPUBufferUsage.COPY_DST | GPUBufferUsage.COPY_SRC;
  const buffer = device.createBuffer({ size: 4 * WIDTH * HEIGHT, usage });

  /** From the scene's viewpoint. `at` gives the red, green and blue where a point of the tank appears. */
  async function photograph(simulation, view = 'water') {
    aimCamera(camera, simulation.scene);
    await water.load(simulation.scene);
    water.view = view;
    water.draw(simulation, texture);
    const encoder = device.createCommandEncoder();
    encoder.copyTextureToBuffer({ texture }, { buffer, bytesPerRow: 4 * WIDTH }, size);
    device.queue.submit([encoder.finish()]);
    const bytes = new Uint8Array(await readBuffer(device, buffer));
    const pixels = Array.from({ length: WIDTH * HEIGHT }, (_, i) => [...bytes.subarray(4 * i, 4 * i + 3)]);
    const lens = camera.clone();
    const at = (...point) => {
      const { x, y } = new Vector3(...point).project(lens);
      return pixels[Math.floor(((1 - y) / 2) * HEIGHT) * WIDTH + Math.floor(((1 + x) / 2) * WIDTH)];
    };
    return { pixels, at };
  }

  return { photograph, dispose: () => [water.dispose(), texture.destroy(), buffer.destroy()] };
}
