import { keyOfFluid } from '../scene/fluids';
import { significant } from '../scene/numbers';
import { PRESETS } from '../scene/presets';
import { type Scales, scalesOf } from '../scene/scales';
import type { Scene } from '../scene/schema';

/** A particle is wild beyond this density, relative to rest. */
export const WILD_DENSITY = 1.5;

/** Or beyond this many times the scene's speed. Free fall gives √2. */
export function wildSpeed({ solver }: Scene, { timeStep, derivedStep }: Scales): number {
  // Once sound outruns its step, WCSPH boils, and yet its pressures are too limited to make it fast.
  return solver.method === 'wcsph' && timeStep > 3 * derivedStep ? 1 : 3;
}

/** The setting that most probably made a fluid blow up, and what to do about it, as a sentence. */
export function likelyCause(scene: Scene): string {
  return `The likely cause is ${suspectOf(scene)}.`;
}

/** Mean compression from which a result is no longer a liquid's. */
const CRUSHED = 0.05;

/** A warning if the worst mean compression of a run was that bad, even though the fluid may have recovered since. */
export function compressionWarnings(scene: Scene, worst: number): string[] {
  if (worst <= CRUSHED) return [];
  return [`the fluid was ${Math.round(100 * worst)}% compressed at its worst; the likely cause is ${suspectOf(scene)}`];
}

function suspectOf(scene: Scene): string {
  const { solver, obstacles, emitters } = scene;
  const { derivedStep: needed, fluids, leastIterations, coarse } = scalesOf(scene);
  if (solver.timeStep !== undefined && solver.timeStep > needed) {
    return `solver.timeStep: it is ${solver.timeStep} s, and this scene needs about ${significant(needed, 2)} s; shorten or unset it`;
  }
  const paddle = obstacles.findIndex(({ motion }) => motion);
  if (paddle >= 0) return `obstacles[${paddle}].motion: it may leave the fluid no room`;
  for (const fluid of fluids) {
    if (fluid.vorticity > PRESETS.water.vorticity) return `${keyOfFluid(fluid)}.vorticity: lower it`;
    if (fluid.surfaceTension > PRESETS.jelly.surfaceTension) return `${keyOfFluid(fluid)}.surfaceTension: lower it`;
  }
  if (solver.method !== 'pbf') return 'solver.method: pbf is sturdier';
  if (leastIterations < (coarse ? 2 : 3)) return 'solver.iterations: give it more';
  if (emitters.length > 0) return 'emitters: one may be pouring where there is no room';
  if (obstacles.length > 0) return 'obstacles: one may leave the fluid no room';
  return `solver.timeStep: set it below ${significant(solver.timeStep ?? needed, 2)} s`;
}
