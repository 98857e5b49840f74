import { type Classifier, createClassifier, topLevelFor } from '../adapt/classes';
import { Buffers, WORD } from '../gpu/buffers';
import type { Resources } from '../gpu/kernel';
import { createActivity } from '../neighbours/activity';
import { createGrid } from '../neighbours/counting-sort';
import { STRATEGIES, type StrategyName, strategyFor } from '../neighbours/strategies';
import { solidsConstants } from '../obstacles/solids';
import type { Scales } from '../scene/scales';
import type { Scene } from '../scene/schema';
import { createPasses } from '../solver/passes';
import type { StepParts } from '../solver/step';
import type { Population } from './population';

/** The kernels and working memory of a step. It holds no state from one step to the next, so it can be swapped live. */
export interface Pipeline extends StepParts {
  classes?: Classifier;
  strategy: StrategyName;
  buffers: Buffers;
}

/** What outlives a pipeline. */
export interface Shared {
  device: GPUDevice;
  population: Population;
  counters?: GPUBuffer;
  /** `physics`, `brush`, `nozzles`, `solids` and `fields`. */
  resources: Resources;
}

/** Whether two scenes with the same particles can share a pipeline. */
export function samePipeline(a: Scene, b: Scene): boolean {
  const keyOf = (scene: Scene): string =>
    JSON.stringify({ ...scene.solver, timeStep: undefined, ...solidsConstants(scene) });
  return keyOf(a) === keyOf(b);
}

export async function createPipeline(shared: Shared, scene: Scene, scales: Scales): Promise<Pipeline> {
  const buffers = new Buffers(shared.device);
  try {
    return await assemble(buffers, shared, scene, scales);
  } catch (error) {
    buffers.dispose();
    throw error;
  }
}

async function assemble(buffers: Buffers, shared: Shared, scene: Scene, scales: Scales): Promise<Pipeline> {
  const { device, population, counters } = shared;
  const { capacity, particles, status } = population;
  const { solver: settings, tank } = scene;
  const { radius, leastIterations: least, mostIterations: most } = scales;
  const strategy = strategyFor(device, capacity, settings);
  const order = strategy === 'claws' ? 'rows' : settings.cellOrder;

  const slots = (): number => population.slots;
  const grid = await createGrid(buffers, { particles, capacity, slots, tankSize: tank.size, radius, order });
  const activity = await createActivity(buffers, grid, {
    topLevel: topLevelFor(least, most),
    workgroupSize: settings.workgroupSize,
  });
  const neighbours = await STRATEGIES[strategy]({ buffers, grid, activity, settings, counters });

  const classes = buffers.storage('classes', capacity * WORD);
  device.queue.writeBuffer(classes, 0, new Uint32Array(capacity).fill(most));
  const model = settings.adaptation;
  const adapts = model !== 'off' && least < most;

  const [classifier, passes] = await Promise.all([
    adapts
      ? createClassifier(buffers, { grid, activity, classes, model, least, most, tankSize: tank.size, radius })
      : undefined,
    createPasses({
      buffers,
      grid,
      activity,
      neighbours,
      scene,
      radius,
      leastIterations: least,
      mostIterations: most,
      resources: { ...shared.resources, particles, status, classes },
    }),
  ]);
  return { ...passes, grid, neighbours, classes: classifier, strategy, buffers };
}
