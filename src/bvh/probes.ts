import { makeStructuredView, type StructDefinition } from 'webgpu-utils';
import source from '../../shaders/bvh/probes.wgsl?raw';
import { type Buffers, readBuffer } from '../gpu/buffers';
import { bindKernels, type Runnable } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import { type Bvh, bvhSources } from './bvh';

const shader = { label: 'bvh probes', sources: [...bvhSources, source] };
const [probeStruct, answerStruct] = ['Probe', 'Answer'].map((name) => structOf(source, name));

export interface Probe {
  position: readonly number[];
  within: number;
  direction: readonly number[];
}

export interface Answer {
  point: number[];
  distance: number;
  winding: number;
}

export interface Probes {
  findClosest: Runnable;
  findWinding: Runnable;
  read(): Promise<Answer[]>;
}

const viewOf = (struct: StructDefinition, bytes: ArrayBuffer, i: number) =>
  makeStructuredView(struct, bytes, i * struct.size);

/** Queries of a tree from the CPU, for measuring and checking it. */
export async function createProbes(buffers: Buffers, bvh: Bvh, list: readonly Probe[]): Promise<Probes> {
  const { device } = buffers;
  const packed = new ArrayBuffer(list.length * probeStruct.size);
  for (const [i, probe] of list.entries()) viewOf(probeStruct, packed, i).set(probe);
  const probes = { buffer: buffers.storage('probes', packed.byteLength), size: packed.byteLength };
  device.queue.writeBuffer(probes.buffer, 0, packed);
  const answers = buffers.storage('answers', list.length * answerStruct.size);
  const resources = { ...bvh.resources, probes, answers };
  const { findClosest, findWinding } = await bindKernels(device, shader, ['findClosest', 'findWinding'], resources);

  return {
    findClosest: findClosest.over(list.length),
    findWinding: findWinding.over(list.length),
    async read() {
      const bytes = await readBuffer(device, answers);
      return list.map((_, i) => {
        const { point, distance, winding } = viewOf(answerStruct, bytes, i).views;
        return { point: [...point], distance: distance[0], winding: winding[0] };
      });
    },
  };
}
