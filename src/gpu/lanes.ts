import plain from '../../shaders/gpu/lanes.wgsl?raw';
import inSubgroups from '../../shaders/gpu/lanes-in-subgroups.wgsl?raw';

/** Declares `sumOfEarlierLanes`, `pooledSum` and `pooledBits`. Kernels give the same bits with either source. */
export function lanesSource({ features }: GPUDevice): string {
  return features.has('subgroups') ? inSubgroups : plain;
}
