import source from '../../shaders/bvh/leaves.wgsl?raw';
import { type Buffers, WORD } from '../gpu/buffers';
import { bindKernels } from '../gpu/kernel';
import { createRadixSort } from '../gpu/radix-sort';
import { structOf } from '../gpu/shader';
import { submitEach } from '../gpu/submit';
import { builderSources, CLUSTER_BYTES, type Leaves } from './tree';

const TRIANGLES_PER_THREAD = 64;
const shader = { label: 'bvh leaves', sources: [...builderSources, source], constants: { TRIANGLES_PER_THREAD } };

export async function sortLeaves(working: Buffers, bvhTriangles: GPUBuffer, count: number): Promise<Leaves> {
  const { device } = working;
  const sizes = working.uniform('leaf count', structOf(source, 'Leaves'), { count });
  const bounds = working.storage('bounds of the centres', 6 * WORD);
  const codes = working.storage('Morton codes', 2 * count * WORD);
  const leaves = working.storage('leaves', count * CLUSTER_BYTES);
  const resources = { sizes, bvhTriangles, extremes: bounds, bounds, codes, leaves };
  const [{ bound, encode, gather }, sort] = await Promise.all([
    bindKernels(device, shader, ['bound', 'encode', 'gather'], resources),
    createRadixSort(working, codes, count),
  ]);
  const boundAll = bound.over(Math.ceil(count / TRIANGLES_PER_THREAD));
  submitEach(device, [boundAll, encode.over(count), ...sort, gather.over(count)]);
  return { count, codes, leaves };
}
