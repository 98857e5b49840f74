import dtvs from '../../shaders/adapt/dtvs.wgsl?raw';
import viewSource from '../../shaders/adapt/view.wgsl?raw';
import particle from '../../shaders/gpu/particle.wgsl?raw';
import source from '../../shaders/measure/surface-error.wgsl?raw';
import { depthView } from '../adapt/depth';
import { Buffers, readBuffer, WORD } from '../gpu/buffers';
import { compile } from '../gpu/kernel';
import { structOf } from '../gpu/shader';
import { submitPass } from '../gpu/submit';
import type { Simulation } from '../simulation/simulation';

const THREADS = 1024;

export interface SurfaceMeter {
  /**
   * The mean compression of the particles within one support radius of the splat depth that the simulation last
   * observed, whatever their class. It is NaN when none are in sight.
   */
  read(): Promise<number>;
  dispose(): void;
}

export async function createSurfaceMeter(simulation: Simulation): Promise<SurfaceMeter> {
  const { device, particles, capacity } = simulation;
  const shader = { label: 'surface error', sources: [particle, viewSource, dtvs, source], constants: { THREADS } };
  const kernel = await compile(device, shader, 'gather');
  const buffers = new Buffers(device);
  const view = buffers.uniform('view', structOf(viewSource, 'View'));
  const census = buffers.uniform('census', structOf(source, 'Census'), { particles: capacity });
  const partials = buffers.storage('surface partials', 2 * THREADS * WORD);

  return {
    async read() {
      const { view: seen } = simulation;
      if (!seen?.depth) return Number.NaN;
      const { viewMatrix, projection, inverseProjection, depth } = seen;
      view.write({ viewMatrix, projection, inverseProjection, near: 0, far: simulation.scales.radius });
      const splatDepth = depthView(depth);
      submitPass(device, [], kernel.bind({ view, census, particles, partials, splatDepth }).over(THREADS).run);

      const totals = [0, 0];
      for (const [k, value] of new Float32Array(await readBuffer(device, partials)).entries()) totals[k % 2] += value;
      return totals[0] / totals[1];
    },
    dispose: () => buffers.dispose(),
  };
}
