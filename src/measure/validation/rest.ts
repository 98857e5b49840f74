import { parseScene } from '../../scene/parse';
import { REST_DENSITY } from '../../scene/presets';
import { type Bench, type Case, GRAVITY, percent, statisticsOfScene } from './case';
import type { Curve } from './curves';

const SPACING = 0.05;
/** In particles. */
const USUAL_DEPTH = 20;
const SECONDS = 5;

interface RestingTank {
  /** Of the level that the volume gives, as a fraction, at the end. */
  levelError: number;
  /** RMS, over √(g·depth), at the end. */
  speed: number;
  speeds: Curve;
}

export async function restingTank(
  bench: Bench,
  across: number,
  solver: object = {},
  deep = USUAL_DEPTH,
): Promise<RestingTank> {
  const [length, depth, width] = [across, deep, 10].map((count) => count * SPACING);
  const blocks = [{ min: [0, 0, 0], max: [length, depth, width] }];
  const scene = parseScene({ tank: { size: [length, 1.5 * depth, width] }, spacing: SPACING, blocks, solver }, 'rest');
  const readings = await statisticsOfScene(bench, scene, SECONDS, 25);

  const mass = REST_DENSITY * length * depth * width;
  const speeds = readings.map(({ time, kineticEnergy }) => [
    time,
    Math.sqrt((2 * kineticEnergy) / (mass * GRAVITY * depth)),
  ]);
  // Twice the height of the centre of mass. A gauge would only count the particles, and always agree.
  const level = (2 * readings[readings.length - 1].potentialEnergy) / (mass * GRAVITY);
  return { levelError: level / depth - 1, speed: speeds[speeds.length - 1][1], speeds };
}

export function restCase(name: string, across: number, deep = USUAL_DEPTH): Case {
  return {
    name,
    quick: deep <= USUAL_DEPTH,
    async run(bench) {
      const { levelError, speed, speeds } = await restingTank(bench, across, {}, deep);
      const series = [{ name: 'Spillway', points: speeds.map(([time, value]) => [time, 100 * value]) }];
      return {
        figures: [
          percent('level', 'level after 5 s', levelError, { within: 1.3 }),
          percent('speed', 'RMS speed after 5 s, of √(g·depth)', speed, { within: 0.7 }),
        ],
        plots: [
          {
            title: `Tank at rest, ${across} × 10 across and ${deep} deep`,
            x: 'time (s)',
            y: 'RMS speed (% of √(g·depth))',
            series,
          },
        ],
      };
    },
  };
}
