// The package's `spillway`: fluid in a three.js scene.

export { createFluid, type Fluid, type FluidOptions } from './library/create-fluid';
export type { Brush, Guard, Readings, SceneDescription, Settings, Solver } from './library/solver';
