import off from '../../shaders/solver/loads/off.wgsl?raw';
import pressure from '../../shaders/solver/loads/pressure.wgsl?raw';
import { type Buffers, WORD } from '../gpu/buffers';
import type { Resources } from '../gpu/kernel';
import { LIMITS } from '../scene/limits';
import type { Scene } from '../scene/schema';

/** How `feel` in ledger.wgsl numbers the solids. The six walls come first. */
export const SOLID_NUMBERS = {
  FIRST_OBSTACLE: 6,
  FIRST_MESH: 6 + LIMITS.obstacles,
  MOST_SOLIDS: 6 + 2 * LIMITS.obstacles,
};

/** The `loads` that a step leaves: a force and a torque for each solid. */
export const LOAD_WORDS = 6 * SOLID_NUMBERS.MOST_SOLIDS;

const LEDGER_COPIES = 32;

export const loadConstants = { ...SOLID_NUMBERS, LEDGER_COPIES };

/** Whether a scene's loads are measured even if nobody asks for them. */
export function asksForLoads({ obstacles, probes }: Scene): boolean {
  return probes.length > 0 || obstacles.some(({ name }) => name !== undefined);
}

/** What gives a step's shaders `pressureOf`, and `feel` and its kin, which do nothing unless loads are measured. */
export async function ledgerFor(
  buffers: Buffers,
  measured: boolean,
): Promise<{ sources: string[]; resources: Resources }> {
  if (!measured) return { sources: [pressure, off], resources: {} };
  const { sources } = await import('./load-sources');
  return {
    sources: [pressure, ...sources],
    resources: { wideSums: buffers.storage('ledger of loads', LOAD_WORDS * LEDGER_COPIES * 2 * WORD) },
  };
}
