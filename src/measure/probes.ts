import particle from '../../shaders/gpu/particle.wgsl?raw';
import wideSums from '../../shaders/gpu/wide-sums.wgsl?raw';
import source from '../../shaders/measure/probes.wgsl?raw';
import clearPath from '../../shaders/obstacles/clear-path.wgsl?raw';
import { Buffers, WORD } from '../gpu/buffers';
import { bindKernels, type Runnable } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import { solidsConstants, solidsSources } from '../obstacles/solids';
import { restDensitiesOf } from '../scene/fluids';
import { LIMITS } from '../scene/limits';
import type { Scene } from '../scene/schema';
import type { Simulation } from '../simulation/simulation';

const SIZES = { MOST_PROBES: LIMITS.probes, SUMS_OF_PROBE: 22 };

/** The sums' unit of pressure, in ρ × the scene's speed². It leaves room for a blow thousands of times as hard. */
const PRESSURE_UNIT = 64;

export interface Probes extends Runnable {
  /** Whether it was compiled for that scene's kinds of solid. */
  canRead(scene: Scene): boolean;
  /** Takes the probes that the simulation's scene now has. */
  place(): void;
  dispose(): void;
}

const valuesOf = ({ scene, scales, capacity }: Simulation): object => ({
  positions: scene.probes.flatMap(({ position }) => [...position, 0]),
  masses: restDensitiesOf(scene).map((density) => density / scales.density),
  density: scales.density,
  gravity: scene.gravity,
  count: scene.probes.length,
  slots: capacity,
  spacing: scales.spacing,
  pressure: PRESSURE_UNIT * scales.density * scales.speed ** 2,
});

/** Reads probes into the start of `pressures`. */
export async function createProbes(simulation: Simulation, scene: Scene, pressures: GPUBuffer): Promise<Probes> {
  const { device, particles, capacity } = simulation;
  const buffers = new Buffers(device);
  const probes = buffers.uniform('probes', structOf(source, 'Probes', SIZES));
  const kinds = solidsConstants(scene);
  const sources = [particle, ...solidsSources, clearPath, wideSums, source];
  const shader = { label: 'probes', sources, constants: { ...kinds, ...SIZES } };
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
      fit.run(pass, SIZES.MOST_PROBES);
    },
    canRead: (other) => JSON.stringify(solidsConstants(other)) === JSON.stringify(kinds),
    place: () => probes.write(valuesOf(simulation)),
    dispose: () => buffers.dispose(),
  };
}
