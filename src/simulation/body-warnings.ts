import type { MovingSolids } from '../obstacles/moving-solids';
import { isFree } from '../scene/body';
import { isHollow, isMesh, momentsOf } from '../scene/mesh';
import { significant } from '../scene/numbers';
import type { Scene } from '../scene/schema';
import { sizeOf } from '../scene/shapes';

/** In spacings. A body this small touches only a few particles, and displaces a whole one or none. */
const SMALLEST_BODY = 2;

/** Free bodies that will not float as their author expects. */
export function* warningsAboutBodies(scene: Scene, spacing: number, solids: MovingSolids): Generator<string> {
  for (const [k, obstacle] of scene.obstacles.entries()) {
    if (!isFree(obstacle)) continue;
    const longest = Math.max(...sizeOf(solids.boundsOf(k)));
    if (longest < SMALLEST_BODY * spacing) {
      const [size, apart] = [longest, spacing].map((length) => significant(length, 3));
      yield `obstacles[${k}]: is ${size} m across, too small for particles ${apart} m apart to float it truly; use a finer spacing`;
    }
    const weighed = isHollow(obstacle) || obstacle.mass !== undefined;
    if (isMesh(obstacle) && !weighed && obstacle.thickness === undefined && !momentsOf(scene, obstacle).solid)
      yield `obstacles[${k}]: ${obstacle.file} is not closed, so it is weighed as a thin skin; give it a thickness or a mass`;
  }
}
