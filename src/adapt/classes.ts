import classesSource from '../../shaders/adapt/classes.wgsl?raw';
import dtc from '../../shaders/adapt/dtc.wgsl?raw';
import dtvs from '../../shaders/adapt/dtvs.wgsl?raw';
import unseen from '../../shaders/adapt/unseen.wgsl?raw';
import viewSource from '../../shaders/adapt/view.wgsl?raw';
import { type Buffers, WORD } from '../gpu/buffers';
import { compile, type Kernel, type Resources, type Runnable } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import type { Activity } from '../neighbours/activity';
import { type Grid, occupiedSource } from '../neighbours/counting-sort';
import { depthView } from './depth';
import { type Falloff, falloffFor, type View } from './view';

interface ClassOptions extends Falloff {
  grid: Grid;
  /** Who has a constraint solved in each iteration, and who is moved in it. */
  solving: Activity;
  moving: Activity;
  least: number;
  most: number;
}

export interface Classifier extends Runnable {
  /** Until there is a view, every particle gets the most iterations. */
  observe(view: View): void;
  /** Whether the next step goes by the picture, and not by the classes that the particles carry. `observe` sets it. */
  due: boolean;
}

/** Gives the sorted particles their classes, and finds who takes part in each iteration. */
export async function createClassifier(buffers: Buffers, options: ClassOptions): Promise<Classifier> {
  const { grid, solving, moving, model, least, most } = options;
  const { source, constants } = solving.enlisting;
  const kernelOf = (entryPoint: string, NEW_PICTURE: boolean, importance = [unseen]): Promise<Kernel> => {
    const sources = [occupiedSource, source, ...importance, classesSource];
    return compile(buffers.device, grid.shader('classes', sources, { ...constants, NEW_PICTURE }), entryPoint);
  };
  const [byPicture, blindly, asCarried, findMovers] = await Promise.all([
    kernelOf('findSolvers', true, [viewSource, model === 'dtc' ? dtc : dtvs]),
    kernelOf('findSolvers', true),
    kernelOf('findSolvers', false),
    kernelOf('findMovers', false),
  ]);

  const view = buffers.uniform('view', structOf(viewSource, 'View'));
  const iterations = buffers.uniform('iterations', structOf(classesSource, 'Iterations'), { least, most });
  const peaks = buffers.storage('class peaks', grid.cellCount * WORD);
  const resources = { ...grid.resources, view, iterations, peaks, classified: grid.sorted };
  // Each of the two kernels clears the other's tallies.
  const filling = (kernel: Kernel, own: Activity, other: Activity, more?: Resources): Runnable =>
    kernel
      .bind({ ...resources, ...own.enlisting.toEnlist, ...other.enlisting.toClear, levels: own.levels, ...more })
      .over(grid.cellThreads);

  const [blind, carried] = [blindly, asCarried].map((kernel) => filling(kernel, solving, moving));
  const movers = filling(findMovers, moving, solving);
  let rated: Runnable | undefined;
  let boundDepth: GPUTexture | undefined;

  const classifier: Classifier = {
    due: true,
    observe(seen) {
      if (model === 'dtvs' && !seen.depth) return;
      const { viewMatrix, projection, inverseProjection } = seen;
      view.write({ viewMatrix, projection, inverseProjection, ...falloffFor(options, seen) });
      classifier.due = true;
      if (rated && seen.depth === boundDepth) return;
      boundDepth = seen.depth;
      rated = filling(byPicture, solving, moving, boundDepth && { splatDepth: depthView(boundDepth) });
    },
    run(pass) {
      (rated ? (classifier.due ? rated : carried) : blind).run(pass);
      classifier.due = false;
      solving.compact(pass);
      movers.run(pass);
      moving.compact(pass);
    },
  };
  return classifier;
}
