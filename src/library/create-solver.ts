import { rethrow } from '../scene/errors';
import { Simulation } from '../simulation/simulation';
import { checkOptions, demand, isNumbers } from './checks';
import type { SceneDescription } from './description';
import { simulationOf, simulations } from './internals';
import { changedLive, sceneFrom } from './scene';
import { restoreSnapshot, saveSnapshot } from './snapshots';
import type { Solver, SolverOptions } from './types';

/** A slip must not record for minutes. */
const MOST_STEPS = 10_000;

function checkSteps(steps: number): void {
  demand(
    Number.isInteger(steps) && steps >= 0 && steps <= MOST_STEPS,
    'steps',
    `a whole number from 0 to ${MOST_STEPS}`,
    steps,
  );
}

/**
 * Starts a scene on your device, which needs no optional feature or raised limit. Bad input is refused with an error
 * named `InputError`, whose message gives the key and the cause.
 */
export async function createSolver(
  device: GPUDevice,
  scene: SceneDescription,
  options: SolverOptions = {},
): Promise<Solver> {
  demand(typeof device?.createComputePipelineAsync === 'function', 'device', 'a GPUDevice', device);
  checkOptions(options, ['meshes', 'onProgress', 'signal']);
  const { meshes = {}, onProgress, signal } = options;
  const checked = sceneFrom(scene, meshes);
  signal?.throwIfAborted();
  const simulation = await Simulation.create(device, checked, { onProgress, signal }).catch((error) =>
    rethrow('scene', error),
  );
  if (signal?.aborted) simulation.dispose();
  signal?.throwIfAborted();
  const solver = createHandle();
  simulations.set(solver, simulation);
  return solver;
}

/** It holds no simulation itself, so one that is disposed of can be collected. */
function createHandle(): Solver {
  const live = (): Simulation => simulationOf(solver);
  let changing: Promise<unknown> = Promise.resolve();

  /** What was under way at `dispose` ends as a later call does, and not with WebGPU's complaint. */
  const whileLive = <Result>(work: Promise<Result>): Promise<Result> => work.finally(live);

  /** Each change starts from what the one before has left. */
  function inTurn(change: (simulation: Simulation) => Promise<void>): Promise<void> {
    const done = changing.then(() => whileLive(change(live())));
    changing = done.catch(() => {});
    return done;
  }

  const solver: Solver = {
    get particles() {
      return live().particles;
    },
    get capacity() {
      return live().capacity;
    },
    get spacing() {
      return live().scales.spacing;
    },
    get time() {
      return live().time;
    },
    get timeStep() {
      return live().timeStep;
    },
    get warnings() {
      return [...live().warnings];
    },
    encode(encoder, steps = 1) {
      const simulation = live();
      demand(typeof encoder?.beginComputePass === 'function', 'encoder', 'a GPUCommandEncoder', encoder);
      checkSteps(steps);
      if (steps > 0) simulation.encode(encoder, steps);
    },
    step(steps = 1) {
      const simulation = live();
      checkSteps(steps);
      if (steps > 0) simulation.step(steps);
    },
    async read() {
      const { count, id, position, velocity, density } = (await whileLive(live().save())).particles;
      return { count, id, position, velocity, density };
    },
    configure: (settings) => inTurn((simulation) => simulation.configure(changedLive(simulation.scene, settings))),
    moveObstacle(index, centre) {
      const simulation = live();
      const { length } = simulation.obstacles;
      demand(
        Number.isInteger(index) && index >= 0 && index < length,
        'index',
        `that of one of the ${length} obstacles`,
        index,
      );
      demand(isNumbers(centre, 3), 'centre', 'three finite numbers', centre);
      simulation.dragObstacle(index, [...centre]);
    },
    observe(view) {
      const simulation = live();
      for (const key of ['viewMatrix', 'projection', 'inverseProjection'] as const) {
        demand(isNumbers(view?.[key], 16), `view: ${key}`, '16 finite numbers', view?.[key]);
      }
      const { depth } = view;
      const readable =
        !depth ||
        (depth.format?.startsWith('depth') && depth.sampleCount === 1 && depth.usage & GPUTextureUsage.TEXTURE_BINDING);
      demand(readable, 'view: depth', 'a depth texture with one sample and TEXTURE_BINDING usage', depth);
      simulation.observe(view);
    },
    reset: () => live().reset(),
    save: async () => whileLive(saveSnapshot(live())),
    restore: (snapshot) => inTurn((simulation) => restoreSnapshot(simulation, snapshot)),
    dispose() {
      simulations.get(solver)?.dispose();
      simulations.delete(solver);
    },
  };
  return Object.freeze(solver);
}
