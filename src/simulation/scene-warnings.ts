import type { MovingSolids } from '../obstacles/moving-solids';
import { isFree } from '../scene/body';
import { significant } from '../scene/numbers';
import { overlapsIn } from '../scene/overlaps';
import type { Scene } from '../scene/schema';
import { isPrimitive, liesOutside, sizeOf } from '../scene/shapes';
import { blocksInTank, latticeCount } from '../scene/spacing';
import { warningsAboutBodies } from './body-warnings';

/** Parts of a scene that will not do what they seem to, which is usually a mistake of units. Meshes are judged as they are baked. */
export function* warningsAbout(scene: Scene, spacing: number, solids: MovingSolids): Generator<string> {
  const { tank, obstacles, emitters, gauges, probes } = scene;

  const blocks = blocksInTank(scene);
  const empty = blocks.filter((block) => latticeCount([block], spacing) === 0);
  if (empty.length > 0) {
    const [thickness, apart] = [Math.min(...sizeOf(empty[0])), spacing].map((length) => significant(length, 3));
    const others = empty.length > 1 ? `, nor do ${empty.length - 1} more` : '';
    yield `blocks[${blocks.indexOf(empty[0])}]: is ${thickness} m thick, and holds no particle at a spacing of ${apart} m${others}`;
  }
  for (const [k, obstacle] of obstacles.entries()) {
    if (isPrimitive(obstacle) && !obstacle.motion && !isFree(obstacle) && liesOutside(solids.boundsOf(k), tank.size))
      yield `obstacles[${k}]: lies outside the tank`;
  }
  yield* overlapsIn(scene, spacing, solids);
  yield* warningsAboutBodies(scene, spacing, solids);
  for (const [k, { position }] of emitters.entries()) {
    const around = obstacles.findIndex((_, index) => solids.distanceTo(index, position) < -spacing / 2);
    if (around >= 0) yield `emitters[${k}]: lies inside obstacles[${around}]`;
  }
  for (const [k, { x, z }] of gauges.entries()) {
    if (liesOutside({ min: [x, 0, z], max: [x, 0, z] }, tank.size)) yield `gauges[${k}]: lies outside the tank`;
  }
  for (const [k, { position }] of probes.entries()) {
    if (position.some((at, axis) => at < -spacing / 2 || at > tank.size[axis] + spacing / 2))
      yield `probes[${k}]: lies outside the tank`;
    const around = obstacles.findIndex((_, index) => solids.distanceTo(index, position) < -spacing / 2);
    if (around >= 0 && !obstacles[around].motion) yield `probes[${k}]: lies inside obstacles[${around}]`;
  }
}
