import { axisFor, text, widthOf } from '../../svg';
import { errorName, statisticName } from '../findings';
import type { Report } from '../report';
import {
  type ChartStyle,
  FONT,
  figure,
  LINE,
  TIME_AXIS_HEIGHT,
  tickText,
  timeAxis,
  timesToShow,
  whisker,
} from './figure';
import { type Box, boxAround, type Point, placeLabels } from './labels';

const COLOURS = ['#2b8cd4', '#e0701f', '#009e73', '#cc79a7'];
/** The axes go this far beyond the furthest point, which leaves room for its label. */
const HEADROOM = 1.15;

const dot = ({ x, y }: Point, colour: string): string => `<circle cx="${x}" cy="${y}" r="4" fill="${colour}"/>`;
const ring = ({ x, y }: Point, colour: string): string =>
  `<circle cx="${x}" cy="${y}" r="3.5" fill="none" stroke="${colour}" stroke-width="1.2"/>`;

/** Each entry's mean time against its error, as SVG. Names that do not all fit become numbers, with a key. */
export function errorChart(report: Report, style: ChartStyle): string {
  const entries = report.entries.filter(({ error }) => Number.isFinite(error));
  const groups = [...new Set(entries.map(({ baseline }) => baseline))];
  const colours = entries.map(({ baseline }) => COLOURS[groups.indexOf(baseline) % COLOURS.length]);
  const surfaceErrors = entries.map(({ surfaceError }) => Number(surfaceError));

  return figure(report, style, (width) => {
    const bottom = Math.round(Math.min(Math.max(0.5 * width, 210), 300));
    const errors = [...entries.map(({ error }) => HEADROOM * error), ...surfaceErrors];
    const up = axisFor(errors, bottom, 0, bottom / 35);
    const left = LINE + 14 + Math.max(...up.ticks.map((tick) => widthOf(tickText(tick), FONT)));
    const right = width - 18;
    const times = [...timesToShow(entries), ...entries.map(({ time }) => HEADROOM * time.value)];
    const across = axisFor(times, left, right, (right - left) / 45);

    const points = entries.map(({ time, error }) => ({ x: across.place(time.value), y: up.place(error) }));
    const rings = points.map(({ x }, k) => ({ x, y: up.place(surfaceErrors[k]) }));
    const shownRings = rings.filter(({ y }) => Number.isFinite(y));
    const whiskers = entries.map(({ time }, k): Box => {
      const [low, high] = (time.interval ?? [time.value, time.value]).map(across.place);
      return { ...boxAround(points[k]), left: low, right: high };
    });
    const taken = [...whiskers, ...shownRings.map(boxAround)];
    const place = (labels: string[]) => placeLabels(points, labels, { left, right: width, top: 0, bottom }, taken);
    const names = entries.map(({ label }) => label);
    const numbered = !place(names).every(Boolean);
    const labels = numbered ? names.map((_, k) => `${k + 1}`) : names;

    const marks = entries.flatMap((entry, k) => {
      const [point, colour] = [points[k], colours[k]];
      const stem = `<path d="M${point.x} ${point.y}V${rings[k].y}" stroke="${colour}" stroke-dasharray="1 3"/>`;
      const surface = shownRings.includes(rings[k]) ? [stem, ring(rings[k], colour)] : [];
      return [whisker(entry, across, point.y, colour), ...surface, dot(point, colour)];
    });
    const origin = { x: 0, y: 0 };
    const kinds = [
      { mark: dot(origin, COLOURS[0]), name: 'whole fluid' },
      { mark: ring(origin, COLOURS[0]), name: 'at surface' },
    ];
    return {
      title: `time against ${report.error.name}`,
      shapes: [
        `<path d="${up.ticks.map((tick) => `M${left} ${up.place(tick)}H${right}`).join('')}" stroke="${style.rule}"/>`,
        ...up.ticks.map((tick) => text(tickText(tick), left - 6, up.place(tick) + 4, 'text-anchor="end"')),
        text(errorName(report), -bottom / 2, FONT, 'text-anchor="middle" transform="rotate(-90)"'),
        ...timeAxis(across, statisticName(report), bottom, style),
        `<path d="M${left + 15} ${bottom - 15}l-9 9m0 -5v5h5" fill="none" stroke="${style.quiet}"/>`,
        text('better', left + 19, bottom - 6, `fill="${style.quiet}"`),
        ...marks,
        ...place(labels).map((box, k) => (box ? labelAt(box, points[k], labels[k], style) : '')),
      ],
      height: bottom + TIME_AXIS_HEIGHT,
      key: [
        ...(numbered ? names.map((name, k) => ({ mark: dot(origin, colours[k]), name: `${k + 1}: ${name}` })) : []),
        ...(shownRings.length > 0 ? kinds : []),
      ],
    };
  });
}

/** With a line to its point, so that there is no doubt whose it is. */
function labelAt(box: Box, { x, y }: Point, label: string, { quiet }: ChartStyle): string {
  const [edge, anchor] = box.left > x ? [box.left + 2, 'start'] : [box.right - 2, 'end'];
  const end = `${(x + 3 * edge) / 4} ${(box.top + box.bottom) / 2}`;
  const leader = `<path d="M${x} ${y}L${end}" stroke="${quiet}" stroke-width="0.5"/>`;
  return leader + text(label, edge, box.bottom - 3, `text-anchor="${anchor}"`);
}
