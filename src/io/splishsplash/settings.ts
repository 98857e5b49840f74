import { REST_DENSITY } from '../../scene/presets';
import type { Scene } from '../../scene/schema';
import type { Warn } from '../paths';
import { type Foreign, materialSchema, VISCOSITY_METHODS } from './format';

const SOLVERS = ['WCSPH', 'PCISPH', 'PBF', 'IISPH', 'DFSPH', 'projective fluids', 'ICSPH'];
/** m²/s. */
const VISCOSITY = { default: 0.01, most: 10 };

export function solverOf({ Configuration: configuration }: Foreign, warn: Warn): Partial<Scene['solver']> {
  const { simulationMethod, scriptFile, sim2D } = configuration;
  const name = SOLVERS[simulationMethod] ?? `method ${simulationMethod}`;
  if (name !== 'PBF' && name !== 'WCSPH') warn(`Configuration.simulationMethod: PBF runs in place of ${name}`);
  if (scriptFile) warn(`Configuration.scriptFile: scripts are not supported, so ${scriptFile} is not run`);
  if (sim2D) warn('Configuration.sim2D: 2D is not supported, so it runs in a thin slab');
  return { method: name === 'WCSPH' ? 'wcsph' : 'pbf' };
}

/** There is one fluid, and it is that of the first source. */
export function fluidOf(foreign: Foreign, warn: Warn): Partial<Scene['fluid']> {
  const ids = [...foreign.FluidBlocks, ...foreign.FluidModels, ...foreign.Emitters].map(({ id }) => id);
  const others = new Set([...ids, ...foreign.Materials.map(({ id }) => id)].filter((id) => id !== ids[0]));
  if (others.size > 0) {
    warn(`Materials: several fluids are not supported, so ${ids[0]} stands in for ${[...others].join(', ')}`);
  }
  const material = foreign.Materials.find(({ id }) => id === ids[0]) ?? materialSchema.parse({});
  const { viscosityMethod, surfaceTensionMethod, vorticityMethod } = material;
  const coefficient = material[VISCOSITY_METHODS[viscosityMethod - 1]]?.viscosity ?? material.viscosity;
  const viscosity = viscosityMethod === 0 ? 0 : Math.min(coefficient ?? VISCOSITY.default, VISCOSITY.most);

  const differences: [keyof typeof material, boolean, string][] = [
    ['viscosityMethod', viscosityMethod > 1, `plain viscosity of ${viscosity} m²/s stands in for it`],
    ['viscosity', viscosityMethod === 1 && Number(coefficient) > viscosity, `it is cut to ${viscosity} m²/s`],
    ['density0', material.density0 !== REST_DENSITY, `every fluid has ${REST_DENSITY} kg/m³`],
    ['surfaceTensionMethod', surfaceTensionMethod > 0, 'the surface tension of water stands in for it'],
    ['vorticityMethod', vorticityMethod > 0, "water's vorticity confinement stands in for it"],
    ['dragMethod', material.dragMethod > 0, 'air drag is not supported'],
    ['elasticityMethod', material.elasticityMethod > 0, 'elastic solids are not supported, and flow as fluid'],
    ['emitterReuseParticles', material.emitterReuseParticles, 'particles are not reused; a drain would remove them'],
  ];
  for (const [key, differs, consequence] of differences) if (differs) warn(`Materials.${key}: ${consequence}`);
  return {
    viscosity,
    surfaceTension: surfaceTensionMethod > 0 ? undefined : 0,
    vorticity: vorticityMethod > 0 ? undefined : 0,
  };
}
