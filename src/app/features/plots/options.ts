import uPlot from 'uplot';
import { spanOf, tickLabels, timeSpanOf } from './axes';

const COLOURS = ['#5cc1f5', '#f5b041', '#6fd6a0', '#f07f9b', '#b29cf5', '#d7dee8'];
const INK = '#8e9bad';
const RULE = '#ffffff12';

const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 4 });
const format = (value: number): string =>
  value !== 0 && Math.abs(value) < 1e-3 ? value.toExponential(1) : compact.format(value);
const labels =
  (unit: string): uPlot.Axis.Values =>
  (_, ticks, _axis, _space, step) =>
    tickLabels(ticks, step).map((label) => label + unit);
/** In rem. The least keeps the plot still while its labels change. */
const widthOf = (texts: string[]): number => 0.5 + 0.45 * Math.max(4, ...texts.map(({ length }) => length));
const hovered = (_: uPlot, value: number | null): string => (value === null ? '' : format(value));

/**
 * Lines for what is simulated, and dots in the same order of colours for what was measured. `emptyTop` gives the end of
 * an axis that has nothing on it.
 */
export function plotOptions(lines: string[], dots: string[], rem: number, emptyTop = () => 1): uPlot.Options {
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
    padding: [0.5 * rem, 1.2 * rem, 0, 0],
    scales: {
      x: { time: false, range: ({ data: [times] }) => timeSpanOf(times) },
      y: { range: (_, least, most) => uPlot.rangeNum(...spanOf(least, most, emptyTop()), 0.1, true) },
    },
    cursor: { y: false, drag: { x: false } },
    axes: [
      { ...axis, size: 1.4 * rem, space: 3.5 * rem, values: labels(' s') },
      { ...axis, size: (_, texts) => widthOf(texts ?? []) * rem, space: 1.6 * rem, values: labels('') },
    ],
    series: [
      { label: 'Time', value: hovered },
      ...lines.map((name, k) => ({ ...seriesOf(name, k), width: rem / 10, points: { show: false } })),
      ...dots.map((name, k) => ({
        ...seriesOf(name, k),
        class: 'measured',
        paths: () => null,
        points: { show: true, size: 0.3 * rem, width: rem / 14, fill: 'transparent' },
      })),
    ],
  };
}
