import { termsIn } from '../../../io/lab/glossary';
import { notesOf, type Report, reportMarkdown, reportOf, termsOf } from '../../../io/lab/report';
import { spanText } from '../../../io/lab/speed-up-text';
import type { Cells } from '../../../io/text-table';
import type { Result } from '../../../measure/results';
import { element } from '../../shell/dom';
import { exportButton, jsonButton } from './exports';
import { ResultChart } from './result-chart';
import { termList } from './term-list';

/** One comparison: its verdict, the columns that decide, its charts, the other figures, and its exports. */
export class ResultView {
  readonly section = element('section', { id: 'result', ariaLabel: 'Result', hidden: true });
  shown?: Result;
  private readonly heading = element('h2');
  private readonly drawing = element('input', { type: 'checkbox', onchange: () => this.show(this.shown) });
  private readonly drawingSwitch = element(
    'label',
    { title: 'Add the time to draw a picture to that of each step' },
    this.drawing,
    'With drawing',
  );
  private readonly verdict = element('p', { id: 'verdict', tabIndex: -1 });
  private readonly body = element('div');
  private readonly timeChart = new ResultChart('time');
  private readonly errorChart = new ResultChart('error');

  constructor() {
    this.section.append(element('header', {}, this.heading, this.drawingSwitch), this.verdict, this.body);
  }

  /** Shows a result, and takes the user to its verdict. */
  open(result: Result): void {
    this.show(result);
    this.verdict.focus({ preventScroll: true });
    this.section.scrollIntoView();
  }

  show(result?: Result): void {
    this.shown = result;
    this.section.hidden = !result;
    if (!result) return;
    const report = reportOf(result, { drawing: this.drawing.checked });
    this.heading.textContent = report.title;
    this.drawingSwitch.hidden = result.format !== 'spillway-comparison';
    this.verdict.textContent = report.verdict;
    const details = element(
      'div',
      { className: 'lab-table', tabIndex: 0, role: 'group', ariaLabel: 'All figures' },
      tableOf(report.details),
    );

    this.body.replaceChildren(
      decidingTable(report),
      termList('What the words mean', termsOf(report)),
      this.timeChart.figure,
      this.errorChart.figure,
      element('details', {}, element('summary', {}, 'All figures'), details),
      element('p', {}, notesOf(report).join(' ')),
      element(
        'div',
        { className: 'lab-row' },
        exportButton(result, 'csv', () => report.csv),
        exportButton(result, 'md', () => reportMarkdown(report)),
        jsonButton(result),
      ),
    );
    this.timeChart.show(report, 'Time');
    this.errorChart.show(report, `Time against ${report.error.name}`);
  }
}

/** It wraps to any width, and never scrolls. Each speed-up has its interval under it. */
function decidingTable({ cells, entries }: Report): HTMLTableElement {
  const table = Object.assign(tableOf(cells), { id: 'deciding' });
  const column = cells[0].indexOf('Speed-up');
  table.rows[0].cells[column].append(...(entries[0].times.length > 1 ? [element('small', {}, '95% interval')] : []));
  for (const [k, { speedUp, failed }] of entries.entries()) {
    if (speedUp?.interval && !failed)
      table.rows[k + 1].cells[column].append(element('small', {}, spanText(speedUp.interval)));
  }
  return table;
}

function tableOf([header, ...rows]: Cells): HTMLTableElement {
  const heading = (text: string, scope: string): HTMLElement =>
    element(
      'th',
      {
        scope,
        title: termsIn([text])
          .map((term) => term.join(': '))
          .join('\n'),
      },
      // A narrow cell breaks `key=value` after its sign.
      ...text.split(/(?<==)/).flatMap((part) => [part, element('wbr')]),
    );
  const line = ([label, ...cells]: string[]): HTMLElement =>
    element('tr', {}, heading(label, 'row'), ...cells.map((cell) => element('td', {}, cell)));
  return element(
    'table',
    {},
    element('thead', {}, element('tr', {}, ...header.map((title) => heading(title, 'col')))),
    element('tbody', {}, ...rows.map(line)),
  );
}
