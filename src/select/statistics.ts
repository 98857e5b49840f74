import { makeStructuredView } from 'webgpu-utils';
import particle from '../../shaders/gpu/particle.wgsl?raw';
import marks from '../../shaders/select/marks.wgsl?raw';
import source from '../../shaders/select/statistics.wgsl?raw';
import type { Buffers } from '../gpu/buffers';
import { bindKernels, DEFAULT_WORKGROUP_SIZE } from '../gpu/kernel';
import { Readback } from '../gpu/readback';
import { structOf } from '../gpu/shader';
import { restDensitiesOf } from '../scene/fluids';
import type { Vector } from '../scene/schema';
import { perAxis } from '../scene/shapes';
import type { Simulation } from '../simulation/simulation';
import type { Lasso, SelectionStatistics } from './types';

const PARTIALS = 128;
const totalsStruct = structOf(source, 'Totals');

export async function createReader(buffers: Buffers, simulation: Simulation): Promise<Lasso['read']> {
  const { device, particles, capacity, scales } = simulation;
  const census = buffers.uniform('census', structOf(source, 'Census'));
  const partials = buffers.storage('partial selection totals', PARTIALS * totalsStruct.size);
  const report = buffers.storage('selection totals', totalsStruct.size);
  const shader = { label: 'selection statistics', sources: [particle, marks, source], constants: { PARTIALS } };
  const resources = { census, particles, partials, report };
  const { gather, conclude } = await bindKernels(device, shader, ['gather', 'conclude'], resources);
  const readback = new Readback(buffers, report, totalsStruct.size, 4);
  const decode = totalsDecoder(scales.spacing);

  return async () => {
    if (!readback.available) return undefined;
    census.write({ densities: restDensitiesOf(simulation.scene), slots: capacity });
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass({ label: shader.label });
    gather.run(pass, PARTIALS * DEFAULT_WORKGROUP_SIZE);
    conclude.run(pass, DEFAULT_WORKGROUP_SIZE);
    pass.end();
    return readback.submit(device, encoder, decode);
  };
}

function totalsDecoder(spacing: number): (bytes: ArrayBuffer) => SelectionStatistics {
  const { arrayBuffer, views } = makeStructuredView(totalsStruct);
  const target = new Uint8Array(arrayBuffer);
  const mean = (name: string, axis = 0): number => views[name][axis] / Math.max(views.count[0], 1);
  const meanVector = (name: string): Vector => perAxis((axis) => mean(name, axis));
  const vector = (name: string): Vector => perAxis((axis) => views[name][axis]);

  return (bytes) => {
    target.set(new Uint8Array(bytes));
    return {
      count: views.count[0],
      volume: views.count[0] * spacing ** 3,
      centre: meanVector('position'),
      meanVelocity: meanVector('velocity'),
      meanSpeed: mean('speed'),
      topSpeed: views.topSpeed[0],
      meanDensity: mean('density'),
      bounds: { min: vector('lowest'), max: vector('highest') },
    };
  };
}
