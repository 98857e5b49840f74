import uPlot from 'uplot';
import { parseCsv } from '../../../io/csv';
import { decodeText } from '../../../io/text';
import { checkFileSize } from '../../../scene/limits';
import type { Chart, History } from '../../running/history';
import { element, remSize } from '../../shell/dom';
import { dismissNotice, messageOf, notify } from '../../shell/messages';
import { isTable } from '../open/drop';
import { givenFile } from '../open/given';
import { plotOptions } from './options';
import { namesOf, type Overlay, overlayOf, pointsOf } from './overlay';
import { overlayForm } from './overlay-form';

/** Bytes. */
const LARGEST_FILE = 20e6;

/** One chart of the history, on which a measured CSV can be dropped. */
export class Plot {
  readonly figure = element('figure', { className: 'plot' });
  private readonly area = element('div', { className: 'plot-area' });
  private readonly legend = element('div', { className: 'plot-legend' });
  private readonly formSlot = element('div');
  private readonly sizes = new ResizeObserver(() => this.fit());
  private drawing?: uPlot;
  private overlay?: Overlay;

  constructor(
    private readonly chart: Chart,
    private readonly history: History,
    private readonly emptyTop: () => number,
  ) {
    const { figure } = this;
    const picker = element('input', { type: 'file', accept: '.csv,.tsv,.txt,.dat', hidden: true });
    picker.onchange = () => {
      void this.lay(picker.files?.[0]);
      // The same file may be picked again after an edit.
      picker.value = '';
    };
    const title = 'Lay a measured CSV over this plot, or drop one on it';
    const pick = element('button', { title, onclick: () => picker.click() }, 'Overlay…');
    const caption = element('figcaption', {}, chart.title, element('small', {}, chart.unit), pick, picker);
    figure.append(caption, this.area, this.legend, this.formSlot);
    figure.dataset.chart = chart.title;

    figure.ondragover = () => figure.classList.add('inviting');
    figure.ondragleave = () => figure.classList.remove('inviting');
    figure.ondrop = (event) => {
      figure.classList.remove('inviting');
      const file = event.dataTransfer?.files[0];
      // The page opens whatever else is dropped.
      if (!file || !isTable(file.name)) return;
      event.preventDefault();
      event.stopPropagation();
      void this.lay(file);
    };
    this.rebuild();
    this.sizes.observe(this.area);
  }

  update(): void {
    const { samples } = this.history;
    const simulated: uPlot.AlignedData = [
      samples.map(({ time }) => time),
      ...this.chart.series.map(({ of }) => samples.map(of).map((value) => (Number.isFinite(value) ? value : null))),
    ];
    this.drawing?.setData(this.overlay ? uPlot.join([simulated, pointsOf(this.overlay)]) : simulated);
  }

  dispose(): void {
    this.sizes.disconnect();
    this.drawing?.destroy();
    this.figure.remove();
  }

  private async lay(file?: File): Promise<void> {
    if (!file) return;
    try {
      checkFileSize(file.name, file.size, LARGEST_FILE);
      const text = decodeText(await givenFile(file).read());
      this.setOverlay(overlayOf(parseCsv(text, file.name), file.name));
      dismissNotice();
    } catch (error) {
      notify(messageOf(error));
    }
  }

  private setOverlay(overlay?: Overlay): void {
    this.overlay = overlay;
    this.formSlot.replaceChildren();
    const remove = (): void => this.setOverlay(undefined);
    if (overlay) this.formSlot.append(overlayForm(overlay, () => this.rebuild(), remove));
    this.rebuild();
  }

  private rebuild(): void {
    const lines = this.chart.series.map(({ name }) => name);
    const rem = remSize();
    const options = plotOptions(lines, this.overlay ? namesOf(this.overlay) : [], rem, this.emptyTop);
    const legend: uPlot.Legend = { mount: (_, table) => this.legend.replaceChildren(table) };
    this.drawing?.destroy();
    this.drawing = new uPlot({ ...options, legend }, undefined, this.area);
    this.fit();
    this.update();
  }

  private fit(): void {
    const { clientWidth: width, clientHeight: height } = this.area;
    if (width > 0 && height > 0) this.drawing?.setSize({ width, height });
  }
}
