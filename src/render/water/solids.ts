import source from '../../../shaders/render/water/solids.wgsl?raw';
import { type Buffers, WORD } from '../../gpu/buffers';
import { structOf } from '../../gpu/shader';
import type { Scene } from '../../scene/schema';
import type { Simulation } from '../../simulation/simulation';
import { fixturesOf } from '../fixtures';
import { geometryOf, shapesOf } from '../obstacles';
import { Placements } from '../placements';

const cornerStruct = structOf(source, 'Corner');

/** The `corners` and `placements` of the shaders: triangles that are written once, and where they have moved. */
export class Solids {
  readonly shapes: string;
  readonly cornerCount: number;
  readonly corners: GPUBuffer;
  readonly placements: GPUBuffer;
  private readonly placer: Placements;

  constructor(buffers: Buffers, scene: Scene) {
    this.shapes = shapesOf(scene);
    const geometries = [...scene.obstacles.map((obstacle) => geometryOf(scene, obstacle)), ...fixturesOf(scene)];
    const shapes = geometries.map((geometry) => (geometry.index ? geometry.toNonIndexed() : geometry).attributes);
    this.cornerCount = shapes.reduce((sum, { position }) => sum + position.count, 0);
    const words = new Float32Array((this.cornerCount * cornerStruct.size) / WORD);
    const bytes = new Int8Array(words.buffer);
    const { position: place, normalAndSolid } = cornerStruct.fields;
    let first = 0;
    for (const [index, { position, normal }] of shapes.entries()) {
      for (let corner = 0; corner < position.count; corner++, first += cornerStruct.size) {
        for (let axis = 0; axis < 3; axis++) {
          words[(first + place.offset) / WORD + axis] = position.array[3 * corner + axis];
          bytes[first + normalAndSolid.offset + axis] = Math.round(127 * normal.array[3 * corner + axis]);
        }
        bytes[first + normalAndSolid.offset + 3] = Math.min(index, scene.obstacles.length);
      }
    }
    this.corners = buffers.storage('solid corners', words.byteLength);
    if (words.length > 0) buffers.device.queue.writeBuffer(this.corners, 0, words);
    this.placer = new Placements(buffers, 'water');
    this.placements = this.placer.buffer;
  }

  follow(simulation: Simulation): void {
    if (this.cornerCount > 0) this.placer.follow(simulation);
  }
}
