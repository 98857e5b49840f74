import off from '../../shaders/solver/loads/off.wgsl?raw';
import pressure from '../../shaders/solver/loads/pressure.wgsl?raw';
import { type Buffers, WORD } from '../gpu/buffers';
import type { Resources } from '../gpu/kernel';
import { hasBodies } from '../scene/body';
import { LIMITS } from '../scene/limits';
import type { Scene } from '../scene/schema';

/** How `feel` in ledger.wgsl numbers the solids. The six walls come first. */
export const SOLID_NUMBERS = {
  FIRST_OBSTACLE: 6,
  FIRST_MESH: 6 + LIMITS.obstacles,
  MOST_SOLIDS: 6 + 2 * LIMITS.obstacles,
};

/** The `loads` that a step leaves: a force and a torque for each solid, and then the centre and turn of each free body. */
export const FIRST_POSE = 6 * SOLID_NUMBERS.MOST_SOLIDS;
export const LOAD_WORDS = FIRST_POSE + 7 * LIMITS.obstacles;

const LEDGER = { LEDGER_COPIES: 32, BODY_COPIES: 8, BODY_SUMS: 6 + 21 };

export const loadConstants = { ...SOLID_NUMBERS, ...LEDGER };

/** Whether a scene's loads are measured even if nobody asks for them. */
export function asksForLoads({ obstacles, probes }: Scene): boolean {
  return probes.length > 0 || obstacles.some(({ name }) => name !== undefined);
}

/** In place of the ledger's sources, where nothing need be felt. */
export const NO_LEDGER = [pressure, off];

/** What gives a step's shaders `pressureOf`, and `feel` and its kin. */
export async function ledgerFor(
  buffers: Buffers,
  scene: Scene,
  measured: boolean,
): Promise<{ sources: string[]; resources: Resources }> {
  if (!measured && !hasBodies(scene)) return { sources: NO_LEDGER, resources: {} };
  const { sources } = await import('./load-sources');
  const sums =
    FIRST_POSE * LEDGER.LEDGER_COPIES +
    (hasBodies(scene) ? scene.obstacles.length : 0) * LEDGER.BODY_COPIES * LEDGER.BODY_SUMS;
  return {
    sources: [pressure, ...sources],
    resources: { wideSums: buffers.storage('ledger of loads', sums * 2 * WORD) },
  };
}
