import source from '../../shaders/bvh/lbvh.wgsl?raw';
import { WORD } from '../gpu/buffers';
import { compile, type Runnable } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import { submitEach } from '../gpu/submit';
import { type Builder, builderSources, CLUSTER_BYTES } from './tree';

const shader = { label: 'lbvh', sources: [...builderSources, source] };

export const buildLbvh: Builder = async (working, { count, codes, leaves }, bvhNodes) => {
  const { device } = working;
  const [stack, climb] = await Promise.all(['stack', 'climb'].map((name) => compile(device, shader, name)));
  const pyramid = working.storage('pyramid of boxes', count * CLUSTER_BYTES);
  const farEnds = working.storage('far ends', count * WORD);
  const resourcesAt = (level: number) => {
    const lbvh = working.uniform('lbvh', structOf(source, 'Lbvh'), { count, level });
    return { lbvh, codes, leaves, pyramid, farEnds, bvhNodes };
  };

  const levels: Runnable[] = [];
  for (let level = 1; level < count; level *= 2) levels.unshift(stack.bind(resourcesAt(level)).over(level));
  submitEach(device, [...levels, climb.bind(resourcesAt(0)).over(count)]);
};
