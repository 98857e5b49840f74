import type { Scene } from '../../scene/schema';
import { withSettings } from '../../scene/settings';
import { type Bench, type Case, percent } from './case';
import { collapse, frontSpeed } from './column';
import { alongside, type Curve, meanRelativeError, valueAt } from './curves';
import { restingTank } from './rest';

/** Spanning Martin and Moyce's measurements of the tall column. */
const TIMES: Curve = Array.from({ length: 15 }, (_, k) => [0.5 + 0.2 * k]);

async function frontOf(bench: Bench, changes: (scene: Scene) => Record<string, unknown> = () => ({})): Promise<Curve> {
  const scene = await bench.builtIn('martin-moyce-tall');
  return alongside((await collapse(bench, withSettings(scene, changes(scene)), 3.4)).front, TIMES);
}

const frontPlot = (title: string, fronts: Record<string, Curve>) => ({
  title,
  x: 't √(g·height) / a',
  y: 'x / a',
  series: Object.entries(fronts).map(([name, points]) => ({ name, points })),
});

export const convergence: Case = {
  name: 'convergence',
  quick: false,
  async run(bench) {
    const fronts: Record<string, Curve> = {};
    for (const across of [8, 16, 32])
      fronts[`a/${across}`] = await frontOf(bench, ({ blocks }) => ({ spacing: blocks[0].max[0] / across }));
    const coarse = meanRelativeError(fronts['a/8'], fronts['a/16']);
    const fine = meanRelativeError(fronts['a/16'], fronts['a/32']);
    return {
      figures: [
        percent('coarse', 'front at a/8 against a/16', coarse),
        percent('fine', 'front at a/16 against a/32', fine),
        {
          key: 'ratio',
          label: 'the second difference over the first',
          value: fine / coarse,
          unit: '',
          target: { within: 1 },
        },
      ],
      plots: [frontPlot('Front at three spacings', fronts)],
    };
  },
};

export const scale: Case = {
  name: 'scale',
  quick: true,
  async run(bench) {
    const enlarged = (lengths: number[]): number[] => lengths.map((length) => 100 * length);
    const small = await frontOf(bench);
    const large = await frontOf(bench, ({ tank, blocks, spacing = 0 }) => ({
      'tank.size': enlarged(tank.size),
      'blocks.0.max': enlarged(blocks[0].max),
      spacing: 100 * spacing,
    }));
    const worst = Math.max(...small.map(([time, front]) => Math.abs(valueAt(large, time) / front - 1)));
    return {
      figures: [percent('front', 'front at 100 times the size, largest difference', worst, { within: 2 })],
      plots: [frontPlot('Front at two sizes', { 'a = 57 mm': small, 'a = 5.7 m': large })],
    };
  },
};

export const adaptation: Case = {
  name: 'adaptation',
  quick: false,
  async run(bench) {
    const fronts: Record<string, Curve> = { off: await frontOf(bench) };
    const figures = [];
    for (const model of ['off', 'dtc', 'dtvs']) {
      const { levelError, speed } = await restingTank(bench, 30, { adaptation: model });
      figures.push(percent(`${model}-level`, `${model}: resting level`, levelError));
      figures.push(percent(`${model}-rest`, `${model}: resting RMS speed`, speed));
      if (model === 'off') continue;
      fronts[model] = await frontOf(bench, () => ({ 'solver.adaptation': model }));
      const faster = frontSpeed(fronts[model], TIMES) / frontSpeed(fronts.off, TIMES) - 1;
      figures.push(
        percent(`${model}-front`, `${model}: mean change of the front`, meanRelativeError(fronts[model], fronts.off)),
      );
      figures.push(percent(`${model}-speed`, `${model}: change of the front speed`, faster));
    }
    return { figures, plots: [frontPlot('Front with adaptation', fronts)] };
  },
};
