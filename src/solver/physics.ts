import { mostOf } from '../scene/fluids';
import { CAPILLARY_STEP, COARSE_STEP, type Scales } from '../scene/scales';
import type { Scene, Vector } from '../scene/schema';
import { type FluidFactors, fluidFactorsOf, mostViscous } from './fluid-factors';
import { type Lattice, latticeFor } from './lattice';
import { sweepsAt, type Viscosities } from './viscosity';

/** A fixed step may be this much longer than ripples allow before tension is weakened to suit it. */
const OVERSTEP = 1.2;

/** How much more crowded than the rest lattice particles may be before the viscous solve weakens their pairs. */
const CROWDING = 1.2;

/** PBF's own damping slows a front, and ISPH has little. With this much more drag it meets Martin and Moyce's columns too. */
const DRAG_OF_ISPH = 2.25;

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
  shear: number;
  grip: number;
  stiffness: number;
  smoothing: number;
  tension: number;
  confinement: number;
  multiplierUnit: number;
  smoothGain: number;
  bulkModulus: number;
  mostIterations: number;
  restDensity: number;
  fluids: FluidFactors;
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
function smoothGainOf({ pressureSpeed, timeStep, spacing }: Scales): number {
  return SMOOTH_GAIN * Math.min((pressureSpeed * timeStep) / (COARSE_STEP * spacing), 1);
}

/** Turns a scene's physical quantities into the coefficients of one step. */
export class Physics {
  private readonly lattice: Lattice;
  private readonly viscosities: Viscosities;
  private readonly factors: FluidFactors;

  constructor(
    private readonly scene: Scene,
    private readonly scales: Scales,
  ) {
    this.lattice = latticeFor(scene.solver.support);
    this.viscosities = mostViscous(scales);
    this.factors = fluidFactorsOf(scene, scales);
  }

  /** Of the viscous solve, in a step of this length. */
  sweepsFor(timeStep: number): number {
    return sweepsAt(this.viscousValuesFor(timeStep).stiffness);
  }

  /** A step of 0 eases particles apart and measures their density, and leaves their velocities alone. */
  valuesFor(timeStep: number): PhysicsValues {
    const { scene, scales, lattice } = this;
    const { spacing, radius, speed, fluids, density } = scales;
    const drag = scene.tank.friction * (scene.solver.method === 'isph' ? DRAG_OF_ISPH : 1);
    // A fixed step that is too long for the shortest capillary wave would blow up (Brackbill et al. 1992).
    const fastestRipple = (OVERSTEP * CAPILLARY_STEP[scene.solver.method] * spacing) / timeStep;
    const tension = Math.min(mostOf(fluids, 'surfaceTension') / density, (spacing * fastestRipple ** 2) / Math.PI);
    return {
      gravity: scene.gravity,
      timeStep,
      stepsPerSecond: timeStep > 0 ? 1 / timeStep : 0,
      radius,
      speed,
      friction: (drag * timeStep) / spacing,
      ...this.viscousValuesFor(timeStep),
      // At the limit a particle takes on its neighbours' mean velocity; more would overshoot.
      smoothing: Math.min(
        (2 * this.viscosities.smoothing * timeStep) / (lattice.secondMoment * radius ** 2),
        1 / lattice.weights,
      ),
      tension: (tension * timeStep) / (radius ** 2 * speed),
      confinement:
        (mostOf(fluids, 'vorticity') * Math.max(scales.flowSpeed, scales.capillarySpeed) * timeStep) / radius,
      multiplierUnit: largestMultiplier((speed * timeStep) / radius) / 2 ** 15,
      smoothGain: timeStep > 0 ? smoothGainOf(scales) : SMOOTH_GAIN,
      bulkModulus: ((SOUND_SPEED * speed * (timeStep || scales.timeStep)) / radius) ** 2 / 7,
      mostIterations: scales.mostIterations,
      restDensity: density,
      fluids: this.factors,
    };
  }

  private viscousValuesFor(timeStep: number): Pick<PhysicsValues, 'shear' | 'grip' | 'stiffness'> {
    const { scene, scales, lattice, viscosities } = this;
    const shear = (viscosities.shear * timeStep) / (lattice.shearViscosity * scales.radius ** 2);
    const grip = scene.tank.friction > 0 ? (viscosities.grip * timeStep) / scales.spacing ** 2 : 0;
    // Two walls that are half a spacing away add four times the grip.
    return { shear, grip, stiffness: 2 * CROWDING * lattice.shearBlock * shear + 4 * grip };
  }
}
