import { parseScene } from '../../scene/parse';
import type { Case, Figure } from './case';
import { type Curve, integralBetween } from './curves';
import { readingsOfEachStep } from './each-step';

const FILES = { roll: 'spheric10_roll.csv', pressure: 'spheric10_pressure.csv' };

/** m. */
const TANK = [0.9, 0.508, 0.062];
const DEPTH = 0.093;
const SPACING = DEPTH / 9;

/** s. The sensor's end of the tank is highest at these times, so each pair of them has one impact between. */
const CYCLES = [1.4, 3.03, 4.67, 6.31];

/** s: the pressure's mean over this long after a time, less that before it, is its rise there. */
const RISE = 0.03;

/** That of the steepest rise. The greatest pressure may come later, when the water that ran up the wall falls back. */
function impactTime(curve: Curve, from: number, to: number): number {
  const times = curve.map(([time]) => time).filter((time) => time >= from && time < to);
  const rises = times.map(
    (time) => integralBetween(curve, time, time + RISE) - integralBetween(curve, time - RISE, time),
  );
  return times[rises.indexOf(Math.max(...rises))];
}

/** SPHERIC test 10, by Souto-Iglesias and Botia-Vera: water in a tank that rolls about the middle of its floor. */
export const spheric10: Case = {
  name: 'spheric-10',
  data: Object.values(FILES),
  quick: false,
  async run(bench) {
    const [length, , width] = TANK;
    const roll = bench.measured(FILES.roll);
    const table = { time: roll.map(([time]) => time), rz: roll.map(([, angle]) => angle) };
    const description = {
      tank: { size: TANK, motion: { table, pivot: [length / 2, 0, width / 2] } },
      spacing: SPACING,
      blocks: [{ min: [0, 0, 0], max: [length, DEPTH, width] }],
      probes: [{ name: 'Sensor', position: [0, DEPTH, width / 2] }],
    };
    const end = Math.max(...CYCLES);
    const readings = await readingsOfEachStep(bench, parseScene(description, 'spheric-10'), end);
    const ours = readings.map(({ time, pressures }) => [time, pressures[0]]);
    // Each row has the least and the greatest pressure in 10 ms.
    const rows = bench.measured(FILES.pressure).filter(([time]) => time <= end);
    const means = rows.map(([time, least, greatest]) => [time, (least + greatest) / 2]);

    const figures = CYCLES.slice(1).map((to, k): Figure => {
      const value = impactTime(ours, CYCLES[k], to) - impactTime(means, CYCLES[k], to);
      return { key: `impact-${k + 1}`, label: `time of impact ${k + 1}`, value, unit: 's', target: { within: 0.08 } };
    });
    const series = [
      { name: 'Spillway', points: ours },
      { name: 'Souto-Iglesias and Botia-Vera', points: means, dots: true },
    ];
    return {
      figures,
      plots: [{ title: 'Rolling tank: the end wall at the still level', x: 'time (s)', y: 'pressure (Pa)', series }],
    };
  },
};
