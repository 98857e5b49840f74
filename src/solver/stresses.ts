import { mostOf, type SceneFluid } from '../scene/fluids';
import { PRESETS } from '../scene/presets';
import type { Scales } from '../scene/scales';
import type { Scene } from '../scene/schema';
import { isViscous } from './viscosity';

/** Water's tension is faint until its ripples have this part of the flow's speed. */
const FAINT_RIPPLES = 0.4;

/**
 * Whether tension and confinement have a pass of their own, in which they conserve momentum. Plain water under gravity
 * is spared its cost, since both are faint beside its weight.
 */
export function hasStressPass({ gravity }: Scene, scales: Scales): boolean {
  const { fluids } = scales;
  const [surfaceTension, vorticity] = [mostOf(fluids, 'surfaceTension'), mostOf(fluids, 'vorticity')];
  if (surfaceTension === 0 && vorticity === 0) return false;
  return (
    surfaceTension > PRESETS.water.surfaceTension ||
    vorticity > PRESETS.water.vorticity ||
    fluids.some(({ contactAngle }) => contactAngle !== undefined) ||
    isViscous(scales) ||
    scales.capillarySpeed > FAINT_RIPPLES * scales.flowSpeed ||
    Math.hypot(...gravity) === 0
  );
}

/** From 0 to 1: how far that pass's pull, and not the fluid's weight, makes the pressure near the surface. */
export function cohesionOf(scene: Scene, scales: Scales, { surfaceTension, density }: SceneFluid): number {
  if (!hasStressPass(scene, scales)) return 0;
  const ripples = Math.sqrt((Math.PI * surfaceTension) / (density * scales.spacing));
  return Math.min((ripples / (0.5 * FAINT_RIPPLES * scales.flowSpeed)) ** 2, 1);
}
