import type { Pass } from '../gpu/kernel';
import type { Scales } from '../scene/scales';

/**
 * Particles cannot resolve eddies smaller than their spacing, and without some viscosity at that scale they jitter. This
 * is the least, in units of spacing × the scene's speed: it vanishes as the spacing does.
 */
const LEAST_VISCOSITY = 0.01;

/** Likewise for ripples, in units of spacing × their speed. With less, a drop's surface boils. */
const LEAST_CAPILLARY_VISCOSITY = 0.08;

/** A fluid's own viscosity is lost in the least one below this part of it, and counts in full from twice that. */
const FAINTEST_PART = 1 / 8;

/** How a fluid's viscosity is applied, each part in m²/s. */
export interface Viscosities {
  /** By XSPH, which costs no pass of its own but brakes a spin a little. */
  smoothing: number;
  /** Between particles, by the implicit solve. */
  shear: number;
  /** Against solids, by the same solve. */
  grip: number;
}

/** 0 up to a ratio of 1, and 1 from a ratio of 2. */
const fadeIn = (ratio: number): number => Math.min(Math.max(ratio - 1, 0), 1);

/** Of each fluid in use. If one needs the implicit solve, all have it, or they would slip past each other freely. */
export function viscositiesOf(scales: Scales): Viscosities[] {
  const { spacing, speed, flowSpeed, capillarySpeed, fluids, density } = scales;
  const lightest = spacing * Math.max(LEAST_VISCOSITY * speed, LEAST_CAPILLARY_VISCOSITY * capillarySpeed);
  // The same pressure shakes a denser fluid less.
  const least = fluids.map((fluid) => lightest * Math.sqrt(density / fluid.density));
  const thick = fluids.map(({ viscosity }, k) => fadeIn(viscosity / (FAINTEST_PART * least[k])));
  // Where tension rules the flow, the least viscosity is enough for XSPH to stop a drop from turning.
  const solved = Math.max(...thick, fadeIn(capillarySpeed / flowSpeed));
  return fluids.map(({ viscosity }, k) => ({
    smoothing: (1 - solved) * least[k],
    shear: solved * Math.max(viscosity, least[k]),
    grip: thick[k] * viscosity,
  }));
}

/** Whether a step has the implicit solve. */
export const isViscous = (scales: Scales): boolean => viscositiesOf(scales)[0].shear > 0;

/** The most by which the solve's viscosity may fall short. */
const TOLERANCE = 0.03;

/**
 * The sweeps that a solve needs, which is about 3.4 √stiffness. The smoothest flows converge last, and the error in
 * their viscosity is the slope of Chebyshev's polynomial at the end of its range.
 */
export function sweepsAt(stiffness: number): number {
  if (stiffness === 0) return 0;
  const angle = 2 * Math.asinh(stiffness ** -0.5);
  let degree = 2;
  while (degree ** 2 / (stiffness * Math.sinh((degree * angle) / 2) ** 2) > TOLERANCE) degree++;
  return degree - 1;
}

export interface VelocityPasses {
  /** `sweeps` are those of the viscous solve. */
  run(pass: Pass, sweeps: number): void;
}
