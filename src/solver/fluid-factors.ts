import { mostOf, type SceneFluid } from '../scene/fluids';
import { LIMITS } from '../scene/limits';
import type { Scales } from '../scene/scales';
import type { Scene } from '../scene/schema';
import { cohesionOf } from './stresses';
import { type Viscosities, viscositiesOf } from './viscosity';

/** The fields of `Fluids` in `physics.wgsl`. */
export type FluidFactors = Record<
  'mass' | keyof Viscosities | 'tension' | 'confinement' | 'rank' | 'level' | 'cohesion' | 'adhesion' | 'wetting',
  number[]
>;

/** The ratio of densities from which `pushBetween` in interface.wgsl sorts two fluids in full. */
const SORTED_IN_FULL = 1.5;

/** The greatest of each viscosity among the fluids in use, which the coefficients of a step stand for. */
export function mostViscous(scales: Scales): Viscosities {
  const most = (key: keyof Viscosities): number => Math.max(...viscositiesOf(scales).map((each) => each[key]));
  return { smoothing: most('smoothing'), shear: most('shear'), grip: most('grip') };
}

/** How each fluid differs from those coefficients. An index that is not in use repeats the first that is. */
export function fluidFactorsOf(scene: Scene, scales: Scales): FluidFactors {
  const { fluids, density } = scales;
  const [viscosities, most] = [viscositiesOf(scales), mostViscous(scales)];
  const each = (value: (fluid: SceneFluid, k: number) => number): number[] => {
    const factors = Array<number>(LIMITS.fluids).fill(value(fluids[0], 0));
    for (const [k, fluid] of fluids.entries()) factors[fluid.index] = value(fluid, k);
    return factors;
  };
  const massOf = (fluid: SceneFluid): number => fluid.density / density;
  const part = (own: number, whole: number): number => (whole > 0 ? own / whole : 1);
  const dynamic = (key: keyof Viscosities): number[] =>
    each((fluid, k) => massOf(fluid) * part(viscosities[k][key], most[key]));
  // Of two equal tensions, the denser fluid's counts as the greater: it is the calmer under a membrane.
  const byTension = fluids.toSorted((a, b) => a.surfaceTension - b.surfaceTension || a.density - b.density);

  return {
    mass: each(massOf),
    smoothing: dynamic('smoothing'),
    shear: dynamic('shear'),
    grip: dynamic('grip'),
    tension: each(({ surfaceTension }) => part(surfaceTension, mostOf(fluids, 'surfaceTension'))),
    confinement: each((fluid) => massOf(fluid) * part(fluid.vorticity, mostOf(fluids, 'vorticity'))),
    rank: each((fluid) => byTension.indexOf(fluid)),
    level: each((fluid) => Math.log(massOf(fluid)) / Math.log(SORTED_IN_FULL)),
    cohesion: each((fluid) => cohesionOf(scene, scales, fluid)),
    adhesion: each(({ contactAngle }) => Number(contactAngle !== undefined)),
    wetting: each(({ contactAngle = 90 }) => Math.cos((contactAngle * Math.PI) / 180)),
  };
}
