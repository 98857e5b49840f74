import { builderReport } from '../../../io/lab/builders-table';
import { comparisonReport } from '../../../io/lab/comparison-table';
import { type Report, reportMarkdown } from '../../../io/lab/report';
import type { Cells } from '../../../io/text-table';
import type { Result } from '../../../measure/results';
import { summarise } from '../../../measure/summary';
import { element } from '../../shell/dom';
import { exportButton } from './exports';
import { resultChart } from './result-chart';

const EXPORTED_WIDTH = 760;

/** One comparison as a chart, a table and its exports. */
export class ResultView {
  readonly section = element('section', { id: 'result', ariaLabel: 'Result', hidden: true });
  shown?: Result;
  private readonly drawing = element('input', { type: 'checkbox', onchange: () => this.show(this.shown) });
  private readonly chart = element('div');
  private report?: Report;

  constructor() {
    // The chart's height follows its width, so a new one waits for the next frame, outside the observer's loop.
    new ResizeObserver(() => requestAnimationFrame(() => this.drawChart())).observe(this.section);
  }

  show(comparison?: Result): void {
    this.shown = comparison;
    this.section.hidden = !comparison;
    if (!comparison) return;
    const ofSteps = comparison.format === 'spillway-comparison';
    const report = ofSteps
      ? comparisonReport(summarise(comparison, { drawing: this.drawing.checked }))
      : builderReport(comparison);
    this.report = report;
    const switches = ofSteps ? [element('label', {}, this.drawing, 'With drawing')] : [];
    const picture = (): Promise<Blob> =>
      new Promise((resolve) => resultChart(report, EXPORTED_WIDTH, true).toBlob((blob) => blob && resolve(blob)));

    this.section.replaceChildren(
      element('header', {}, element('h2', {}, report.title), ...switches),
      this.chart,
      element('div', { className: 'lab-table', tabIndex: 0 }, tableOf(report.cells)),
      element('p', {}, report.notes.join(' ')),
      element(
        'div',
        { className: 'lab-row' },
        exportButton(comparison, 'csv', () => report.csv),
        exportButton(comparison, 'md', () => reportMarkdown(report)),
        exportButton(comparison, 'png', picture),
        exportButton(comparison, 'json'),
      ),
    );
    this.drawChart();
  }

  private drawChart(): void {
    const width = this.chart.clientWidth;
    if (this.report && width > 0) this.chart.replaceChildren(resultChart(this.report, width));
  }
}

function tableOf([header, ...rows]: Cells): HTMLTableElement {
  const line = ([label, ...cells]: string[]): HTMLElement =>
    element('tr', {}, element('th', { scope: 'row' }, label), ...cells.map((cell) => element('td', {}, cell)));
  const titles = header.map((title) => element('th', { scope: 'col' }, title));
  return element(
    'table',
    {},
    element('thead', {}, element('tr', {}, ...titles)),
    element('tbody', {}, ...rows.map(line)),
  );
}
