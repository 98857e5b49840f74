import { makeStructuredView } from 'webgpu-utils';
import particle from '../../shaders/gpu/particle.wgsl?raw';
import source from '../../shaders/measure/statistics.wgsl?raw';
import { Buffers } from '../gpu/buffers';
import { bindKernels, DEFAULT_WORKGROUP_SIZE } from '../gpu/kernel';
import { Readback } from '../gpu/readback';
import { structOf } from '../gpu/shader';
import { LIMITS } from '../scene/limits';
import { REST_DENSITY } from '../scene/presets';
import type { Scene } from '../scene/schema';
import type { Simulation } from '../simulation/simulation';
import type { Readings } from './readings';

const constants = { MOST_GAUGES: LIMITS.gauges, FRONT_BINS: 8192, PARTIALS: 256 };
const struct = (name: string) => structOf(source, name, constants);
const reportStruct = struct('Report');

export interface Meter {
  /** Measures the state after the steps submitted so far. It gives undefined if the meter is disposed meanwhile. */
  read(): Promise<Readings | undefined>;
  dispose(): void;
}

export async function createMeter(simulation: Simulation): Promise<Meter> {
  const { device, particles } = simulation;
  const buffers = new Buffers(device);
  const probes = buffers.uniform('probes', struct('Probes'));
  const histograms = buffers.storage('histograms', struct('Histograms').size);
  const partials = buffers.storage('partial totals', constants.PARTIALS * struct('Totals').size);
  const report = buffers.storage('report', reportStruct.size);
  const shader = { label: 'statistics', sources: [particle, source], constants };
  const kernels = await bindKernels(device, shader, ['gather', 'conclude'], {
    probes,
    particles,
    partials,
    histograms,
    report,
  });
  const readback = new Readback(buffers, report, reportStruct.size, 4);
  const decode = reportDecoder(simulation);
  let probed: Scene | undefined;

  return {
    read() {
      const { scene, time } = simulation;
      if (scene !== probed) probes.write(probesOf(simulation));
      probed = scene;
      const encoder = device.createCommandEncoder();
      encoder.clearBuffer(histograms);
      const pass = encoder.beginComputePass({ label: 'statistics' });
      kernels.gather.run(pass, constants.PARTIALS * DEFAULT_WORKGROUP_SIZE);
      kernels.conclude.run(pass, DEFAULT_WORKGROUP_SIZE);
      pass.end();
      return readback.submit(device, encoder, (bytes) => decode(bytes, time, scene.gauges.length));
    },
    dispose: () => buffers.dispose(),
  };
}

function probesOf({ scene, scales: { spacing }, capacity }: Simulation): object {
  return {
    gravity: scene.gravity,
    slots: capacity,
    tankSize: scene.tank.size,
    spacing,
    frontRank: Math.min(Math.round(scene.tank.size[2] / spacing) + 1, capacity),
    gaugeCount: scene.gauges.length,
    gauges: scene.gauges.flatMap(({ x, z }) => [x, z, 0, 0]),
  };
}

function reportDecoder({ scales }: Simulation): (bytes: ArrayBuffer, time: number, gauges: number) => Readings {
  const { arrayBuffer, views } = makeStructuredView(reportStruct);
  const target = new Uint8Array(arrayBuffer);
  const mass = REST_DENSITY * scales.spacing ** 3;
  const total = (name: string): number => views.totals[name][0];
  const mean = (name: string): number => total(name) / Math.max(total('particles'), 1);

  return (bytes, time, gauges) => {
    target.set(new Uint8Array(bytes));
    return {
      time,
      particles: total('particles'),
      kineticEnergy: mass * total('kineticEnergy'),
      potentialEnergy: mass * total('potentialEnergy'),
      meanDensity: REST_DENSITY * mean('density'),
      meanCompression: mean('compression'),
      peakCompression: total('peakCompression'),
      meanIterations: mean('iterations'),
      topSpeed: total('topSpeed'),
      front: views.front[0],
      heights: Array.from<number>(views.heights.subarray(0, gauges)),
      pressures: [],
      notFinite: total('notFinite'),
    };
  };
}
