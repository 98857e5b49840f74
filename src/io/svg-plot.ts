import type { Plot } from '../measure/validation/curves';
import { axisFor, escaped, text } from './svg';

const [WIDTH, HEIGHT] = [520, 320];
const AREA = { left: 60, right: WIDTH - 16, top: 56, bottom: HEIGHT - 44 };
const COLOURS = ['#1769c9', '#d1602b', '#2a8c55', '#7b4fb5'];

/** A line plot that needs no browser. */
export function svgPlot({ title, x, y, series }: Plot): string {
  const { left, right, top, bottom } = AREA;
  const valuesOf = (part: number): number[] => series.flatMap(({ points }) => points.map((point) => point[part]));
  const across = axisFor(valuesOf(0), left, right);
  const up = axisFor(valuesOf(1), bottom, top);
  const grid = [
    ...across.ticks.map((tick) => `M${across.place(tick)} ${top}V${bottom}`),
    ...up.ticks.map((tick) => `M${left} ${up.place(tick)}H${right}`),
  ];

  const curves = series.flatMap(({ name, points, dots }, index) => {
    const colour = COLOURS[index % COLOURS.length];
    const places = points.map((point) => `${across.place(point[0])} ${up.place(point[1])}`);
    const path = dots ? places.map((place) => `M${place}h0`).join('') : `M${places.join('L')}`;
    const width = dots ? (points.length > 40 ? 3 : 6) : 2;
    return [
      `<path d="${path}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-linecap="round" stroke-linejoin="round"/>`,
      text(`${dots ? '●' : '—'} ${name}`, left + 110 * index, top - 12, `fill="${colour}"`),
    ];
  });

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" font-family="sans-serif" font-size="12" role="img">`,
    `<title>${escaped(title)}</title>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="#fff"/>`,
    `<path d="${grid.join('')}" stroke="#e2e5e9"/>`,
    text(title, left, 22, 'font-size="14" font-weight="bold"'),
    ...across.ticks.map((tick) => text(tick, across.place(tick), bottom + 16)),
    ...up.ticks.map((tick) => text(tick, left - 6, up.place(tick) + 4, 'text-anchor="end"')),
    text(x, (left + right) / 2, HEIGHT - 8),
    text(y, -(top + bottom) / 2, 14, 'text-anchor="middle" transform="rotate(-90)"'),
    ...curves,
    '</svg>\n',
  ].join('\n');
}
