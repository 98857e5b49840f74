import source from '../../shaders/gpu/radix-sort.wgsl?raw';
import { type Buffers, WORD } from './buffers';
import { bindKernels, type Runnable } from './kernel';
import { createScan } from './scan';
import { structOf } from './shader';

const DIGIT_BITS = 5;
const RUN = 64;
const shader = { label: 'radix sort', sources: [source], constants: { DIGIT_BITS, RUN } };

/** An even number of passes, which leaves the result where the input was. */
const PASSES = 6;

/** A stable sort, in place, of `length` pairs of words by the low 30 bits of the first. Run the passes in order. */
export async function createRadixSort(buffers: Buffers, pairs: GPUBuffer, length: number): Promise<Runnable[]> {
  const runs = Math.ceil(length / RUN);
  const tallyCount = runs << DIGIT_BITS;
  const tallies = buffers.storage('digit tallies', tallyCount * WORD);
  const spare = buffers.storage('half-sorted pairs', 2 * length * WORD);
  const scan = await createScan(buffers, tallies, tallyCount);

  const createPass = async (index: number): Promise<Runnable> => {
    const [unsorted, sorted] = index % 2 === 0 ? [pairs, spare] : [spare, pairs];
    const shift = index * DIGIT_BITS;
    const radixPass = buffers.uniform('radix pass', structOf(source, 'RadixPass'), { length, runs, shift });
    const resources = { radixPass, unsorted, sorted, tallies };
    const { tally, scatter } = await bindKernels(buffers.device, shader, ['tally', 'scatter'], resources);
    return {
      run(pass) {
        tally.run(pass, runs);
        scan.run(pass);
        scatter.run(pass, runs);
      },
    };
  };
  return Promise.all(Array.from({ length: PASSES }, (_, index) => createPass(index)));
}
