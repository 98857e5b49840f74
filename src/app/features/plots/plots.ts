import 'uplot/dist/uPlot.min.css';
import './plots.css';
import { formatCsv } from '../../../io/csv';
import type { Readings } from '../../../measure/readings';
import type { Scene } from '../../../scene/schema';
import { type Chart, chartsOf } from '../../running/history';
import type { Monitor } from '../../running/monitor';
import { csvBlob, download, element } from '../../shell/dom';
import { loadCharts, pressureCharts, type Solid, solidsOf } from './load-charts';
import { Plot } from './plot';

const INTERVAL_MS = 100;

type Group = 'flow' | 'pressure' | 'solid';

/** The drawer of live plots. It shows either the flow, or the pressures and the load on one solid. */
export class Plots {
  readonly closer = element('button', { ariaLabel: 'Close the plots' }, '×');
  private readonly row = element('div', { className: 'plot-row' });
  private readonly tabs = ['Flow', 'Loads'].map((name, k) =>
    element('button', { className: 'tab', onclick: () => this.turnTo(k === 1) }, name),
  );
  private readonly choice = element('select', { id: 'solid', ariaLabel: 'Force and torque on' });
  private readonly groups = new Map<Group, { key: string; plots: Plot[] }>();
  private scene?: Scene;
  private solids: Solid[] = [];
  private showsLoads = false;
  /** By unit: where an axis ends that has nothing on it, as for a dry gauge. */
  private emptyTops: Record<string, number> = {};
  private plottedSample?: Readings;
  private lastUpdate = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly drawer: HTMLElement,
    private readonly monitor: Monitor,
  ) {
    const save = element('button', { id: 'export', onclick: () => this.save() }, 'Export CSV');
    const hint = element('p', {}, 'Drop a measured CSV on a plot to compare it with the run.');
    this.choice.onchange = () => this.redraw();
    drawer.append(element('header', {}, ...this.tabs, this.choice, hint, save, this.closer), this.row);
  }

  show({ scene }: { scene: Scene }): void {
    this.scene = scene;
    const [length, height, width] = scene.tank.size;
    // Those of a layer of water a hundredth of the tank deep, lying on the floor.
    const weight = 100 * length * width * height;
    const energy = (weight * height) / 200;
    this.emptyTops = { m: height, J: energy, '%': 1, Pa: 100 * height, N: weight / 100, 'N m': energy };
    this.offer(solidsOf(scene));
    const chosen: Solid = { name: '', loadIn: (sample) => this.solids[this.choice.selectedIndex].loadIn(sample) };
    this.plot('flow', scene.gauges, chartsOf(scene));
    this.plot('pressure', scene.probes, pressureCharts(scene));
    this.plot('solid', scene.tank.size, loadCharts(chosen));
    this.turnTo(this.showsLoads);
  }

  update(now: number): void {
    const newest = this.monitor.history.samples.at(-1);
    if (this.drawer.hidden || newest === this.plottedSample || now - this.lastUpdate < INTERVAL_MS) return;
    this.lastUpdate = now;
    this.plottedSample = newest;
    this.redraw();
  }

  private get shown(): Plot[] {
    const groups: Group[] = this.showsLoads ? ['pressure', 'solid'] : ['flow'];
    return groups.flatMap((group) => this.groups.get(group)?.plots ?? []);
  }

  /** The choice stays while the solids are the same. It starts at the first obstacle, or else where a surge strikes. */
  private offer(solids: Solid[]): void {
    const namesOf = (list: Solid[]): string => JSON.stringify(list.map(({ name }) => name));
    if (namesOf(solids) === namesOf(this.solids)) return;
    this.solids = solids;
    this.choice.replaceChildren(...solids.map(({ name }) => element('option', {}, name)));
    if (this.scene?.obstacles.length === 0) this.choice.value = 'Right wall';
  }

  /** Plots and their overlays last as long as their `subject` is the same, so that a run can be repeated against them. */
  private plot(group: Group, subject: unknown, charts: Chart[]): void {
    const key = JSON.stringify(subject);
    const before = this.groups.get(group);
    if (key === before?.key) return;
    for (const plot of before?.plots ?? []) plot.dispose();
    const plots = charts.map((chart) => new Plot(chart, this.monitor.history, () => this.emptyTops[chart.unit]));
    this.groups.set(group, { key, plots });
  }

  private turnTo(loads: boolean): void {
    const { row, tabs } = this;
    this.showsLoads = loads;
    this.monitor.wantLoads('plots', loads);
    this.choice.hidden = !loads;
    for (const [k, tab] of tabs.entries()) tab.ariaPressed = String(k === Number(loads));
    const figures = this.shown.map(({ figure }) => figure);
    // Putting them back would take the focus from an overlay's field.
    if (figures.length !== row.children.length || figures.some((figure) => figure.parentNode !== row))
      row.replaceChildren(...figures);
    this.redraw();
  }

  private redraw(): void {
    for (const plot of this.shown) plot.update();
  }

  /** Everything that was measured, whichever plots are shown. */
  private save(): void {
    const { scene, solids } = this;
    const { history } = this.monitor;
    if (!scene) return;
    const measured = solids.filter(({ loadIn }) => history.samples.some(loadIn));
    const charts = [...chartsOf(scene), ...pressureCharts(scene), ...measured.flatMap(loadCharts)];
    download('spillway.csv', csvBlob(formatCsv(history.tableOf(charts))));
  }
}
