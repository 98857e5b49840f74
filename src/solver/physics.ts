import { REST_DENSITY } from '../scene/presets';
import { COARSE_STEP, type Scales } from '../scene/scales';
import type { Scene, Vector } from '../scene/schema';
import { type Lattice, latticeFor } from './lattice';

/**
 * Particles cannot resolve eddies smaller than their spacing, and without some viscosity at that scale they jitter. This
 * is the least, in units of spacing × the scene's speed: it vanishes as the spacing does.
 */
const LEAST_VISCOSITY = 0.01;

/** Likewise for ripples, in units of spacing × their speed. With less, a drop's surface boils. */
const LEAST_CAPILLARY_VISCOSITY = 0.08;

/** Thick fluids take several sweeps of the velocity pass. Beyond this many, the viscosity saturates. */
const MOST_SWEEPS = 12;

/** WCSPH's speed of sound over the scene's speed. Compression at rest is about half the inverse square. */
const SOUND_SPEED = 12;

/** The fields of `Physics` in `physics.wgsl`. */
export interface PhysicsValues {
  gravity: Vector;
  timeStep: number;
  stepsPerSecond: number;
  radius: number;
  speed: number;
  friction: number;
  viscosity: number;
  tension: number;
  confinement: number;
  multiplierUnit: number;
  smoothGain: number;
  bulkModulus: number;
  mostIterations: number;
}

/**
 * Multipliers have 16 bits, so their range follows the step. It holds 64 times the pressure at the bottom of the scene,
 * within bounds that suit any fluid and any step. `stride` is the radii that the scene's speed covers in a step.
 */
function largestMultiplier(stride: number): number {
  return stride > 0 ? Math.min(Math.max(64 * stride ** 2, 1 / 64), 1 / 4) : 1 / 4;
}

/** The part of the coarse level's solution that is used. Its sweeps overshoot, and the first iteration comes on top. */
const SMOOTH_GAIN = 0.9;

/** Where the flow covers little in a step, the iterations hold it, and more stiffness only locks particles together. */
function smoothGainOf({ flowSpeed, timeStep, spacing }: Scales): number {
  return SMOOTH_GAIN * Math.min((flowSpeed * timeStep) / (COARSE_STEP * spacing), 1);
}

/** Turns a scene's physical quantities into the coefficients of one step. */
export class Physics {
  /** Of the velocity pass in each step. */
  readonly sweeps: number;
  private readonly lattice: Lattice;
  /** XSPH coefficient for each second. */
  private readonly smoothingRate: number;

  constructor(
    private readonly scene: Scene,
    private readonly scales: Scales,
  ) {
    const { spacing, radius, speed, capillarySpeed, fluid, timeStep } = scales;
    this.lattice = latticeFor(scene.solver.support);
    const least = spacing * Math.max(LEAST_VISCOSITY * speed, LEAST_CAPILLARY_VISCOSITY * capillarySpeed);
    const viscosity = Math.max(fluid.viscosity, least);
    this.smoothingRate = (2 * viscosity) / (this.lattice.secondMoment * radius ** 2);
    this.sweeps = Math.min(Math.ceil(this.smoothingRate * timeStep * this.lattice.weights), MOST_SWEEPS);
  }

  /** Of the viscous solve, in a step of this length. */
  sweepsFor(_timeStep: number): number {
    return this.sweeps;
  }

  /** A step of 0 eases particles apart and measures their density, and leaves their velocities alone. */
  valuesFor(timeStep: number): PhysicsValues {
    const { scene, scales, lattice } = this;
    const { spacing, radius, speed, fluid } = scales;
    const sweep = timeStep / this.sweeps;
    // A fixed step that is too long for the shortest capillary wave would blow up (Brackbill et al. 1992).
    const tension = Math.min(fluid.surfaceTension / REST_DENSITY, spacing ** 3 / (4 * Math.PI * timeStep ** 2));
    return {
      gravity: scene.gravity,
      timeStep,
      stepsPerSecond: timeStep > 0 ? 1 / timeStep : 0,
      radius,
      speed,
      friction: (scene.tank.friction * timeStep) / spacing,
      // At the limit a particle takes on its neighbours' mean velocity; more would overshoot.
      viscosity: Math.min(this.smoothingRate * sweep, 1 / lattice.weights),
      tension: (tension * sweep) / (radius ** 2 * speed),
      confinement: (fluid.vorticity * speed * sweep) / radius,
      multiplierUnit: largestMultiplier((speed * timeStep) / radius) / 2 ** 15,
      smoothGain: timeStep > 0 ? smoothGainOf(scales) : SMOOTH_GAIN,
      bulkModulus: ((SOUND_SPEED * speed * (timeStep || scales.timeStep)) / radius) ** 2 / 7,
      mostIterations: scales.mostIterations,
    };
  }
}
