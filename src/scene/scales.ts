import { fluidsInUse, fluidsOf, mostOf, type SceneFluid } from './fluids';
import { motionScalesOf } from './motion/scales';
import { pumpingHead } from './passage';
import type { Scene, SolverSettings, Vector } from './schema';
import { blocksInTank, pouredVolume, spacingOf } from './spacing';

/** With the coarse level, the step is limited by the pressure at which particles would shake; see `solver/schedule.ts`. */
export const COARSE_STEP = 0.5;

/** Ripples boil if they cover more of a spacing than this in a step. ISPH's pressure answers tension a step late. */
export const CAPILLARY_STEP = { pbf: 0.34, wcsph: 0.34, isph: 0.2 };

/**
 * ISPH keeps its gradients for a step, so the flow may not shear much in one: it covers at most this part of the depth.
 * That shortens the step only for fluid under eight particles deep.
 */
const STRAIN_STEP = COARSE_STEP / 8;

/**
 * The part of a spacing that the scene's own speed covers in a derived step. Without the coarse level, compression at
 * rest follows the square of this over the iterations, and comes to 0.6%.
 */
function stepInSpacings(method: SolverSettings['method'], iterations: number, coarse: boolean): number {
  if (method === 'wcsph') return 0.04;
  return coarse ? COARSE_STEP : 0.085 * Math.min(iterations, 4);
}

/** m/s². A scene with no gravity, speed or tension takes its scales from this instead. */
const FAINTEST_GRAVITY = 0.1;

/** What follows from a scene: every step, epsilon and range is derived from these. */
export interface Scales {
  /** m. */
  spacing: number;
  /** The support radius, m. */
  radius: number;
  /** From the highest fluid to the lowest corner of the tank, along gravity, m. */
  depth: number;
  /** √(g·depth), raised by the speed of blocks, emitters, paddles and the tank, m/s. */
  flowSpeed: number;
  /** What the pressure of that flow would give the lightest fluid, if it were the densest that made it, m/s. */
  pressureSpeed: number;
  /** The greater of that and the next, m/s. */
  speed: number;
  /** Of the shortest ripple that the particles resolve, m/s. */
  capillarySpeed: number;
  /** The longest step that keeps the fluid incompressible, s. */
  derivedStep: number;
  /** The scene's fixed step, or else that one. */
  timeStep: number;
  /** The scene's own `fluid`, whether or not anything is made of it. */
  fluid: SceneFluid;
  /** Those that are in use. */
  fluids: SceneFluid[];
  /** Of the lightest of them, whose particle is the solver's unit of mass, kg/m³. Pressures go by this × speed². */
  density: number;
  /** Equal unless the iterations adapt. */
  leastIterations: number;
  mostIterations: number;
  /** Whether the step has a coarse level. */
  coarse: boolean;
}

export function scalesOf(scene: Scene): Scales {
  const { solver } = scene;
  const spacing = spacingOf(scene);
  const fluids = fluidsInUse(scene);
  const density = Math.min(...fluids.map((fluid) => fluid.density));
  const motion = motionScalesOf(scene);
  const { gravity, depth } = heaviestOf(scene, motion.gravities);
  const thrown = Math.max(
    ...[...scene.blocks, ...scene.emitters].map(({ velocity }) => Math.hypot(...velocity)),
    motion.topSpeed,
  );
  const capillarySpeed = Math.sqrt((Math.PI * mostOf(fluids, 'surfaceTension')) / (density * spacing));
  const ownSpeed = Math.sqrt(
    gravity * Math.max(depth, spacing) + Math.max(thrown ** 2 / 2, pumpingHead(scene, mostOf(fluids, 'viscosity'))),
  );
  // A thrown body counts only where it outruns the flow, or one throw would shorten every later step.
  const flowSpeed = Math.max(
    ownSpeed,
    ...scene.obstacles.map(({ velocity = [0, 0, 0] }) => Math.hypot(...velocity) / 2),
  );
  // A light particle may come under the whole depth of the densest fluid, and would shake there in a longer step.
  const pressureSpeed = flowSpeed * Math.sqrt(mostOf(fluids, 'density') / density);
  const speed = Math.max(pressureSpeed, capillarySpeed);
  const [least, most] =
    typeof solver.iterations === 'number' ? [solver.iterations, solver.iterations] : solver.iterations;
  const mostIterations = solver.method === 'wcsph' ? 1 : most;
  const leastIterations = solver.adaptation === 'off' ? mostIterations : Math.min(least, mostIterations);
  // A second iteration must smooth what the coarse level leaves, or the fluid never comes to rest.
  const coarse = solver.coarse && leastIterations > 1;
  const derivedStep = Math.min(
    (stepInSpacings(solver.method, leastIterations, coarse) * spacing) / speed,
    (CAPILLARY_STEP[solver.method] * spacing) / capillarySpeed,
    solver.method === 'isph' ? (STRAIN_STEP * Math.max(depth, spacing)) / speed : Number.POSITIVE_INFINITY,
    motion.longestStep,
  );

  return {
    spacing,
    radius: solver.support * spacing,
    depth,
    flowSpeed,
    pressureSpeed,
    speed,
    capillarySpeed,
    derivedStep,
    timeStep: solver.timeStep ?? derivedStep,
    fluid: fluidsOf(scene)[0],
    fluids,
    density,
    leastIterations,
    mostIterations,
    coarse,
  };
}

/** The strength and the depth under whichever of these gravities gives the most pressure. */
function heaviestOf(scene: Scene, gravities: Vector[]): { gravity: number; depth: number } {
  return gravities
    .map((pull) => ({ gravity: Math.max(Math.hypot(...pull), FAINTEST_GRAVITY), depth: depthOf(scene, pull) }))
    .reduce((most, each) => (each.gravity * each.depth > most.gravity * most.depth ? each : most));
}

function depthOf(scene: Scene, gravity: Vector): number {
  const strength = Math.hypot(...gravity);
  const down = strength > 0 ? gravity.map((part) => part / strength) : [0, -1, 0];
  const sources = [...blocksInTank(scene), ...scene.emitters.map(({ position }) => ({ min: position, max: position }))];
  // With no fluid, the step must suit a body that falls through the whole tank.
  if (sources.length === 0) sources.push({ min: [0, 0, 0], max: scene.tank.size });
  const heights = sources.map(({ min, max }) =>
    down.reduce((sum, part, axis) => sum + part * (part < 0 ? -max[axis] : scene.tank.size[axis] - min[axis]), 0),
  );
  // A low emitter can fill the tank to above itself.
  const [length, , width] = scene.tank.size;
  return Math.max(pouredVolume(scene) / (length * width), ...heights);
}
