import { Color, Vector3 } from 'three/webgpu';
import { makeStructuredView } from 'webgpu-utils';
import source from '../../shaders/render/water/placements.wgsl?raw';
import { type Buffers, WORD } from '../gpu/buffers';
import { structOf } from '../gpu/shader';
import { isFree } from '../scene/body';
import { BUILT_IN_MESHES } from '../scene/built-in-meshes';
import { LIMITS } from '../scene/limits';
import { centreOf, isHollow, isMesh } from '../scene/mesh';
import { inverse, UNTURNED } from '../scene/rotation';
import type { Obstacle, Scene, Vector } from '../scene/schema';
import { anchorOf, orientationOf, perAxis, sizeOf } from '../scene/shapes';
import type { Simulation } from '../simulation/simulation';
import { FIXTURE_SHADE } from './fixtures';

export const placementStruct = structOf(source, 'Placement');

/** A `Body` starts with the same `centre` and `orientation`. */
const POSE_BYTES = placementStruct.fields.home.offset;

/** Where a field of an entry starts, in words. */
export const placementWord = (index: number, field: string): number =>
  (index * placementStruct.size + placementStruct.fields[field].offset) / WORD;

/**
 * Splats are wider than the gap that particles keep, and would show through a thin wall as if it leaked. So a mesh takes
 * a depth that is nearer than its own, by this many spacings in each view.
 */
export const MESH_LEAD = { particles: 0.45, water: 0.9 };

/** In linear light, of an obstacle with no `colour`. */
const PLAIN_ALBEDO = { particles: new Vector3(0.5, 0.46, 0.41), water: new Vector3(0.42, 0.41, 0.42) };

/** Of a `colour`'s linear light. White would be burnt out in the sun. */
const MOST_ALBEDO = 0.8;

/** As in pattern.wgsl, with the colour that each has unless it is given one. */
const PATTERNS = new Map([
  ['sphere', { pattern: 1, colour: '#e5483c' }],
  ['box', { pattern: 2, colour: '#d9a05b' }],
  ['builtin:boat', { pattern: 3, colour: '#c8402f' }],
  ['builtin:wheel', { pattern: 4, colour: '#d9a05b' }],
]);

function patternOf(obstacle: Obstacle): { pattern: number; colour: string } | undefined {
  if (isMesh(obstacle)) return BUILT_IN_MESHES.includes(obstacle.file) ? PATTERNS.get(obstacle.file) : undefined;
  // A box on a joint is a flap or a gate, and no crate.
  return isFree(obstacle) && (obstacle.shape === 'sphere' || !obstacle.joint)
    ? PATTERNS.get(obstacle.shape)
    : undefined;
}

function patternSizeOf(obstacle: Obstacle): Vector {
  if (obstacle.shape === 'box') return perAxis((axis) => sizeOf(obstacle)[axis] / 2);
  const size = isMesh(obstacle) ? obstacle.scale : obstacle.radius;
  return typeof size === 'number' ? [size, size, size] : size;
}

function lookOf(obstacle: Obstacle, plain: Vector3): object {
  const own = patternOf(obstacle);
  const colour = obstacle.colour ?? own?.colour;
  return {
    albedo: (colour ? new Vector3().setFromColor(new Color(colour)).multiplyScalar(MOST_ALBEDO) : plain).toArray(),
    hollow: Number(isHollow(obstacle)),
    toOwn: inverse(orientationOf(obstacle)),
    anchor: anchorOf(obstacle),
    pattern: own?.pattern ?? 0,
    size: patternSizeOf(obstacle),
  };
}

/** The `placements` of placements.wgsl, for one of the views. */
export class Placements {
  readonly buffer: GPUBuffer;
  private values = new Float32Array();
  private described?: Scene;
  private written?: readonly Obstacle[];

  constructor(
    buffers: Buffers,
    private readonly view: keyof typeof MESH_LEAD,
  ) {
    this.buffer = buffers.storage('solid placements', (LIMITS.obstacles + 1) * placementStruct.size);
  }

  /** Call it before each picture. */
  follow(simulation: Simulation): void {
    const { scene, obstacles, solids, bodies, device } = simulation;
    if (scene !== this.described) this.describe(simulation);
    if (obstacles !== this.written) {
      for (const [index, { rotation, translation }] of solids.transforms.entries()) {
        this.values.set(rotation, placementWord(index, 'orientation'));
        this.values.set(translation, placementWord(index, 'centre'));
      }
      device.queue.writeBuffer(this.buffer, 0, this.values);
    }
    this.written = obstacles;
    if (!bodies) return;

    // The CPU hears of the free bodies some frames late, and the water is drawn as it is now.
    const encoder = device.createCommandEncoder();
    const stride = bodies.size / LIMITS.obstacles;
    for (const [index, obstacle] of scene.obstacles.entries()) {
      if (isFree(obstacle))
        encoder.copyBufferToBuffer(bodies, index * stride, this.buffer, index * placementStruct.size, POSE_BYTES);
    }
    device.queue.submit([encoder.finish()]);
  }

  private describe({ scene, scales }: Simulation): void {
    const plain = PLAIN_ALBEDO[this.view];
    const lead = MESH_LEAD[this.view] * scales.spacing;
    const entries = [
      ...scene.obstacles.map((obstacle) => ({
        ...lookOf(obstacle, plain),
        ...(isFree(obstacle) && { home: centreOf(scene, obstacle) }),
        lead: isMesh(obstacle) ? lead : 0,
      })),
      { orientation: UNTURNED, albedo: plain.clone().multiplyScalar(FIXTURE_SHADE).toArray() },
    ];
    this.values = new Float32Array((entries.length * placementStruct.size) / WORD);
    for (const [index, entry] of entries.entries()) {
      makeStructuredView(placementStruct, this.values.buffer, index * placementStruct.size).set(entry);
    }
    this.described = scene;
    this.written = undefined;
  }
}
