import { expect, test } from 'vitest';
import { namesOf, overlayOf, pointsOf } from '../../src/app/features/plots/overlay';
import { chartsOf, History, MOST_SAMPLES } from '../../src/app/running/history';

test('a long run is kept whole and evenly, in bounded memory', () => {
  const history = new History();
  for (let k = 0; k < 100_000; k++) history.add({ time: k / 100 });
  const times = history.samples.map(({ time }) => time);
  expect(times.length).toBeLessThan(MOST_SAMPLES);
  expect(times[0]).toBe(0);
  const gaps = [...times.slice(1), 1000].map((time, k) => time - times[k]);
  expect(Math.max(...gaps)).toBeLessThan((4 * 1000) / MOST_SAMPLES);
});

test('the table has a column with a unit for everything that is plotted', () => {
  const history = new History();
  const energies = { kineticEnergy: 5, potentialEnergy: 6 };
  history.add({ time: 1, heights: [2, 3], front: 4, ...energies, meanCompression: 0.07, peakCompression: 0.08 });
  const { columns, rows } = history.tableOf(chartsOf({ gauges: [{ name: 'A' }, { name: 'B' }] }));
  expect(columns.join()).toBe(
    'Time (s),A height (m),B height (m),Surge front (m),Kinetic energy (J),Potential energy (J),Mean compression (%),Peak compression (%)',
  );
  expect(rows).toEqual([[1, 2, 3, 4, 5, 6, 7, 8]]);
});

test('an overlay finds its time column, and is scaled and put in order, gaps and all', () => {
  const rows = [
    [3, 2],
    [Number.NaN, 1],
    [9, Number.NaN],
  ];
  const overlay = { ...overlayOf({ columns: ['h', 't_s'], rows }, 'a.csv'), timeScale: 0.5, valueScale: 10 };
  expect(namesOf(overlay)).toEqual(['h']);
  expect(pointsOf(overlay)).toEqual([
    [0.5, 1],
    [null, 30],
  ]);
});
