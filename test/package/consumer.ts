// Strict tsc must accept this in a project that has installed the package, and refuse what is marked.
import type { Fluid, FluidOptions } from 'spillway';
import type {
  Brush,
  Guard,
  Load,
  Loads,
  ObstacleLoad,
  Particles,
  Pose,
  Readings,
  SceneDescription,
  Settings,
  Solver,
  SolverOptions,
  TriangleMesh,
  View,
  Wall,
} from 'spillway/solver';
import type { Object3D } from 'three';

export type All = [
  Brush,
  Guard,
  Readings,
  Fluid,
  FluidOptions,
  Particles,
  Settings,
  Solver,
  SolverOptions,
  TriangleMesh,
  View,
  Load,
  Loads,
  ObstacleLoad,
  Pose,
  Wall,
];

export const scene: SceneDescription = {
  tank: { size: [1, 1, 1] },
  emitters: [{ position: [0.5, 0.5, 0.5], velocity: [1, 0, 0], radius: 0.1 }],
  obstacles: [{ shape: 'mesh', file: 'rock', scale: [1, 2, 1] }],
  solver: { iterations: [3, 6], workgroupSize: 64 },
};

export async function use(fluid: Fluid): Promise<[Object3D, number, Blob]> {
  await fluid.solver.configure({ 'fluid.preset': 'oil', 'solver.timeStep': undefined, 'obstacles.0.radius': 1 });
  // @ts-expect-error There is no such preset.
  await fluid.solver.configure({ 'fluid.preset': 'lava' });
  // @ts-expect-error There is no such key.
  await fluid.solver.configure({ 'fluid.viscocity': 1 });
  // @ts-expect-error A point has three numbers.
  await fluid.solver.configure({ gravity: [0, 1] });
  // @ts-expect-error There is no such look.
  fluid.look = 'mist';
  return [fluid, fluid.solver.particles.size, new Blob([await fluid.solver.save()])];
}
