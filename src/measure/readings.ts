type Triple = [number, number, number];

/** What the fluid did to one solid in the last step, in the tank's coordinates. */
export interface Load {
  /** The point that the torque is about: an obstacle's centre of mass, or the middle of a wall, m. */
  centre: Triple;
  /** N. */
  force: Triple;
  /** N m. */
  torque: Triple;
}

export interface ObstacleLoad extends Load {
  /** A unit quaternion (x, y, z, w), which includes the obstacle's `rotation`. */
  orientation: [number, number, number, number];
}

/** The walls at the low and the high end of x, then of y, then of z. */
export const WALLS = ['left', 'right', 'floor', 'lid', 'back', 'front'] as const;
export type Wall = (typeof WALLS)[number];

export interface Loads {
  /** For each of the scene's obstacles. */
  obstacles: ObstacleLoad[];
  walls: Record<Wall, Load>;
}

/** Figures about the whole fluid at one moment. */
export interface Readings {
  /** Simulated seconds. */
  time: number;
  particles: number;
  /** J. */
  kineticEnergy: number;
  /** J, from the lowest corner of the tank. */
  potentialEnergy: number;
  /** kg/m³. */
  meanDensity: number;
  /** The density error: density above rest, as a fraction of it. Thin fluid counts as 0, not against the rest. */
  meanCompression: number;
  peakCompression: number;
  meanIterations: number;
  /** m/s. */
  topSpeed: number;
  /** How far the fluid has run along x, m. One row of particles across the tank is left out, as stray drops. */
  front: number;
  /** For each of the scene's gauges, the thickness of the fluid above it, as a resistance wire reads it, m. */
  heights: number[];
  /** For each of the scene's probes, the gauge pressure, Pa. */
  pressures: number[];
  /** Present while loads are measured: in a scene with a named obstacle or a probe, or after `measureLoads`. */
  loads?: Loads;
  /** Particles whose position or velocity is not finite. They are left out of everything else. */
  notFinite: number;
}
