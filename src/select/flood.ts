import densitySource from '../../shaders/select/density.wgsl?raw';
import source from '../../shaders/select/flood.wgsl?raw';
import spline from '../../shaders/solver/kernel.wgsl?raw';
import { type Buffers, readBuffer, WORD } from '../gpu/buffers';
import { bindKernels } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import { submitPass } from '../gpu/submit';
import type { Grid } from '../neighbours/counting-sort';
import type { Intention } from './intention';

/** A check costs a round trip to the GPU, and a hop with an empty frontier next to nothing. */
const HOPS_PER_CHECK = 24;
const floodStruct = structOf(source, 'Flood');

interface Flood {
  /** A word for each sorted particle: 1 once the flood has reached it. */
  claims: GPUBuffer;
  /** Estimates the densities, and starts again from the particles in the lasso and the slab. */
  seed(): void;
  /** Takes some hops, and tells whether there is further to go. */
  spread(): Promise<boolean>;
}

export async function createFlood(buffers: Buffers, grid: Grid, intention: Intention): Promise<Flood> {
  const { device } = buffers;
  const { capacity } = grid;
  const flood = buffers.storage('flood', floodStruct.size);
  const claims = buffers.storage('claims', capacity * WORD);
  const queue = buffers.storage('flood queue', capacity * WORD);
  const estimates = buffers.storage('estimates', capacity * structOf(densitySource, 'Estimate').size);
  const hopWorkgroups = buffers.storage('hop workgroups', 3 * WORD, GPUBufferUsage.INDIRECT);
  const { estimate, seed, advance, hop } = await bindKernels(
    device,
    intention.shader('flood', [spline, densitySource, source]),
    ['estimate', 'seed', 'advance', 'hop'],
    { ...intention.resources, flood, claims, queue, estimates, hopWorkgroups },
  );

  return {
    claims,
    seed() {
      submitPass(device, [flood, claims], (pass) => {
        estimate.run(pass, capacity);
        seed.run(pass, capacity);
      });
    },
    async spread() {
      submitPass(device, [], (pass) => {
        for (let k = 0; k < HOPS_PER_CHECK; k++) {
          advance.run(pass, 1);
          hop.run(pass, { buffer: hopWorkgroups, offset: 0 });
        }
      });
      const state = new DataView(await readBuffer(device, flood, floodStruct.size));
      const word = (name: string): number => state.getUint32(floodStruct.fields[name].offset, true);
      return word('queued') > word('frontierEnd');
    },
  };
}
