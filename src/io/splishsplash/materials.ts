import { LIMITS } from '../../scene/limits';
import { REST_DENSITY } from '../../scene/presets';
import type { Scene } from '../../scene/schema';
import type { Warn } from '../paths';
import { type Foreign, materialSchema, VISCOSITY_METHODS } from './format';

type Material = Foreign['Materials'][number];
type Fluid = Partial<Scene['fluid']>;

/** m²/s. */
const VISCOSITY = { default: 0.01, most: 10 };

const DENSITY_LIMITS = `densities lie from ${LIMITS.leastDensity} to ${LIMITS.mostDensity}, and within a ratio of ${LIMITS.densityRatio}`;

/** Their scenes colour particles by speed, and ours would all look like water. */
const COLOURS = ['#e0a020', '#d03838', '#38b058'];

interface Fluids {
  fluid: Fluid;
  fluids?: Record<string, Fluid>;
  /** What a source with this `id` gives as its `fluid`. */
  nameOf(id?: string): string | undefined;
}

/** `used` are the ids of the sources. The first is the scene's `fluid`. */
export function fluidsOf({ Materials }: Foreign, used: (string | undefined)[], warn: Warn): Fluids {
  const all = [...new Set(used.length > 0 ? used : ['Fluid'])];
  const ids = all.slice(0, LIMITS.fluids);
  if (all.length > ids.length) {
    const others = all.slice(ids.length).join(', ');
    warn(`Materials: a scene holds ${LIMITS.fluids} fluids, so ${ids[0]} stands in for ${others}`);
  }
  const materials = ids.map((id) => Materials.find((each) => each.id === id) ?? materialSchema.parse({ id }));
  const densest = Math.min(Math.max(...materials.map(({ density0 }) => density0)), LIMITS.mostDensity);
  const lightest = Math.max(densest / LIMITS.densityRatio, LIMITS.leastDensity);
  const [fluid, ...further] = materials.map((material) => {
    const where = ids.length > 1 ? `Materials[${Materials.indexOf(material)}]` : 'Materials';
    return fluidOf(material, Math.max(Math.min(material.density0, densest), lightest), where, warn);
  });

  const nameAt = (k: number): string => (/^[a-z][\w-]{0,99}$/i.test(`${ids[k]}`) ? `${ids[k]}` : `fluid ${k}`);
  const named = further.map((each, k) => [nameAt(k + 1), { ...each, colour: COLOURS[k] }]);
  return {
    fluid,
    fluids: named.length > 0 ? Object.fromEntries(named) : undefined,
    nameOf: (id) => (ids.indexOf(id) > 0 ? nameAt(ids.indexOf(id)) : undefined),
  };
}

function fluidOf(material: Material, density: number, where: string, warn: Warn): Fluid {
  const { viscosityMethod, surfaceTensionMethod, vorticityMethod } = material;
  const coefficient = material[VISCOSITY_METHODS[viscosityMethod - 1]]?.viscosity ?? material.viscosity;
  const viscosity = viscosityMethod === 0 ? 0 : Math.min(coefficient ?? VISCOSITY.default, VISCOSITY.most);

  const differences: [keyof Material, boolean, string][] = [
    ['viscosityMethod', viscosityMethod > 1, `plain viscosity of ${viscosity} m²/s stands in for it`],
    ['viscosity', viscosityMethod === 1 && Number(coefficient) > viscosity, `it is cut to ${viscosity} m²/s`],
    ['density0', density !== material.density0, `it becomes ${density} kg/m³, since ${DENSITY_LIMITS}`],
    ['surfaceTensionMethod', surfaceTensionMethod > 0, 'the surface tension of water stands in for it'],
    ['vorticityMethod', vorticityMethod > 0, "water's vorticity confinement stands in for it"],
    ['dragMethod', material.dragMethod > 0, 'air drag is not supported'],
    ['elasticityMethod', material.elasticityMethod > 0, 'elastic solids are not supported, and flow as fluid'],
    ['emitterReuseParticles', material.emitterReuseParticles, 'particles are not reused; a drain would remove them'],
  ];
  for (const [key, differs, consequence] of differences) if (differs) warn(`${where}.${key}: ${consequence}`);
  return {
    density: density === REST_DENSITY ? undefined : density,
    viscosity,
    surfaceTension: surfaceTensionMethod > 0 ? undefined : 0,
    vorticity: vorticityMethod > 0 ? undefined : 0,
  };
}
