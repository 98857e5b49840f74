import type uPlot from 'uplot';

const COLOURS = ['#5cc1f5', '#f5b041', '#6fd6a0', '#f07f9b', '#b29cf5', '#d7dee8'];
const INK = '#8e9bad';
const RULE = '#ffffff12';

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });
const format = (value: number): string =>
  value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(1) : compact.format(value);
const hovered = (_: uPlot, value: number | null): string => (value === null ? '' : format(value));

/** Lines for what is simulated, and dots in the same order of colours for what was measured. */
export function plotOptions(lines: string[], dots: string[], rem: number): uPlot.Options {
  const seriesOf = (label: string, k: number): uPlot.Series => ({
    label,
    stroke: COLOURS[k % COLOURS.length],
    value: hovered,
  });
  const axis: uPlot.Axis = {
    stroke: INK,
    font: `${0.7 * rem}px system-ui, sans-serif`,
    grid: { stroke: RULE, width: 1 },
    ticks: { show: false },
    gap: 0.25 * rem,
  };

  return {
    width: 1,
    height: 1,
    padding: [0.5 * rem, 0.9 * rem, 0, 0],
    scales: { x: { time: false, range: (_, first, last) => [Math.min(first ?? 0, 0), last > 0 ? last : 1] } },
    cursor: { y: false, drag: { x: false } },
    axes: [
      { ...axis, size: 1.4 * rem, space: 3.5 * rem, values: (_, ticks) => ticks.map((tick) => `${format(tick)} s`) },
      { ...axis, size: 2.8 * rem, space: 1.6 * rem, values: (_, ticks) => ticks.map(format) },
    ],
    series: [
      { label: 'Time', value: hovered },
      ...lines.map((name, k) => ({ ...seriesOf(name, k), width: rem / 10, spanGaps: true, points: { show: false } })),
      ...dots.map((name, k) => ({
        ...seriesOf(name, k),
        class: 'measured',
        paths: () => null,
        points: { show: true, size: 0.3 * rem, width: rem / 14, fill: 'transparent' },
      })),
    ],
  };
}
