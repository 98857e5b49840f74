import { comparisonCells, comparisonCsv, comparisonMarkdown, comparisonNotes } from '../../measure/comparison-table';
import type { Comparison } from '../../measure/lab-files';
import { type Summary, summarise } from '../../measure/summary';
import { element } from '../dom';
import { exportButton } from './exports';
import { resultChart } from './result-chart';

const EXPORTED_WIDTH = 760;

/** One comparison as a chart, a table and its exports. */
export class ResultView {
  readonly section = element('section', { id: 'result', ariaLabel: 'Result', hidden: true });
  shown?: Comparison;
  private readonly drawing = element('input', { type: 'checkbox', onchange: () => this.show(this.shown) });
  private readonly chart = element('div');
  private summary?: Summary;

  constructor() {
    // The chart's height follows its width, so a new one waits for the next frame, outside the observer's loop.
    new ResizeObserver(() => requestAnimationFrame(() => this.drawChart())).observe(this.section);
  }

  show(comparison?: Comparison): void {
    this.shown = comparison;
    this.section.hidden = !comparison;
    if (!comparison) return;
    const summary = summarise(comparison, { drawing: this.drawing.checked });
    this.summary = summary;
    const picture = (): Promise<Blob> =>
      new Promise((resolve) => resultChart(summary, EXPORTED_WIDTH, true).toBlob((blob) => blob && resolve(blob)));

    this.section.replaceChildren(
      element('header', {}, element('h2', {}, comparison.name), element('label', {}, this.drawing, 'With drawing')),
      this.chart,
      element('div', { className: 'lab-table', tabIndex: 0 }, tableOf(summary)),
      element('p', {}, comparisonNotes(summary).join(' ')),
      element(
        'div',
        { className: 'lab-row' },
        exportButton(comparison, 'csv', () => comparisonCsv(summary)),
        exportButton(comparison, 'md', () => comparisonMarkdown(summary)),
        exportButton(comparison, 'png', picture),
        exportButton(comparison, 'json'),
      ),
    );
    this.drawChart();
  }

  private drawChart(): void {
    const width = this.chart.clientWidth;
    if (this.summary && width > 0) this.chart.replaceChildren(resultChart(this.summary, width));
  }
}

function tableOf(summary: Summary): HTMLTableElement {
  const [header, ...rows] = comparisonCells(summary);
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
