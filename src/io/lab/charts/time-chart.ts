import { sum } from '../../../measure/estimates';
import { axisFor, text, widthOf, wrapped } from '../../svg';
import { statisticName } from '../findings';
import type { Report } from '../report';
import {
  type ChartStyle,
  FONT,
  figure,
  LINE,
  paragraph,
  TIME_AXIS_HEIGHT,
  timeAxis,
  timesToShow,
  whisker,
} from './figure';
import { colourOf, inStageOrder, withDrawingAsOne } from './stages';

const [BAR, GAP] = [14, 9];
/** A narrower chart leaves the figures to the table, and has the room for its bars. */
const WIDTH_FOR_FIGURES = 560;

/** A bar for each entry, as long as its mean time and stacked by stage, as SVG. */
export function timeChart(report: Report, style: ChartStyle): string {
  const { entries, cells, statistic } = report;
  const shares = entries.map(({ stages }) => withDrawingAsOne(stages));
  const stages = inStageOrder([...new Set(shares.flatMap(Object.keys))]);

  return figure(report, style, (width) => {
    const widest = (texts: string[]): number => Math.max(0, ...texts.map((each) => widthOf(each, FONT)));
    const labels = entries.map(({ label }) => wrapped(label, 0.36 * width, FONT, 4));
    const figures = cells.slice(1).map(([, time, speedUp]) => `${time} ${statistic.unit}, ${speedUp}`);
    const hasFigures = width >= WIDTH_FOR_FIGURES;
    const [left, right] = [widest(labels.flat()) + GAP, width - 2 * GAP - (hasFigures ? widest(figures) : 0)];
    const axis = axisFor(timesToShow(entries), left, right, (right - left) / 45);

    let bottom = 0;
    const rows = entries.flatMap((entry, k) => {
      if (k > 0 && entry.baseline !== entries[k - 1].baseline) bottom += GAP;
      const height = labels[k].length * LINE + GAP;
      const y = bottom + height / 2;
      bottom += height;
      const scale = entry.time.value / sum(Object.values(shares[k])) || 0;
      let time = 0;
      const bar = stages
        .filter((stage) => shares[k][stage] > 0)
        .map((stage) => {
          const from = axis.place(time);
          time += scale * shares[k][stage];
          return `<path d="M${from} ${y - BAR / 2}H${axis.place(time)}v${BAR}H${from}z" fill="${colourOf(stage)}"/>`;
        });
      return [
        ...paragraph(labels[k], left - GAP, y + 4 - ((labels[k].length - 1) * LINE) / 2, 'text-anchor="end"'),
        ...bar,
        whisker(entry, axis, y, style.ink),
        hasFigures ? text(figures[k], right + 2 * GAP, y + 4, '') : '',
      ];
    });

    return {
      title: 'time',
      shapes: [...timeAxis(axis, statisticName(report), bottom, style), ...rows],
      height: bottom + TIME_AXIS_HEIGHT,
      key: stages.map((name) => ({ name, mark: `<path d="M-5 -5h10v10h-10z" fill="${colourOf(name)}"/>` })),
    };
  });
}
