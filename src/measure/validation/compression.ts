import { BUILT_IN_SCENES } from '../../scene/built-in';
import { scalesOf } from '../../scene/scales';
import { type Case, percent, statisticsOfScene } from './case';

/** Long enough for the collapse and the first impacts, in units of depth / √(g·depth). */
const FALLS = 8;
const FRAMES = 120;

export const compression: Case = {
  name: 'compression',
  quick: false,
  async run(bench) {
    const figures = [];
    // The large experiment reports its own.
    for (const name of BUILT_IN_SCENES.filter((scene) => scene !== 'spheric-2')) {
      const scene = await bench.builtIn(name);
      const { depth, speed } = scalesOf(scene);
      const readings = await statisticsOfScene(bench, scene, (FALLS * depth) / speed, FRAMES);
      const worst = Math.max(...readings.map(({ meanCompression }) => meanCompression));
      figures.push(percent(name, `${name}: mean compression, worst frame`, worst, { within: 1 }));
    }
    return { figures };
  },
};
