import source from '../../../shaders/render/water/solids.wgsl?raw';
import { type Buffers, WORD } from '../../gpu/buffers';
import { structOf } from '../../gpu/shader';
import type { Obstacle } from '../../scene/schema';
import { geometryOf } from '../obstacles';

const cornerStruct = structOf(source, 'Corner');

/** The triangles of all obstacles, as `Corner` structs. */
export function uploadCorners(buffers: Buffers, obstacles: readonly Obstacle[]): { buffer: GPUBuffer; count: number } {
  const shapes = obstacles.map((obstacle) => geometryOf(obstacle).toNonIndexed().attributes);
  const count = shapes.reduce((sum, { position }) => sum + position.count, 0);
  const words = new Float32Array((count * cornerStruct.size) / WORD);
  let first = 0;
  for (const shape of shapes) {
    for (let corner = 0; corner < shape.position.count; corner++, first += cornerStruct.size) {
      for (const [name, { offset }] of Object.entries(cornerStruct.fields)) {
        words.set(shape[name].array.subarray(3 * corner, 3 * corner + 3), (first + offset) / WORD);
      }
    }
  }
  const buffer = buffers.storage('obstacle corners', words.byteLength);
  if (count > 0) buffers.device.queue.writeBuffer(buffer, 0, words);
  return { buffer, count };
}
