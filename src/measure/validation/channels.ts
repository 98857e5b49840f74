import { parseScene } from '../../scene/parse';
import type { Scene, Vector } from '../../scene/schema';
import { mean } from '../estimates';
import { type Bench, type Case, GRAVITY, percent, withRunner } from './case';

/** The mean speed of laminar flow in a rectangular duct, at a unit of acceleration / viscosity: the Fourier series. */
export function ductSpeed(width: number, height: number): number {
  let series = 0;
  for (let n = 1; n < 40; n += 2) series += Math.tanh((n * Math.PI * height) / (2 * width)) / n ** 5;
  return (width ** 2 / 12) * (1 - (192 * width * series) / (Math.PI ** 5 * height));
}

/** Against the series: the velocity that the particles hold, and the one that their places show. */
export interface SpeedErrors {
  stored: number;
  moved: number;
}

/** Of the particles that start in the middle fifth of the scene's block, between the time `settled` and twice that. */
function speedErrors(bench: Bench, scene: Scene, settled: number, expected: number): Promise<SpeedErrors> {
  const [{ min, max }] = scene.blocks;
  return withRunner(bench, scene, async (runner) => {
    const { id, position } = (await runner.save()).particles;
    const inMiddle = (i: number): boolean => Math.abs((position[3 * i] - min[0]) / (max[0] - min[0]) - 0.5) < 0.1;
    const middle = new Set(id.filter((_, i) => inMiddle(i)));
    const meansAt = async (until: number) => {
      await runner.advanceTo(until);
      const { time, particles } = await runner.save();
      const meanX = (field: Float32Array): number =>
        mean([...particles.id].flatMap((own, i) => (middle.has(own) ? [field[3 * i]] : [])));
      return { time, place: meanX(particles.position), speed: meanX(particles.velocity) };
    };
    const first = await meansAt(settled);
    const last = await meansAt(2 * settled);
    const moved = (last.place - first.place) / (last.time - first.time);
    return { stored: last.speed / expected - 1, moved: moved / expected - 1 };
  });
}

const SIDE = 0.08;

/** Fluid eight sides long and a side square, with room at both ends, in a tank of this height. */
function channel(viscosity: number, across: number, height: number, gravity: Vector): Scene {
  return parseScene(
    {
      tank: { size: [12 * SIDE, height, SIDE] },
      spacing: SIDE / across,
      gravity,
      fluid: { viscosity, surfaceTension: 0, vorticity: 0 },
      blocks: [{ min: [SIDE, 0, 0], max: [9 * SIDE, SIDE, SIDE] }],
    },
    'channel',
  );
}

/** Some five times as long as the flow takes to start, and at least a few steps. */
const settlingTime = (viscosity: number): number => Math.max((0.4 * SIDE ** 2) / viscosity, 0.03);

/** A layer in an open channel on a slope of 30°. Its free surface is the plane of symmetry of a duct twice as high. */
export function filmErrors(bench: Bench, viscosity: number, across: number): Promise<SpeedErrors> {
  const along = GRAVITY / 2;
  const scene = channel(viscosity, across, 2 * SIDE, [along, -Math.sqrt(3) * along, 0]);
  return speedErrors(bench, scene, settlingTime(viscosity), (along / viscosity) * ductSpeed(SIDE, 2 * SIDE));
}

/** A slug that fills a square duct, and falls along it. */
export function ductErrors(bench: Bench, viscosity: number, across: number): Promise<SpeedErrors> {
  const scene = channel(viscosity, across, SIDE, [GRAVITY, 0, 0]);
  return speedErrors(bench, scene, settlingTime(viscosity), (GRAVITY / viscosity) * ductSpeed(SIDE, SIDE));
}

function channelCase(name: string, measure: typeof filmErrors): Case {
  return {
    name,
    quick: true,
    async run(bench) {
      const figures = [];
      for (const viscosity of [0.02, 0.5, 10]) {
        const { stored, moved } = await measure(bench, viscosity, 6);
        figures.push(
          percent(`velocity-${viscosity}`, `velocity at ${viscosity} m²/s, against the series`, stored, { within: 10 }),
          percent(`travel-${viscosity}`, `travel at ${viscosity} m²/s, against the series`, moved, { within: 10 }),
        );
      }
      return { figures };
    },
  };
}

export const film = channelCase('film', filmErrors);
export const duct = channelCase('duct', ductErrors);
