import { mean } from '../estimates';
import { type Case, type Figure, percent } from './case';
import { type Curve, integralBetween, movingMean, type Plot, valueAt } from './curves';
import { readingsOfEachStep } from './each-step';

const [HEIGHTS, PRESSURES] = ['spheric2_heights.csv', 'spheric2_pressures.csv'];
const JUDGED = ['H2', 'H4', 'P1', 'P3'];

/** s: how long heights and pressures are compared for, and the mean of the pressure whose peak is compared. */
const [SECONDS, SECONDS_OF_PRESSURE, PEAK_WINDOW] = [4, 2, 0.02];

interface Sensor {
  name: string;
  ours: Curve;
  theirs: Curve;
}

const isJudged = ({ name }: Sensor): boolean => JUDGED.includes(name);

function heightFigure(gauge: Sensor): Figure {
  const { name, ours, theirs } = gauge;
  const value = Math.sqrt(mean(theirs.map(([time, height]) => (valueAt(ours, time) - height) ** 2)));
  const target = isJudged(gauge) ? { within: 0.05 } : undefined;
  return { key: name, label: `RMS error at ${name}`, value, unit: 'm', target };
}

function pressureFigures(probe: Sensor): Figure[] {
  const { name, ours, theirs } = probe;
  const peakOf = (curve: Curve): number => Math.max(...movingMean(curve, PEAK_WINDOW).map(([, pressure]) => pressure));
  const impulseOf = (curve: Curve): number => integralBetween(curve, 0, SECONDS_OF_PRESSURE);
  const target = (within: number): Figure['target'] => (isJudged(probe) ? { within } : undefined);
  return [
    percent(`${name}-peak`, `peak of the 20 ms mean at ${name}`, peakOf(ours) / peakOf(theirs) - 1, target(25)),
    percent(`${name}-impulse`, `impulse to 2 s at ${name}`, impulseOf(ours) / impulseOf(theirs) - 1, target(15)),
  ];
}

const plotsOf = (sensors: Sensor[], kind: string, y: string): Plot[] =>
  sensors.filter(isJudged).map(({ name, ours, theirs }) => ({
    title: `Dam break against a box: ${kind} ${name}`,
    x: 'time (s)',
    y,
    series: [
      { name: 'Spillway', points: ours },
      { name: 'Kleefsman et al. 2005', points: theirs, dots: true },
    ],
  }));

/** The dam break against a box. The files' columns are the time, and then the scene's gauges or probes in order. */
export const spheric2: Case = {
  name: 'spheric-2',
  data: [HEIGHTS, PRESSURES],
  quick: false,
  async run(bench) {
    const scene = await bench.builtIn('spheric-2');
    const readings = await readingsOfEachStep(bench, scene, SECONDS);
    const sensors = (parts: { name: string }[], key: 'heights' | 'pressures', file: string, until: number) =>
      parts.map(
        ({ name }, k): Sensor => ({
          name,
          ours: readings.filter(({ time }) => time <= until).map((each) => [each.time, each[key][k]]),
          theirs: bench.measured(file).flatMap(([time, ...values]) => (time <= until ? [[time, values[k]]] : [])),
        }),
      );
    const gauges = sensors(scene.gauges, 'heights', HEIGHTS, SECONDS);
    const probes = sensors(scene.probes, 'pressures', PRESSURES, SECONDS_OF_PRESSURE);
    const compression = Math.max(...readings.map(({ meanCompression }) => meanCompression));
    return {
      figures: [
        ...gauges.map(heightFigure),
        ...probes.flatMap(pressureFigures),
        percent('compression', 'mean compression, worst step', compression, { within: 1 }),
      ],
      plots: [...plotsOf(gauges, 'gauge', 'height (m)'), ...plotsOf(probes, 'probe', 'pressure (Pa)')],
    };
  },
};
