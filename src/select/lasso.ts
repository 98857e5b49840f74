import { Buffers } from '../gpu/buffers';
import { submitPass } from '../gpu/submit';
import { createGrid } from '../neighbours/counting-sort';
import type { Simulation } from '../simulation/simulation';
import { createActions } from './actions';
import { createFlood } from './flood';
import { createIntention } from './intention';
import { outlineOf } from './outline';
import { createReader } from './statistics';
import { createTransfer } from './transfer';
import type { Lasso } from './types';

/** The widest adaptive radius, in spacings. 42 neighbours need 2.2 within the fluid and 2.7 at its surface. */
const REACH = 3;

/** Screen-space particle selection (Köster 2023, §5.2). Dispose of it with its simulation. */
export async function createLasso(simulation: Simulation): Promise<Lasso> {
  const buffers = new Buffers(simulation.device);
  try {
    return await assemble(buffers, simulation);
  } catch (error) {
    buffers.dispose();
    throw error;
  }
}

async function assemble(buffers: Buffers, simulation: Simulation): Promise<Lasso> {
  const { device, particles, capacity, scene, scales } = simulation;
  // Its sorted copy is the snapshot. It is no finer than the solver's grid, which is known to fit.
  const grid = await createGrid(buffers, {
    particles,
    capacity,
    slots: () => capacity,
    tankSize: scene.tank.size,
    radius: Math.max(REACH * scales.spacing, scales.radius),
    spacing: scales.spacing,
    order: 'rows',
  });
  const intention = await createIntention(buffers, grid, scales.spacing);
  const flood = await createFlood(buffers, grid, intention);
  const transfer = await createTransfer(buffers, grid, flood.claims, particles);
  const actions = await createActions(buffers, simulation);
  const read = await createReader(buffers, simulation);

  /** Rises whenever a selection that is under way must be abandoned. */
  let epoch = 0;
  let disposed = false;

  return {
    async select(polygon, view, mode = 'connected') {
      if (!view.depth) throw new Error("The lasso needs a view with the splats' depth");
      if (disposed) return 0;
      const own = ++epoch;
      const outline = outlineOf(polygon);
      if (!outline) {
        actions.clear();
        return 0;
      }
      submitPass(device, [], (pass) => grid.sort(pass));
      intention.infer(outline, view, view.depth, mode);
      flood.seed();
      let spreading = true;
      while (spreading && own === epoch) spreading = await flood.spread();
      return own === epoch ? transfer() : 0;
    },
    dye: actions.dye,
    remove: actions.remove,
    clear() {
      epoch++;
      actions.clear();
    },
    read: async () => (disposed ? undefined : read()),
    dispose() {
      epoch++;
      disposed = true;
      buffers.dispose();
    },
  };
}
