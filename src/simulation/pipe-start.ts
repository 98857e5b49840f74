import { mostOf } from '../scene/fluids';
import { PIPED, passagesOf, topSpeedIn } from '../scene/passage';
import type { Scales } from '../scene/scales';
import type { Scene } from '../scene/schema';
import { boxDistance } from '../scene/shapes';

/** A drag on whatever speed is beyond `dragFrom`, m/s, at `dragRate`, 1/s. */
export interface StartingDrag {
  dragFrom: number;
  dragRate: number;
}

export const NO_DRAG: StartingDrag = { dragFrom: 0, dragRate: 0 };

/** How many times sound crosses the tank before the drag has taken out the rebound. */
const CROSSINGS = 8;

/** The spacings that sound covers in a derived step, as measured in a pipe. */
function soundIn({ solver }: Scene, { coarse }: Scales): number {
  if (solver.method === 'wcsph') return 0.48;
  return coarse ? 4 : 1.2;
}

/**
 * Incompressible fluid that is struck in a pipe takes on the emitter's flow and no more. Ours is slightly elastic and
 * bears no tension, so it would spring away at twice the speed and leave a gap. While that compression spreads out, speed
 * beyond the flow's and that of a fall meets a drag, of twice the critical damping of the pipe's lowest mode.
 */
export function startingDrag(scene: Scene, scales: Scales, time: number): StartingDrag {
  const { spacing, derivedStep, depth, fluids } = scales;
  const { tank, emitters, blocks, gravity } = scene;
  const passages = passagesOf(scene);
  const flow = topSpeedIn(passages);
  const fall = Math.sqrt(2 * Math.hypot(...gravity) * depth);
  // Gravity closes the gap.
  if (flow < fall / 2 || blocks.length === 0) return NO_DRAG;

  const crossing = (Math.hypot(...tank.size) / (soundIn(scene, scales) * spacing)) * derivedStep;
  const starting = emitters.some(({ position, velocity, start }, k) => {
    const { filled, diameter } = passages[k];
    const gap = Math.max(Math.min(...blocks.map((block) => boxDistance(block, position))), 0) + spacing;
    // By then the walls' grip damps the rebound, and the middle of the pipe must be free to outrun the rest.
    const gripping = tank.friction > 0 ? diameter ** 2 / (32 * mostOf(fluids, 'viscosity')) : Number.POSITIVE_INFINITY;
    const lasting = gap / Math.hypot(...velocity) + Math.min(CROSSINGS * crossing, gripping);
    return filled >= PIPED && time >= start && time < start + lasting;
  });
  if (!starting) return NO_DRAG;
  const thrown = Math.max(flow, ...blocks.map(({ velocity }) => Math.hypot(...velocity)));
  return { dragFrom: Math.hypot(thrown, fall), dragRate: (2 * Math.PI) / crossing };
}
