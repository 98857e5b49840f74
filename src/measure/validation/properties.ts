import type { ParticleData } from '../../gpu/particles';
import { parseScene } from '../../scene/parse';
import { REST_DENSITY } from '../../scene/presets';
import { mean } from '../estimates';
import { type Bench, type Case, percent, sample, setFlow, statisticsOf, withRunner } from './case';
import { slope, zeroCrossings } from './curves';

/** A way of computing the same flow. `step` multiplies the case's own fixed step. */
interface Numerics {
  across: number;
  step: number;
  iterations: number;
}

const variantsOf = (base: Numerics): Record<string, Numerics> => ({
  base,
  'half-step': { ...base, step: base.step / 2 },
  'double-iterations': { ...base, iterations: 2 * base.iterations },
  finer: { ...base, across: 1.5 * base.across, step: base.step / 2 },
});

/** The viscosity that the decay of a Taylor-Green vortex shows, over the one that was set. */
export function measuredViscosity(bench: Bench, { across, step, iterations }: Numerics): Promise<number> {
  const viscosity = 0.02;
  const size = [1, 1, 4 / across];
  const scene = parseScene(
    {
      tank: { size, friction: 0 },
      spacing: 1 / across,
      gravity: [0, 0, 0],
      fluid: { viscosity, surfaceTension: 0, vorticity: 0 },
      blocks: [{ min: [0, 0, 0], max: size }],
      solver: { timeStep: 0.02 * step, iterations },
    },
    'viscosity',
  );
  const { PI, sin, cos } = Math;
  return withRunner(bench, scene, async (runner) => {
    await setFlow(runner, (x, y) => [0.05 * sin(PI * x) * cos(PI * y), -0.05 * cos(PI * x) * sin(PI * y), 0]);
    const readings = await statisticsOf(bench, runner, 1, 5);
    return (
      -slope(readings.map(({ time, kineticEnergy }) => [time, Math.log(kineticEnergy)])) / (4 * PI * PI * viscosity)
    );
  });
}

/** How much longer a drop is along x than across it, as a difference of second moments. */
function stretchOf({ position }: ParticleData): number {
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const values = [...position.filter((_, k) => k % 3 === axis)];
    return mean(values.map((value) => value * value)) - mean(values) ** 2;
  });
  return x - (y + z) / 2;
}

/** The surface tension that a weightless drop's period shows (Rayleigh 1879), over the one that was set. */
export function measuredTension(bench: Bench, { across, step, iterations }: Numerics): Promise<number> {
  const surfaceTension = 20;
  const side = 0.24;
  const radius = side * Math.cbrt(3 / (4 * Math.PI));
  const frequency = Math.sqrt((8 * surfaceTension) / (REST_DENSITY * radius ** 3));
  const period = (2 * Math.PI) / frequency;
  const centre = 1.5 * side;
  const scene = parseScene(
    {
      tank: { size: [3 * side, 3 * side, 3 * side] },
      spacing: side / across,
      gravity: [0, 0, 0],
      fluid: { surfaceTension },
      blocks: [{ min: [side, side, side], max: [2 * side, 2 * side, 2 * side] }],
      solver: { timeStep: 0.003 * step, iterations },
    },
    'drop',
  );
  return withRunner(bench, scene, async (runner) => {
    // The cube rounds itself first. By symmetry that leaves the mode of interest at rest.
    await runner.advanceTo(period);
    const rate = 0.2 * frequency;
    await setFlow(runner, (x, y, z) => [rate * (x - centre), (-rate * (y - centre)) / 2, (-rate * (z - centre)) / 2]);
    const stretches = await sample(bench, runner, 1.75 * period, 21, async () => {
      const { time, particles } = await runner.save();
      return [time, stretchOf(particles)];
    });
    // Turning points, since the drop may have begun a little stretched.
    const rates = stretches
      .slice(1)
      .map(([time, stretch], k) => [(time + stretches[k][0]) / 2, stretch - stretches[k][1]]);
    const [first, , third] = zeroCrossings(rates);
    return (period / (third - first)) ** 2;
  });
}

function propertyCase(
  name: string,
  quick: boolean,
  base: Numerics,
  within: number,
  measure: typeof measuredTension,
): Case {
  return {
    name,
    quick,
    async run(bench) {
      const figures = [];
      for (const [key, numerics] of Object.entries(variantsOf(base))) {
        figures.push(percent(key, `measured against set: ${key}`, (await measure(bench, numerics)) - 1, { within }));
      }
      return { figures };
    },
  };
}

export const viscosity = propertyCase('viscosity', true, { across: 16, step: 1, iterations: 4 }, 15, measuredViscosity);
export const surfaceTension = propertyCase(
  'surface-tension',
  false,
  { across: 12, step: 1, iterations: 4 },
  25,
  measuredTension,
);
