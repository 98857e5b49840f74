/** kg/m³, of a fluid that gives no `density`, whatever its preset. */
export const REST_DENSITY = 1000;

export interface Fluid {
  /** Kinematic, m²/s. */
  viscosity: number;
  /** N/m. */
  surfaceTension: number;
  /** The confinement speed as a fraction of the scene's own speed, √(g·depth). */
  vorticity: number;
}

/** Water has its measured properties. The others are exaggerated, to look like themselves in a tank metres across. */
export const PRESETS = {
  water: { viscosity: 1e-6, surfaceTension: 0.072, vorticity: 0.01 },
  oil: { viscosity: 0.03, surfaceTension: 20, vorticity: 0 },
  jelly: { viscosity: 0.3, surfaceTension: 300, vorticity: 0 },
  honey: { viscosity: 2.5, surfaceTension: 5, vorticity: 0 },
} as const satisfies Record<string, Fluid>;
