import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { formatLabFile, parseLabFile } from '../../src/io/lab/files';
import { recordingCsv } from '../../src/io/lab/recording-table';
import { reportMarkdown, reportOf } from '../../src/io/lab/report';
import { summarise } from '../../src/measure/summary';
import { InputError } from '../../src/scene/errors';

const textOf = (kind) => readFileSync(new URL(`../fixtures/${kind}-v1.json`, import.meta.url), 'utf8');
const fixture = (kind) => parseLabFile(textOf(kind), kind);
const rowsOf = (csv) => Papa.parse(csv.trim(), { header: true }).data;

describe('files', () => {
  test.each(['recording', 'comparison'])('a version 1 %s is read, and written back whole', (kind) => {
    expect(JSON.parse(formatLabFile(fixture(kind)))).toEqual(JSON.parse(textOf(kind)));
  });

  test('an error that is not a number survives', () => {
    const recording = fixture('recording');
    recording.frames[0].densityError = Number.NaN;
    expect(parseLabFile(formatLabFile(recording), 'again')).toEqual(recording);
  });

  test.each([
    ['recording', (file) => Object.assign(file, { version: 2, frames: 0 }), 'version 2 needs a newer Spillway'],
    ['recording', (file) => Object.assign(file.frames[1], { wallMs: -1 }), 'frames[1].wallMs: '],
    ['recording', (file) => delete file.format, 'not a Spillway recording or comparison'],
    ['comparison', (file) => Object.assign(file.variants[1], { baseline: 2 }), 'variants: each needs a baseline'],
    ['comparison', (file) => file.variants[1].repeats.pop(), 'variants: each needs a baseline'],
  ])('a bad %s is refused: %#', (kind, spoil, message) => {
    const file = fixture(kind);
    spoil(file);
    expect(() => parseLabFile(JSON.stringify(file), 'a.json')).toThrow(`a.json: ${message}`);
  });

  test.each(['', 'null', '[]', '{"format":'])('%j is refused as bad input', (text) => {
    expect(() => parseLabFile(text, 'a.json')).toThrow(InputError);
  });
});

/** The fixture, with the GPU milliseconds of each variant's frames by repeat. Wall time is 1 ms more. */
function comparisonOf(...times) {
  const comparison = fixture('comparison');
  for (const [k, variant] of comparison.variants.entries()) {
    const [[sample]] = variant.repeats;
    const frame = (ms) => ({ ...sample, step: { wallMs: ms + 1, stages: { sort: ms } }, drawing: { wallMs: 5 } });
    Object.assign(variant, { particles: 1000, timeStep: 0.01, repeats: times[k].map((repeat) => repeat.map(frame)) });
  }
  return comparison;
}

describe('summaries', () => {
  const steady = (...repeats) => repeats.map((ms) => [ms]);

  test('costs and speed-ups follow the basis', () => {
    const comparison = comparisonOf(steady(8, 8), steady(2, 2));
    Object.assign(comparison.variants[1], { particles: 500, timeStep: 0.001 });
    const rowBy = (basis) => summarise({ ...comparison, basis }).rows[1];
    expect(rowBy('step')).toMatchObject({ median: 2, microsecondsPerParticleStep: 4, secondsPerSimulatedSecond: 2 });
    expect(rowBy('step').speedUp.value).toBeCloseTo(4);
    expect(rowBy('particle-step').speedUp.value).toBeCloseTo(2);
    expect(rowBy('simulated second').speedUp.value).toBeCloseTo(0.4);
  });

  test('more frames in the same repeats do not narrow the interval', () => {
    const intervalWith = (frames) => {
      const repeats = (...times) => times.map((ms) => Array(frames).fill(ms));
      return summarise(comparisonOf(repeats(8, 8), repeats(2, 4))).rows[1].speedUp.interval;
    };
    expect(intervalWith(100)).toEqual(intervalWith(1));
  });

  test('one frame without timestamps puts every variant on the wall clock, and says so', () => {
    const comparison = comparisonOf(steady(8, 8), steady(2, 2));
    expect(summarise(comparison, { drawing: true }).rows.map((row) => row.median)).toEqual([14, 8]);
    comparison.variants[1].repeats[1][0].step.stages = undefined;
    const summary = summarise(comparison);
    expect(summary.rows.map((row) => row.median)).toEqual([9, 3]);
    expect(reportOf(comparison).timed).toContain('Times are wall time');
  });

  test('an earlier run is matched by name, and another adapter is pointed out', () => {
    const earlier = comparisonOf(steady(16, 16), steady(6, 6));
    earlier.variants.reverse();
    earlier.adapter.description = 'another';
    const comparison = comparisonOf(steady(8, 8), steady(2, 2));
    const summary = summarise(comparison, { earlier });
    expect(summary.rows.map((row) => row.sinceEarlier.value)).toEqual([expect.closeTo(2), expect.closeTo(3)]);
    expect(reportOf(comparison, { earlier }).notes).toContain('It had another adapter.');
  });

  test('names stay text in CSV and Markdown', () => {
    const comparison = comparisonOf(steady(8, 8), steady(2, 2));
    comparison.name = '<img src=x>\n# [a](b)';
    comparison.variants[1].label = '=1+1, "a|b";@c';
    expect(rowsOf(reportOf(comparison).csv)[1]).toMatchObject({
      Variant: `'=1+1, "a|b";'@c`,
      'Speed-up low': '4',
    });
    const markdown = reportMarkdown(reportOf(comparison));
    expect(markdown).toContain(String.raw`## \<img src=x\> \# \[a\](b)`);
    expect(markdown).toContain(String.raw`| =1+1, "a\|b";\@c |`);
  });
});

test('a recording’s CSV leaves GPU times empty where there were none', () => {
  const recording = { ...fixture('recording'), name: ' -name' };
  Object.assign(recording.frames[0], { stages: { sort: 1, splats: 2 }, densityError: 0.005 });
  recording.frames[1].stages = undefined;
  const rows = rowsOf(recordingCsv(recording));
  expect(rows[0]).toMatchObject({
    'GPU (ms)': '3',
    'sort (ms)': '1',
    'Density error (%)': '0.5',
    Recording: "' -name",
  });
  expect(rows[1]).toMatchObject({ 'GPU (ms)': '', 'sort (ms)': '', 'Wall (ms)': String(recording.frames[1].wallMs) });
});
