import { type Axis, escaped, text, widthOf, wrapped } from '../../svg';
import type { Entry } from '../findings';
import type { Report } from '../report';

/** In pixels. */
export const [FONT, LINE] = [12, 15];

/** A key with more entries than this is set in columns. */
const LONG_KEY = 8;

export interface ChartStyle {
  width: number;
  ink: string;
  quiet: string;
  rule: string;
  /** With a background the chart stands alone: it has a margin, a title, and says what was measured and where. */
  background?: string;
}

/** At the width of a page's text, 12 pixels print at about 9 points. */
export const PAPER: ChartStyle = { width: 640, ink: '#111111', quiet: '#555555', rule: '#e2e5e9', background: '#fff' };

/** What one kind of chart draws, from the origin, within the width that it was given. */
export interface Plot {
  title: string;
  shapes: string[];
  height: number;
  /** Each mark is drawn about the origin. */
  key: { mark: string; name: string }[];
}

/** Lines of text, downwards from the baseline of the first. */
export function paragraph(lines: string[], x: number, y: number, attributes = ''): string[] {
  return lines.map((line, k) => text(line, x, y + k * LINE, attributes));
}

export const tickText = (tick: number): string => tick.toLocaleString('en', { maximumSignificantDigits: 6 });

/** The axis of time along the bottom, with its grid and its name. It takes `TIME_AXIS_HEIGHT` below `bottom`. */
export function timeAxis({ ticks, place }: Axis, name: string, bottom: number, style: ChartStyle): string[] {
  const [left, right] = [place(0), place(ticks[ticks.length - 1])];
  return [
    `<path d="${ticks.map((tick) => `M${place(tick)} 0V${bottom}`).join('')}" stroke="${style.rule}"/>`,
    `<path d="M${left} 0V${bottom}H${right}${ticks.map((tick) => `M${place(tick)} ${bottom}v4`).join('')}" fill="none" stroke="${style.quiet}"/>`,
    ...ticks.map((tick) => text(tickText(tick), place(tick), bottom + LINE + 2)),
    text(name, (left + right) / 2, bottom + 2 * LINE + 5),
  ];
}
export const TIME_AXIS_HEIGHT = 2 * LINE + 10;

/** What the axis of time must hold. Two repeats give intervals so wide that they would flatten the means. */
export function timesToShow(entries: Entry[]): number[] {
  const means = entries.map(({ time }) => time.value);
  const most = 1.5 * Math.max(...means);
  return [...means, ...entries.map(({ time }) => Math.min(time.interval?.[1] ?? 0, most))];
}

/** An entry's interval of time. It ends in an arrow where it goes on beyond the axis. */
export function whisker({ time }: Entry, { ticks, place }: Axis, y: number, colour: string): string {
  if (!time.interval) return '';
  const end = Math.max(ticks[ticks.length - 1], time.value);
  const [low, high] = time.interval;
  const cap = high > end ? 'm-4 -3l4 3l-4 3' : 'm0 -3v6';
  const path = `M${place(low)} ${y - 3}v6m0 -3H${place(Math.min(high, end))}${cap}`;
  return `<path d="${path}" fill="none" stroke="${colour}" stroke-width="1.2"/>`;
}

/** A whole SVG file around a plot. */
export function figure(report: Report, style: ChartStyle, draw: (width: number) => Plot): string {
  const { background, ink, quiet } = style;
  const margin = background ? 16 : 0;
  const width = style.width - 2 * margin;
  const plot = draw(width);
  const title = `${report.title}: ${plot.title}`;
  const parts: string[] = [];
  let y = 0;
  const write = (content: string, size: number, attributes: string): void => {
    const lines = wrapped(content, width, size);
    parts.push(...paragraph(lines, 0, y + FONT, attributes));
    y += lines.length * LINE + 4;
  };

  if (background) {
    write(title, 15, 'font-size="14" font-weight="bold"');
    write(report.setUp, FONT, `fill="${quiet}"`);
  }
  parts.push(`<g transform="translate(0 ${y + 8})">`, ...plot.shapes, '</g>');
  y += plot.height + 14;

  const repeats = report.entries[0].times.length;
  const interval = { mark: `<path d="M-5 -3v6m0 -3h10m0 -3v6" fill="none" stroke="${ink}"/>`, name: '95% interval' };
  const key = repeats > 1 ? [...plot.key, interval] : plot.key;
  const names = key.map(({ name }) => wrapped(name, width - LINE, FONT, 1)[0]);
  const spans = names.map((name) => LINE + widthOf(name, FONT));
  let x = 0;
  for (const [k, { mark }] of key.entries()) {
    const span = key.length > LONG_KEY ? Math.max(...spans) : spans[k];
    if (x > 0 && x + span > width) [x, y] = [0, y + LINE + 1];
    parts.push(`<g transform="translate(${x + 6} ${y + 8})">${mark}</g>`, text(names[k], x + LINE, y + FONT, ''));
    x += span + 10;
  }
  y += LINE + 6;
  if (background) write(`${report.timed} Repeats: ${repeats}.`, FONT, `fill="${quiet}"`);

  const height = y + 2 * margin;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${style.width}" height="${height}" viewBox="0 0 ${style.width} ${height}" role="img">`,
    `<title>${escaped(title)}</title><desc>${escaped(report.verdict)}</desc>`,
    background ? `<rect width="${style.width}" height="${height}" fill="${background}"/>` : '',
    `<g transform="translate(${margin} ${margin})" font-family="Helvetica, Arial, Liberation Sans, sans-serif" font-size="${FONT}" fill="${ink}" stroke="none" stroke-width="1">`,
    ...parts,
    '</g></svg>\n',
  ].join('\n');
}
