import { join } from 'node:path';
import { CHARTS, PNG_SCALE } from '../io/lab/charts/charts';
import { PAPER } from '../io/lab/charts/figure';
import type { Report } from '../io/lab/report';
import { writeWhole } from './files';

/** An optional peer, since it is a native add-on that only this needs. The bundler leaves a name in a variable alone. */
const RASTERISER = '@resvg/resvg-js';

interface Rasteriser {
  Resvg: new (svg: string, options: object) => { render(): { asPng(): Uint8Array }; getBBox(): unknown };
}

const SAMPLE = '<svg xmlns="http://www.w3.org/2000/svg"><text y="20" font-family="sans-serif">0</text></svg>';

/** What makes a PNG of an SVG, or else what is missing. */
async function findRasteriser(): Promise<((svg: string) => Uint8Array) | string> {
  const found: Rasteriser | undefined = await import(/* @vite-ignore */ RASTERISER).catch(() => undefined);
  if (!found) return `run: npm install ${RASTERISER}`;
  const options = { fitTo: { mode: 'zoom', value: PNG_SCALE }, logLevel: 'off' };
  // Without a font it would leave the text out, and say nothing.
  if (!new found.Resvg(SAMPLE, options).getBBox()) return 'install a font, such as Liberation Sans';
  return (svg) => new found.Resvg(svg, options).render().asPng();
}

/** Writes `NAME-time` and `NAME-error` for each report, as SVG and PNG. */
export async function writeCharts(folder: string, reports: [name: string, report: Report][]): Promise<void> {
  const rasterise = await findRasteriser();
  for (const [name, report] of reports) {
    for (const [kind, chart] of Object.entries(CHARTS)) {
      const [stem, svg] = [join(folder, `${name}-${kind}`), chart(report, PAPER)];
      writeWhole(`${stem}.svg`, svg);
      if (typeof rasterise === 'function') writeWhole(`${stem}.png`, [rasterise(svg)]);
    }
  }
  if (typeof rasterise === 'string') console.error(`spillway: the charts are in SVG only; for PNG, ${rasterise}`);
}
