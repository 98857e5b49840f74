import { Vector3 } from 'three/webgpu';
import placementSource from '../../../shaders/render/water/placements.wgsl?raw';
import source from '../../../shaders/render/water/solids.wgsl?raw';
import { type Buffers, WORD } from '../../gpu/buffers';
import { structOf } from '../../gpu/shader';
import { isHollow, isMesh } from '../../scene/mesh';
import type { Obstacle, Scene } from '../../scene/schema';
import type { Simulation } from '../../simulation/simulation';
import { FIXTURE_SHADE, fixturesOf } from '../fixtures';
import { albedoOf, geometryOf, MESH_LEAD, shapesOf } from '../obstacles';

const PLAIN_ALBEDO = new Vector3(0.42, 0.41, 0.42);

const cornerStruct = structOf(source, 'Corner');
const placementStruct = structOf(placementSource, 'Placement');
const PLACEMENT_WORDS = placementStruct.size / WORD;
const wordOf = (index: number, field: string): number =>
  index * PLACEMENT_WORDS + placementStruct.fields[field].offset / WORD;

/** The `corners` and `placements` of the shaders: triangles that are written once, and where they have moved. */
export class Solids {
  readonly shapes: string;
  readonly cornerCount: number;
  readonly corners: GPUBuffer;
  readonly placements: GPUBuffer;
  private readonly placementValues: Float32Array<ArrayBuffer>;
  private written?: readonly Obstacle[];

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

    this.placementValues = new Float32Array(PLACEMENT_WORDS * (scene.obstacles.length + 1));
    for (const [index, obstacle] of scene.obstacles.entries()) {
      albedoOf(obstacle, PLAIN_ALBEDO).toArray(this.placementValues, wordOf(index, 'albedo'));
      this.placementValues[wordOf(index, 'lead')] = isMesh(obstacle) ? MESH_LEAD.water : 0;
      this.placementValues[wordOf(index, 'hollow')] = Number(isHollow(obstacle));
    }
    const fixtures = PLAIN_ALBEDO.clone().multiplyScalar(FIXTURE_SHADE);
    fixtures.toArray(this.placementValues, wordOf(scene.obstacles.length, 'albedo'));
    this.placements = buffers.storage('solid placements', this.placementValues.byteLength);
  }

  follow(simulation: Simulation): void {
    const { obstacles, solids, device } = simulation;
    if (obstacles === this.written || this.cornerCount === 0) return;
    this.written = obstacles;
    for (const [index, { rotation, translation }] of solids.transforms.entries()) {
      this.placementValues.set(rotation, wordOf(index, 'rotation'));
      this.placementValues.set(translation, wordOf(index, 'shift'));
    }
    device.queue.writeBuffer(this.placements, 0, this.placementValues);
  }
}
