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
  /** Particles whose position or velocity is not finite. They are left out of everything else. */
  notFinite: number;
}
