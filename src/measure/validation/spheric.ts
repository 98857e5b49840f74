import { mean } from '../estimates';
import { type Case, type Figure, statisticsOfScene } from './case';
import { valueAt } from './curves';

const FILE = 'spheric2_heights.csv';
const SECONDS = 4;
const JUDGED = ['H2', 'H4'];

/** The dam break against a box. The file's columns are the time and then the scene's gauges, in order. */
export const spheric: Case = {
  name: 'spheric-2',
  data: [FILE],
  quick: false,
  async run(bench) {
    const rows = bench.measured(FILE).filter(([time]) => time <= SECONDS);
    const scene = await bench.builtIn('spheric-2');
    const readings = await statisticsOfScene(bench, scene, SECONDS, 240);

    const gauges = scene.gauges.map(({ name }, gauge) => ({
      name,
      ours: readings.map(({ time, heights }) => [time, heights[gauge]]),
      theirs: rows.map((row) => [row[0], row[gauge + 1]]),
    }));
    const figures = gauges.map(({ name, ours, theirs }): Figure => {
      const value = Math.sqrt(mean(theirs.map(([time, height]) => (valueAt(ours, time) - height) ** 2)));
      return {
        key: name,
        label: `RMS error at ${name}`,
        value,
        unit: 'm',
        target: JUDGED.includes(name) ? { within: 0.05 } : undefined,
      };
    });
    const compression = 100 * Math.max(...readings.map(({ meanCompression }) => meanCompression));
    figures.push({
      key: 'compression',
      label: 'mean compression, worst frame',
      value: compression,
      unit: '%',
      target: { within: 1 },
    });

    const plots = gauges
      .filter(({ name }) => JUDGED.includes(name))
      .map(({ name, ours, theirs }) => ({
        title: `Dam break against a box: gauge ${name}`,
        x: 'time (s)',
        y: 'height (m)',
        series: [
          { name: 'Spillway', points: ours },
          { name: 'Kleefsman et al. 2005', points: theirs, dots: true },
        ],
      }));
    return { figures, plots };
  },
};
