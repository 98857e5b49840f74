import { type Classifier, createClassifier } from '../adapt/classes';
import { Buffers } from '../gpu/buffers';
import type { Resources } from '../gpu/kernel';
import { createActivity, EVERYONE } from '../neighbours/activity';
import { createGrid } from '../neighbours/counting-sort';
import { STRATEGIES, type StrategyName, strategyFor } from '../neighbours/strategies';
import type { MovingSolids } from '../obstacles/moving-solids';
import { solidsConstants } from '../obstacles/solids';
import { hasBodies } from '../scene/body';
import type { Scales } from '../scene/scales';
import type { Scene } from '../scene/schema';
import { createPasses } from '../solver/passes';
import type { StepParts } from '../solver/step';
import { velocityPassesOf } from '../solver/velocity-passes';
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
  solids: MovingSolids;
  counters?: GPUBuffer;
  /** `physics`, `brush`, `nozzles`, `solids`, `fields` and `loads`. */
  resources: Resources;
}

/** Whether two scenes with the same particles can share a pipeline. */
export function samePipeline(a: Scene, b: Scene): boolean {
  const keyOf = (scene: Scene): string =>
    JSON.stringify({
      ...scene.solver,
      timeStep: undefined,
      ...solidsConstants(scene),
      // Contacts keep a table of the shapes.
      shapes: hasBodies(scene) && scene.obstacles,
      drained: scene.drains.length > 0,
      ...velocityPassesOf(scene),
    });
  return keyOf(a) === keyOf(b);
}

export async function createPipeline(
  shared: Shared,
  scene: Scene,
  scales: Scales,
  measuresLoads: boolean,
): Promise<Pipeline> {
  const buffers = new Buffers(shared.device);
  try {
    return await assemble(buffers, shared, scene, scales, measuresLoads);
  } catch (error) {
    buffers.dispose();
    throw error;
  }
}

async function assemble(
  buffers: Buffers,
  shared: Shared,
  scene: Scene,
  scales: Scales,
  measuresLoads: boolean,
): Promise<Pipeline> {
  const { device, population, solids, counters } = shared;
  const { capacity, particles, status } = population;
  const { solver: settings, tank } = scene;
  const { spacing, radius, leastIterations: least, mostIterations: most } = scales;
  const strategy = strategyFor(device, capacity, settings);
  const order = strategy === 'claws' ? 'rows' : settings.cellOrder;
  const { adaptation: model, compaction, workgroupSize } = settings;
  const adaptive = model !== 'off' && settings.method !== 'wcsph';

  const grid = await createGrid(buffers, {
    particles,
    capacity,
    slots: () => population.slots,
    tankSize: tank.size,
    radius,
    spacing,
    order,
    listsCells: adaptive || scales.coarse,
  });
  const levels = { topLevel: EVERYONE + most - least, workgroupSize, compaction };
  const [solving, moving] = await Promise.all([0, 1].map(() => createActivity(buffers, grid, levels)));
  const neighbours = await STRATEGIES[strategy]({ buffers, grid, settings, counters });

  const resources = { ...shared.resources, ...solids.resources, particles, status };
  const [classes, passes] = await Promise.all([
    adaptive
      ? createClassifier(buffers, { grid, solving, moving, model, least, most, tankSize: tank.size, spacing, radius })
      : undefined,
    createPasses({
      buffers,
      grid,
      solving,
      moving,
      neighbours,
      solids,
      scene,
      scales,
      adaptive,
      measuresLoads,
      counting: counters !== undefined,
      resources,
    }),
  ]);
  return { ...passes, grid, classes, strategy, buffers };
}
