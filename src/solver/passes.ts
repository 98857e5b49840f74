import advanceSource from '../../shaders/solver/advance.wgsl?raw';
import brush from '../../shaders/solver/brush.wgsl?raw';
import correctionsSource from '../../shaders/solver/corrections.wgsl?raw';
import density from '../../shaders/solver/density.wgsl?raw';
import kernel from '../../shaders/solver/kernel.wgsl?raw';
import motion from '../../shaders/solver/motion.wgsl?raw';
import multipliersSource from '../../shaders/solver/multipliers.wgsl?raw';
import nozzles from '../../shaders/solver/nozzles.wgsl?raw';
import physics from '../../shaders/solver/physics.wgsl?raw';
import predictSource from '../../shaders/solver/predict.wgsl?raw';
import pressuresSource from '../../shaders/solver/pressures.wgsl?raw';
import releaseSource from '../../shaders/solver/release.wgsl?raw';
import status from '../../shaders/solver/status.wgsl?raw';
import velocitiesSource from '../../shaders/solver/velocities.wgsl?raw';
import walls from '../../shaders/solver/walls.wgsl?raw';
import { type Buffers, WORD } from '../gpu/buffers';
import { compile, type Resources, type Runnable } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import { type Activity, selectionSources } from '../neighbours/activity';
import { type Grid, POINT_BYTES } from '../neighbours/counting-sort';
import type { PairPass, Strategy } from '../neighbours/strategy';
import { solidsConstants, solidsSources } from '../obstacles/solids';
import { LIMITS } from '../scene/limits';
import type { Scene } from '../scene/schema';
import { chebyshevWeights } from './chebyshev';
import { latticeFor } from './lattice';

export const physicsStruct = structOf(physics, 'Physics');
const MOTION_BYTES = POINT_BYTES + 2 * WORD;
const common = [...solidsSources, physics, kernel, walls, motion];

interface PassContext {
  buffers: Buffers;
  grid: Grid;
  activity: Activity;
  neighbours: Strategy;
  scene: Scene;
  /** The support radius, m. */
  radius: number;
  leastIterations: number;
  mostIterations: number;
  /** `physics`, `brush`, `nozzles`, `solids`, `fields`, `particles`, `classes` and `status`. */
  resources: Resources;
}

interface Iteration {
  /** Only in the iterations that some particles sit out. */
  release?: Runnable;
  multipliers: Runnable;
  corrections: Runnable;
}

export interface Passes {
  predict: Runnable;
  iterations: Iteration[];
  advance: Runnable;
  /** Sweeps alternate between these two, each reading what the other wrote. */
  velocities: Runnable[];
}

/** Compiles the physics around the chosen neighbour strategy, and binds each pass to its buffers and its particles. */
export async function createPasses(context: PassContext): Promise<Passes> {
  const { buffers, grid, activity, neighbours, scene, radius, leastIterations, mostIterations } = context;
  const { device } = buffers;
  const positionBased = scene.solver.method === 'pbf';
  const constants = {
    ...solidsConstants(scene),
    ...latticeFor(scene.solver.support).constants,
    MOST_EMITTERS: LIMITS.emitters,
    HAS_EMITTERS: scene.emitters.length > 0,
    NARROW_TANK: Math.min(...scene.tank.size) < radius,
    POSITION_BASED: positionBased,
  };
  const pairs = (label: string, ...sources: string[]): PairPass => ({
    label,
    sources: [...common, ...sources],
    constants,
  });
  const plain = (label: string, ...sources: string[]) =>
    compile(device, grid.shader(label, [...common, ...sources], constants), label);
  const releaseShader = {
    ...grid.shader('release', [...selectionSources, ...common, releaseSource], constants),
    workgroupSize: activity.workgroupSize,
  };

  const [predict, advance, release, multipliers, corrections, velocities] = await Promise.all([
    plain('predict', brush, nozzles, predictSource),
    plain('advance', status, nozzles, advanceSource),
    compile(device, releaseShader, 'release'),
    neighbours.compile(pairs('multipliers', density, positionBased ? multipliersSource : pressuresSource)),
    neighbours.compile(pairs('corrections', correctionsSource)),
    neighbours.compile(pairs('velocities', velocitiesSource)),
  ]);

  const pointsWithMultipliers = buffers.storage('points with multipliers', grid.capacity * POINT_BYTES);
  const progress = buffers.storage('progress', grid.capacity * structOf(physics, 'Progress').size);
  const motions = [0, 1].map(() => buffers.storage('motions', grid.capacity * MOTION_BYTES));
  const resources = { ...grid.resources, ...context.resources, pointsWithMultipliers, progress, motions: motions[0] };

  // Each iteration beyond the least is two levels: one to be moved in it, and one more to solve a constraint in it.
  const solvingIn = (iteration: number) => activity.select(Math.max(0, 2 * (iteration - leastIterations)));
  const movingIn = (iteration: number) => activity.select(Math.max(0, 2 * (iteration - leastIterations) - 1));

  const iterations = chebyshevWeights(leastIterations, mostIterations).map((weights, index): Iteration => {
    const number = index + 1;
    const iteration = buffers.uniform('iteration', structOf(multipliersSource, 'Iteration'), weights);
    const before = solvingIn(number - 1);
    return {
      release:
        number > leastIterations ? release.bind({ ...resources, ...before.resources }).over(before.extent) : undefined,
      multipliers: multipliers({ ...resources, iteration, samples: grid.points }, solvingIn(number)),
      corrections: corrections({ ...resources, samples: pointsWithMultipliers }, movingIn(number)),
    };
  });

  return {
    predict: predict.bind(resources).over(grid.slots),
    iterations,
    advance: advance.bind(resources).over(grid.slots),
    velocities: motions.map((samples, k) =>
      velocities({ ...resources, samples, nextMotions: motions[1 - k] }, activity.select(0)),
    ),
  };
}
