import { isFree } from '../../scene/body';
import { type Box, perAxis, sizeOf } from '../../scene/shapes';
import type { Warn } from '../paths';
import type { Body } from './bodies';
import type { Foreign } from './format';

/** The width of the tank that stands in for a 2D scene, in spacings. */
export const SLAB_LAYERS = 4;
/** The least room around fluid that has no container, in spacings. */
const LEAST_MARGIN = 20;
const BOUNDARY_PARTICLES = 0;

const around = (boxes: readonly Box[], margin = 0): Box => ({
  min: perAxis((axis) => Math.min(...boxes.map(({ min }) => min[axis])) - margin),
  max: perAxis((axis) => Math.max(...boxes.map(({ max }) => max[axis])) + margin),
});

const holds = (outer: Box, inner: Box, axes = [0, 1, 2]): boolean =>
  axes.every((axis) => outer.min[axis] <= inner.min[axis] && inner.max[axis] <= outer.max[axis]);

/** The tank, in the file's coordinates, and the bodies that stand in it. `sources` are the boxes of the fluid. */
export function tankOf(
  { Configuration: { particleRadius, boundaryHandlingMethod, sim2D } }: Foreign,
  given: readonly Body[],
  sources: readonly Box[],
  warn: Warn,
): { tank: Box; bodies: Body[] } {
  const fluid = around(sources);
  // Boundary particles only coat a surface, so with them a box or a wall holds fluid without being inverted.
  const coats = ({ bounds, isBox, isWall }: Body): boolean =>
    boundaryHandlingMethod === BOUNDARY_PARTICLES &&
    (isBox || isWall) &&
    holds(bounds, fluid, sim2D ? [0, 1] : undefined);
  const bodies = given.map((body) => (coats(body) ? { ...body, obstacle: { ...body.obstacle, hollow: true } } : body));
  const containers = bodies.filter(({ obstacle }) => obstacle.hollow && !isFree(obstacle));

  let tank = around(containers.map(({ bounds }) => bounds));
  if (containers.length === 0) {
    const [, middling] = sizeOf(fluid).sort((a, b) => a - b);
    const margin = Math.max(middling, LEAST_MARGIN * 2 * particleRadius);
    tank = around([around(sources, margin), ...bodies.map(({ bounds }) => bounds)]);
    warn('RigidBodies: none is a container (mapInvert), so a tank is put around everything');
  }
  const walls = containers.find(({ isBox, bounds }) => isBox && holds(bounds, tank));
  if (sim2D) [tank.min[2], tank.max[2]] = [-SLAB_LAYERS * particleRadius, SLAB_LAYERS * particleRadius];
  return { tank, bodies: bodies.filter((body) => body !== walls) };
}
