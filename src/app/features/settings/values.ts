import { viewpointOf } from '../../../scene/camera';
import { fluidsOf } from '../../../scene/fluids';
import { significant } from '../../../scene/numbers';
import type { Scene } from '../../../scene/schema';
import { SETTINGS, type Setting, settingValue } from '../../../scene/settings';
import type { Simulation } from '../../../simulation/simulation';

/** A logarithmic slider that starts at 0 spans this many powers of ten above it. */
const DECADES = 7;

/** The value in force: the scene's own, or else the preset's or the derived one. */
export function valueInForce({ scene, scales, capacity, status }: Simulation, key: string): unknown {
  const [ownFluid] = fluidsOf(scene);
  const derived: Scene = {
    ...scene,
    // A tank with no fluid still has one vacant slot.
    particles: capacity === 1 ? status.particles : capacity,
    spacing: scales.spacing,
    fluid: { ...scene.fluid, ...ownFluid },
    solver: { ...scene.solver, timeStep: scales.timeStep },
    camera: viewpointOf(scene),
  };
  return settingValue(scene, key) ?? settingValue(derived, key);
}

/** The changes that a control stands for. A preset would seem to do nothing under its overrides, so it clears them. It has no density. */
export function changesFor(key: string, value: unknown): Record<string, unknown> {
  if (key !== 'fluid.preset') return { [key]: value };
  const overrides = SETTINGS.filter(
    (setting) => setting.key.startsWith('fluid.') && setting.optional && setting.key !== 'fluid.density',
  );
  return { ...Object.fromEntries(overrides.map((setting) => [setting.key, undefined])), [key]: value };
}

type Range = Pick<Setting, 'min' | 'max' | 'logarithmic'>;

/** The value at a slider's position, which runs from 0 to 1, rounded to what a hand can set. */
export function valueAt(position: number, { min = 0, max = 1, logarithmic }: Range): number {
  if (position <= 0) return min;
  const lowest = min || max / 10 ** DECADES;
  const value = logarithmic ? lowest * (max / lowest) ** position : min + (max - min) * position;
  return Math.min(significant(value, 2), max);
}

export function positionOf(value: number, { min = 0, max = 1, logarithmic }: Range): number {
  const lowest = min || max / 10 ** DECADES;
  const position = logarithmic ? Math.log(value / lowest) / Math.log(max / lowest) : (value - min) / (max - min);
  return Math.min(Math.max(position, 0), 1);
}

/** Short enough for a narrow field. */
export function formatNumber(value: number): string {
  if (Number.isInteger(value)) return String(value);
  const rounded = significant(value, Math.abs(value) < 0.1 ? 3 : 4);
  return Math.abs(rounded) < 1e-3 ? rounded.toExponential() : String(rounded);
}
