import { BoxGeometry, type BufferGeometry, CylinderGeometry, Quaternion, Vector3 } from 'three/webgpu';
import type { Emitter, Scene } from '../scene/schema';
import type { Box } from '../scene/shapes';

/** Of the light that an obstacle would reflect. */
export const FIXTURE_SHADE = 0.22;

/** In radii of the emitter. */
const PIPE = { radius: 1.2, length: 2.6 };

const MOST_BARS = 48;

/** A pipe that ends at the emitter's disc. */
function pipeOf({ position, velocity, radius }: Emitter): BufferGeometry {
  const facing = new Quaternion().setFromUnitVectors(new Vector3(0, 1, 0), new Vector3(...velocity).normalize());
  return new CylinderGeometry(PIPE.radius * radius, PIPE.radius * radius, PIPE.length * radius, 32)
    .translate(0, (-PIPE.length * radius) / 2, 0)
    .applyQuaternion(facing)
    .translate(...position);
}

/** A grate on the bottom of the drain, shaped like a ladder. */
function grateOf({ min, max }: Box): BufferGeometry[] {
  const [x, z] = [max[0] - min[0], max[2] - min[2]];
  const [length, width] = [Math.max(x, z), Math.min(x, z)];
  const bars = Math.min(Math.ceil((3 * length) / width), MOST_BARS);
  const gauge = Math.min(length / bars, width) / 2.5;
  const bar = (along: number, across: number) => new BoxGeometry(along, gauge / 2, across);
  const rails = [-0.5, 0.5].map((side) => bar(length, gauge).translate(0, 0, side * (width - gauge)));
  const rungs = Array.from({ length: bars + 1 }, (_, k) =>
    bar(gauge, width).translate((k / bars - 0.5) * (length - gauge), 0, 0),
  );
  return [...rails, ...rungs].map((part) =>
    part.rotateY(x < z ? Math.PI / 2 : 0).translate(min[0] + x / 2, min[1] + gauge / 4, min[2] + z / 2),
  );
}

/** Shapes that show where the emitters and drains are. The fluid does not feel them. */
export function fixturesOf({ emitters, drains }: Scene): BufferGeometry[] {
  return [...emitters.map(pipeOf), ...drains.flatMap(grateOf)];
}
