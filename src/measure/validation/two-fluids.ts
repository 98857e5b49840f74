import { fluidIn, type ParticleData } from '../../gpu/particles';
import { parseScene } from '../../scene/parse';
import { REST_DENSITY } from '../../scene/presets';
import type { Vector } from '../../scene/schema';
import { mean } from '../estimates';
import { type Case, GRAVITY, percent, sample, withRunner } from './case';
import { slope } from './curves';

const SPACING = 0.05;

/** A thin one, such as kerosene. The preset is exaggerated, and its tension would hold a layer of this size in place. */
const OIL = { density: 800 };

const metres = (...spacings: number[]): number[] => spacings.map((count) => count * SPACING);

function placesOf({ marks, position }: ParticleData, fluid: number): Vector[] {
  const indices = [...marks.keys()].filter((i) => fluidIn(marks[i]) === fluid);
  return indices.map((i) => [...position.subarray(3 * i, 3 * i + 3)] as Vector);
}

/** Of the upper face of a column that stands on `base`: as far above its centre as that is above the base. */
const topOf = (places: Vector[], base: number): number =>
  2 * mean(places.map(([, y]) => y).filter((y) => y > base)) - base;

/** Oil is laid on the water in one leg of a U, and drives it up the other until the two columns weigh the same. */
export const uTube: Case = {
  name: 'u-tube',
  quick: false,
  async run(bench) {
    const [leg, wall, bend, water, oil, width] = metres(8, 2, 6, 18, 16, 6);
    const [length, height] = [2 * leg + wall, water + 1.25 * oil];
    const scene = parseScene(
      {
        tank: { size: [length, height, width] },
        spacing: SPACING,
        fluids: { oil: OIL },
        blocks: [
          { min: [0, 0, 0], max: [length, water, width] },
          { min: [0, water, 0], max: [leg, water + oil, width], fluid: 'oil' },
        ],
        obstacles: [{ shape: 'box', min: [leg, bend, -1], max: [leg + wall, height + 1, width + 1] }],
      },
      'U-tube',
    );
    const seconds = 8;
    const levels = await withRunner(bench, scene, (runner) =>
      sample(bench, runner, seconds, 10 * seconds, async () => {
        const { particles, time } = await runner.save();
        const [waters, oils] = [0, 1].map((fluid) => placesOf(particles, fluid));
        const [under, beside] = [waters.filter(([x]) => x < leg), waters.filter(([x]) => x > leg + wall)];
        const [interfaceLevel, waterLevel] = [under, beside].map((places) => topOf(places, 0));
        return { time, water: waterLevel - interfaceLevel, oil: topOf(oils, interfaceLevel) - interfaceLevel };
      }),
    );
    // What is left of the swing cancels over the second half.
    const settled = (key: 'water' | 'oil'): number => mean(levels.slice(levels.length / 2).map((each) => each[key]));
    const exact = { oil, water: (oil * OIL.density) / REST_DENSITY };
    const keys = ['oil', 'water'] as const;
    return {
      figures: keys.map((key) =>
        percent(key, `height of the ${key} above the interface`, settled(key) / exact[key] - 1, { within: 3 }),
      ),
      plots: [
        {
          title: 'Oil over water in a U-tube',
          x: 'time (s)',
          y: 'height above the interface (m)',
          series: keys.flatMap((key) => [
            { name: `Spillway, ${key}`, points: levels.map((each) => [each.time, each[key]]) },
            { name: `At rest, ${key}`, points: [0, seconds].map((time) => [time, exact[key]]), dots: true },
          ]),
        },
      ],
    };
  },
};

/** Water is laid flat on as much oil, with nothing to start it. */
export const overturn: Case = {
  name: 'overturn',
  quick: true,
  async run(bench) {
    const [length, depth, width] = metres(16, 16, 6);
    const scene = parseScene(
      {
        tank: { size: [length, 1.4 * depth, width] },
        spacing: SPACING,
        fluids: { oil: OIL },
        blocks: [
          { min: [0, 0, 0], max: [length, depth / 2, width], fluid: 'oil' },
          { min: [0, depth / 2, 0], max: [length, depth, width] },
        ],
      },
      'overturn',
    );
    const states = await withRunner(bench, scene, (runner) =>
      sample(bench, runner, 10, 40, async () => {
        const { particles, time } = await runner.save();
        const heights = [0, 1].map((fluid) => placesOf(particles, fluid).map(([, y]) => y));
        const speed = Math.sqrt(3 * mean([...particles.velocity].map((part) => part ** 2)));
        return { time, heights, speed };
      }),
    );
    const { heights, speed } = states[states.length - 1];
    const [waters, oils] = heights;
    const film = oils.filter((y) => y < SPACING);
    // The interface is within a layer of the middle.
    const astray = [...waters.filter((y) => y > depth / 2 + SPACING), ...oils.filter((y) => y < depth / 2 - SPACING)];
    const others = (astray.length - film.length) / (waters.length + oils.length);
    return {
      figures: [
        percent('astray', 'particles in the wrong layer, clear of the floor', others, { within: 1 }),
        percent('film', 'oil that stays on the floor', film.length / oils.length),
        percent('speed', 'RMS speed after 10 s, of √(g·depth)', speed / Math.sqrt(GRAVITY * depth), { within: 2 }),
      ],
      plots: [
        {
          title: 'Water laid over oil',
          x: 'time (s)',
          y: 'height of the centre (m)',
          series: ['Water', 'Oil'].map((name, k) => ({
            name,
            points: states.map(({ time, heights }) => [time, mean(heights[k])]),
          })),
        },
      ],
    };
  },
};

/** Gadal's tank and the mean of his 15 runs, whose standard deviation is 0.034. Lengths are in metres. */
const LOCK = { length: 0.099, depth: 0.202, slope: (7.24 * Math.PI) / 180, froude: 0.433 };

/** In lengths of the lock, from its gate: where the front has its steady speed. */
const STEADY = { from: 1, to: 5 };

/** Salt water runs down a slope from a lock. The tank lies along the floor, so gravity leans and the surface rises. */
export const lockRelease: Case = {
  name: 'lock-release',
  quick: false,
  async run(bench) {
    const { slope: angle, depth } = LOCK;
    const [ratio, acrossLock, locks, acrossTank] = [1.2, 8, 9, 6];
    const spacing = LOCK.length / acrossLock;
    const width = acrossTank * spacing;
    const depthAt = (x: number): number => depth + (x - LOCK.length) * Math.tan(angle);
    const blocks = Array.from({ length: locks * acrossLock }, (_, k) => ({
      min: [k * spacing, 0, 0],
      max: [(k + 1) * spacing, depthAt((k + 0.5) * spacing), width],
      fluid: k < acrossLock ? 'brine' : undefined,
    }));
    const length = locks * LOCK.length;
    const scene = parseScene(
      {
        tank: { size: [length, 1.15 * depthAt(length), width] },
        spacing,
        gravity: [GRAVITY * Math.sin(angle), -GRAVITY * Math.cos(angle), 0],
        fluids: { brine: { density: ratio * REST_DENSITY } },
        blocks,
      },
      'lock release',
    );
    const speedOfLongWaves = Math.sqrt(GRAVITY * (ratio - 1) * depth * Math.cos(angle));
    const measured = LOCK.froude * speedOfLongWaves;
    const fronts = await withRunner(bench, scene, (runner) =>
      sample(bench, runner, (1.4 * STEADY.to * LOCK.length) / measured, 50, async () => {
        const { particles, time } = await runner.save();
        const reached = placesOf(particles, 1).map(([x]) => x - LOCK.length);
        // One row across the tank may be strays.
        return [time, reached.sort((a, b) => b - a)[acrossTank]];
      }),
    );
    const steady = fronts.filter(([, x]) => x >= STEADY.from * LOCK.length && x <= STEADY.to * LOCK.length);
    const froude = slope(steady) / speedOfLongWaves;
    const [start] = steady;
    return {
      figures: [
        { key: 'froude', label: "the front's Froude number", value: froude, unit: '' },
        percent('error', `against the measured ${LOCK.froude}`, froude / LOCK.froude - 1, { within: 15 }),
      ],
      plots: [
        {
          title: 'Salt water let into fresh',
          x: 'time (s)',
          y: 'front, from the gate (m)',
          series: [
            { name: 'Spillway', points: fronts },
            {
              name: "At Gadal's mean speed",
              points: steady.map(([time]) => [time, start[1] + measured * (time - start[0])]),
              dots: true,
            },
          ],
        },
      ],
    };
  },
};
