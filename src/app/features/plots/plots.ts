import 'uplot/dist/uPlot.min.css';
import './plots.css';
import { formatCsv } from '../../../io/csv';
import { type Readings, WALLS } from '../../../measure/readings';
import type { Scene } from '../../../scene/schema';
import { type Chart, chartsOf } from '../../running/history';
import type { Monitor } from '../../running/monitor';
import { csvBlob, download, element } from '../../shell/dom';
import { loadCharts, poseCharts, pressureCharts, type Solid, solidsOf } from './load-charts';
import { Plot } from './plot';

const INTERVAL_MS = 100;

type Group = 'flow' | 'pressure' | 'solid' | 'pose';

const TABS = { Flow: ['flow'], Loads: ['pressure', 'solid'], Bodies: ['pose', 'solid'] } satisfies Record<
  string,
  Group[]
>;
type Tab = keyof typeof TABS;

/** The drawer of live plots. It shows the flow, or the load on one solid beside the pressures or beside its pose. */
export class Plots {
  readonly closer = element('button', { ariaLabel: 'Close the plots' }, '×');
  private readonly row = element('div', { className: 'plot-row' });
  private readonly tabs = Object.keys(TABS).map((name) =>
    element('button', { className: 'tab', onclick: () => this.turnTo(name as Tab) }, name),
  );
  private readonly choice = element('select', { id: 'solid', ariaLabel: 'Force and torque on' });
  private readonly groups = new Map<Group, { key: string; plots: Plot[] }>();
  private scene?: Scene;
  private solids: Solid[] = [];
  private tab: Tab = 'Flow';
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
    this.emptyTops = { m: height, J: energy, '%': 1, Pa: 100 * height, N: weight / 100, 'N m': energy, '°': 10 };
    this.offer(solidsOf(scene));
    const chosen: Solid = { name: '', loadIn: (sample) => this.solids[this.choice.selectedIndex].loadIn(sample) };
    this.plot('flow', scene.gauges, chartsOf(scene));
    this.plot('pressure', scene.probes, pressureCharts(scene));
    this.plot('solid', scene.tank.size, loadCharts(chosen));
    this.plot('pose', scene.tank.size, poseCharts(chosen));
    const hasBodies = this.solids.some(({ free }) => free);
    this.tabs[2].hidden = !hasBodies;
    this.turnTo(this.tab === 'Bodies' && !hasBodies ? 'Flow' : this.tab);
  }

  update(now: number): void {
    const newest = this.monitor.history.samples.at(-1);
    if (this.drawer.hidden || newest === this.plottedSample || now - this.lastUpdate < INTERVAL_MS) return;
    this.lastUpdate = now;
    this.plottedSample = newest;
    this.redraw();
  }

  private get shown(): Plot[] {
    return TABS[this.tab].flatMap((group) => this.groups.get(group)?.plots ?? []);
  }

  /** The choice stays while solids are only added. It starts at the first obstacle, or else where a surge strikes. */
  private offer(solids: Solid[]): void {
    const namesOf = (list: Solid[]): string => JSON.stringify(list.map(({ name }) => name));
    const [before, chosen] = [namesOf(this.solids), this.choice.value];
    const wereAdded =
      this.solids.length > WALLS.length && this.solids.every(({ name }) => solids.some((each) => each.name === name));
    this.solids = solids;
    if (namesOf(solids) === before) return;
    this.choice.replaceChildren(...solids.map(({ name }) => element('option', {}, name)));
    if (wereAdded) this.choice.value = chosen;
    else if (this.scene?.obstacles.length === 0) this.choice.value = 'Right wall';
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

  private turnTo(wanted: Tab): void {
    const { row, tabs, choice, solids } = this;
    const loads = wanted !== 'Flow';
    this.tab = wanted;
    for (const [k, { free }] of solids.entries()) choice.options[k].hidden = wanted === 'Bodies' && !free;
    if (choice.selectedOptions[0].hidden) choice.selectedIndex = solids.findLastIndex(({ free }) => free);
    this.monitor.wantLoads('plots', loads);
    this.choice.hidden = !loads;
    for (const tab of tabs) tab.ariaPressed = String(tab.textContent === wanted);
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
    const charts = [
      ...chartsOf(scene),
      ...pressureCharts(scene),
      ...measured.flatMap((solid) => [...(solid.free ? poseCharts(solid) : []), ...loadCharts(solid)]),
    ];
    download('spillway.csv', csvBlob(formatCsv(history.tableOf(charts))));
  }
}
