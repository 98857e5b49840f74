import { InputError, shown, suggest } from './errors';
import { LIMITS } from './limits';
import { significant } from './numbers';
import { type Fluid, PRESETS, REST_DENSITY } from './presets';
import type { Block, Emitter, Scene } from './schema';

/** A fluid of a scene: its preset, with the scene's overrides. */
export interface SceneFluid extends Fluid {
  /** As its particles carry it: 0 for `fluid`, and from 1 for `fluids`. */
  index: number;
  /** Its name in `fluids`. The scene's own `fluid` has none. */
  name?: string;
  preset: keyof typeof PRESETS;
  /** kg/m³. */
  density: number;
  /** Degrees. */
  contactAngle?: number;
  colour?: string;
}

/** By their indices. The scene's own `fluid` is the first, even if nothing is made of it. */
export function fluidsOf({ fluid, fluids = {} }: Scene): SceneFluid[] {
  return [[undefined, fluid] as const, ...Object.entries(fluids)].map(([name, own], index) => ({
    ...own,
    index,
    name,
    density: own.density ?? REST_DENSITY,
    viscosity: own.viscosity ?? PRESETS[own.preset].viscosity,
    surfaceTension: own.surfaceTension ?? PRESETS[own.preset].surfaceTension,
    vorticity: own.vorticity ?? PRESETS[own.preset].vorticity,
  }));
}

export const sourcesOf = ({ blocks, emitters }: Scene): (Block | Emitter)[] => [...blocks, ...emitters];

export function fluidIndexOf({ fluids = {} }: Scene, { fluid }: Block | Emitter): number {
  return fluid === undefined ? 0 : 1 + Object.keys(fluids).indexOf(fluid);
}

/** Those that a block or an emitter is made of. There is at least one. */
export function fluidsInUse(scene: Scene): SceneFluid[] {
  const sources = sourcesOf(scene);
  // A scene of bodies alone has the scales of its `fluid`.
  if (sources.length === 0) return fluidsOf(scene).slice(0, 1);
  return fluidsOf(scene).filter(({ name }) => sources.some(({ fluid }) => fluid === name));
}

/** For every index that a particle can carry, kg/m³. */
export function restDensitiesOf(scene: Scene): number[] {
  const fluids = fluidsOf(scene);
  return Array.from({ length: LIMITS.fluids }, (_, index) => (fluids[index] ?? fluids[0]).density);
}

export const mostOf = (fluids: readonly SceneFluid[], key: keyof Fluid | 'density'): number =>
  Math.max(...fluids.map((fluid) => fluid[key]));

/** Where the scene has its settings, as messages give it. */
export const keyOfFluid = ({ name }: SceneFluid): string => (name === undefined ? 'fluid' : `fluids.${name}`);

/** `source` names the scene in messages. */
export function checkFluids(scene: Scene, source: string): void {
  const names = Object.keys(scene.fluids ?? {});
  for (const list of ['blocks', 'emitters'] as const) {
    for (const [k, { fluid }] of scene[list].entries()) {
      if (fluid === undefined || names.includes(fluid)) continue;
      const remedy = names.length > 0 ? suggest(fluid, names) : 'describe it under "fluids"';
      throw new InputError(`${source}: ${list}[${k}].fluid: ${shown(fluid)} is an unknown fluid; ${remedy}`);
    }
  }

  const byDensity = fluidsInUse(scene).sort((a, b) => a.density - b.density);
  const [light, heavy] = [byDensity[0], byDensity[byDensity.length - 1]];
  const ratio = significant(heavy.density / light.density, 4);
  if (ratio <= LIMITS.densityRatio) return;
  throw new InputError(
    `${source}: ${keyOfFluid(heavy)}.density: ${heavy.density} is ${ratio} times the ${light.density} of ${keyOfFluid(light)}; the limit is ${LIMITS.densityRatio} times`,
  );
}
