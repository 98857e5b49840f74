import { CHARTS } from '../../../io/lab/charts/charts';
import { PAPER } from '../../../io/lab/charts/figure';
import type { Report } from '../../../io/lab/report';
import { element, remSize } from '../../shell/dom';
import { exportButton, pngOf } from './exports';

const DARK = { ink: '#e6ecf4', quiet: '#98a5b7', rule: '#ffffff1c' };
/** Charts are laid out for a root font of this many pixels, and grow with the page's. */
const USUAL_REM = 16;

/** One of a result's charts. It is dark and as wide as the drawer here, and is saved light and with its caption. */
export class ResultChart {
  readonly figure = element('figure', { className: 'lab-chart' });
  private readonly picture = element('div');
  private report?: Report;

  constructor(private readonly kind: keyof typeof CHARTS) {
    // The chart's height follows its width, so a new one waits for the next frame, outside the observer's loop.
    new ResizeObserver(() => requestAnimationFrame(() => this.draw())).observe(this.picture);
  }

  show(report: Report, caption: string): void {
    this.report = report;
    const file = { name: `${report.title.slice(0, 50)} ${this.kind}` };
    const svg = (): string => CHARTS[this.kind](report, PAPER);
    const buttons = [exportButton(file, 'svg', svg), exportButton(file, 'png', () => pngOf(svg()))];
    this.figure.replaceChildren(element('figcaption', {}, element('h3', {}, caption), ...buttons), this.picture);
    this.draw();
  }

  private draw(): void {
    const width = Math.round((this.picture.clientWidth * USUAL_REM) / remSize());
    if (!this.report || width === 0) return;
    const svg = CHARTS[this.kind](this.report, { ...DARK, width });
    this.picture.replaceChildren(new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement);
  }
}
