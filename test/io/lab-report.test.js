import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { CHARTS } from '../../src/io/lab/charts/charts';
import { PAPER } from '../../src/io/lab/charts/figure';
import { placeLabels } from '../../src/io/lab/charts/labels';
import { parseLabFile } from '../../src/io/lab/files';
import { machineReport } from '../../src/io/lab/machine-report';
import { reportMarkdown, reportOf, termsOf } from '../../src/io/lab/report';
import { spanText, speedUpText } from '../../src/io/lab/speed-up-text';
import { widthOf, wrapped } from '../../src/io/svg';

const fixture = (kind) =>
  parseLabFile(readFileSync(new URL(`../fixtures/${kind}-v1.json`, import.meta.url), 'utf8'), kind);

/** Each variant is `[label, ms by repeat, density error, baseline]`. A repeat may be a list of frames. */
function comparisonOf(...variants) {
  const comparison = fixture('comparison');
  const [model] = comparison.variants;
  comparison.plan.repeats = variants[0][1].length;
  comparison.variants = variants.map(([label, times, densityError = 0.01, baseline = 0]) => {
    const frame = (ms) => ({ ...model.repeats[0][0], step: { wallMs: ms, stages: { sort: ms } }, densityError });
    return { ...model, label, baseline, repeats: times.map((repeat) => [repeat].flat().map(frame)) };
  });
  return comparison;
}

const steady = (ms) => [ms, ms, ms];
const noisy = (ms) => [ms / 2, ms, 2 * ms];

test.each([
  [{ value: 0.0957, interval: [0.09, 0.1] }, '10× slower'],
  [{ value: 1.5, interval: [1.4, 1.6] }, '1.50× faster'],
  [{ value: 0.25 }, '4.0× slower'],
  [{ value: 3, interval: [0.9, 10] }, 'no clear difference'],
  [{ value: 1.001, interval: [1.0005, 1.002] }, 'no clear difference'],
  [{ value: Number.NaN }, 'no clear difference'],
  [undefined, 'baseline'],
])('a speed-up of %j is "%s"', (speedUp, text) => expect(speedUpText(speedUp)).toBe(text));

test('an interval is in the same words', () => {
  expect(
    [
      [1.4, 2.5],
      [0.05, 0.1],
      [0.8, 1.1],
    ].map(spanText),
  ).toEqual(['1.40–2.5× faster', '10–20× slower', '1.25× slower to 1.10× faster']);
});

describe('the verdict', () => {
  test.each([
    ['“B” is 4.0× faster than “A”, at the same density error.', ['A', steady(8)], ['B', steady(2)]],
    [
      '“A” is 10× faster than “B”, with a density error of 1.00% against 0.200%.',
      ['A', steady(1)],
      ['B', steady(10), 0.002],
    ],
    ['There is no clear difference in time between “A” and “B”.', ['A', steady(8)], ['B', noisy(6)]],
    [
      '“C” is the fastest, 4.0× faster than “A”, at the same density error.',
      ['A', steady(8)],
      ['B', steady(4)],
      ['C', steady(2)],
    ],
    [
      '“A” is the fastest, 2.0× faster than “C”, at the same density error.',
      ['A', steady(2)],
      ['B', steady(8)],
      ['C', steady(4)],
    ],
    [
      '“C” is 4.0× faster than “A”, at the same density error, but not clearly faster than “B”.',
      ['A', steady(8)],
      ['B', noisy(3)],
      ['C', steady(2)],
    ],
    ['“A” takes 8.00 ms; the fluid blew up under “B”.', ['A', steady(8)], ['B', steady(2), Number.NaN]],
    [
      '“A” is 2.0× faster than “B”, at the same density error.',
      ['A: solver.neighbours=lists solver.iterations=3', steady(1)],
      ['B', steady(2)],
    ],
    [
      'For x, “c” is 4.0× faster than “a”; for y, “c” is the fastest, 4.0× faster than “a”; another may be as fast for x.',
      ...['x', 'y'].flatMap((group, k) =>
        Object.entries({ a: steady(8), b: [noisy, steady][k](3), c: steady(2) }).map(([name, times]) => [
          `${group}, ${name}`,
          times,
          0,
          3 * k,
        ]),
      ),
    ],
    ['The fluid blew up under every variant.', ['A', steady(8), Number.NaN]],
    [
      '“B” is 2.0× faster than “A”, at the same density error; one repeat cannot tell a difference from chance.',
      ['A', [8]],
      ['B', [4]],
    ],
    [
      'For x and z, “new” is 2.0–4.0× faster than “old”; there is no clear difference for y.',
      ...[
        ['x', steady(4)],
        ['y', noisy(7)],
        ['z', steady(2)],
      ].flatMap(([group, times], k) => [
        [`${group}: old`, steady(8), 0, 2 * k],
        [`${group}: new`, times, 0, 2 * k],
      ]),
    ],
  ])('%s', (verdict, ...variants) => expect(reportOf(comparisonOf(...variants)).verdict).toBe(verdict));

  test('opens the Markdown, and says what has changed since an earlier run', () => {
    const earlier = comparisonOf(['A', steady(4)], ['B', steady(8)]);
    const report = reportOf(comparisonOf(['A', steady(8)], ['B', steady(8)]), { earlier });
    expect(reportMarkdown(report).split('\n\n')[1]).toBe(
      'There is no clear difference in time between “A” and “B”; since the earlier run, 1 of 2 is 2.0× slower.',
    );
  });
});

describe('one statistic', () => {
  // A has the lower median, and one stall in each repeat.
  const stalling = comparisonOf(
    [
      'A',
      [
        [1, 1, 10],
        [1, 1, 46],
      ],
    ],
    [
      'B',
      [
        [2, 2, 2],
        [8, 8, 8],
      ],
    ],
  );

  test.each([
    ['step', 'Mean ms per step', ['8.00', '4.00']],
    ['particle-step', 'Mean µs per particle-step', ['7.35', '3.67']],
    ['simulated second', 'Mean s per simulated second', ['0.432', '0.216']],
  ])('per %s, it is the first column, the speed-up and the bar', (basis, name, means) => {
    const report = reportOf({ ...stalling, basis });
    expect(report.cells.map((row) => row.slice(1, 3))).toEqual([
      [name, 'Speed-up'],
      [means[0], 'baseline'],
      [means[1], '2.0× faster'],
    ]);
    const svg = CHARTS.time(report, PAPER);
    const [a, b] = [...svg.matchAll(/M([\d.]+) [\d.]+H([\d.]+)v14/g)].map(([, from, to]) => to - from);
    expect(a / b).toBeCloseTo(2, 1);
    expect(svg).toContain(`>${name}<`);
  });

  test('the CSV keeps its columns, and gains the mean after them', () => {
    const { data, meta } = Papa.parse(reportOf(stalling).csv.trim(), { header: true });
    expect(meta.fields.join()).toBe(
      'Variant,Median (ms),Density error (%),At surface (%),Speed-up,Speed-up low,Speed-up high,p95 (ms),p99 (ms),' +
        'µs per particle-step,s per simulated s,Iterations,Particles,Time step (ms),Drawing (ms),' +
        'Pair tests per particle,Idle lanes (%),Dispatches,Bytes per particle,sort (ms),Baseline,Clock,Adapter,' +
        'Statistic,Mean,Mean low,Mean high,Outcome',
    );
    expect(data[0]).toMatchObject({ 'Median (ms)': '1', 'sort (ms)': '10', Mean: '8', Outcome: 'baseline' });
    expect(data[1]).toMatchObject({ 'Speed-up': '2', Mean: '4', Outcome: '2.0× faster' });
  });
});

describe.each(Object.keys(CHARTS))('the %s chart', (kind) => {
  const textOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, content]) => content).join(' ');

  test.each([
    ['comparison', '1,089 particles', 'Fixed 6'],
    ['builders', '19,970 to 20,000 triangles', 'terrain, ploc'],
  ])('of a version 1 %s says what was measured, and where', (format, count, label) => {
    const file = fixture(format);
    const text = textOf(CHARTS[kind](reportOf(file), PAPER));
    for (const part of [count, label, file.adapter.description, '95% interval', 'Mean ms per'])
      expect(text).toContain(part);
  });

  test('has only finite numbers and no markup from names, whatever was measured', () => {
    const odd = comparisonOf(['<b>&\u0000\ud800', [0, 0]], ['x'.repeat(500), [1, 900], Number.NaN], ['', [3, 3], 0]);
    for (const width of [240, 640]) {
      expect(CHARTS[kind](reportOf(odd), { ...PAPER, width })).not.toMatch(
        /NaN|Infinity|undefined|<b>|\p{Cs}|[^\P{Cc}\n]/u,
      );
    }
  });
});

test('labels of points in one place do not cover each other, and those that cannot fit become numbers', () => {
  const boxes = placeLabels(
    Array(6).fill({ x: 100, y: 100 }),
    Array(6).fill('label'),
    { left: 0, right: 200, top: 0, bottom: 200 },
    [],
  );
  expect(new Set(boxes.map(({ left, top }) => `${left} ${top}`)).size).toBe(6);
  const crowd = comparisonOf(...Array.from({ length: 24 }, (_, k) => [`Variant ${k}`, steady(1)]));
  expect(CHARTS.error(reportOf(crowd), PAPER)).toContain('>24: Variant 23<');
});

test('text is broken to its width, at spaces where it can be', () => {
  expect(wrapped('one two three', widthOf('one two', 12), 12)).toEqual(['one two', 'three']);
  expect(wrapped('0'.repeat(99), widthOf('00000', 12), 12, 2)).toEqual(['00000', '000…']);
});

test('only the terms that show are explained', () => {
  const terms = termsOf(reportOf(comparisonOf(['DTVS 2-5', steady(1)], ['fenns', steady(2)]))).map(([term]) => term);
  expect(terms).toEqual(expect.arrayContaining(['DTVS', 'fenns', 'Density error', 'p95, p99']));
  for (const absent of ['WCSPH', 'claws', 'SAH cost']) expect(terms).not.toContain(absent);
});

test('a machine’s report opens with the verdicts, and goes on past an experiment that could not run', () => {
  const limits = { maxStorageBufferBindingSize: 2 ** 27, maxBufferSize: 2 ** 28 };
  const machine = {
    device: { features: new Set(), limits },
    adapter: { description: 'A <GPU>', software: false },
    runtime: 'Node',
  };
  const { markdown } = machineReport(machine, [
    { name: 'counts', refusal: 'This GPU has too little memory' },
    { name: 'adaptation', result: comparisonOf(['A', steady(8)], ['B', steady(2)]) },
  ]);
  expect(markdown.split('\n').slice(0, 4)).toEqual([
    String.raw`# Spillway on A \<GPU\>`,
    '',
    '- **Particle counts.** It could not run. This GPU has too little memory.',
    '- **Fixed, DTC and DTVS.** “B” is 4.0× faster than “A”, at the same density error.',
  ]);
  expect(markdown).toContain('Timestamp queries: no');
  expect(markdown.match(/^## .*/gm)).toEqual(['## This machine', '## Fixed, DTC and DTVS', '## Terms']);
});
