// The package's `spillway/solver`. Nothing that it imports may need three.js, the DOM or Node.

export type { Load, Loads, ObstacleLoad, Readings, Wall } from '../measure/readings';
export { createSolver } from './create-solver';
export type { SceneDescription } from './description';
export { particleLayout } from './layout';
export type { Brush, Guard, Particles, Pose, Settings, Solver, SolverOptions, TriangleMesh, View } from './types';
