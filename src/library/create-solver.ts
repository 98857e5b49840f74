import type { SceneDescription } from './description';
import { startSolver } from './start-solver';
import type { Solver, SolverOptions } from './types';

/**
 * Starts a scene on your device, which needs no optional feature or raised limit. Bad input is refused with an error
 * named `InputError`, whose message gives the key and the cause.
 */
export async function createSolver(
  device: GPUDevice,
  scene: SceneDescription,
  options: SolverOptions = {},
): Promise<Solver> {
  return (await startSolver(device, scene, options)).solver;
}
