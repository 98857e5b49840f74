import { rethrow } from '../scene/errors';
import { Simulation } from '../simulation/simulation';
import { checkOptions, demand } from './checks';
import type { SceneDescription } from './description';
import { sceneFrom, withTables } from './scene';
import { solverFor } from './solver-handle';
import type { Solver, SolverOptions } from './types';

/** A solver with the simulation behind it, which our own renderers draw from. The package exports only the solver. */
export async function startSolver(
  device: GPUDevice,
  scene: SceneDescription,
  options: SolverOptions,
  leastCapacity?: number,
): Promise<{ solver: Solver; simulation: Simulation }> {
  demand(typeof device?.createComputePipelineAsync === 'function', 'device', 'a GPUDevice', device);
  checkOptions(options, ['meshes', 'tables', 'onProgress', 'signal']);
  const { meshes = {}, tables = {}, onProgress, signal } = options;
  const warnings: string[] = [];
  const checked = await withTables(sceneFrom(scene, meshes), tables, (warning) => warnings.push(warning));
  signal?.throwIfAborted();
  const simulation = await Simulation.create(device, checked, { onProgress, signal, leastCapacity }).catch((error) =>
    rethrow('scene', error),
  );
  if (signal?.aborted) simulation.dispose();
  signal?.throwIfAborted();
  return { solver: solverFor(simulation, warnings), simulation };
}
