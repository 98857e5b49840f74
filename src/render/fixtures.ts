import { BoxGeometry, type BufferGeometry, CylinderGeometry, Matrix4, Vector3 } from 'three/webgpu';
import { axesOf, extentOf } from '../scene/emitters';
import type { Emitter, Scene } from '../scene/schema';
import { type Box, sizeOf } from '../scene/shapes';

/** Of the light that an obstacle would reflect. */
export const FIXTURE_SHADE = 0.22;

/** In the narrowest width of the emitter. */
const PIPE = { wall: 0.1, length: 1.3 };

const MOST_BARS = 48;

/** A pipe or a duct that ends at the emitter's opening. */
function pipeOf(emitter: Emitter): BufferGeometry {
  const narrowest = Math.min(...extentOf(emitter));
  const [width, height] = extentOf(emitter).map((side) => side + 2 * PIPE.wall * narrowest);
  const length = PIPE.length * narrowest;
  const pipe = emitter.size
    ? new BoxGeometry(height, length, width)
    : new CylinderGeometry(width / 2, width / 2, length, 32);
  const { across, up } = axesOf(emitter);
  const facing = new Vector3(...emitter.velocity).normalize();
  return pipe
    .translate(0, -length / 2, 0)
    .applyMatrix4(new Matrix4().makeBasis(new Vector3(...up), facing, new Vector3(...across)))
    .translate(...emitter.position);
}

/** A grate on the bottom of the drain, shaped like a ladder. */
function grateOf({ min, max }: Box): BufferGeometry[] {
  const [x, , z] = sizeOf({ min, max });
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
