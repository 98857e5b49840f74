import { parseScene } from '../../scene/parse';
import { REST_DENSITY } from '../../scene/presets';
import { mean } from '../estimates';
import type { Loads, Readings } from '../readings';
import { type Bench, type Case, type Figure, GRAVITY, percent } from './case';
import { readingsOfEachStep } from './each-step';

const SPACING = 0.05;
const SPECIFIC_WEIGHT = REST_DENSITY * GRAVITY;

/** The figures are means over the last of these seconds. */
const SECONDS = 3;

/** Of the depth, from the surface down. */
const LEVELS = [0.25, 0.5, 0.75];

const metres = (...spacings: number[]): number[] => spacings.map((count) => count * SPACING);

/** Lets a tank of this size settle, and gives the mean of any of its readings. */
async function settled(bench: Bench, [length, depth, width]: number[], parts: object) {
  const blocks = [{ min: [0, 0, 0], max: [length, depth, width] }];
  const tank = { size: [length, 1.5 * depth, width] };
  const scene = parseScene({ tank, spacing: SPACING, blocks, ...parts }, 'hydrostatics');
  const last = await readingsOfEachStep(bench, scene, SECONDS, SECONDS - 1);
  return (figureOf: (loads: Loads, readings: Readings) => number): number =>
    mean(last.map((readings) => figureOf(readings.loads as Loads, readings)));
}

async function stillWater(bench: Bench): Promise<Figure[]> {
  const [length, depth, width] = metres(10, 20, 10);
  const places = { middle: length / 2, wall: 0 };
  const probes = Object.entries(places).flatMap(([place, x]) =>
    LEVELS.map((level) => ({ name: `${place}-${100 * level}`, position: [x, (1 - level) * depth, width / 2] })),
  );
  const meanOf = await settled(bench, [length, depth, width], { probes });
  const atFloor = SPECIFIC_WEIGHT * depth;

  const pressures = probes.map(({ name, position: [x, y] }, k) => {
    const error = meanOf((_, { pressures }) => pressures[k]) / atFloor - (1 - y / depth);
    const label = `pressure ${x > 0 ? 'in the middle' : 'on a wall'}, ${(depth - y).toFixed(2)} m down, of ρ·g·depth`;
    return percent(name, label, error, { within: 3 });
  });
  const floor = meanOf(({ walls }) => -walls.floor.force[1]) / (atFloor * length * width);
  const side = meanOf(({ walls }) => walls.right.force[0]) / ((atFloor / 2) * depth * width);
  return [
    ...pressures,
    percent('floor', 'force on the floor', floor - 1, { within: 1 }),
    percent('side', 'force on a side wall', side - 1),
  ];
}

async function heldBall(bench: Bench): Promise<Figure> {
  const radius = 5 * SPACING;
  const obstacles = [{ name: 'ball', shape: 'sphere', center: metres(8, 8, 8), radius }];
  const meanOf = await settled(bench, metres(16, 17, 16), { obstacles });
  const displaced = SPECIFIC_WEIGHT * (4 / 3) * Math.PI * radius ** 3;
  const buoyancy = meanOf((loads) => loads.obstacles[0].force[1]);
  return percent('buoyancy', 'buoyancy of a held ball ten spacings across', buoyancy / displaced - 1, { within: 5 });
}

/** Pressures and forces in water at rest, against Stevin's and Archimedes' laws. */
export const hydrostatics: Case = {
  name: 'hydrostatics',
  quick: true,
  async run(bench) {
    const half = (done: number): Bench => ({ ...bench, onProgress: (part) => bench.onProgress((done + part) / 2) });
    return { figures: [...(await stillWater(half(0))), await heldBall(half(1))] };
  },
};
