import { massOf } from '../../scene/mass';
import { parseScene } from '../../scene/parse';
import { REST_DENSITY } from '../../scene/presets';
import { cross, inverse, minus, plus, rotated, times } from '../../scene/rotation';
import type { Scene, Vector } from '../../scene/schema';
import { perAxis } from '../../scene/shapes';
import type { State } from '../../simulation/state';
import { mean } from '../estimates';
import type { Readings } from '../readings';
import { type Bench, type Case, type Figure, GRAVITY, percent, withRunner } from './case';
import { type Curve, slope } from './curves';
import { readingsOfEachStep } from './each-step';

const SPACING = 0.05;
const metres = (...spacings: number[]): Vector => perAxis((axis) => spacings[axis] * SPACING);

const heightOfBody = ({ loads }: Readings): number => loads?.obstacles[0].centre[1] ?? Number.NaN;

/** A body in a tank that is twice as high as its water. */
function pool([length, depth, width]: Vector, body: object, rest: object = {}): Scene {
  const blocks = [{ min: [0, 0, 0], max: [length, depth, width] }];
  const obstacles = [{ name: 'body', ...body }];
  return parseScene(
    { tank: { size: [length, 2 * depth, width] }, spacing: SPACING, blocks, obstacles, ...rest },
    'pool',
  );
}

/** Runs one after another, and shares the progress among them. */
async function inTurn<Item>(bench: Bench, items: Item[], run: (part: Bench, item: Item) => Promise<Figure[]>) {
  const figures: Figure[] = [];
  for (const [k, item] of items.entries()) {
    const onProgress = (fraction: number): void => bench.onProgress((k + fraction) / items.length);
    figures.push(...(await run({ ...bench, onProgress }, item)));
  }
  return { figures };
}

/** Both are ten spacings high. `draftAt` is Archimedes' draft, as a part of that, at a part of the water's density. */
const FLOATS = {
  box: {
    water: [30, 14, 30],
    at: (y: number) => ({ shape: 'box', min: metres(5, y - 5, 5), max: metres(25, y + 5, 25) }),
    draftAt: (ratio: number): number => ratio,
  },
  ball: {
    water: [20, 14, 20],
    at: (y: number) => ({ shape: 'sphere', center: metres(10, y, 10), radius: 5 * SPACING }),
    // The root of 3d² - 2d³ = ratio.
    draftAt: (ratio: number): number => 0.5 - Math.sin(Math.asin(1 - 2 * ratio) / 3),
  },
};

/** s: it starts a tenth of its height too high, and the draft is the mean between these times. */
const SETTLED = [2, 5];

export function draftCase(shape: keyof typeof FLOATS): Case {
  const { water, at, draftAt } = FLOATS[shape];
  const [length, , width] = metres(...water);
  const gauges = [2.5 * SPACING, length - 2.5 * SPACING].flatMap((x) =>
    [2.5 * SPACING, width - 2.5 * SPACING].map((z) => ({ name: 'level', x, z })),
  );
  return {
    name: `draft-${shape}`,
    quick: false,
    run: (bench) =>
      inTurn(bench, [250, 500, 750], async (part, density) => {
        const right = draftAt(density / REST_DENSITY);
        const scene = pool(metres(...water), { ...at(water[1] + 6 - 10 * right), density }, { gauges });
        const readings = await readingsOfEachStep(part, scene, SETTLED[1], SETTLED[0]);
        const draft = 0.5 + mean(readings.map((each) => mean(each.heights) - heightOfBody(each))) / (10 * SPACING);
        return [percent(`${density}`, `draft at ${density} kg/m³, of its height`, draft - right, { within: 4 })];
      }),
  };
}

/** A ball ten spacings across is let go in the middle of still water. Its acceleration is fitted to its first half second. */
export const releasedBall: Case = {
  name: 'released-ball',
  quick: false,
  run: (bench) =>
    inTurn(bench, [900, 1000, 1100], async (part, density) => {
      const ball = { shape: 'sphere', center: metres(10, 12, 10), radius: 5 * SPACING, density };
      const readings = await readingsOfEachStep(part, pool(metres(20, 24, 20), ball), 0.5);
      const rise = (2 * slope(readings.map((each) => [each.time ** 2, heightOfBody(each)]))) / GRAVITY;
      if (density === REST_DENSITY) return [percent('1000', 'acceleration at 1000 kg/m³, of g', rise, { within: 2 })];
      const [way, sign] = density < REST_DENSITY ? ['upwards', 1] : ['downwards', -1];
      return [percent(`${density}`, `acceleration ${way} at ${density} kg/m³, of g`, sign * rise, { atLeast: 2 })];
    }),
};

const KRAMER = {
  file: 'kramer_sphere_heave_05d.csv',
  radius: 0.15,
  mass: 7.056,
  depth: 0.9,
  drop: 0.15,
  period: 0.7561,
};

/** The lowest point of the first period, and the highest after it. A parabola through three points places each. */
function extremesOf(curve: Curve): number[][] {
  const peakOf = (from: number, to: number, sign: number): number[] => {
    const within = curve.filter(([time]) => time > from && time < to);
    const k = curve.indexOf(within.reduce((best, point) => (sign * point[1] > sign * best[1] ? point : best)));
    const [[t0, z0], [t1, z1], [t2, z2]] = curve.slice(k - 1, k + 2);
    const [before, after] = [(z1 - z0) / (t1 - t0), (z2 - z1) / (t2 - t1)];
    return [(t0 + t1) / 2 + ((t2 - t0) / 2) * Math.min(Math.max(before / (before - after), 0), 1), z1];
  };
  return [peakOf(0.2, 0.9, -1), peakOf(0.7, 1.35, 1)];
}

/** Kramer et al. 2021. The tank is six diameters wide, so that the sphere's own waves are not back in time. */
export const heavingSphere: Case = {
  name: 'kramer-sphere',
  data: [KRAMER.file],
  quick: false,
  async run(bench) {
    const { radius, mass, depth, drop, period } = KRAMER;
    const width = 12 * radius;
    const sphere = { shape: 'sphere', center: [width / 2, depth + drop, width / 2], radius, density: 500, mass };
    const scene = pool([width, depth, width], sphere, { spacing: radius / 5 });
    const readings = await readingsOfEachStep(bench, scene, 1.4 * period);
    const ours = readings.map((each) => [each.time / period, (heightOfBody(each) - depth) / drop]);
    const theirs = bench.measured(KRAMER.file).filter(([time]) => time < 1.4);
    const measured = extremesOf(theirs);
    const figures = extremesOf(ours).flatMap(([time, height], k) => {
      const name = ['trough', 'crest'][k];
      return [
        percent(name, `first ${name}, of the drop`, height - measured[k][1], { within: 12 }),
        percent(`${name}-time`, `time of the first ${name}`, time / measured[k][0] - 1, { within: 6 }),
      ];
    });
    const series = [
      { name: 'Spillway', points: ours },
      { name: 'Kramer et al. 2021', points: theirs, dots: true },
    ];
    return { figures, plots: [{ title: 'A sphere dropped on water', x: 'time / period', y: 'height / drop', series }] };
  },
};

/** Of the fluid and the bodies, about a point, in SI units; and the bodies' own part of the first. */
export function momentaOfAll(scene: Scene, particleMass: number, { particles, bodies = [] }: State, about: Vector) {
  const total = { linear: perAxis(() => 0), angular: perAxis(() => 0), ofBodies: perAxis(() => 0) };
  const add = (position: Vector, momentum: Vector): void => {
    total.linear = plus(total.linear, momentum);
    total.angular = plus(total.angular, cross(minus(position, about), momentum));
  };
  for (const [k, body] of bodies.entries()) {
    if (!body) continue;
    const { mass, inertia } = massOf(scene, scene.obstacles[k]);
    const spin = rotated(inverse(body.orientation), body.velocity.angular);
    const own = perAxis((row) => inertia[row].reduce((sum, part, axis) => sum + part * spin[axis], 0));
    add(body.centre, times(body.velocity.linear, mass));
    total.angular = plus(total.angular, rotated(body.orientation, own));
  }
  total.ofBodies = total.linear;
  for (let i = 0; i < particles.count; i++) {
    const partOf = (values: Float32Array): Vector => perAxis((axis) => values[3 * i + axis]);
    add(partOf(particles.position), times(partOf(particles.velocity), particleMass));
  }
  return total;
}

/** A cube of water hits a tilted box off its centre, far from any wall. Angular momentum is about where that centre was. */
export const blobOnBody: Case = {
  name: 'blob-on-body',
  quick: true,
  run: (bench) =>
    inTurn(bench, [20, 500, 7800], (part, density) => {
      const blocks = [{ min: metres(26, 39, 36), max: metres(34, 47, 44), velocity: [1, 0, 0] }];
      const box = { shape: 'box', min: metres(37, 34, 35), max: metres(43, 46, 45), rotation: [0, 15, 10], density };
      const tank = { size: metres(80, 80, 80) };
      const scene = parseScene({ tank, spacing: SPACING, gravity: [0, 0, 0], blocks, obstacles: [box] }, 'blob');
      return withRunner(part, scene, async (runner) => {
        const read = async () =>
          momentaOfAll(scene, REST_DENSITY * SPACING ** 3, await runner.save(), metres(40, 40, 40));
        const before = await read();
        await runner.advanceTo(0.7);
        const after = await read();
        const change = (key: 'linear' | 'angular'): number =>
          Math.hypot(...minus(after[key], before[key])) / Math.hypot(...before[key]);
        return [
          percent(`linear-${density}`, `change of momentum, ${density} kg/m³`, change('linear'), { within: 1 }),
          percent(`angular-${density}`, 'change of angular momentum', change('angular'), { within: 1 }),
          percent(`taken-${density}`, 'momentum that the body takes', after.ofBodies[0] / before.linear[0], {
            atLeast: 1,
          }),
        ];
      });
    }),
};
