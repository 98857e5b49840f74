import source from '../../../shaders/render/water/solids.wgsl?raw';
import { type Buffers, WORD } from '../../gpu/buffers';
import { structOf } from '../../gpu/shader';
import type { Obstacle, Scene } from '../../scene/schema';
import type { Simulation } from '../../simulation/simulation';
import { FIXTURE_SHADE, fixturesOf } from '../fixtures';
import { geometryOf, shiftOf } from '../obstacles';

const cornerStruct = structOf(source, 'Corner');

/** The `corners` and `placements` of solids.wgsl: triangles that are written once, and where they have moved. */
export class Solids {
  readonly cornerCount: number;
  readonly corners: GPUBuffer;
  readonly placements: GPUBuffer;
  private readonly placementValues: Float32Array<ArrayBuffer>;
  private written?: readonly Obstacle[];

  constructor(buffers: Buffers, scene: Scene) {
    const geometries = [...scene.obstacles.map(geometryOf), ...fixturesOf(scene)];
    const shapes = geometries.map((geometry) => geometry.toNonIndexed().attributes);
    this.cornerCount = shapes.reduce((sum, { position }) => sum + position.count, 0);
    const words = new Float32Array((this.cornerCount * cornerStruct.size) / WORD);
    const { solid, ...vectors } = cornerStruct.fields;
    let first = 0;
    for (const [index, shape] of shapes.entries()) {
      for (let corner = 0; corner < shape.position.count; corner++, first += cornerStruct.size) {
        words[(first + solid.offset) / WORD] = index;
        for (const [name, { offset }] of Object.entries(vectors)) {
          words.set(shape[name].array.subarray(3 * corner, 3 * corner + 3), (first + offset) / WORD);
        }
      }
    }
    this.corners = buffers.storage('solid corners', words.byteLength);
    if (words.length > 0) buffers.device.queue.writeBuffer(this.corners, 0, words);

    const placements = shapes.flatMap((_, index) => [0, 0, 0, index < scene.obstacles.length ? 1 : FIXTURE_SHADE]);
    this.placementValues = Float32Array.from(placements);
    this.placements = buffers.storage('solid placements', this.placementValues.byteLength);
  }

  follow(simulation: Simulation): void {
    const { obstacles, device } = simulation;
    if (obstacles === this.written || this.cornerCount === 0) return;
    this.written = obstacles;
    for (let index = 0; index < obstacles.length; index++) {
      for (let axis = 0; axis < 3; axis++) this.placementValues[4 * index + axis] = shiftOf(simulation, index, axis);
    }
    device.queue.writeBuffer(this.placements, 0, this.placementValues);
  }
}
