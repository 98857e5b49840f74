import type { Scene } from '../../scene/schema';
import { mean } from '../estimates';
import { type Bench, type Case, type Figure, GRAVITY, percent, statisticsOfScene } from './case';
import type { Plot } from './curves';
import { alongside, type Curve, meanRelativeError, slope, valueAt } from './curves';

/** A column of base a, with times as t·√(g·height)/a, which is each experiment's own T. */
interface Collapse {
  /** x/a. */
  front: Curve;
  /** At the wall, as a fraction of the column's. */
  height: Curve;
}

export async function collapse(bench: Bench, scene: Scene, until: number): Promise<Collapse> {
  const [base, height] = scene.blocks[0].max;
  const rate = Math.sqrt(GRAVITY * height) / base;
  const readings = await statisticsOfScene(bench, scene, until / rate, Math.ceil(10 * until));
  return {
    front: readings.map(({ time, front }) => [time * rate, front / base]),
    height: readings.map(({ time, heights }) => [time * rate, heights[0] / height]),
  };
}

/** Speeds are fitted from the fourth measured point on, when the uncertain start is over. */
export function frontSpeed(front: Curve, measuredAt: Curve): number {
  return slope(alongside(front, measuredAt.slice(3)));
}

interface Experiment {
  name: string;
  authors: string;
  frontFile: string;
  /** Its times are t·√(g/a), for a column of a × 2a. */
  heightFile?: string;
  /** Its front speed contradicts the others', and so has no target. */
  outlier?: boolean;
}

function columnCase({ name, authors, frontFile, heightFile, outlier }: Experiment): Case {
  const plot = (title: string, y: string, ours: Curve, theirs: Curve): Plot => ({
    title,
    x: 't √(g·height) / a',
    y,
    series: [
      { name: 'Spillway', points: ours },
      { name: authors, points: theirs, dots: true },
    ],
  });

  return {
    name,
    data: heightFile ? [frontFile, heightFile] : [frontFile],
    quick: true,
    async run(bench) {
      const fronts = bench.measured(frontFile).filter(([, front]) => front <= 6);
      const heights = heightFile ? bench.measured(heightFile).map(([time, height]) => [time * Math.SQRT2, height]) : [];
      const until = Math.max(...[...fronts, ...heights].map(([time]) => time));
      const { front, height } = await collapse(bench, await bench.builtIn(name), until + 0.1);

      // The point at time zero is right by construction, and would flatter the mean.
      const moving = fronts.filter(([time]) => time > 0);
      const faster = frontSpeed(front, fronts) / frontSpeed(fronts, fronts) - 1;
      const figures: Figure[] = [
        percent('front', 'mean front error', meanRelativeError(front, moving), { within: 9 }),
        percent('speed', 'front speed', faster, outlier ? undefined : { within: 6 }),
      ];
      const early = front.filter(([time]) => time < fronts[fronts.length - 1][0] + 0.1);
      const plots = [plot(`Front: ${name}`, 'x / a', early, fronts)];
      if (heightFile) {
        const error = mean(heights.map(([time, measured]) => Math.abs(valueAt(height, time) - measured)));
        figures.push(percent('height', 'mean height error at the wall, of the column', error, { within: 5 }));
        plots.push(plot(`Height at the wall: ${name}`, 'h / 2a', height, heights));
      }
      return { figures, plots };
    },
  };
}

export const columnCases: Case[] = [
  {
    name: 'martin-moyce-tall',
    authors: 'Martin and Moyce 1952',
    frontFile: 'martin_moyce_n2_2_front.csv',
    heightFile: 'martin_moyce_n2_2_height.csv',
  },
  { name: 'martin-moyce-square', authors: 'Martin and Moyce 1952', frontFile: 'martin_moyce_n2_1_front.csv' },
  { name: 'koshizuka-oka', authors: 'Koshizuka and Oka 1996', frontFile: 'koshizuka_oka_front.csv', outlier: true },
].map(columnCase);
