import classesSource from '../../shaders/adapt/classes.wgsl?raw';
import dtc from '../../shaders/adapt/dtc.wgsl?raw';
import dtvs from '../../shaders/adapt/dtvs.wgsl?raw';
import viewSource from '../../shaders/adapt/view.wgsl?raw';
import { type Buffers, WORD } from '../gpu/buffers';
import { type BoundKernel, compile, type Runnable } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import type { Activity } from '../neighbours/activity';
import type { Grid } from '../neighbours/counting-sort';
import { depthView } from './depth';
import { type Falloff, falloffFor, type View } from './view';

interface ClassOptions extends Falloff {
  grid: Grid;
  activity: Activity;
  /** Receives each sorted particle's class. It must start at the most iterations, which holds until there is a view. */
  classes: GPUBuffer;
}

export interface Classifier extends Runnable {
  observe(view: View): void;
}

/** Levels of activity that a range of iterations needs. */
export function topLevelFor(least: number, most: number): number {
  return 2 * (most - least);
}

/** Classifies the sorted particles in each step, and compacts them into the lists that later iterations run over. */
export async function createClassifier(buffers: Buffers, options: ClassOptions): Promise<Classifier> {
  const { grid, activity, classes, model, least, most } = options;
  const shader = grid.shader('classes', [viewSource, model === 'dtc' ? dtc : dtvs, classesSource]);
  const entryPoints = ['rate', 'clearLevels', 'findPeaks', 'spread', 'assign'];
  const [rater, clearer, findPeaks, spread, assign] = await Promise.all(
    entryPoints.map((name) => compile(buffers.device, shader, name)),
  );

  const view = buffers.uniform('view', structOf(viewSource, 'View'));
  const iterations = buffers.uniform('iterations', structOf(classesSource, 'Iterations'), { least, most });
  const resources = { ...grid.resources, view, iterations, classes, levels: activity.levels };
  const peaks = [0, 1].map(() => buffers.storage('class peaks', grid.cellCount * WORD));
  const kernels = [findPeaks, ...Array.from({ length: most - least - 1 }, () => spread), assign];
  const overCells = kernels.map((kernel, k) =>
    kernel.bind({ ...resources, peaks: peaks[(k + 1) % 2], nextPeaks: peaks[k % 2] }),
  );

  const clearLevels = clearer.bind(resources);
  let rate: BoundKernel | undefined;
  let boundDepth: GPUTexture | undefined;

  return {
    observe(seen) {
      if (model === 'dtvs' && !seen.depth) return;
      const { viewMatrix, projection, inverseProjection } = seen;
      view.write({ viewMatrix, projection, inverseProjection, ...falloffFor(options, seen) });
      if (rate && seen.depth === boundDepth) return;
      boundDepth = seen.depth;
      rate = rater.bind(boundDepth ? { ...resources, splatDepth: depthView(boundDepth) } : resources);
    },
    run(pass) {
      rate?.run(pass, grid.slots);
      clearLevels.run(pass, grid.capacity);
      for (const kernel of overCells) kernel.run(pass, grid.cellCount);
      activity.compact(pass);
    },
  };
}
