import { makeStructuredView } from 'webgpu-utils';
import particle from '../../shaders/gpu/particle.wgsl?raw';
import source from '../../shaders/measure/statistics.wgsl?raw';
import { Buffers, WORD } from '../gpu/buffers';
import { bindKernels, DEFAULT_WORKGROUP_SIZE } from '../gpu/kernel';
import { Readback } from '../gpu/readback';
import { structOf } from '../gpu/shader';
import { restDensitiesOf } from '../scene/fluids';
import { LIMITS } from '../scene/limits';
import { REST_DENSITY } from '../scene/presets';
import type { Scene } from '../scene/schema';
import type { Simulation } from '../simulation/simulation';
import { LOAD_WORDS } from '../solver/loads';
import { loadsDecoder } from './loads';
import type { Probes } from './probes';
import type { Readings } from './readings';

const constants = {
  MOST_GAUGES: LIMITS.gauges,
  MOST_PROBES: LIMITS.probes,
  LOAD_WORDS,
  FRONT_BINS: 8192,
  PARTIALS: 256,
};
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
  const survey = buffers.uniform('survey', struct('Survey'));
  const histograms = buffers.storage('histograms', struct('Histograms').size);
  const partials = buffers.storage('partial totals', constants.PARTIALS * struct('Totals').size);
  const report = buffers.storage('report', reportStruct.size);
  const pressures = buffers.storage('pressures at probes', LIMITS.probes * WORD);
  const shader = { label: 'statistics', sources: [particle, source], constants };
  const kernels = await bindKernels(device, shader, ['gather', 'conclude'], {
    survey,
    particles,
    partials,
    histograms,
    report,
  });
  const readback = new Readback(buffers, report, reportStruct.size, 4);
  const decoderNow = reportDecoder(simulation);
  let surveyed: Scene | undefined;
  let probes: Probes | undefined;
  let preparing: Promise<void> | undefined;
  let disposed = false;

  /** Only the first probe, or a new kind of solid beside probes, gives it anything to wait for. */
  async function prepareFor(scene: Scene): Promise<void> {
    if (scene.probes.length === 0 || !probes?.canRead(scene)) {
      probes?.dispose();
      probes = undefined;
      if (scene.probes.length > 0) probes = await (await import('./probes')).createProbes(simulation, scene, pressures);
    }
    if (disposed) return probes?.dispose();
    probes?.place();
    survey.write(surveyOf(simulation));
    surveyed = scene;
  }

  async function read(): Promise<Readings | undefined> {
    while (!disposed && surveyed !== simulation.scene) {
      preparing ??= prepareFor(simulation.scene).finally(() => {
        preparing = undefined;
      });
      if (surveyed !== simulation.scene) await preparing;
    }
    if (disposed) return undefined;
    const encoder = device.createCommandEncoder();
    encoder.clearBuffer(histograms);
    const pass = encoder.beginComputePass({ label: 'statistics' });
    kernels.gather.run(pass, constants.PARTIALS * DEFAULT_WORKGROUP_SIZE);
    kernels.conclude.run(pass, DEFAULT_WORKGROUP_SIZE);
    probes?.run(pass);
    pass.end();
    for (const [name, part] of Object.entries({ pressures: probes && pressures, loads: simulation.loads })) {
      const { offset, type } = reportStruct.fields[name];
      if (part) encoder.copyBufferToBuffer(part, 0, report, offset, type.size);
    }
    return readback.submit(device, encoder, decoderNow());
  }

  await prepareFor(simulation.scene);
  return {
    read,
    dispose() {
      disposed = true;
      probes?.dispose();
      buffers.dispose();
    },
  };
}

function surveyOf({ scene, scales: { spacing }, capacity }: Simulation): object {
  return {
    gravity: scene.gravity,
    slots: capacity,
    tankSize: scene.tank.size,
    spacing,
    densities: restDensitiesOf(scene).map((density) => density / REST_DENSITY),
    frontRank: Math.min(Math.round(scene.tank.size[2] / spacing) + 1, capacity),
    gaugeCount: scene.gauges.length,
    gauges: scene.gauges.flatMap(({ x, z }) => [x, z, 0, 0]),
  };
}

/** Gives what decodes a report of the simulation as it is at the call. */
function reportDecoder(simulation: Simulation): () => (bytes: ArrayBuffer) => Readings {
  const { arrayBuffer, views } = makeStructuredView(reportStruct);
  const target = new Uint8Array(arrayBuffer);
  const mass = REST_DENSITY * simulation.scales.spacing ** 3;
  const total = (name: string): number => views.totals[name][0];
  const mean = (name: string): number => total(name) / Math.max(total('particles'), 1);
  const first = (name: string, count: number): number[] => Array.from<number>(views[name].subarray(0, count));

  return () => {
    const { time, scene } = simulation;
    const loadsIn = simulation.loads && loadsDecoder(simulation);
    return (bytes) => {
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
        heights: first('heights', scene.gauges.length),
        pressures: first('pressures', scene.probes.length),
        ...(loadsIn && { loads: loadsIn(views.loads) }),
        notFinite: total('notFinite'),
      };
    };
  };
}
