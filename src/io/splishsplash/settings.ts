import type { Scene } from '../../scene/schema';
import type { Warn } from '../paths';
import type { Foreign } from './format';

const SOLVERS = ['WCSPH', 'PCISPH', 'PBF', 'IISPH', 'DFSPH', 'projective fluids', 'ICSPH'];

export function solverOf({ Configuration: configuration }: Foreign, warn: Warn): Partial<Scene['solver']> {
  const { simulationMethod, scriptFile, sim2D } = configuration;
  const name = SOLVERS[simulationMethod] ?? `method ${simulationMethod}`;
  if (name !== 'PBF' && name !== 'WCSPH') warn(`Configuration.simulationMethod: PBF runs in place of ${name}`);
  if (scriptFile) warn(`Configuration.scriptFile: scripts are not supported, so ${scriptFile} is not run`);
  if (sim2D) warn('Configuration.sim2D: 2D is not supported, so it runs in a thin slab');
  return { method: name === 'WCSPH' ? 'wcsph' : 'pbf' };
}
