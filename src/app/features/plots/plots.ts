import 'uplot/dist/uPlot.min.css';
import './plots.css';
import { formatCsv } from '../../../io/csv';
import type { Readings } from '../../../measure/readings';
import type { Scene } from '../../../scene/schema';
import { type Chart, chartsOf, type History } from '../../running/history';
import { csvBlob, download, element } from '../../shell/dom';
import { Plot } from './plot';

const INTERVAL_MS = 100;

/** The drawer of live plots. */
export class Plots {
  readonly closer = element('button', { ariaLabel: 'Close the plots' }, '×');
  private readonly row = element('div', { className: 'plot-row' });
  private charts: Chart[] = [];
  private plots: Plot[] = [];
  /** By unit: where an axis ends that has nothing on it, as for a dry gauge. */
  private emptyTops: Record<string, number> = {};
  private plottedGauges?: string;
  private plottedSample?: Readings;
  private lastUpdate = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly drawer: HTMLElement,
    private readonly history: History,
  ) {
    const save = element('button', { id: 'export', onclick: () => this.save() }, 'Export CSV');
    const hint = element('p', {}, 'Drop a measured CSV on a plot to compare it with the run.');
    drawer.append(element('header', {}, hint, save, this.closer), this.row);
  }

  /** Overlays last as long as the gauges are the same, so that a run can be repeated against them. */
  show({ scene }: { scene: Scene }): void {
    const [length, height, width] = scene.tank.size;
    // The energy, in J, of a layer of water a hundredth of the tank deep, lying on the floor.
    this.emptyTops = { m: height, J: 0.5 * length * width * height ** 2, '%': 1 };
    const gauges = JSON.stringify(scene.gauges);
    if (gauges === this.plottedGauges) return;
    this.plottedGauges = gauges;
    for (const plot of this.plots) plot.dispose();
    this.charts = chartsOf(scene);
    this.plots = this.charts.map((chart) => new Plot(chart, this.history, () => this.emptyTops[chart.unit]));
    this.row.append(...this.plots.map(({ figure }) => figure));
  }

  update(now: number): void {
    const newest = this.history.samples.at(-1);
    if (this.drawer.hidden || newest === this.plottedSample || now - this.lastUpdate < INTERVAL_MS) return;
    this.lastUpdate = now;
    this.plottedSample = newest;
    for (const plot of this.plots) plot.update();
  }

  private save(): void {
    download('spillway.csv', csvBlob(formatCsv(this.history.tableOf(this.charts))));
  }
}
