// The package's `spillway`: fluid in a three.js scene.

export { createFluid, type Fluid, type FluidOptions } from './library/create-fluid';
export type {
  Brush,
  Guard,
  Load,
  Loads,
  ObstacleLoad,
  Pose,
  Readings,
  SceneDescription,
  Settings,
  Solver,
  Wall,
} from './library/solver';
