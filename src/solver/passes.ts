import advanceSource from '../../shaders/solver/advance.wgsl?raw';
import besideBodies from '../../shaders/solver/beside-bodies.wgsl?raw';
import bodyForce from '../../shaders/solver/body-force.wgsl?raw';
import brush from '../../shaders/solver/brush.wgsl?raw';
import coarseOff from '../../shaders/solver/coarse/off.wgsl?raw';
import drains from '../../shaders/solver/drains.wgsl?raw';
import eachSolid from '../../shaders/solver/each-solid.wgsl?raw';
import oneFluid from '../../shaders/solver/fluids/off.wgsl?raw';
import friction from '../../shaders/solver/friction.wgsl?raw';
import iteration from '../../shaders/solver/iteration.wgsl?raw';
import kernel from '../../shaders/solver/kernel.wgsl?raw';
import motion from '../../shaders/solver/motion.wgsl?raw';
import nozzles from '../../shaders/solver/nozzles.wgsl?raw';
import physics from '../../shaders/solver/physics.wgsl?raw';
import predictSource from '../../shaders/solver/predict.wgsl?raw';
import pressure from '../../shaders/solver/pressure.wgsl?raw';
import status from '../../shaders/solver/status.wgsl?raw';
import walls from '../../shaders/solver/walls.wgsl?raw';
import { type Buffers, WORD } from '../gpu/buffers';
import { compile, type Kernel, type Resources, type Runnable } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import { type Activity, EVERYONE } from '../neighbours/activity';
import { countSource, type Grid } from '../neighbours/counting-sort';
import type { PairPass, Strategy } from '../neighbours/strategy';
import type { MovingSolids } from '../obstacles/moving-solids';
import { solidsConstants, solidsSources } from '../obstacles/solids';
import { hasBodies } from '../scene/body';
import { LIMITS } from '../scene/limits';
import { COARSE_STEP, type Scales } from '../scene/scales';
import type { Scene, SolverSettings } from '../scene/schema';
import type { BodyPasses } from './bodies';
import { createCoarseLevel, interpolationSources } from './coarse';
import type { Compiler } from './compiler';
import { latticeFor } from './lattice';
import { FIRST_POSE, ledgerFor, loadConstants, NO_LEDGER } from './loads';
import type { Method } from './method';
import { scheduleFor } from './schedule';
import { summed } from './summed';
import { createVelocityPasses, MOTION_BYTES, type VelocityPasses } from './velocity-passes';
import { isViscous } from './viscosity';

export const physicsStruct = structOf(physics, 'Physics');
const MOST_CLASSES = LIMITS.iterations;

interface PassContext {
  buffers: Buffers;
  grid: Grid;
  /** Who has a constraint solved in each iteration, and who is moved in it. */
  solving: Activity;
  moving: Activity;
  neighbours: Strategy;
  solids: MovingSolids;
  scene: Scene;
  scales: Scales;
  /** Whether something gives each sorted particle its class. */
  adaptive: boolean;
  measuresLoads: boolean;
  counting: boolean;
  /** `physics`, `brush`, `nozzles`, `solids`, `fields`, `loads`, `particles` and `status`. */
  resources: Resources;
}

interface Iteration {
  multipliers: Runnable;
  /** Moves the free bodies, and relieves the multipliers by that. */
  coupling?: Runnable;
  corrections: Runnable;
}

export interface Passes {
  /** It is also the first stage of the sort. */
  predict: Runnable;
  neighboursAndDensities: Runnable;
  coarse?: Runnable;
  iterations: Iteration[];
  /** Only in ISPH. */
  conclude?: Runnable;
  advance: Runnable;
  velocities: VelocityPasses;
  /** Absent unless loads are measured. */
  settleLoads?: Runnable;
  /** Absent unless some obstacle is free. */
  bodies?: BodyPasses;
}

/** ISPH's shaders are fetched only if a scene asks for it. */
async function methodNamed(name: SolverSettings['method']): Promise<Method> {
  return name === 'isph' ? (await import('./isph')).isph : summed;
}

/** Compiles the physics around the chosen neighbour strategy, and binds each pass to its buffers and its particles. */
export async function createPasses(context: PassContext): Promise<Passes> {
  const { buffers, grid, solving, moving, neighbours, scene, scales, adaptive, measuresLoads } = context;
  const ledger = await ledgerFor(buffers, scene, measuresLoads);
  const severalFluids = scales.fluids.length > 1 ? (await import('./several-fluids')).sources : undefined;
  const interfaces = severalFluids?.interfaces ?? oneFluid;
  const common = [...solidsSources, physics, kernel, walls, eachSolid, besideBodies, pressure, interfaces, motion];
  const { leastIterations: least, mostIterations: most } = scales;
  const schedule = scheduleFor(least, most, scales.coarse, scene.solver.method === 'pbf');
  const { method } = scene.solver;
  const constants = {
    ...solidsConstants(scene),
    ...latticeFor(scene.solver.support).constants,
    ...loadConstants,
    MOST_CLASSES,
    SEVERAL_FLUIDS: severalFluids !== undefined,
    MOST_EMITTERS: LIMITS.emitters,
    HAS_EMITTERS: scene.emitters.length > 0,
    HAS_DRAINS: scene.drains.length > 0,
    NARROW_TANK: Math.min(...scene.tank.size) < scales.radius,
    POSITION_BASED: method === 'pbf',
    // Or gravity would move a thick fluid before its viscosity could answer.
    MOVES_FIRST: method === 'isph' || (method === 'wcsph' && isViscous(scales)),
    CORRECTS_GRADIENTS: method === 'isph',
    WHOLE_STEP: COARSE_STEP,
    MEASURES_LOADS: measuresLoads,
    ADAPTIVE: adaptive,
    LAG: schedule.lag,
  };
  const pairs = (label: string, sources: string[], selective = false): PairPass => ({
    label,
    // The counters take the pair passes' last storage binding.
    sources: [...common, ...(context.counting ? NO_LEDGER : ledger.sources), ...sources],
    constants,
    selective,
  });
  const plain = (entryPoint: string, sources: string[]): Promise<Kernel> =>
    compile(buffers.device, grid.shader('solver', [...common, ...ledger.sources, ...sources], constants), entryPoint);

  const motions = buffers.storage('motions', grid.capacity * MOTION_BYTES);
  const resources = {
    ...grid.resources,
    ...context.resources,
    ...ledger.resources,
    densities: buffers.storage('predicted densities', grid.capacity * WORD),
    progress: buffers.storage('progress', grid.capacity * structOf(physics, 'Progress').size),
    motions,
  };
  const everyone = moving.select(EVERYONE);
  const compiler: Compiler = {
    buffers,
    grid,
    scene,
    scales,
    resources,
    everyone,
    severalFluids,
    plain,
    pairs: (...pass) => neighbours.compile(pairs(...pass)),
    firstPairs: (...pass) => neighbours.compileFirst(pairs(...pass)),
  };

  const smoothPart = scales.coarse ? interpolationSources : [coarseOff];
  const [predict, pressures, coarse, advance, velocities, settle, bodies] = await Promise.all([
    plain('predict', [status, brush, bodyForce, nozzles, drains, countSource, predictSource]),
    methodNamed(method).then((create) => create(compiler, smoothPart)),
    scales.coarse ? createCoarseLevel(compiler) : undefined,
    plain('advance', [status, nozzles, drains, friction, advanceSource]),
    createVelocityPasses(compiler, motions),
    measuresLoads ? plain('settle', []) : undefined,
    hasBodies(scene) ? (await import('./bodies')).createBodyPasses(compiler, context.solids) : undefined,
  ]);

  const levelFor = (number: number): number => EVERYONE + Math.max(0, number - least);

  const iterations = schedule.iterations.map((values, index): Iteration => {
    const number = index + 1;
    const struct = structOf(iteration, 'Iteration', { MOST_CLASSES });
    const lasting = 1 - (schedule.iterations[number]?.redone ?? 0);
    const own = {
      iteration: buffers.uniform('iteration', struct, { ...values, least, lasting, first: Number(index === 0) }),
    };
    return {
      multipliers:
        pressures.multipliers && number > 1
          ? pressures.multipliers(own, solving.select(levelFor(number), levelFor(number - 1)))
          : pressures.firstMultipliers({ ...own, ...coarse?.resources }),
      coupling: bodies?.couple({ ...pressures.resources, ...own }),
      corrections: pressures.corrections(own, moving.select(levelFor(number))),
    };
  });

  return {
    predict: predict.bind(resources).over(grid.slots),
    neighboursAndDensities: pressures.neighboursAndDensities,
    coarse,
    iterations,
    conclude: pressures.conclude,
    advance: advance.bind(resources).over(grid.slots),
    velocities,
    settleLoads: settle?.bind(resources).over(FIRST_POSE),
    bodies,
  };
}
