import type { ParticleData } from '../../gpu/particles';
import { parseScene } from '../../scene/parse';
import type { Scene, Vector } from '../../scene/schema';
import { mean } from '../estimates';
import { type Bench, type Case, percent, setFlow, withRunner } from './case';

interface Momenta {
  /** The mean velocity, m/s. */
  linear: Vector;
  /** About the centre of mass, for a unit of mass, m²/s. */
  angular: Vector;
  /** The root mean square distance from that centre, m. */
  radius: number;
}

export function momentaOf({ id, position, velocity }: ParticleData): Momenta {
  const meanOf = (term: (first: number) => number): number => mean(Array.from(id, (_, i) => term(3 * i)));
  const byAxis = (term: (first: number, axis: number) => number): Vector =>
    [0, 1, 2].map((axis) => meanOf((first) => term(first, axis))) as Vector;
  const centre = byAxis((first, axis) => position[first + axis]);
  const arm = (first: number, axis: number): number => position[first + (axis % 3)] - centre[axis % 3];
  const speed = (first: number, axis: number): number => velocity[first + (axis % 3)];
  return {
    linear: byAxis(speed),
    angular: byAxis((i, axis) => arm(i, axis + 1) * speed(i, axis + 2) - arm(i, axis + 2) * speed(i, axis + 1)),
    radius: Math.sqrt(meanOf((i) => arm(i, 0) ** 2 + arm(i, 1) ** 2 + arm(i, 2) ** 2)),
  };
}

/** A lopsided lump of 656 particles, far from any wall, with no gravity. */
export function weightlessLump(fluid: Partial<Scene['fluid']>): Scene {
  return parseScene(
    {
      tank: { size: [2, 2, 2] },
      spacing: 0.04,
      gravity: [0, 0, 0],
      fluid,
      blocks: [
        { min: [0.8, 0.8, 0.84], max: [1.2, 1.08, 1.16] },
        { min: [0.8, 1.08, 0.84], max: [0.96, 1.24, 1.08] },
      ],
    },
    'lump',
  );
}

/** The part of its angular momentum that the lump has after turning for a second at 1.5 rad/s. */
export function spinKept(bench: Bench, fluid: Partial<Scene['fluid']>): Promise<number> {
  return withRunner(bench, weightlessLump(fluid), async (runner) => {
    await setFlow(runner, (x, y) => [-1.5 * (y - 1), 1.5 * (x - 1), 0]);
    const spin = async (): Promise<number> => momentaOf((await runner.save()).particles).angular[2];
    const before = await spin();
    await runner.advanceTo(1);
    return (await spin()) / before;
  });
}

/** How fast the lump drifts and turns once tension has rounded it, over the speed of its shortest ripples. */
export function dropMotion(bench: Bench, fluid: Partial<Scene['fluid']>): Promise<{ drift: number; turning: number }> {
  return withRunner(bench, weightlessLump(fluid), async (runner) => {
    await runner.advanceTo(1);
    const { linear, angular, radius } = momentaOf((await runner.save()).particles);
    const { capillarySpeed } = runner.simulation.scales;
    return {
      drift: Math.hypot(...linear) / capillarySpeed,
      turning: Math.hypot(...angular) / (radius * capillarySpeed),
    };
  });
}

const SPINNING = {
  water: {},
  thick: { viscosity: 0.3, surfaceTension: 0, vorticity: 0 },
  thickest: { viscosity: 10, surfaceTension: 0, vorticity: 0 },
};

export const freeSpin: Case = {
  name: 'free-spin',
  quick: true,
  async run(bench) {
    const figures = [];
    for (const [key, fluid] of Object.entries(SPINNING)) {
      const change = (await spinKept(bench, fluid)) - 1;
      figures.push(percent(key, `change of angular momentum in 1 s: ${key}`, change, { within: 5 }));
    }
    const ofDrop = (await spinKept(bench, { surfaceTension: 20, vorticity: 0 })) - 1;
    return { figures: [...figures, percent('drop', 'the same of a drop that tension holds together', ofDrop)] };
  },
};

export const freeDrop: Case = {
  name: 'free-drop',
  quick: true,
  async run(bench) {
    const figures = [];
    for (const preset of ['water', 'jelly'] as const) {
      const { drift, turning } = await dropMotion(bench, { preset, surfaceTension: 100 });
      figures.push(
        percent(`drift-${preset}`, `drift over the speed of ripples: ${preset}`, drift, { within: 0.01 }),
        percent(`turning-${preset}`, `turning over the speed of ripples: ${preset}`, turning, { within: 1 }),
      );
    }
    return { figures };
  },
};
