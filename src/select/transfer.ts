import marks from '../../shaders/select/marks.wgsl?raw';
import source from '../../shaders/select/transfer.wgsl?raw';
import { type Buffers, readBuffer, WORD } from '../gpu/buffers';
import { bindKernels } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import { submitPass } from '../gpu/submit';
import type { Grid } from '../neighbours/counting-sort';

const { found, keys } = structOf(source, 'IdSet').fields;

/** Selects the live particles whose ids were claimed in the grid's snapshot, and no others. It gives their number. */
type Transfer = () => Promise<number>;

export async function createTransfer(
  buffers: Buffers,
  grid: Grid,
  claims: GPUBuffer,
  particles: GPUBuffer,
): Promise<Transfer> {
  const { device } = buffers;
  const idSet = buffers.storage('selected ids', keys.offset + 2 * grid.capacity * WORD);
  const resources = { ...grid.resources, claims, idSet, particles };
  const shader = grid.shader('transfer', [marks, source]);
  const { collect, mark } = await bindKernels(device, shader, ['collect', 'mark'], resources);

  return async () => {
    submitPass(device, [idSet], (pass) => {
      collect.run(pass, grid.capacity);
      mark.run(pass, grid.capacity);
    });
    return new DataView(await readBuffer(device, idSet, keys.offset)).getUint32(found.offset, true);
  };
}
