import particle from '../../shaders/gpu/particle.wgsl?raw';
import wideSums from '../../shaders/gpu/wide-sums.wgsl?raw';
import source from '../../shaders/measure/probes.wgsl?raw';
import clearPath from '../../shaders/obstacles/clear-path.wgsl?raw';
import { Buffers, WORD } from '../gpu/buffers';
import { bindKernels, type Runnable } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import { solidsConstants, solidsSources } from '../obstacles/solids';
import { LIMITS } from '../scene/limits';
import { REST_DENSITY } from '../scene/presets';
import type { Simulation } from '../simulation/simulation';

const SIZES = { MOST_PROBES: LIMITS.probes, SUMS_OF_PROBE: 21 };

/** The sums' unit of pressure, in ρ × the scene's speed². It leaves room for a blow thousands of times as hard. */
const PRESSURE_UNIT = 64;

export interface Probes extends Runnable {
  dispose(): void;
}

/** Reads the probes that the scene now has, among the kinds of solid that it now has, into the start of `pressures`. */
export async function createProbes(simulation: Simulation, pressures: GPUBuffer): Promise<Probes> {
  const { device, scene, scales, particles, capacity } = simulation;
  const buffers = new Buffers(device);
  const probes = buffers.uniform('probes', structOf(source, 'Probes', SIZES), {
    positions: scene.probes.flatMap(({ position }) => [...position, 0]),
    count: scene.probes.length,
    slots: capacity,
    spacing: scales.spacing,
    pressure: PRESSURE_UNIT * REST_DENSITY * scales.speed ** 2,
  });
  const sources = [particle, ...solidsSources, clearPath, wideSums, source];
  const shader = { label: 'probes', sources, constants: { ...solidsConstants(scene), ...SIZES } };
  const { gather, fit } = await bindKernels(device, shader, ['gather', 'fit'], {
    ...simulation.solids.resources,
    probes,
    particles,
    pressures,
    wideSums: buffers.storage('sums of probes', SIZES.MOST_PROBES * SIZES.SUMS_OF_PROBE * 2 * WORD),
  });
  return {
    run(pass) {
      gather.run(pass, capacity);
      fit.run(pass, scene.probes.length);
    },
    dispose: () => buffers.dispose(),
  };
}
